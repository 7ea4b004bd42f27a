// Comments that are never closed, and comments of other languages.
import { Char } from "../characters";
import type { Cursor } from "../cursor";
import { edit, insert, replace, rewrite, safe } from "../fixes";
import { isBuiltinName, KEYWORDS } from "../names";
import { lineEnd } from "../trivia";
import { indentOf } from "./layout";
import { isBoundSomewhere } from "./lookahead";

const LINE_MARKER = /(?!#[\da-fA-F]{3,8}\b)#+|\/\/+(?!\\)|[–—]/y;
const BLOCK = /\/\*[^]{0,20000}?\*\//y;
const WORDS = /(?:[ \t]*[A-Za-z_][\w/-]*){0,8}/y;
const STARTS_OPERAND =
  /[ \t]*(?:[[{(`\r\n]|--|[.~]{0,2}\/\S|env:|https?:|missing\b|merge\b|toMap\b|$)/y;
const BEFORE_OPERAND = /(?:[,([{<=|:→]|->|(?<![\w/-])(?:in|then|else))$/;
const CODE_LINE = /[ \t]*(?:let\s|in\s|[,|})\]])/y;

/** Ends the comment where code seems to resume. */
export function endUnclosedComment(cursor: Cursor, start: number): number {
  const indent = indentOf(cursor, start);
  let end = lineEnd(cursor, start);
  for (let next; (next = cursor.matchEnd(/\s*\n/y, end)) > end; end = lineEnd(cursor, next)) {
    const outdented = indentOf(cursor, next) <= indent;
    if (cursor.matches(CODE_LINE, next) || (outdented && cursor.matches(/[ \t]*[{[(<\\λ]/y, next)))
      break;
  }
  const nested = cursor.text.slice(start + 2, end).includes("{-");
  const message = `This comment is never closed with \`-}\`.${nested ? "\nComments nest, so each `{-` inside it needs a `-}` too." : ""}`;
  cursor.report("unclosed-comment", start, start + 2, message, insert("Add `-}`", end, " -}"));
  const rest = cursor.matchEnd(/\s*/y, end);
  // It may have swallowed whatever is now missing.
  cursor.stumbledAt = rest;
  return end;
}

/** Reports a `#`, `//` or C-style comment, and gives its end. */
export function skipForeignComment(cursor: Cursor, start: number): number | undefined {
  const code = cursor.codeAt(start);
  if (code !== Char.Hash && code !== Char.Slash && code <= Char.Delete) return undefined;
  const blockEnd = cursor.matchEnd(BLOCK, start);
  if (blockEnd > start) {
    const fix = rewrite(
      "Use `{-` and `-}`",
      edit(start, start + 2, "{-"),
      edit(blockEnd - 2, blockEnd, "-}"),
    );
    const simple = !/\{-|-\}/.test(cursor.text.slice(start, blockEnd));
    const message = "A block comment is written `{- … -}`, not `/* … */`.";
    cursor.report("foreign-comment", start, start + 2, message, simple ? safe(fix) : fix);
    return blockEnd;
  }
  const marker = cursor.match(LINE_MARKER, start)?.[0];
  if (!marker) return undefined;
  const markerEnd = start + marker.length;
  const certain = (marker !== "#" && marker !== "//") || wantsOperand(cursor);
  if (!certain && !isProse(cursor, markerEnd)) return undefined;
  const fix = replace("Replace with `--`", start, markerEnd, "--");
  const message = `A comment starts with \`--\`, not \`${marker.slice(0, 3)}\`.`;
  cursor.report("foreign-comment", start, markerEnd, message, certain ? safe(fix) : fix);
  return lineEnd(cursor, start);
}

/** Whether the last token leaves no room for an operator. */
function wantsOperand({ text, start, end }: Cursor): boolean {
  const token = text.slice(start, end);
  return (
    token === "" ||
    token.startsWith("#!") ||
    (token.length <= "then".length && BEFORE_OPERAND.test(token))
  );
}

/** Whether what follows `#` or `//` reads as words rather than as a list or a record. */
function isProse(cursor: Cursor, offset: number): boolean {
  if (cursor.matches(STARTS_OPERAND, offset)) return false;
  const words = (cursor.match(WORDS, offset)?.[0] ?? "").trim().split(/[ \t]+/);
  const [first] = words;
  if (first === "") return !cursor.matches(/[ \t]*[,)\]}]/y, offset);
  if (KEYWORDS.has(first)) return cursor.trustsLayout;
  const keyword = words.findIndex((word) => KEYWORDS.has(word));
  const unknown = words
    .slice(0, keyword < 0 ? undefined : keyword)
    .filter((word) => !isBoundSomewhere(cursor, word) && !isBuiltinName(word));
  return unknown.length > (cursor.trustsLayout ? 0 : 1);
}
