// Doc comments, found from the text around a label, so that no tree has to be kept for them.
import { step } from "../limits";
import type { Source, Span } from "../source";
import { findCommentEnd } from "./trivia";

const INTRODUCER = /(?:\b(?:in\s+)?let|[,|])\s*$/;
const BLANKS = /[ \t]*/y;
const SPACE = /\s*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const NEXT_LINE_COMMENT = /\r?\n[ \t]*--(?!\s*tadka:)[^\r\n]*/y;

/**
 * The comment that describes the label of a binding, a field or an alternative. It may stand
 * right before the label (`let {- … -} x`), right after it (`x {- … -} : T`), on the lines above
 * its `let` or separator, or at the end of its line.
 */
export function documentationOf({ source, start, end }: Span): string | undefined {
  const { text } = source;
  const introducer = INTRODUCER.exec(text.slice(Math.max(0, start - 80), start))?.[0];
  const above = introducer ? commentBefore(text, start - introducer.length) : undefined;
  // In a file that ends with `in name`, as the Prelude's do, the header is about that name.
  const result = /\sin\s+([\w/-]+)\s*$/.exec(text.slice(-200))?.[1];
  const isHeader = result && above && above === commentAt(text, headerStart(text));
  const comment =
    commentBefore(text, start) ??
    commentAt(text, skip(SPACE, text, end), start) ??
    (isHeader ? undefined : above) ??
    trailingComment(text, end);
  if (comment !== undefined) return contentOf(comment);
  const isTopLevel =
    introducer?.startsWith("let") &&
    lineStart(text, start - introducer.length) === start - introducer.length;
  return isTopLevel && result === text.slice(start, end) ? headerOf(source) : undefined;
}

/** The first comment of a file, if it comes before any code. Output options are not part of it. */
export function headerOf({ text }: Source): string | undefined {
  const comment = commentAt(text, headerStart(text));
  return comment === undefined ? undefined : contentOf(comment);
}

function headerStart(text: string): number {
  return skip(/(?:#!.*\s*|\s+|--\s*tadka:.*)*/y, text, 0);
}

/** The block comment, or run of line comments, that starts at an offset. */
function commentAt(text: string, start: number, label?: number): string | undefined {
  let end = start;
  if (text.startsWith("{-", start)) end = findCommentEnd(text, start) ?? start;
  else if (text.startsWith("--", start)) {
    end = skip(REST_OF_LINE, text, start);
    for (let next; (next = skip(NEXT_LINE_COMMENT, text, end)) > end; end = next) step();
  }
  if (end === start) return undefined;
  // Below a bare label, a comment belongs to the next entry unless this one goes on after it.
  const below = label !== undefined && text.slice(label, start).includes("\n");
  if (below && !/[:=]/.test(text.charAt(skip(SPACE, text, end)))) return undefined;
  return text.slice(start, end);
}

/** The comment that ends just before an offset, with no blank line between and no code before it. */
function commentBefore(text: string, offset: number): string | undefined {
  let end = offset;
  while (end > 0 && /\s/.test(text[end - 1])) end--;
  const breaks = text.slice(end, offset).split("\n").length - 1;
  if (breaks > 1) return undefined;
  let start = text.endsWith("-}", end) ? blockStart(text, end) : undefined;
  if (start !== undefined) {
    const before = text.slice(lineStart(text, start), start);
    const trailsCode = !/^\s*(?:in\s+)?(?:let|[,{<|])?\s*$/.test(before);
    if (trailsCode && !(breaks === 0 && /(?:\blet|[,{<|])\s*$/.test(before.slice(-80))))
      return undefined;
  } else if (breaks === 1) start = lineCommentsStart(text, end);
  return start === undefined ? undefined : text.slice(start, end);
}

function lineCommentsStart(text: string, end: number): number | undefined {
  let start: number | undefined;
  for (let lineEnd = end; lineEnd > 0;) {
    step();
    const line = lineStart(text, lineEnd);
    const found = /^\s*((?:in\s+)?let\s+|(?:[^"]*[{<]|[,|])\s*)?--(?!\s*tadka:)/.exec(
      text.slice(line, lineEnd),
    );
    if (!found) break;
    start = line + found[0].length - 2;
    if (found[1]) break;
    lineEnd = line - 1;
  }
  return start;
}

/** A comment that ends the label's line, if no other entry begins on that line after the label. */
function trailingComment(text: string, end: number): string | undefined {
  const rest = text.slice(end, skip(REST_OF_LINE, text, end)).slice(0, 1000);
  const code = rest.replace(/"(?:[^"\\]|\\.)*"/g, (quoted) => "_".repeat(quoted.length));
  const start = code.search(/\s(?:--|\{-)/) + 1;
  if (start === 0 || /[,|]\s*[\w`]+\s*(?:[:=|>]|$)|\blet\b|[{<]\s*$/.test(code.slice(0, start)))
    return undefined;
  return rest.startsWith("--", start) ? rest.slice(start) : commentAt(text, end + start);
}

function blockStart(text: string, end: number): number | undefined {
  let depth = 0;
  for (let offset = end - 2; offset >= 0; offset--) {
    step();
    const change = text.startsWith("-}", offset) ? 1 : text.startsWith("{-", offset) ? -1 : 0;
    if (change === 0) continue;
    depth += change;
    if (depth === 0) return offset;
    offset--;
  }
  return undefined;
}

/** Without its markers and the indentation that its lines share. */
function contentOf(comment: string): string | undefined {
  const [first, ...rest] = (
    comment.startsWith("{-")
      ? comment.slice(0, -2).replace(/\{- ?\|?/, "")
      : comment.replace(/^[ \t]*--(?: ?\|)?/gm, "")
  ).split(/\r?\n/);
  const indent = rest.reduce(
    (least, line) => (line.trim() === "" ? least : Math.min(least, skip(BLANKS, line, 0))),
    Infinity,
  );
  const lines = [first.trim(), ...rest.map((line) => line.slice(indent).trimEnd())];
  return lines.join("\n").trim() || undefined;
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}
