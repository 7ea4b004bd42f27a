// Text to a syntax tree. Parsing never fails: mistakes become diagnostics beside the tree.
import type { Diagnostic } from "../diagnostic";
import type { Source } from "../source";
import { parseLet } from "./bindings";
import { Char } from "./characters";
import { Cursor, Refusal } from "./cursor";
import { parseExpression } from "./expressions";
import { TopLevel } from "./incremental";
import { bestReading } from "./readings";
import { startsBareBindings } from "./recovery/bindings";
import { reportUnexpected } from "./recovery/unexpected";
import type { Expression, SyntaxTree } from "./tree";
import { skipShebangs } from "./trivia";

/**
 * `diagnostics` holds an error exactly when the standard rejects the text. Given the `previous`
 * tree of the same source, the top-level bindings before the edit stay the very same objects.
 */
export function parse(source: Source, previous?: SyntaxTree): SyntaxTree {
  const { text } = source;
  const earlier = previous?.source === source ? previous : undefined;
  if (earlier?.text === text) return earlier;
  const cursor = new Cursor(source);
  const topLevel = new TopLevel(cursor, earlier);
  let root: Expression;
  try {
    root = parseFile(cursor, topLevel);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const span = { source, start: error.offset, end: Math.min(text.length, error.offset + 1) };
    cursor.diagnostics.push({ code: error.code, severity: "error", message: error.message, span });
    root = { kind: "Invalid", source, start: 0, end: text.length, parts: [] };
  }
  const diagnostics = inOrder(cursor.diagnostics);
  const tree = { source, text, root, comments: cursor.comments, diagnostics };
  topLevel.remember(tree);
  return tree;
}

function parseFile(cursor: Cursor, topLevel: TopLevel): Expression {
  bestReading(cursor, skipHeader);
  if (!cursor.atWord("let") && !startsBareBindings(cursor)) return readBody(cursor);
  cursor.depth++;
  return parseLet(cursor, () => topLevel.nextLink(), readBody);
}

function skipHeader(cursor: Cursor): void {
  cursor.advanceTo(skipShebangs(cursor));
  // No expression starts like this, though a comment of another language does.
  const foreign = cursor.at(Char.Hash) || cursor.sees("//") || cursor.sees("\ufeff");
  if (foreign && !cursor.recovering) reportUnexpected(cursor);
}

function readBody(cursor: Cursor): Expression {
  return bestReading(cursor, parseToEnd).result;
}

function parseToEnd(cursor: Cursor): Expression {
  // What the strict grammar took for the first token may be a comment of another language.
  if (cursor.recovering) cursor.findToken(cursor.position);
  const body = parseExpression(cursor);
  if (!cursor.at(Char.End)) reportUnexpected(cursor);
  return body;
}

/** Recovery reads a few stretches twice, and so may repeat itself. */
function inOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(
    diagnostics.map((error) => [`${error.span.start} ${error.message}`, error]),
  );
  return [...distinct.values()].sort((left, right) => left.span.start - right.span.start);
}
