// Whitespace and comments.
import { step } from "../limits";
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { checkCharacters, skipInvisible } from "./recovery/characters";
import { endUnclosedComment, skipForeignComment } from "./recovery/comments";
import type { Comment } from "./tree";

const REST_OF_LINE = /[^\r\n]*/y;
const BLOCK_DELIMITER = /\{-|-\}/g;
export const LINE_BREAK = /\r?\n/y;

/** Records the comments from `offset` on, and gives the start of the next token. */
export function skipTrivia(cursor: Cursor, offset: number): number {
  for (;;) {
    const code = cursor.codeAt(offset);
    if (code === Char.Space || code === Char.LineFeed || code === Char.Tab) offset++;
    else if (code === Char.Return && cursor.codeAt(offset + 1) === Char.LineFeed) offset += 2;
    else if (code === Char.Minus && cursor.codeAt(offset + 1) === Char.Minus) {
      offset = addComment(cursor, "line", offset, lineEnd(cursor, offset));
    } else if (code === Char.OpenBrace && cursor.codeAt(offset + 1) === Char.Minus) {
      offset = addComment(cursor, "block", offset, blockCommentEnd(cursor, offset));
    } else {
      if (!cursor.recovering) return offset;
      const next = skipInvisible(cursor, offset) ?? skipForeignComment(cursor, offset);
      if (next === undefined) return offset;
      offset = next;
    }
  }
}

export function skipShebangs(cursor: Cursor): number {
  let offset = 0;
  while (cursor.text.startsWith("#!", offset)) {
    const end = addComment(cursor, "shebang", offset, lineEnd(cursor, offset));
    offset = cursor.matchEnd(LINE_BREAK, end);
  }
  return offset;
}

export function lineEnd(cursor: Cursor, offset: number): number {
  return cursor.matchEnd(REST_OF_LINE, offset);
}

/** Where the block comment at an offset ends, if it does. */
export function findCommentEnd(text: string, start: number): number | undefined {
  if (!text.includes("-}", start)) return undefined;
  BLOCK_DELIMITER.lastIndex = start;
  let depth = 0;
  for (let found; (found = BLOCK_DELIMITER.exec(text));) {
    step();
    depth += found[0] === "{-" ? 1 : -1;
    if (depth === 0) return BLOCK_DELIMITER.lastIndex;
  }
  return undefined;
}

function blockCommentEnd(cursor: Cursor, start: number): number {
  return findCommentEnd(cursor.text, start) ?? endUnclosedComment(cursor, start);
}

function addComment(cursor: Cursor, kind: Comment["kind"], start: number, end: number): number {
  step();
  cursor.comments.push({ kind, source: cursor.source, start, end });
  checkCharacters(cursor, start, end);
  return end;
}
