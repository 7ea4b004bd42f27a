// Function application, and the keywords that take arguments.
import type { Cursor } from "./cursor";
import { parseOperand, startsOperand } from "./operands";
import { atBoundary } from "./recovery/boundaries";
import { recoverArguments, reportUnspacedArgument } from "./recovery/calls";
import { takeKeyword } from "./tokens";
import type { Expression } from "./tree";

export function parseApplication(cursor: Cursor): Expression {
  const callee = takesArguments(cursor.word)
    ? parseKeywordApplication(cursor)
    : parseOperand(cursor);
  if (cursor.recovering) return recoverArguments(cursor, callee);
  if (!startsOperand(cursor)) return callee;
  const operands: Expression[] = [];
  do operands.push(parseArgument(cursor));
  while (startsOperand(cursor));
  const { source, start } = callee;
  return { kind: "Application", source, start, end: cursor.end, callee, arguments: operands };
}

export function parseArgument(cursor: Cursor): Expression {
  if (!cursor.spaced && startsOperand(cursor)) reportUnspacedArgument(cursor);
  return parseOperand(cursor);
}

export function takesArguments(word: string): boolean {
  return word === "Some" || word === "toMap" || word === "merge" || word === "showConstructor";
}

export function parseKeywordApplication(cursor: Cursor): Expression {
  const { source, position: start, word } = cursor;
  takeKeyword(cursor);
  const first = parseOperand(cursor);
  const { end } = cursor;
  if (word === "Some") return { kind: "Some", source, start, end, value: first };
  if (word === "toMap")
    return { kind: "ToMap", source, start, end, record: first, type: undefined };
  if (word === "showConstructor")
    return { kind: "ShowConstructor", source, start, end, union: first };
  if (cursor.recovering && first.kind !== "Invalid" && atBoundary(cursor)) {
    const message =
      "`merge` takes two arguments: a record of handlers, and then the value to handle.";
    cursor.stumble("missing-expression", start, start + word.length, message);
  }
  const union = parseArgument(cursor);
  return { kind: "Merge", source, start, end: cursor.end, handlers: first, union, type: undefined };
}
