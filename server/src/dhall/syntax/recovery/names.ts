// Names that are missing, reserved, in the wrong quotes, or made of characters that Dhall refuses.
import type { Edit } from "../../diagnostic";
import { Char, codePointName } from "../characters";
import type { Cursor } from "../cursor";
import { edit, insert, replace, rewrite, safe, wrap } from "../fixes";
import { type LabelRole, QUOTED_LABEL, takeLabel } from "../labels";
import { KEYWORDS } from "../names";
import type { Label } from "../tree";
import { endsApplication } from "./boundaries";
import { startsLine } from "./layout";
import { isBoundSomewhere } from "./lookahead";
import { describe } from "./unexpected";

const IN_QUOTES = /"[^"\n]*"|'[^'\n]*'|[“”][^“”\n]*[“”]/y;
const SIGN = /[ \t]*(?:=(?!=)|:\s|\.\w)/y;
const LOOSE_KEY = /[\w$@%*+/-]+(?:[ \t][a-z]\w*){0,3}(?=[ \t]*(?:=(?!=)|:\s))/y;
const NON_ASCII =
  /[\w/-]*(?:(?!λ)[^\P{L}A-Za-z]|\p{M}|(?<=\w)\p{Cf}(?=\w))(?:[\p{L}\p{M}\w/-]|\p{Cf}(?=\w))*/uy;
const BROKEN_BACKTICKS = /`[^`\r\n]*`|`[\w./-]*/y;
const SIMPLE = /^[A-Za-z_][\w/-]*$/;
const QUOTABLE = /^[ -_a-~]*$/;

/** Reads a label that the grammar would refuse or cut short. */
export function recoverLabel(cursor: Cursor, role: LabelRole): Label | undefined {
  const apart = cursor.spaced && startsLine(cursor);
  if (role !== "variable" && apart && isOuterName(cursor, role)) return missingLabel(cursor, role);
  if (role === "key" || (role === "selector" && !cursor.spaced)) {
    const quoted = cursor.innermost?.kind === "interpolation" ? undefined : takeQuotedName(cursor);
    if (quoted) reportQuotedName(cursor, quoted);
    if (quoted) return quoted;
  }
  if (cursor.atKeyword) return recoverKeyword(cursor, role);
  if (cursor.at(Char.Backtick))
    return cursor.matches(QUOTED_LABEL) ? undefined : recoverBackticks(cursor);
  return (
    recoverNonAscii(cursor) ??
    (role === "key" || role === "binder" ? recoverLooseName(cursor, role) : undefined)
  );
}

export function missingLabel(cursor: Cursor, role: LabelRole): Label {
  const { source, start, end, position } = cursor;
  const what = role === "binder" || role === "variable" ? "a name" : "the name of a field";
  if (role === "key" && cursor.at(Char.Equals) && cursor.text[start] !== ".") {
    cursor.stumble("missing-name", position, position + 1, `Expected ${what} before \`=\`.`);
  } else {
    cursor.stumble(
      "missing-name",
      start,
      end,
      `Expected ${what} after ${describe(cursor.text.slice(start, end))}.`,
    );
  }
  return { source, start: end, end, name: "", missing: true };
}

/** Whether a field, an alternative or a projected label can start here, however it is spelt. */
export function startsKey(cursor: Cursor): boolean {
  const { word, position } = cursor;
  if (word !== "") return !cursor.atKeyword || word === "Some" || isKeywordAsName(cursor);
  if (cursor.at(Char.Backtick) || startsNonAsciiName(cursor) || cursor.matches(LOOSE_KEY))
    return true;
  const end = cursor.matchEnd(IN_QUOTES);
  return (
    end > position && (cursor.innermost?.kind !== "record" || cursor.matches(/\s*[:=.]/y, end))
  );
}

export function startsNonAsciiName(cursor: Cursor): boolean {
  return cursor.code > Char.Delete && cursor.matches(NON_ASCII);
}

/** Takes a name in the quotes of text, for the caller to report. */
export function takeQuotedName(cursor: Cursor): Label | undefined {
  const written = cursor.match(IN_QUOTES)?.[0];
  return written
    ? takeLabel(cursor, cursor.position + written.length, written.slice(1, -1))
    : undefined;
}

/** `sign` turns the `:` of JSON into `=`. */
export function reportQuotedName(cursor: Cursor, { start, end, name }: Label, sign?: Edit): void {
  const plain = SIMPLE.test(name) && !KEYWORDS.has(name);
  const possible = QUOTABLE.test(name) && !name.includes("\\");
  const spelling = plain ? name : `\`${name}\``;
  const edits = sign ? [edit(start, end, spelling), sign] : [edit(start, end, spelling)];
  const rule = plain ? "A name has no quotes" : "An unusual name goes in backticks, not quotes";
  const example = `${spelling}${sign ? " = …" : ""}`;
  const shown = plain ? `\`${example}\`` : example;
  const message = `${rule}${sign ? ", and its value follows `=`" : ""}.${possible ? ` Write ${shown}.` : ""}`;
  const fixes = possible ? [safe(rewrite(`Write ${shown}`, ...edits))] : [];
  cursor.report("quoted-name", start, end, message, ...fixes);
}

