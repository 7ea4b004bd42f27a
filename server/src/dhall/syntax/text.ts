// Text literals, on one line or many.
import { step } from "../limits";
import { Char, isLineEnd, isValidCodePoint } from "./characters";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { dedent } from "./indentation";
import { reportCharacter } from "./recovery/characters";
import { reportEscape, skipLiteralInterpolation } from "./recovery/escapes";
import {
  checkClosingQuote,
  endUnclosedMultiline,
  endUnclosedText,
  recoverCutInterpolation,
  recoverInterpolationEnd,
  reportMultilineStart,
} from "./recovery/text";
import type { Expression } from "./tree";
import { LINE_BREAK } from "./trivia";

const PLAIN = /[ !#%-[\]-\ud7ff]*/y;
const PLAIN_MULTILINE = /[\t -#%&(-\ud7ff]*/y;
const UNICODE_ESCAPE = /\\u(?:([\da-fA-F]{4})|\{([\da-fA-F]+)\})/y;
const ESCAPES = new Map(
  Object.entries({ '"': '"', $: "$", "\\": "\\", "/": "/", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" }),
); // prettier-ignore

/** A literal that is being read. */
export interface Scan {
  readonly start: number;
  readonly multiline: boolean;
  readonly chunks: string[];
  readonly interpolations: Expression[];
  /** The chunk so far, and where it began. */
  chunk: string;
  chunkStart: number;
  offset: number;
}

export function parseText(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  const multiline = cursor.at(Char.Apostrophe);
  const offset = multiline ? cursor.matchEnd(LINE_BREAK, start + 2) : start + 1;
  if (multiline && offset === start + 2) reportMultilineStart(cursor);
  const scan: Scan = {
    start,
    multiline,
    chunks: [],
    interpolations: [],
    chunk: "",
    chunkStart: offset,
    offset,
  };
  const closed = multiline ? scanMultiline(cursor, scan) : scanQuoted(cursor, scan);
  scan.chunks.push(scan.chunk);
  cursor.advanceTo(scan.offset);
  // What the text may have swallowed is not missing as well.
  if (!closed) cursor.stumbledAt = cursor.position;
  const chunks = multiline ? dedent(scan.chunks) : scan.chunks;
  const { interpolations } = scan;
  return { kind: "Text", source, start, end: scan.offset, multiline, chunks, interpolations };
}

/** Gives whether the text is properly closed. */
function scanQuoted(cursor: Cursor, scan: Scan): boolean {
  for (;;) {
    const code = scanPlain(cursor, scan, PLAIN);
    if (code === Char.Quote) {
      scan.offset++;
      return !cursor.recovering || checkClosingQuote(cursor, scan);
    }
    if (isLineEnd(code)) {
      endUnclosedText(cursor, scan);
      return false;
    }
    if (code === Char.Backslash) scanEscape(cursor, scan);
    else scanSpecial(cursor, scan);
  }
}

function scanMultiline(cursor: Cursor, scan: Scan): boolean {
  const { text } = cursor;
  if (cursor.recovering && endUnclosedMultiline(cursor, scan)) return false;
  for (;;) {
    const code = scanPlain(cursor, scan, PLAIN_MULTILINE);
    const lineStart = cursor.matchEnd(LINE_BREAK, scan.offset);
    if (lineStart > scan.offset || code === Char.End) {
      append(scan, "\n", lineStart - scan.offset);
      const suspect = cursor.recovering || code === Char.End;
      if (suspect && endUnclosedMultiline(cursor, scan)) return false;
    } else if (!text.startsWith("''", scan.offset)) scanSpecial(cursor, scan);
    else if (text.startsWith("'''", scan.offset)) append(scan, "''", 3);
    else if (text.startsWith("''${", scan.offset)) append(scan, "${", 4);
    else {
      scan.offset += 2;
      return true;
    }
  }
}

/** Takes the characters that stand for themselves, and gives the one after them. */
function scanPlain(cursor: Cursor, scan: Scan, pattern: RegExp): Char {
  step();
  const end = cursor.matchEnd(pattern, scan.offset);
  append(scan, cursor.text.slice(scan.offset, end), end - scan.offset);
  return cursor.codeAt(end);
}

function scanEscape(cursor: Cursor, scan: Scan): void {
  const simple = ESCAPES.get(cursor.text[scan.offset + 1]);
  if (simple) return append(scan, simple, 2);
  const unicode = cursor.match(UNICODE_ESCAPE, scan.offset);
  const point = unicode ? parseInt(unicode[1] ?? unicode[2], 16) : Infinity;
  if (unicode && isValidCodePoint(point))
    return append(scan, String.fromCodePoint(point), unicode[0].length);
  const end = reportEscape(cursor, scan.offset);
  append(scan, cursor.text.slice(scan.offset, end), end - scan.offset);
}

function scanSpecial(cursor: Cursor, scan: Scan): void {
  if (cursor.text.startsWith("${", scan.offset)) return scanInterpolation(cursor, scan);
  const point = cursor.text.codePointAt(scan.offset) ?? 0;
  const character = String.fromCodePoint(point);
  if (point < 0x20 || !isValidCodePoint(point)) {
    reportCharacter(cursor, scan.offset, scan.multiline ? "multi-line text" : "text");
  }
  append(scan, character, character.length);
}

function scanInterpolation(cursor: Cursor, scan: Scan): void {
  if (cursor.recovering && skipLiteralInterpolation(cursor, scan)) return append(scan, "${", 2);
  scan.chunks.push(scan.chunk);
  scan.chunk = "";
  cursor.open("interpolation", "}", scan.offset);
  cursor.position = scan.offset;
  cursor.advance(2);
  scan.interpolations.push(recoverCutInterpolation(cursor, scan) ?? parseExpression(cursor));
  scan.offset = cursor.at(Char.CloseBrace)
    ? cursor.position + 1
    : recoverInterpolationEnd(cursor, scan);
  scan.chunkStart = scan.offset;
  cursor.openings.pop();
}

function append(scan: Scan, text: string, written: number): void {
  scan.chunk += text;
  scan.offset += written;
}
