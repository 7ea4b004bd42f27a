// Text that is never closed, closed too soon, or in the quotes of another language.
import { Char, isLineEnd } from "../characters";
import type { Cursor } from "../cursor";
import { edit, insert, remove, replace, rewrite, safe } from "../fixes";
import { parseOperand } from "../operands";
import type { Scan } from "../text";
import type { Expression } from "../tree";
import { lineEnd } from "../trivia";
import { startsFieldValue } from "./boundaries";
import { indentOf, lineOf } from "./layout";

const LONGEST_LINE = 2000;
const ENDS_VALUE = /[ \t]*(?:[,)\]}\r\n]|\+\+|--|(?:in|let|then|else)\b|$)/y;
const CLOSES_LATER = /(?:\r?\n(?![ \t]*(?:let|in|[,}\])])(?![\w-]))[^"\r\n]*){1,20}"/y;
const CUT_INTERPOLATION = /\$\{[^"{}\n]{0,500}?(?:\\"|\$\{|"[ \t]*(?:[,)\]}\r\n]|$))/y;
const CODE_LINE = /[ \t]*(?:let\s|in\s|[,})\]])/y;
const FOREIGN_QUOTES = [
  /"""([^]{0,20000}?)"""/y,
  /''(?!')([^\r\n]{1,2000}?)''(?!['$])/y,
  /''()(?=[ \t]*[,)\]}]|$)/y,
  /'(?!')((?:[^'\\\r\n]|\\.){0,2000})'/y,
  /[“”„]([^“”"\r\n]{0,2000})[“”"]/y,
  /[‘’]([^‘’'\r\n]{0,2000})[‘’']/y,
];

/** Text in quotes that Dhall does not have. */
export function recoverQuotes(cursor: Cursor): Expression | undefined {
  if (!startsForeignQuotes(cursor)) return undefined;
  const { source, position: start } = cursor;
  const found = FOREIGN_QUOTES.map((pattern) => cursor.match(pattern)).find(
    (match) => match !== null,
  );
  if (!found) return undefined;
  const [written, content] = found;
  const end = start + written.length;
  const escaped = content.replace(/\\[^]?|"|\r?\n|\t/g, escapeInQuotes);
  const fix = replace("Use double quotes", start, end, `"${escaped}"`);
  const message = written.startsWith('"""')
    ? "Text of several lines goes between `''` and `''`, and starts on a new line."
    : written.startsWith("''")
      ? "`''` starts text of several lines, and a line break must follow it. On one line, use `\"`."
      : `Text goes in straight double quotes, \`"\`, not \`${written[0]}\`.`;
  const plain = !/[\\$\n]/.test(content);
  cursor.report("wrong-quotes", start, end, message, plain ? safe(fix) : fix);
  cursor.advanceTo(end);
  return {
    kind: "Text",
    source,
    start,
    end,
    multiline: false,
    chunks: [content],
    interpolations: [],
  };
}

export function startsForeignQuotes(cursor: Cursor): boolean {
  return cursor.matches(/"""|['“”„‘’]/y);
}

export function reportMultilineStart(cursor: Cursor): void {
  const { position } = cursor;
  const blanksEnd = cursor.matchEnd(/[ \t]*/y, position + 2);
  const fix = cursor.matches(/\r?\n/y, blanksEnd)
    ? safe(replace("Remove the blanks", position + 2, blanksEnd, ""))
    : insert("Start on a new line", position + 2, "\n");
  const message = "A line break must come right after the `''` that starts text of several lines.";
  cursor.report("multiline-text", position, position + 2, message, fix);
}

/** At a quote that ends the text, sees whether it was meant to. Gives whether the text is closed. */
export function checkClosingQuote(cursor: Cursor, scan: Scan): boolean {
  if (!cursor.matches(/(?!then\b|else\b|in\b|let\b|with\b)[\w$/"]|\.\.?\//y, scan.offset))
    return true;
  const quotes = quotesOnLine(cursor, scan.offset);
  if (quotes.length % 2 === 1 && (quotes[0] === scan.offset || scan.offset === scan.start + 2)) {
    const extra = scan.offset === scan.start + 2 ? scan.start + 1 : scan.offset;
    const fix = remove('Remove the extra `"`', extra, extra + 1);
    cursor.report("unescaped-quote", extra, extra + 1, 'There is one `"` too many here.', fix);
    scan.chunk += cursor.text.slice(scan.offset, quotes[0]);
    scan.offset = quotes[0] + 1;
    return true;
  }
  if (quotes.length % 2 === 1) {
    // This quote opens the next text, so the closing quote of this one is missing.
    scan.offset--;
    cutUnclosedText(cursor, scan);
    return false;
  }
  const last = quotes.findIndex(
    (quote, index) => index % 2 === 1 && cursor.matches(ENDS_VALUE, quote + 1),
  );
  if (last < 0) return true;
  const inner = [scan.offset - 1, ...quotes.slice(0, last)];
  const fix = rewrite("Escape the inner quotes", ...inner.map((quote) => edit(quote, quote, "\\")));
  cursor.report(
    "unescaped-quote",
    scan.offset - 1,
    scan.offset,
    'This `"` ends the text. To keep it inside, write `\\"`.',
    fix,
  );
  scan.chunk += cursor.text.slice(scan.offset - 1, quotes[last]);
  scan.offset = quotes[last] + 1;
  return true;
}

/** At the end of the line. */
export function endUnclosedText(cursor: Cursor, scan: Scan): void {
  const end = cursor.matchEnd(CLOSES_LATER, scan.offset);
  if (
    end === scan.offset ||
    quotesOnLine(cursor, end).length % 2 === 1 ||
    !cursor.matches(ENDS_VALUE, end)
  ) {
    return cutUnclosedText(cursor, scan);
  }
  const rest = cursor.text.slice(scan.offset, end - 1);
  const message =
    "Text in double quotes stays on one line. Write `\\n`, or put the lines between `''` and `''`.";
  const fix = replace(
    "Write the line breaks as `\\n`",
    scan.offset,
    end - 1,
    rest.replace(/\r?\n/g, "\\n"),
  );
  cursor.report("multiline-text", scan.start, scan.offset, message, fix);
  scan.chunk += rest;
  scan.offset = end;
}

/** At the start of a line of multi-line text, ends the text if the file ends or code resumes. */
export function endUnclosedMultiline(cursor: Cursor, scan: Scan): boolean {
  const { start, offset } = scan;
  const atEnd = cursor.codeAt(offset) === Char.End;
  if (!atEnd && !resumesCode(cursor, scan)) return false;
  if (atEnd && !cursor.trustsLayout) cursor.spend(lineOf(cursor, offset) - lineOf(cursor, start));
  const fix = insert("Add `''`", offset, `${" ".repeat(indentOf(cursor, scan.chunkStart))}''\n`);
  const begun = cursor.matches(/''\r?\n/y, start);
  if (begun)
    cursor.report("unclosed-text", start, start + 2, "This text is never closed with `''`.", fix);
  if (!atEnd) scan.offset = offset - (cursor.text.endsWith("\r\n", offset) ? 2 : 1);
  return true;
}

/** The inside of an interpolation that the text around it visibly interrupts, as in `"${a"`. */
export function recoverCutInterpolation(
  cursor: Cursor,
  { offset, multiline }: Scan,
): Expression | undefined {
  if (multiline || !cursor.trustsLayout || !cursor.matches(CUT_INTERPOLATION, offset))
    return undefined;
  const { end } = cursor;
  const isName = cursor.word !== "" && !cursor.atKeyword;
  const inside = isName ? parseOperand(cursor) : cursor.invalid(cursor.end);
  // The name may have run on into the text, but a selection is worth keeping for completion.
  return inside.kind === "Field" ? inside : cursor.invalid(end);
}

/** After an interpolation that has no `}`, gives the offset at which the text goes on. */
export function recoverInterpolationEnd(cursor: Cursor, { offset }: Scan): number {
  const { end } = cursor;
  cursor.stumble(
    "unclosed-bracket",
    offset,
    offset + 2,
    "This `${` is never closed with `}`.",
    insert("Add `}`", end, "}"),
  );
  while ((cursor.comments.at(-1)?.start ?? -1) >= end) cursor.comments.pop();
  return end;
}

/** The offsets of the unescaped quotes from an offset to the end of its line. */
export function quotesOnLine(cursor: Cursor, offset: number): number[] {
  const [line] = cursor.text.slice(offset, offset + LONGEST_LINE).split("\n", 1);
  const marks = Array.from(line.matchAll(/\\.|"/g));
  return marks.filter(([mark]) => mark === '"').map(({ index }) => offset + index);
}

/** Ends the text where code seems to resume, and hands the rest of the line back. */
function cutUnclosedText(cursor: Cursor, scan: Scan): void {
  const { start, chunkStart } = scan;
  const end = findCodeInText(cursor, chunkStart, scan.offset);
  while ((cursor.diagnostics.at(-1)?.span.start ?? -1) >= end) cursor.diagnostics.pop();
  scan.chunk = cursor.text.slice(chunkStart, end);
  // What looks like more entries may or may not be part of the text.
  if (cursor.innermost && scan.chunk.includes(",")) cursor.innermost.damaged = true;
  scan.offset = end;
  const wrong = /['”“]$/.test(scan.chunk);
  const fix = wrong ? replace('Replace with `"`', end - 1, end, '"') : insert('Add `"`', end, '"');
  const advice = scan.chunk.endsWith('\\"')
    ? '\nIts last `\\"` is a quote inside it. For a backslash, write `\\\\`.'
    : "";
  // An unclosed `${` has already told of this line's unfinished end.
  const known =
    cursor.stumbledAt >= end && cursor.stumbledAt <= cursor.matchEnd(/\s*/y, lineEnd(cursor, end));
  if (!known)
    cursor.report(
      "unclosed-text",
      start,
      end,
      `This text is never closed with \`"\`.${advice}`,
      fix,
    );
}

function findCodeInText(cursor: Cursor, start: number, limit: number): number {
  const { innermost, text } = cursor;
  const listed = innermost?.kind === "list" || innermost?.kind === "record";
  const endsFile = cursor.matches(/\s*$/y, limit);
  let depth = 0;
  let end = limit;
  for (const { 0: token, index } of text
    .slice(start, limit)
    .matchAll(/\\.|[,()[\]{}]| (?:in|then|else|\+\+) /g)) {
    const offset = start + index;
    const after = cursor.matchEnd(/[ \t]*/y, offset + token.length);
    let resumes: boolean;
    if ("([{".includes(token)) resumes = ++depth < 0;
    else if (")]}".includes(token)) resumes = depth-- === 0 && token === innermost?.closer;
    else if (token === ",") resumes = listed && (after >= limit || startsFieldValue(cursor, after));
    else if (token === " ++ ") resumes = !isLineEnd(cursor.codeAt(limit));
    else resumes = token === ` ${innermost?.closer} ` && (token !== " in " || endsFile);
    depth = Math.max(depth, 0);
    if (resumes) {
      end = offset;
      break;
    }
  }
  return start + text.slice(start, end).trimEnd().length;
}

function resumesCode(cursor: Cursor, { start, offset }: Scan): boolean {
  if (!cursor.trustsLayout || cursor.codeAt(offset - 1) !== Char.LineFeed) return false;
  if (!cursor.matches(CODE_LINE, offset)) return false;
  const indent = indentOf(cursor, offset);
  const firstLine = cursor.matchEnd(/\s*\n/y, start + 2);
  if (firstLine === offset)
    return indent <= indentOf(cursor, start) && !cursor.matches(/[^]{0,2000}?''(?!\r?\n)/y, offset);
  return indent < indentOf(cursor, firstLine) && indent <= indentOf(cursor, start);
}

function escapeInQuotes(found: string): string {
  if (found === "\\'") return "'";
  if (found.startsWith("\\")) return /^\\["$\\/bfnrt]/.test(found) ? found : `\\${found}`;
  return found === '"' ? '\\"' : found === "\t" ? "\\t" : "\\n";
}
