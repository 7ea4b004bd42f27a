// Keywords and punctuation that several rules share.
import { limits } from "../limits";
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { insert, safe } from "./fixes";

export class TooDeep extends Error {
  constructor(readonly offset: number) {
    super();
  }
}

export function nested<Node>(cursor: Cursor, parse: (cursor: Cursor) => Node): Node {
  if (cursor.depth++ > limits.nesting) throw new TooDeep(cursor.position);
  const node = parse(cursor);
  cursor.depth--;
  return node;
}

export function requireSpace(cursor: Cursor): void {
  if (cursor.spaced || cursor.code === Char.End) return;
  const { position } = cursor;
  cursor.stumble(
    "missing-space",
    position,
    position + 1,
    "Dhall needs a space here.",
    safe(insert("Add a space", position, " ")),
  );
}

export function takeKeyword(cursor: Cursor): void {
  cursor.advance(cursor.word.length);
  requireSpace(cursor);
}

export function acceptColon(cursor: Cursor): boolean {
  if (!cursor.accept(Char.Colon)) return false;
  requireSpace(cursor);
  return true;
}

export function acceptArrow(cursor: Cursor): boolean {
  if (cursor.code !== Char.Minus || cursor.peek(1) !== Char.Greater)
    return cursor.accept(Char.Arrow);
  cursor.advance(2);
  return true;
}

export function expected(cursor: Cursor, what: string): void {
  const { position, text } = cursor;
  const start = Math.max(0, Math.min(position, text.length - 1));
  cursor.stumble(
    "unexpected-token",
    start,
    Math.min(text.length, start + (cursor.word.length || 1)),
    `Expected ${what}.`,
  );
}

export function expect(cursor: Cursor, code: Char): void {
  if (!cursor.accept(code)) expected(cursor, `\`${String.fromCharCode(code)}\``);
}
