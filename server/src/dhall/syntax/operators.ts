// Operators, by precedence climbing, and function application.
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { parseOperand, startsOperand } from "./operands";
import { requireSpace, takeKeyword } from "./tokens";
import type { Expression, OperatorName } from "./tree";

/** From the loosest to the tightest. */
const PRECEDENCE: readonly OperatorName[] = ["===", "?", "||", "+", "++", "#", "&&", "/\\", "//", "//\\\\", "*", "==", "!="]; // prettier-ignore

export function parseOperators(cursor: Cursor, first: Expression, loosest = 0): Expression {
  let left = first;
  for (let operator; (operator = operatorAt(cursor));) {
    const precedence = PRECEDENCE.indexOf(operator);
    if (precedence < loosest) break;
    const operands = [left];
    do {
      cursor.advance(cursor.code > Char.Delete ? 1 : operator.length);
      if (operator === "+" || operator === "?") requireSpace(cursor);
      operands.push(parseOperators(cursor, parseApplication(cursor), precedence + 1));
    } while (operatorAt(cursor) === operator);
    const { source, start } = left;
    left = { kind: "Operator", source, start, end: cursor.end, operator, operands };
  }
  return left;
}

export function operatorAt(cursor: Cursor): OperatorName | undefined {
  switch (cursor.code) {
    case Char.Equals:
      return cursor.sees("===") ? "===" : cursor.sees("==") ? "==" : undefined;
    case Char.Slash:
      if (cursor.sees("//")) return cursor.sees("//\\\\") ? "//\\\\" : "//";
      return cursor.sees("/\\") ? "/\\" : undefined;
    case Char.Plus:
      return cursor.sees("++") ? "++" : "+";
    case Char.Bar:
      return cursor.sees("||") ? "||" : undefined;
    case Char.Ampersand:
      return cursor.sees("&&") ? "&&" : undefined;
    case Char.Bang:
      return cursor.sees("!=") ? "!=" : undefined;
    case Char.Question:
      return "?";
    case Char.Hash:
      return "#";
    case Char.Star:
      return "*";
    case Char.Equivalent:
      return "===";
    case Char.Combine:
      return "/\\";
    case Char.Prefer:
      return "//";
    case Char.CombineTypes:
      return "//\\\\";
    default:
      return undefined;
  }
}

export function parseApplication(cursor: Cursor): Expression {
  const callee = parseCallee(cursor);
  if (!startsOperand(cursor)) return callee;
  const list: Expression[] = [];
  do list.push(parseArgument(cursor));
  while (startsOperand(cursor));
  const { source, start } = callee;
  return { kind: "Application", source, start, end: cursor.end, callee, arguments: list };
}

function parseArgument(cursor: Cursor): Expression {
  requireSpace(cursor);
  return parseOperand(cursor);
}

function parseCallee(cursor: Cursor): Expression {
  const { source, position: start, word } = cursor;
  if (word !== "Some" && word !== "toMap" && word !== "merge" && word !== "showConstructor")
    return parseOperand(cursor);
  takeKeyword(cursor);
  const first = parseOperand(cursor);
  const { end } = cursor;
  if (word === "Some") return { kind: "Some", source, start, end, value: first };
  if (word === "toMap")
    return { kind: "ToMap", source, start, end, record: first, type: undefined };
  if (word === "showConstructor")
    return { kind: "ShowConstructor", source, start, end, union: first };
  const union = parseArgument(cursor);
  return { kind: "Merge", source, start, end: cursor.end, handlers: first, union, type: undefined };
}