/** `-` belongs to a label, so in `Text->Text` the first word takes half of the arrow. */
export function splitArrowFromWord(cursor: Cursor): void {
  const { word, position } = cursor;
  if (!word.endsWith("-") || cursor.peek(word.length) !== Char.Greater) return;
  cursor.word = word.slice(0, -1);
  const arrow = position + cursor.word.length;
  const message = "Dhall needs a space before `->`, since a name may contain `-`.";
  const fix = replace("Add a space", arrow, cursor.matchEnd(/-> ?/y, arrow), " -> ");
  cursor.report("missing-space", arrow, arrow + 2, message, safe(fix));
}

/** After `k8s.` or `let`, what starts the next line is seldom the name that is wanted. */
function isOuterName(cursor: Cursor, role: LabelRole): boolean {
  if (role === "binder") return cursor.atKeyword;
  return role === "selector" && endsApplication(cursor);
}

function isKeywordAsName(cursor: Cursor): boolean {
  const end = cursor.position + cursor.word.length;
  return cursor.matches(SIGN, end) || cursor.matches(/[ \t]*[,|}>]/y, end);
}

function recoverKeyword(cursor: Cursor, role: LabelRole): Label | undefined {
  const { word, position: start } = cursor;
  if (role === "key" && word === "Some") return undefined;
  if (role === "selector" ? cursor.spaced : !isKeywordAsName(cursor)) return undefined;
  const end = start + word.length;
  const fix = wrap("Put it in backticks", start, end, "`", "`");
  const message = `\`${word}\` is a keyword. To use it as a name, put it in backticks.`;
  cursor.report("reserved-name", start, end, message, role === "binder" ? fix : safe(fix));
  return takeLabel(cursor, end, word);
}

function recoverBackticks(cursor: Cursor): Label {
  const { position: start } = cursor;
  const end = cursor.matchEnd(BROKEN_BACKTICKS);
  const closed = end > start + 1 && cursor.codeAt(end - 1) === Char.Backtick;
  if (closed)
    cursor.report(
      "invalid-name",
      start,
      end,
      "A name holds only printable ASCII, even in backticks.",
    );
  else
    cursor.report(
      "invalid-name",
      start,
      end,
      "This backtick is never closed.",
      insert("Close it", end, "`"),
    );
  return takeLabel(cursor, end, cursor.text.slice(start + 1, closed ? end - 1 : end));
}

function recoverNonAscii(cursor: Cursor): Label | undefined {
  const written =
    cursor.peek(cursor.word.length) > Char.Delete ? cursor.match(NON_ASCII)?.[0] : undefined;
  if (!written) return undefined;
  const { position: start } = cursor;
  const end = start + written.length;
  const name = written.replace(/\p{Cf}/gu, "");
  const odd = cursor.text.codePointAt(start + cursor.word.length) ?? 0;
  if (SIMPLE.test(name)) {
    const message = `This name holds the invisible character ${codePointName(odd)}.`;
    cursor.report(
      "invalid-character",
      start,
      end,
      message,
      safe(replace("Remove it", start, end, name)),
    );
  } else {
    const message = `A name holds only ASCII characters, and this one has ${describe(String.fromCodePoint(odd))}.`;
    cursor.report("invalid-name", start, end, message);
  }
  return takeLabel(cursor, end, name);
}

/** `2fa`, `$ref` or `first name`, before a sign. */
function recoverLooseName(cursor: Cursor, role: LabelRole): Label | undefined {
  const name = cursor.match(LOOSE_KEY)?.[0];
  if (!name || name === cursor.word) return undefined;
  if (name.includes(" ") && (role === "binder" || cursor.innermost?.entry !== cursor.position))
    return undefined;
  // More likely, a comma is missing after a pun.
  if (name.includes(" ") && isBoundSomewhere(cursor, cursor.word)) return undefined;
  const { position: start } = cursor;
  const end = start + name.length;
  const message =
    "A plain name starts with a letter or `_`, and goes on with letters, digits, `-`, `/` or `_`.\n" +
    "Put any other name in backticks.";
  cursor.report(
    "invalid-name",
    start,
    end,
    message,
    wrap("Put it in backticks", start, end, "`", "`"),
  );
  return takeLabel(cursor, end, name);
}
