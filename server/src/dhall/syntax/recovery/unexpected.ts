// The general errors, for when no particular mistake is recognised.
import { Char, codePointName } from "../characters";
import type { Cursor } from "../cursor";
import { parseExpression } from "../expressions";
import { remove, safe } from "../fixes";
import type { Expression } from "../tree";
import { children } from "../walk";
import { atBoundary, isCloser, skipToBoundary } from "./boundaries";
import { isOffsideLet } from "./layout";
import { recoverUnopenedRecord } from "./openers";

const TOKEN = /[\w/-]{1,40}|\.\.\.|::|[^]/uy;

const STRAY = /->|[=:&*+?@^→]+|in\b|then\b|else\b/y;

const ADVICE = new Map([
  ["...", "To extend a record, write `base // { … }`. To join lists, write `first # second`."],
  ["-", "A list is written `[ a, b ]`, and a negative number has no space after its sign."],
  ["|", "Text of several lines goes between `''` and `''`, and a union between `<` and `>`."],
  ["#", "If it is part of a text, put that in double quotes."],
  ["~", "An absent value is `None` and its type, as in `None Text`."],
  ["as", "It follows an import, whose path has no quotes: `./notes.txt as Text`."],
  ["using", "It follows a URL, to give the headers of the request."],
  ["in", "It needs a `let` before it."],
  ["let", "Every `let` goes before the `in`."],
  ["then", "It needs an `if` before it."],
  ["else", "It needs `if … then …` before it."],
  [",", "Commas go between the entries inside `{ }` or `[ ]`."],
  ["::", "Put parentheses around what is on its left."],
]);

export function reportUnexpected(cursor: Cursor, wanted?: string): void {
  const { position, code } = cursor;
  const token = cursor.word || (cursor.match(TOKEN)?.[0] ?? "");
  const end = position + token.length;
  if (isCloser(code)) {
    const fix = remove(`Remove the \`${token}\``, position, end);
    return cursor.stumble(
      "unmatched-bracket",
      position,
      end,
      `This \`${token}\` closes nothing.`,
      fix,
    );
  }
  const found = describe(token);
  const summary = wanted ? `Expected ${wanted}, but found ${found}.` : `Unexpected ${found}.`;
  const advice = ADVICE.get(token);
  cursor.stumble("unexpected-token", position, end, advice ? `${summary}\n${advice}` : summary);
}

/** Stands in for an expression that is absent, or that starts with something impossible. */
export function missingExpression(cursor: Cursor): Expression {
  const record = recoverUnopenedRecord(cursor);
  if (record) return record;
  const { start, end } = cursor;
  if (!atBoundary(cursor)) return skipToExpression(cursor);
  const empty = start === end || cursor.text.startsWith("#!", start);
  const message = empty
    ? "The file holds no expression. The smallest one is `{=}`, an empty record."
    : `Expected an expression after ${describe(cursor.text.slice(start, end))}.`;
  cursor.stumble("missing-expression", start, end, message);
  return cursor.invalid(end);
}

/** Deals with what follows an expression where nothing more can. */
export function recoverAfter(cursor: Cursor, expression: Expression): Expression {
  while (isCloser(cursor.code) || cursor.at(Char.Semicolon) || cursor.matches(/,\s*$/y)) {
    // Unless it merely repeats the last one, a closer has lost its opener somewhere in the expression.
    const regroups = isCloser(cursor.code) && cursor.code !== cursor.codeAt(cursor.end - 1);
    if (isCloser(cursor.code)) reportUnexpected(cursor);
    else reportTerminator(cursor);
    cursor.advance(1);
    if (atBoundary(cursor)) return regroups ? ungrouped(cursor, expression) : expression;
    cursor.stumbledAt = cursor.position;
  }
  reportUnexpected(cursor);
  if (cursor.atWord("let"))
    return cursor.invalid(expression.start, [expression, parseExpression(cursor)]);
  skipRest(cursor);
  return ungrouped(cursor, expression);
}

/** Keeps the operands of an expression whose grouping is in doubt, without checking how they fit. */
export function ungrouped(cursor: Cursor, expression: Expression): Expression {
  const grouping = ["Application", "Operator", "Some", "Merge"].includes(expression.kind);
  const parts = grouping
    ? children(expression).flatMap((part) =>
        part.kind === "Application" ? children(part) : [part],
      )
    : [expression];
  return cursor.invalid(expression.start, parts);
}

/** At a `;` or `,` that ends something as in other languages. */
export function reportTerminator(cursor: Cursor): void {
  const { position } = cursor;
  const token = cursor.text[position];
  const fix = safe(remove(`Remove the \`${token}\``, position, position + 1));
  const message = `Dhall needs no \`${token}\` at the end of an expression.`;
  cursor.stumble("extra-separator", position, position + 1, message, fix);
}

export function describe(token: string): string {
  if (token === "") return "the end of the file";
  if (token.length > 1 && /["']/.test(token)) return "the text";
  if (token.includes("`")) return "a name in backticks";
  if (/^[ -~λ∀→∧≡⩓⫽]+$/.test(token)) return `\`${token.slice(0, 40)}\``;
  const name = codePointName(token.codePointAt(0) ?? 0);
  return /^[\p{L}\p{N}\p{P}\p{S}]$/u.test(token)
    ? `\`${token}\` (${name})`
    : `the character ${name}`;
}

/** Stray punctuation is dropped, so that the expression behind it is still read. */
function skipToExpression(cursor: Cursor): Expression {
  const { position } = cursor;
  reportUnexpected(cursor, "an expression");
  if (!cursor.matches(STRAY)) skipToBoundary(cursor);
  while (cursor.matches(STRAY) && !atBoundary(cursor)) cursor.advanceTo(cursor.matchEnd(STRAY));
  cursor.stumbledAt = cursor.position;
  const follows = cursor.atWord("let") ? !isOffsideLet(cursor) : !atBoundary(cursor);
  return cursor.invalid(position, follows ? [parseExpression(cursor)] : []);
}

function skipRest(cursor: Cursor): void {
  skipToBoundary(cursor);
  cursor.stumbledAt = cursor.position;
}
