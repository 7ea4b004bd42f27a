// What indentation says about where a construct ends. Only a reading that trusts layout asks.
import { positionAt } from "../../source";
import { separatorOf } from "../brackets";
import { Char, isBlank } from "../characters";
import type { Cursor, Opening } from "../cursor";

const BLANKS = /[ \t]*/y;
const LEADING_PUNCTUATION = /[ \t]*(?:[,|[{(<][ \t]+)?/y;
const NOTHING_MORE = /[ \t]*(?:--|[\r\n])/y;
const BLANK_LINE = /[ \t]*\r?\n[ \t]*\r?\n/y;
const NEXT_LINE = /[ \t]*\r?\n[ \t]*/y;

export function columnOf(cursor: Cursor, offset: number): number {
  return positionAt(cursor.source, offset).character;
}

export function lineOf(cursor: Cursor, offset: number): number {
  return positionAt(cursor.source, offset).line;
}

/** The indentation of the line that holds an offset. */
export function indentOf(cursor: Cursor, offset: number, margin = BLANKS): number {
  const start = offset - columnOf(cursor, offset);
  return cursor.matchEnd(margin, start) - start;
}

/** Whether only blanks precede an offset on its line. */
export function startsLine(cursor: Cursor, offset = cursor.position): boolean {
  let before = offset - 1;
  while (isBlank(cursor.codeAt(before))) before--;
  return before < 0 || cursor.codeAt(before) === Char.LineFeed;
}

/** A `let` that lines up with an unfinished binding is its neighbour, not a part of it. */
export function isOffsideLet(cursor: Cursor): boolean {
  return cursor.trustsLayout && cursor.atWord("let") && isLeftOfBinding(cursor);
}

/** Whether the next token starts a line, no further right than the binding around it. */
export function isLeftOfBinding(cursor: Cursor): boolean {
  if (!startsLine(cursor)) return false;
  const binding = cursor.openings.findLast(({ kind }) => kind === "let");
  return !!binding && columnOf(cursor, cursor.position) <= indentOf(cursor, binding.start);
}

/** Whether the next token is too far left to be an argument inside a binding or parentheses. */
export function isOutside(cursor: Cursor, { kind, start }: Opening): boolean {
  if (!startsLine(cursor)) return false;
  const column = columnOf(cursor, cursor.position);
  if (kind === "parentheses") return startsLine(cursor, start) && column <= columnOf(cursor, start);
  if (kind !== "let") return false;
  // After a blank line, a result may stand where `in  ` would have put it.
  const apart = cursor.matches(BLANK_LINE, cursor.end);
  return column <= indentOf(cursor, start) + (apart ? "in  ".length : 0);
}

/** Whether the next token starts a line, in line with an outer bracket that can take it. */
export function linesUpFurtherOut(cursor: Cursor, inner: Opening, isEntry: boolean): boolean {
  if (!cursor.trustsLayout || !startsLine(cursor)) return false;
  const column = columnOf(cursor, cursor.position);
  const columnIn = isEntry ? entryColumn : punctuationColumn;
  if (column >= columnIn(cursor, inner)) return false;
  return cursor.openings.some(
    (outer) =>
      (isEntry || cursor.sees(outer.closer) || cursor.code === separatorOf(outer)) &&
      isBracket(outer) &&
      columnIn(cursor, outer) === column,
  );
}

/** Whether the line after this closer goes on with the bracket that it would close. */
export function closesTooEarly(cursor: Cursor, opening: Opening): boolean {
  if (!cursor.trustsLayout || startsLine(cursor)) return false;
  const next = cursor.matchEnd(NEXT_LINE, cursor.position + 1);
  const code = cursor.codeAt(next);
  if (next === cursor.position + 1 || (code !== cursor.code && code !== separatorOf(opening)))
    return false;
  const column = columnOf(cursor, next);
  const owner = cursor.openings.find(
    (open) => isBracket(open) && punctuationColumn(cursor, open) === column,
  );
  return owner === opening;
}

export function isBracket({ kind }: Opening): boolean {
  return kind !== "let" && kind !== "if" && kind !== "interpolation";
}

/** Where a bracket's separators and closer stand when they start a line. */
function punctuationColumn(cursor: Cursor, opening: Opening): number {
  if (opening.leader !== undefined) return columnOf(cursor, opening.leader);
  const hanging = cursor.matches(NOTHING_MORE, opening.start + 1);
  const column = columnOf(cursor, opening.start);
  return hanging ? Math.min(column, indentOf(cursor, opening.start, LEADING_PUNCTUATION)) : column;
}

function entryColumn(cursor: Cursor, opening: Opening): number {
  if (opening.firstEntry !== undefined) return columnOf(cursor, opening.firstEntry);
  return indentOf(cursor, opening.start) + 1;
}
