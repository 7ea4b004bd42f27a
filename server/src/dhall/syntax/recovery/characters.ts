// Characters that Dhall refuses, most of which cannot be seen.
import { step } from "../../limits";
import { Char, codePointName, isValidCodePoint } from "../characters";
import type { Cursor } from "../cursor";
import { remove, replace, safe } from "../fixes";

const UNUSUAL = /[^\t\n -\ud7ff]/g;
const INVISIBLE = /(?:(?![\t\n]|\r\n| )[\p{Cc}\p{Cf}\p{Z}\ufe0f])+/uy;

const NAMES = new Map([
  [0x00, "a null character"],
  [0x09, "a tab"],
  [0x0c, "a form feed"],
  [0x0d, "a carriage return without a line feed"],
  [0x1b, "an escape character"],
  [0xa0, "a no-break space"],
  [0xad, "a soft hyphen"],
  [0x200b, "a zero-width space"],
  [0x2028, "a line separator"],
  [0x3000, "an ideographic space"],
  [0xfeff, "a byte-order mark"],
]);

/** Reports what a comment or a quoted path may not hold. */
export function checkCharacters(cursor: Cursor, start: number, end: number): void {
  const text = cursor.text.slice(start, end);
  UNUSUAL.lastIndex = 0;
  while (UNUSUAL.test(text)) {
    step();
    const index = UNUSUAL.lastIndex - 1;
    const point = text.codePointAt(index) ?? 0;
    if (point > 0xffff) UNUSUAL.lastIndex++;
    const valid = point < 0x20 ? text.startsWith("\r\n", index) : isValidCodePoint(point);
    if (!valid) reportCharacter(cursor, start + index);
  }
}

export function reportCharacter(
  cursor: Cursor,
  start: number,
  place?: "text" | "multi-line text",
): void {
  const point = cursor.text.codePointAt(start) ?? 0;
  const end = start + (point > 0xffff ? 2 : 1);
  const problem = `Dhall does not allow ${nameOf(point)} ${place ? `in ${place}` : "here"}.`;
  if (!place || point >= 0x20) {
    return cursor.report("invalid-character", start, end, problem, remove("Remove it", start, end));
  }
  const escape = JSON.stringify(String.fromCodePoint(point));
  const spelling = place === "text" ? escape.slice(1, -1) : `\${${escape}}`;
  const fix = safe(replace(`Write \`${spelling}\``, start, end, spelling));
  cursor.report("invalid-character", start, end, `${problem} Write \`${spelling}\`.`, fix);
}

/** Reports a run of invisible characters between tokens, and gives its end. */
export function skipInvisible(cursor: Cursor, start: number): number | undefined {
  const code = cursor.codeAt(start);
  if (code >= Char.Space && code < Char.Delete) return undefined;
  const run = cursor.match(INVISIBLE, start)?.[0];
  if (!run) return undefined;
  const end = start + run.length;
  const plain = run
    .replace(/[^\p{Z}\r\f\v\u0085]/gu, "")
    .replace(/[^\p{Zs}]/gu, "\n")
    .replace(/\p{Zs}/gu, " ");
  const fix =
    plain === ""
      ? remove("Remove it", start, end)
      : replace("Use plain whitespace", start, end, plain);
  const message = `There is ${nameOf(run.codePointAt(0) ?? 0)} here, which Dhall does not allow between tokens.`;
  cursor.report("invalid-character", start, end, message, safe(fix));
  return end;
}

function nameOf(point: number): string {
  const name =
    NAMES.get(point) ??
    (isValidCodePoint(point) ? "an invisible character" : "an invalid character");
  return `${name} (${codePointName(point)})`;
}
