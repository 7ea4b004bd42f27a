// Where an expression may end, and how to get there through text that makes no sense.
import { separatorOf } from "../brackets";
import { Char } from "../characters";
import type { Cursor, Opening } from "../cursor";
import {
  columnOf,
  isBracket,
  isLeftOfBinding,
  isOffsideLet,
  isOutside,
  lineOf,
  startsLine,
} from "./layout";
import { hasSurplus, lookAhead } from "./lookahead";

const KEY = "(?:[A-Za-z_][\\w/-]*|`[^`\\n]*`|\"[^\"\\n]*\"|'[^'\\n]*')";
const FIELD_VALUE = new RegExp(`${KEY}(?:\\.${KEY}){0,20}\\s*=(?![=>])`, "y");
const FIELD_TYPE = new RegExp(`${KEY}[ \\t]*:\\s`, "y");
const BARE_BINDING =
  /(?:(?:var|val|const|Let)[ \t]+)?[A-Za-z_][\w/-]*(?:[ \t]*|\s*:(?:(?!\b(?:let|in)\s)[^=]){1,400})=(?![=>])/y;
const LAST_QUOTE = /"[ \t]*(?:[,)\]}\r\n]|\+\+|$)/y;
const CLOSED_ON_LINE = /[^\n}]{0,1000}\}|[^\n]{1000}/y;
const TOKEN = /"(?:[^"\\\n]|\\.){0,1000}"|`[^`\n]{0,1000}`|[\w.:/-]+|[^]/uy;

/** Whether the next token can follow a whole expression. */
export function atBoundary(cursor: Cursor): boolean {
  const { code, word } = cursor;
  if (code === Char.End) return true;
  if (!cursor.recovering) {
    if (word !== "") return word === "in" || word === "let" || word === "then" || word === "else";
    const closes = isCloser(code) || code === Char.Greater;
    return closes || code === Char.Comma || code === Char.Bar || code === Char.Equals;
  }
  const { innermost } = cursor;
  if (!innermost || isSurplusCloser(cursor)) return false;
  return isAwaited(cursor) || isHandledBy(cursor, innermost) || endsApplication(cursor);
}

/** Whether some open construct waits for the next token. */
export function isAwaited(cursor: Cursor): boolean {
  const { code, word, openings } = cursor;
  if (code === Char.Equals) return endsBindingType(cursor) || !!cursor.innermost?.typed;
  for (let index = openings.length - 1; index >= 0; index--) {
    const opening = openings[index];
    if (opening.kind === "let" && (word === "let" || word === "in")) return true;
    if (opening.kind === "if" && word === "else") return true;
    if (word === "" ? cursor.sees(opening.closer) : word === opening.closer) return true;
    if (code === separatorOf(opening)) return true;
    if (opening.kind === "interpolation") break;
  }
  return false;
}

/** Whether the next token is the `=` of a binding whose type may have left brackets open. */
export function endsBindingType(cursor: Cursor): boolean {
  if (!cursor.at(Char.Equals)) return false;
  const passable = startsLine(cursor) ? isBracket : ({ kind }: Opening) => kind === "parentheses";
  return cursor.openings.findLast((opening) => !passable(opening))?.closer === "=";
}

/** Whether the next token, which could start an expression, starts something else instead. */
export function interrupts(cursor: Cursor): boolean {
  const { innermost } = cursor;
  if (isOffsideLet(cursor)) return true;
  if (innermost?.kind === "record") return startsField(cursor, innermost);
  if (innermost?.closer === "in") return startsLine(cursor) && startsBareBinding(cursor);
  return innermost?.kind === "interpolation" && leavesInterpolation(cursor, innermost);
}

/** As `interrupts`, but after an operand, where an expression is free to end. */
export function endsApplication(cursor: Cursor): boolean {
  const { innermost, word } = cursor;
  if (innermost && cursor.trustsLayout && isOutside(cursor, innermost)) return true;
  if (innermost?.closer === "=" && cursor.matches(/[\\λ]/y)) return true;
  // The second `Some` of `[ Some 1 Some 2 ]` starts an element.
  if (
    innermost?.kind === "list" &&
    word === "Some" &&
    cursor.matches(/Some\s/y, innermost.entry ?? innermost.start)
  )
    return true;
  if (innermost?.closer === "else" && isElseIf(word)) return true;
  if (innermost?.kind === "interpolation" && cursor.at(Char.Quote) && !cursor.spaced) return true;
  return interrupts(cursor);
}

/** Whether the next token is a closer that is better removed than matched with anything. */
export function isSurplusCloser(cursor: Cursor): boolean {
  const { innermost, position, text } = cursor;
  if (!isCloser(cursor.code) || innermost?.kind === "interpolation") return false;
  const bracket = cursor.openings.findLast(isBracket);
  if (!bracket || bracket.closer === text[position]) return false;
  if (isAwaited(cursor) && !hasSurplus(cursor, text[position])) return false;
  return bracket.kind === "union"
    ? !isAwaited(cursor)
    : lookAhead(cursor, position + 1).closer === bracket.closer;
}

export function isElseIf(word: string): boolean {
  return word === "elif" || word === "elsif" || word === "elseif";
}

export function startsFieldValue(cursor: Cursor, offset = cursor.position): boolean {
  return cursor.matches(FIELD_VALUE, offset);
}

export function startsBareBinding(cursor: Cursor): boolean {
  return !cursor.atKeyword && cursor.matches(BARE_BINDING);
}

export function isCloser(code: Char): boolean {
  return code === Char.CloseBrace || code === Char.CloseBracket || code === Char.CloseParenthesis;
}

/** Skips one token, and then on to a boundary. Brackets that open on the way are skipped whole. */
export function skipToBoundary(cursor: Cursor): void {
  let depth = 0;
  do {
    const { code, word } = cursor;
    const opens =
      code === Char.OpenBrace || code === Char.OpenBracket || code === Char.OpenParenthesis;
    if (opens) depth++;
    else if (isCloser(code) && depth > 0) depth--;
    cursor.advanceTo(word === "" ? cursor.matchEnd(TOKEN) : cursor.position + word.length);
    if (startsLine(cursor) && !atBoundary(cursor)) cursor.spend(1);
  } while (depth > 0 ? !endsSkippedBracket(cursor) : !atBoundary(cursor));
}

function endsSkippedBracket(cursor: Cursor): boolean {
  if (cursor.at(Char.End)) return true;
  return (cursor.atWord("let") || cursor.atWord("in")) && isLeftOfBinding(cursor);
}

/** Wrong punctuation that the construct has its own way to repair. */
function isHandledBy(cursor: Cursor, opening: Opening): boolean {
  const { code } = cursor;
  if (opening.kind === "if" || opening.kind === "interpolation") return false;
  if (code === Char.Comma || code === Char.Semicolon) return true;
  return isBracket(opening) && isCloser(code);
}

function startsField(cursor: Cursor, record: Opening): boolean {
  if (startsFieldValue(cursor)) return !record.typed || startsLine(cursor);
  if (!cursor.matches(FIELD_TYPE) || !startsLine(cursor)) return false;
  return columnOf(cursor, cursor.position) <= columnOf(cursor, record.entry ?? record.start);
}

function leavesInterpolation(cursor: Cursor, { start }: Opening): boolean {
  if (!cursor.trustsLayout) return false;
  if (cursor.matches(LAST_QUOTE)) return true;
  if (cursor.matches(CLOSED_ON_LINE, start) || cursor.end === start + "${".length) return false;
  return lineOf(cursor, cursor.position) > lineOf(cursor, start);
}
