// Imports: paths, URLs and environment variables, with their headers, pin and mode.
import { step } from "../limits";
import { Char, startsLabel } from "./characters";
import type { Cursor } from "./cursor";
import { parseOperand } from "./operands";
import { checkCharacters } from "./recovery/characters";
import {
  recoverImportMode,
  recoverLateHash,
  reportEnvironmentName,
  reportHash,
} from "./recovery/imports";
import { descend, requireSpaceBeforeKeyword, takeKeyword } from "./tokens";
import type { Expression, Hash, ImportMode, ImportTarget } from "./tree";
import { scanUrl } from "./urls";

// eslint-disable-next-line no-control-regex
const COMPONENT = /\/(?:[!$-'*+\-.0-;=@-Z^-z|~]+|"[^"/\0-\x1f]+")/y;
const VARIABLE = /[A-Za-z_]\w*/y;
const QUOTED_VARIABLE = /"(?:[ !#-<>-[\]-~]|\\["\\abfnrtv])+"/y;
const VARIABLE_ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }),
);
/** Before whitespace or a second colon, `sha256` is only a variable. */
export const HASH = /sha256:(?![\s:]|--|\{-)\w*/y;
const ANCHORS = ["absolute", "here", "parent"] as const;

/** A target and where it ends. Without a target, it is wrong and has been reported. */
export type ScannedTarget = readonly [ImportTarget | undefined, number];

export function startsImport(cursor: Cursor): boolean {
  const { word, position, code } = cursor;
  if (word === "") {
    if (code !== Char.Dot && code !== Char.Slash && code !== Char.Tilde) return false;
    return cursor.matches(COMPONENT, position + anchorLength(cursor));
  }
  if (word === "missing") return true;
  if (cursor.peek(word.length) !== Char.Colon) return false;
  const next = cursor.peek(word.length + 1);
  if (word.toLowerCase() === "env") return startsLabel(next) || next === Char.Quote;
  return cursor.sees("https://") || cursor.sees("http://");
}

export function parseImport(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  const [target, targetEnd] = scanTarget(cursor);
  cursor.advanceTo(targetEnd);
  const remote = cursor.text.startsWith("http", start);
  const headers = remote && cursor.atWord("using") ? parseHeaders(cursor) : undefined;
  const hash = parseHash(cursor);
  const modeStart = cursor.end;
  const mode = parseMode(cursor);
  const late = cursor.recovering && !hash && recoverLateHash(cursor, modeStart);
  // An import that is not understood must not be loaded, least of all without its pin.
  if (!target || !mode || late || hash?.digest === "") return cursor.invalid(start);
  return { kind: "Import", source, start, end: cursor.end, target, targetEnd, headers, hash, mode };
}

function anchorLength(cursor: Cursor): number {
  if (cursor.at(Char.Tilde)) return 1;
  if (!cursor.at(Char.Dot)) return 0;
  return cursor.peek(1) === Char.Dot ? 2 : 1;
}

function scanTarget(cursor: Cursor): ScannedTarget {
  const { word, position } = cursor;
  if (word === "") return scanPath(cursor);
  if (word === "missing") return [{ kind: "Missing" }, position + word.length];
  return word === "http" || word === "https" ? scanUrl(cursor, word) : scanVariable(cursor);
}

function scanPath(cursor: Cursor): ScannedTarget {
  const anchor = cursor.at(Char.Tilde) ? "home" : ANCHORS[anchorLength(cursor)];
  const path: string[] = [];
  let offset = cursor.position + anchorLength(cursor);
  for (let end; (end = cursor.matchEnd(COMPONENT, offset)) > offset; offset = end) {
    step();
    const quote = cursor.codeAt(offset + 1) === Char.Quote ? 1 : 0;
    if (quote) checkCharacters(cursor, offset, end);
    path.push(cursor.text.slice(offset + 1 + quote, end - quote));
  }
  return [{ kind: "Local", anchor, path }, offset];
}

function scanVariable(cursor: Cursor): ScannedTarget {
  const start = cursor.position + "env:".length;
  const plain = cursor.match(VARIABLE, start)?.[0];
  if (plain) return [{ kind: "Environment", name: plain }, start + plain.length];
  const quoted = cursor.match(QUOTED_VARIABLE, start)?.[0];
  if (!quoted) return [undefined, reportEnvironmentName(cursor)];
  const name = quoted
    .slice(1, -1)
    .replace(/\\(.)/g, (_, letter: string) => VARIABLE_ESCAPES.get(letter) ?? letter);
  return [{ kind: "Environment", name }, start + quoted.length];
}

function parseHeaders(cursor: Cursor): Expression {
  requireSpaceBeforeKeyword(cursor);
  takeKeyword(cursor);
  descend(cursor);
  const headers = parseOperand(cursor);
  cursor.depth--;
  return headers;
}

/** A wrong hash has an empty digest. */
function parseHash(cursor: Cursor): Hash | undefined {
  const { source, position: start } = cursor;
  if (!cursor.atWord("sha256") || !cursor.matches(HASH)) return undefined;
  requireSpaceBeforeKeyword(cursor);
  const end = cursor.matchEnd(HASH);
  const digest = cursor.text.slice(start + "sha256:".length, end).toLowerCase();
  const valid = /^[\da-f]{64}$/.test(digest);
  if (!valid) reportHash(cursor, digest);
  cursor.advanceTo(end);
  return { source, start, end, digest: valid ? digest : "" };
}

function parseMode(cursor: Cursor): ImportMode | undefined {
  if (!cursor.atWord("as")) return "Code";
  requireSpaceBeforeKeyword(cursor);
  takeKeyword(cursor);
  const { word } = cursor;
  if (word !== "Text" && word !== "Bytes" && word !== "Location") return recoverImportMode(cursor);
  cursor.advance(word.length);
  return word;
}
