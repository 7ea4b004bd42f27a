// Whole expressions: conditionals, `with`, arrows and annotations.
import { parseLet } from "./bindings";
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { parseFunction } from "./functions";
import { parseLabel } from "./labels";
import { parseOperatorExpression } from "./operators";
import { startsInnerBareBindings } from "./recovery/bindings";
import { atBoundary, interrupts } from "./recovery/boundaries";
import { recoverArrowFunction } from "./recovery/functions";
import {
  acceptElseIf,
  expectEquals,
  reportMissingKeyword,
  reportMissingToken,
} from "./recovery/keywords";
import { recoverUnopenedList } from "./recovery/openers";
import { reportMissingParentheses } from "./recovery/operands";
import { missingExpression, recoverAfter } from "./recovery/unexpected";
import {
  acceptArrow,
  acceptColon,
  descend,
  requireSpaceBeforeKeyword,
  takeKeyword,
} from "./tokens";
import type { Branch, Expression, WithClause, WithComponent } from "./tree";

/** What binds more loosely than `with`, and so cannot stand before it. */
const COMPOUND = new Set(["Operator", "Application", "Some", "Merge", "ToMap", "ShowConstructor"]);

export function parseExpression(cursor: Cursor): Expression {
  descend(cursor);
  cursor.expressionStart = cursor.position;
  let expression = parseKeywordExpression(cursor) ?? parseAnnotated(cursor);
  if (cursor.recovering) expression = recoverUnopenedList(cursor, expression) ?? expression;
  const result = atBoundary(cursor) ? expression : recoverAfter(cursor, expression);
  cursor.depth--;
  return result;
}

/** An expression that its first token announces, and that runs on as far as it can. */
export function parseKeywordExpression(cursor: Cursor): Expression | undefined {
  const { code, word } = cursor;
  if (cursor.recovering && startsInnerBareBindings(cursor)) return parseLet(cursor);
  if (cursor.recovering && interrupts(cursor)) return missingExpression(cursor);
  if (code === Char.Backslash || code === Char.Lambda) return parseFunction(cursor, "Lambda");
  if (code === Char.Forall || word === "forall") return parseFunction(cursor, "Forall");
  if (word === "let") return parseLet(cursor);
  if (word === "if") return parseIf(cursor);
  return word === "assert" ? parseAssert(cursor) : undefined;
}

function parseAnnotated(cursor: Cursor): Expression {
  const arrowFunction = cursor.recovering ? recoverArrowFunction(cursor) : undefined;
  if (arrowFunction) return arrowFunction;
  const operand = parseOperatorExpression(cursor);
  const expression = cursor.atWord("with") ? parseWith(cursor, operand) : operand;
  const { source, start } = expression;
  if (acceptArrow(cursor)) {
    const body = parseExpression(cursor);
    const { end } = cursor;
    return { kind: "Forall", source, start, end, label: undefined, domain: expression, body };
  }
  if (cursor.sees("::") || cursor.sees(":=") || !acceptColon(cursor)) return expression;
  const type = parseExpression(cursor);
  const { end } = cursor;
  return expression.kind === "Merge" || expression.kind === "ToMap"
    ? { ...expression, end, type }
    : { kind: "Annotation", source, start, end, expression, type };
}

function parseAssert(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  cursor.advance(cursor.word.length);
  if (!acceptColon(cursor))
    reportMissingToken(cursor, ":", "after `assert`, as in `assert : 1 + 1 === 2`");
  const type = parseExpression(cursor);
  return { kind: "Assert", source, start, end: cursor.end, type };
}

function parseIf(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  const branches: Branch[] = [];
  let more;
  do {
    branches.push(parseBranch(cursor));
    more = cursor.recovering && acceptElseIf(cursor);
    if (!more) {
      if (cursor.atWord("else")) takeKeyword(cursor);
      else reportMissingKeyword(cursor, "else", branches[branches.length - 1].start);
      more = cursor.atWord("if");
    }
  } while (more);
  const otherwise = parseExpression(cursor);
  return { kind: "If", source, start, end: cursor.end, branches, otherwise };
}

function parseBranch(cursor: Cursor): Branch {
  const { source, position: start } = cursor;
  const opening = cursor.open("if", "then");
  takeKeyword(cursor);
  let condition = parseExpression(cursor);
  if (cursor.atWord("then")) takeKeyword(cursor);
  else {
    reportMissingKeyword(cursor, "then", start);
    // It has probably swallowed the consequent.
    if (condition.kind === "Application" || cursor.atWord("else")) {
      condition = cursor.invalid(condition.start);
    }
  }
  opening.closer = "else";
  const consequent = parseExpression(cursor);
  cursor.openings.pop();
  return { source, start, end: cursor.end, condition, consequent };
}

function parseWith(cursor: Cursor, record: Expression): Expression {
  const { source, start } = record;
  if (COMPOUND.has(record.kind)) reportMissingParentheses(cursor, record, "before `with`");
  const clauses: WithClause[] = [];
  while (cursor.atWord("with")) clauses.push(parseWithClause(cursor));
  const result = { kind: "With", source, start, end: cursor.end, record, clauses } as const;
  if (cursor.at(Char.Colon)) reportMissingParentheses(cursor, result, "before `:`");
  if (cursor.at(Char.Arrow) || cursor.sees("->"))
    reportMissingParentheses(cursor, result, "before `->`");
  return result;
}

function parseWithClause(cursor: Cursor): WithClause {
  const { source, position: start } = cursor;
  requireSpaceBeforeKeyword(cursor);
  takeKeyword(cursor);
  const path: WithComponent[] = [];
  do path.push(parseWithComponent(cursor));
  while (cursor.accept(Char.Dot));
  const present = expectEquals(cursor, "after the path, as in `record with a.b = 1`");
  const value = present ? parseOperatorExpression(cursor) : cursor.invalid(cursor.end);
  return { source, start, end: cursor.end, path, value };
}

function parseWithComponent(cursor: Cursor): WithComponent {
  const { source, position: start } = cursor;
  if (!cursor.accept(Char.Question)) return parseLabel(cursor, "key");
  return { source, start, end: start + 1, name: "?", optional: true };
}
