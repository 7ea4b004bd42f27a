// Keywords and punctuation that several rules share.
import { describeLimit, limits } from "../limits";
import { Char } from "./characters";
import { type Cursor, Refusal } from "./cursor";
import { edit, replace, rewrite, safe } from "./fixes";
import { atBoundary } from "./recovery/boundaries";
import { skipDoubledColon } from "./recovery/keywords";

/** Goes one level deeper. The caller comes back up with `cursor.depth--`. */
export function descend(cursor: Cursor): void {
  if (cursor.depth++ <= limits.nesting) return;
  throw new Refusal("limit-exceeded", cursor.position, describeLimit("nesting"));
}

export function takeKeyword(cursor: Cursor): void {
  cursor.advance(cursor.word.length);
  requireSpaceAfter(cursor);
}

export function acceptColon(cursor: Cursor): boolean {
  if (cursor.recovering) skipDoubledColon(cursor);
  if (!cursor.accept(Char.Colon)) return false;
  requireSpaceAfter(cursor);
  return true;
}

export function acceptArrow(cursor: Cursor): boolean {
  if (cursor.accept(Char.Arrow)) return true;
  if (cursor.peek(1) !== Char.Greater) return false;
  if (cursor.at(Char.Equals)) {
    const { position } = cursor;
    const fix = safe(replace("Replace with `->`", position, position + 2, "->"));
    cursor.report(
      "function-syntax",
      position,
      position + 2,
      "Dhall's arrow is `->`, not `=>`.",
      fix,
    );
  } else if (!cursor.at(Char.Minus)) return false;
  cursor.advance(2);
  return true;
}

/** After a token that an expression or a name must follow. */
export function requireSpaceAfter(cursor: Cursor): void {
  // If nothing follows at all, that is the error.
  if (cursor.spaced || cursor.at(Char.End) || (cursor.recovering && atBoundary(cursor))) return;
  reportMissingSpace(cursor, "after", cursor.start, cursor.end);
}

export function requireSpaceBeforeKeyword(cursor: Cursor): void {
  if (cursor.spaced) return;
  reportMissingSpace(cursor, "before", cursor.position, cursor.position + cursor.word.length);
}

export function reportMissingSpace(
  cursor: Cursor,
  side: "before" | "after",
  start: number,
  end: number,
): void {
  const message = `Dhall needs a space ${side} \`${cursor.text.slice(start, end)}\`.`;
  const edits = side === "after" ? [edit(end, end, " ")] : [];
  const isSign = /^[:+?]$/.test(cursor.text.slice(start, end));
  if (side === "before" || (isSign && /\S/.test(cursor.text.charAt(start - 1))))
    edits.unshift(edit(start, start, " "));
  cursor.report("missing-space", start, end, message, safe(rewrite("Add a space", ...edits)));
}
