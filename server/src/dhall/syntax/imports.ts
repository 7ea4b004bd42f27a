// Imports: paths, URLs and environment variables, with their headers, pin and mode.
import { step } from "../limits";
import { Char, startsLabel } from "./characters";
import type { Cursor } from "./cursor";
import { parseOperand } from "./operands";
import { nested, requireSpace, takeKeyword } from "./tokens";
import type { Hash, Import, ImportMode, ImportTarget } from "./tree";
import { scanUrl } from "./urls";

const COMPONENT = /\/(?:[!$-'*+\-.0-;=@-Z^-z|~]+|"[^"/\p{Cs}\0-\x1f]+")/uy; // eslint-disable-line no-control-regex
const VARIABLE = /[A-Za-z_]\w*/y;
const QUOTED_VARIABLE = /"(?:[ !#-<>-[\]-~]|\\["\\abfnrtv])+"/y;
const VARIABLE_ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }),
);
const HASH = /sha256:(?!\s|--|\{-)\w*/y;
const ANCHORS = ["absolute", "here", "parent"] as const;

export function startsImport(cursor: Cursor): boolean {
  const { word, position } = cursor;
  if (word === "")
    return (
      cursor.matchEnd(COMPONENT, position + anchorLength(cursor)) > position + anchorLength(cursor)
    );
  if (word === "missing") return true;
  if (cursor.peek(word.length) !== Char.Colon) return false;
  if (word === "http" || word === "https")
    return cursor.text.startsWith("//", position + word.length + 1);
  return (
    word.toLowerCase() === "env" && (startsLabel(cursor.peek(4)) || cursor.peek(4) === Char.Quote)
  );
}

export function parseImport(cursor: Cursor): Import {
  const { source, position: start } = cursor;
  const [target, targetEnd] = scanTarget(cursor);
  cursor.advanceTo(targetEnd);
  let headers;
  if (target.kind === "Remote" && cursor.word === "using") {
    requireSpace(cursor);
    takeKeyword(cursor);
    headers = nested(cursor, parseOperand);
  }
  const hash = parseHash(cursor);
  const mode = parseMode(cursor);
  return { kind: "Import", source, start, end: cursor.end, target, targetEnd, headers, hash, mode };
}

function anchorLength(cursor: Cursor): number {
  if (cursor.code === Char.Tilde) return 1;
  return cursor.code !== Char.Dot ? 0 : cursor.peek(1) === Char.Dot ? 2 : 1;
}

function scanTarget(cursor: Cursor): [ImportTarget, number] {
  const { word, position } = cursor;
  if (word === "") return scanPath(cursor);
  if (word === "missing") return [{ kind: "Missing" }, position + word.length];
  return word === "http" || word === "https" ? scanUrl(cursor, word) : scanVariable(cursor);
}

function scanPath(cursor: Cursor): [ImportTarget, number] {
  const anchor = cursor.code === Char.Tilde ? "home" : ANCHORS[anchorLength(cursor)];
  const path: string[] = [];
  let offset = cursor.position + anchorLength(cursor);
  for (let end; (end = cursor.matchEnd(COMPONENT, offset)) > offset; offset = end) {
    step();
    const quote = cursor.codeAt(offset + 1) === Char.Quote ? 1 : 0;
    path.push(cursor.text.slice(offset + 1 + quote, end - quote));
  }
  return [{ kind: "Local", anchor, path }, offset];
}

function scanVariable(cursor: Cursor): [ImportTarget, number] {
  const start = cursor.position + "env:".length;
  const plainEnd = cursor.matchEnd(VARIABLE, start);
  if (plainEnd > start)
    return [{ kind: "Environment", name: cursor.text.slice(start, plainEnd) }, plainEnd];
  const end = cursor.matchEnd(QUOTED_VARIABLE, start);
  if (end === start) {
    cursor.report(
      "invalid-environment-name",
      start,
      start + 1,
      "This is not a valid name for an environment variable.",
    );
    return [{ kind: "Missing" }, cursor.matchEnd(/"[^"\n]*"?/y, start)];
  }
  const name = cursor.text
    .slice(start + 1, end - 1)
    .replace(/\\(.)/g, (_, letter: string) => VARIABLE_ESCAPES.get(letter) ?? letter);
  return [{ kind: "Environment", name }, end];
}

function parseHash(cursor: Cursor): Hash | undefined {
  if (cursor.word !== "sha256") return undefined;
  const { source, position: start } = cursor;
  const end = cursor.matchEnd(HASH);
  if (end === start) return undefined;
  requireSpace(cursor);
  const digest = cursor.text.slice(start + "sha256:".length, end).toLowerCase();
  const valid = /^[\da-f]{64}$/.test(digest);
  if (!valid)
    cursor.report("invalid-hash", start, end, "A pin is `sha256:` and 64 hexadecimal digits.");
  cursor.advanceTo(end);
  return valid ? { source, start, end, digest } : undefined;
}

function parseMode(cursor: Cursor): ImportMode {
  if (!cursor.atWord("as")) return "Code";
  requireSpace(cursor);
  takeKeyword(cursor);
  const { word } = cursor;
  if (word === "Text" || word === "Bytes" || word === "Location") {
    cursor.advance(word.length);
    return word;
  }
  cursor.stumble(
    "invalid-import-mode",
    cursor.end - 2,
    cursor.end,
    "Expected `Text`, `Bytes` or `Location` after `as`.",
  );
  return "Code";
}
