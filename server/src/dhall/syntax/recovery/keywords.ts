// Keywords and signs that are missing, or spelt as in another language.
import { Char } from "../characters";
import type { Cursor } from "../cursor";
import { insert, replace, safe } from "../fixes";
import { atBoundary, isElseIf } from "./boundaries";

const WRONG_EQUALS = /:=|===?|=>|->|<-|:/y;

/** Takes the `=` before a value, and gives whether a value follows. */
export function expectEquals(cursor: Cursor, context: string): boolean {
  if (acceptEquals(cursor)) return true;
  reportMissingToken(cursor, "=", context);
  return !atBoundary(cursor);
}

/** Takes `=`, or what another language has in its place. */
export function acceptEquals(cursor: Cursor): boolean {
  const { position } = cursor;
  const wrong =
    cursor.at(Char.Equals) && !cursor.recovering ? undefined : cursor.match(WRONG_EQUALS)?.[0];
  if (wrong) {
    const end = position + wrong.length;
    const fix = safe(replace("Replace with `=`", position, end, cursor.spaced ? "=" : " ="));
    cursor.stumble(
      "field-sign",
      position,
      end,
      `A value is given with \`=\`, not \`${wrong}\`.`,
      fix,
    );
    cursor.advanceTo(end);
    return true;
  }
  return cursor.accept(Char.Equals);
}

/** Takes the `::` that Haskell has before a type, all but its last colon. */
export function skipDoubledColon(cursor: Cursor): void {
  if (!cursor.matches(/::\s/y)) return;
  const { position } = cursor;
  const fix = safe(replace("Replace with `:`", position, position + 2, ":"));
  cursor.report("field-sign", position, position + 2, "A type is given with one colon, `:`.", fix);
  cursor.advance(1);
}

/** Takes the `?` of `name? : Text` or `name : Text?`. */
export function skipOptionalMark(cursor: Cursor): void {
  const { position } = cursor;
  const message = "A value that may be absent has the type `Optional Text`, with no `?`.";
  cursor.report("foreign-syntax", position, position + 1, message);
  cursor.advance(1);
}

/** Reports on the last token, and offers the missing one if something follows it. */
export function reportMissingToken(cursor: Cursor, token: string, context: string): void {
  const { start, end } = cursor;
  const text = cursor.spaced ? ` ${token}` : ` ${token} `;
  const fixes = atBoundary(cursor) ? [] : [insert(`Add \`${token}\``, end, text)];
  cursor.stumble("missing-token", start, end, `Expected \`${token}\` ${context}.`, ...fixes);
}

export function reportMissingKeyword(
  cursor: Cursor,
  keyword: "then" | "else",
  start: number,
): void {
  const message = `This \`if\` has no \`${keyword}\`.\nIt needs both branches: \`if condition then a else b\`.`;
  cursor.stumble("missing-token", start, start + "if".length, message);
}

/** Reports an `elif`, which the next branch then takes for its `if`. */
export function acceptElseIf(cursor: Cursor): boolean {
  const { word, position } = cursor;
  if (!isElseIf(word)) return false;
  const end = position + word.length;
  const fix = safe(replace("Replace with `else if`", position, end, "else if"));
  cursor.report("foreign-syntax", position, end, `Dhall spells \`${word}\` as \`else if\`.`, fix);
  return true;
}
