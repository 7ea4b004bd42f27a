// Whole expressions: functions, conditionals, `let`, `with` and annotations.
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { parseBinderLabel, parseFieldLabel } from "./labels";
import { parseApplication, parseOperators } from "./operators";
import {
  acceptArrow,
  acceptColon,
  expect,
  expected,
  nested,
  requireSpace,
  takeKeyword,
} from "./tokens";
import type { Binding, Branch, Expression, WithClause, WithComponent } from "./tree";

export function parseExpression(cursor: Cursor): Expression {
  return nested(cursor, parseAny);
}

function parseAny(cursor: Cursor): Expression {
  const { source, position: start, code, word } = cursor;
  if (code === Char.Backslash || code === Char.Lambda) return parseFunction(cursor, "Lambda");
  if (code === Char.Forall || word === "forall") return parseFunction(cursor, "Forall");
  if (word === "let") return parseLet(cursor);
  if (word === "if") return parseIf(cursor);
  if (word === "assert") {
    cursor.advance(word.length);
    if (!acceptColon(cursor)) expected(cursor, "`:`");
    const type = parseExpression(cursor);
    return { kind: "Assert", source, start, end: cursor.end, type };
  }
  const first = parseApplication(cursor);
  if (
    cursor.word === "with" &&
    !["Application", "Some", "Merge", "ToMap", "ShowConstructor"].includes(first.kind)
  )
    return parseWith(cursor, first);
  const expression = parseOperators(cursor, first);
  if (acceptArrow(cursor)) {
    const body = parseExpression(cursor);
    return {
      kind: "Forall",
      source,
      start: expression.start,
      end: cursor.end,
      label: undefined,
      domain: expression,
      body,
    };
  }
  if (cursor.code !== Char.Colon) return expression;
  if (expression.kind === "EmptyList") cursor.diagnostics.pop();
  acceptColon(cursor);
  const type = parseExpression(cursor);
  const { end } = cursor;
  if (expression.kind === "Merge" || expression.kind === "ToMap" || expression.kind === "EmptyList")
    return { ...expression, end, type };
  return { kind: "Annotation", source, start: expression.start, end, expression, type };
}

function parseFunction(cursor: Cursor, kind: "Lambda" | "Forall"): Expression {
  const { source, position: start } = cursor;
  cursor.advance(cursor.word.length || 1);
  expect(cursor, Char.OpenParenthesis);
  const label = parseBinderLabel(cursor);
  if (!acceptColon(cursor)) expected(cursor, "`:`");
  const domain = parseExpression(cursor);
  expect(cursor, Char.CloseParenthesis);
  if (!acceptArrow(cursor)) expected(cursor, "`->`");
  const body = parseExpression(cursor);
  return { kind, source, start, end: cursor.end, label, domain, body };
}

function parseLet(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  const bindings: Binding[] = [];
  do {
    const start = cursor.position;
    takeKeyword(cursor);
    const label = parseBinderLabel(cursor);
    const type = acceptColon(cursor) ? parseExpression(cursor) : undefined;
    expect(cursor, Char.Equals);
    const value = parseExpression(cursor);
    bindings.push({ source, start, end: cursor.end, label, type, value });
    requireSpace(cursor);
    if (cursor.word !== "let") expectKeyword(cursor, "in");
  } while (cursor.word === "let");
  const body = parseExpression(cursor);
  return { kind: "Let", source, start, end: cursor.end, bindings, body };
}

function parseIf(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  const branches: Branch[] = [];
  do {
    const start = cursor.position;
    takeKeyword(cursor);
    const condition = parseExpression(cursor);
    expectKeyword(cursor, "then");
    const consequent = parseExpression(cursor);
    branches.push({ source, start, end: cursor.end, condition, consequent });
    expectKeyword(cursor, "else");
  } while (cursor.word === "if");
  const otherwise = parseExpression(cursor);
  return { kind: "If", source, start, end: cursor.end, branches, otherwise };
}

function expectKeyword(cursor: Cursor, keyword: string): void {
  if (cursor.word === keyword) takeKeyword(cursor);
  else expected(cursor, `\`${keyword}\``);
}

function parseWith(cursor: Cursor, record: Expression): Expression {
  const { source } = cursor;
  const clauses: WithClause[] = [];
  while (cursor.word === "with") {
    const start = cursor.position;
    requireSpace(cursor);
    takeKeyword(cursor);
    const path: WithComponent[] = [];
    do {
      const start = cursor.position;
      path.push(
        cursor.accept(Char.Question)
          ? { source, start, end: start + 1, name: "?", optional: true }
          : parseFieldLabel(cursor),
      );
    } while (cursor.accept(Char.Dot));
    expect(cursor, Char.Equals);
    const value = parseOperators(cursor, parseApplication(cursor));
    clauses.push({ source, start, end: cursor.end, path, value });
  }
  return { kind: "With", source, start: record.start, end: cursor.end, record, clauses };
}
