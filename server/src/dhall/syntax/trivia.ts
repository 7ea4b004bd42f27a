// Whitespace and comments.
import { step } from "../limits";
import { Char, codePointName, isValidCodePoint } from "./characters";
import type { Cursor } from "./cursor";
import type { Comment } from "./tree";

const REST_OF_LINE = /[^\r\n]*/y;
const PRINTABLE = /[\t\n -\ud7ff]*/y;
const BLOCK_DELIMITER = /\{-|-\}/g;

/** Records the comments from `offset` on, and gives the start of the next token. */
export function skipTrivia(cursor: Cursor, offset: number): number {
  for (;;) {
    const code = cursor.codeAt(offset);
    if (code === Char.Space || code === Char.LineFeed || code === Char.Tab) offset++;
    else if (code === Char.Return && cursor.codeAt(offset + 1) === Char.LineFeed) offset += 2;
    else if (code === Char.Minus && cursor.codeAt(offset + 1) === Char.Minus) {
      offset = lineComment(cursor, offset, "line");
    } else if (code === Char.OpenBrace && cursor.codeAt(offset + 1) === Char.Minus) {
      offset = blockComment(cursor, offset);
    } else return offset;
  }
}

export function skipShebangs(cursor: Cursor): number {
  let offset = 0;
  while (cursor.text.startsWith("#!", offset)) {
    offset = cursor.matchEnd(/\r?\n/y, lineComment(cursor, offset, "shebang"));
  }
  return offset;
}

export function lineEnd(cursor: Cursor, offset: number): number {
  return cursor.matchEnd(REST_OF_LINE, offset);
}

function lineComment(cursor: Cursor, start: number, kind: Comment["kind"]): number {
  return addComment(cursor, kind, start, lineEnd(cursor, start));
}

function blockComment(cursor: Cursor, start: number): number {
  BLOCK_DELIMITER.lastIndex = start;
  let depth = 0;
  for (let found; (found = BLOCK_DELIMITER.exec(cursor.text));) {
    step();
    depth += found[0] === "{-" ? 1 : -1;
    if (depth === 0) return addComment(cursor, "block", start, BLOCK_DELIMITER.lastIndex);
  }
  cursor.report("unclosed-comment", start, start + 2, "This comment is never closed with `-}`.");
  return lineComment(cursor, start, "block");
}

function addComment(cursor: Cursor, kind: Comment["kind"], start: number, end: number): number {
  step();
  cursor.comments.push({ kind, source: cursor.source, start, end });
  const text = cursor.text.slice(start, end);
  for (let index = 0; index < text.length;) {
    PRINTABLE.lastIndex = index;
    PRINTABLE.test(text);
    index = PRINTABLE.lastIndex;
    const point = text.codePointAt(index);
    if (point === undefined) break;
    const length = point > 0xffff ? 2 : 1;
    if (!text.startsWith("\r\n", index) && (point < 0x20 || !isValidCodePoint(point))) {
      const message = `Dhall does not allow the character ${codePointName(point)}.`;
      cursor.report("invalid-character", start + index, start + index + length, message);
    }
    index += length;
  }
  return end;
}
