// Text to a syntax tree. Parsing never fails: mistakes become diagnostics beside the tree.
import { describeLimit } from "../limits";
import type { Source } from "../source";
import { Char } from "./characters";
import { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { expected, TooDeep } from "./tokens";
import type { Expression, SyntaxTree } from "./tree";
import { skipShebangs } from "./trivia";

export function parse(source: Source, previous?: SyntaxTree): SyntaxTree {
  const { text } = source;
  if (previous?.source === source && previous.text === text) return previous;
  const cursor = new Cursor(source);
  let root: Expression;
  try {
    cursor.advanceTo(skipShebangs(cursor));
    root = parseExpression(cursor);
    if (cursor.code !== Char.End) expected(cursor, "the end of the file");
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    cursor.report(
      "limit-exceeded",
      error.offset,
      Math.min(text.length, error.offset + 1),
      describeLimit("nesting"),
    );
    root = cursor.invalid(0);
  }
  return { source, text, root, comments: cursor.comments, diagnostics: cursor.diagnostics };
}
