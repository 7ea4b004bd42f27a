// Lambdas and `forall`s.
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { parseLabel } from "./labels";
import { recoverFunction } from "./recovery/functions";
import { reportUnexpected } from "./recovery/unexpected";
import { acceptArrow, acceptColon } from "./tokens";
import type { Expression } from "./tree";

export type FunctionKind = "Lambda" | "Forall";

export function parseFunction(cursor: Cursor, kind: FunctionKind): Expression {
  const { source, position: start } = cursor;
  cursor.advance(cursor.word.length || 1);
  if (cursor.recovering) return recoverFunction(cursor, kind, start);
  if (!cursor.accept(Char.OpenParenthesis)) reportUnexpected(cursor);
  const label = parseLabel(cursor, "binder");
  if (!acceptColon(cursor)) reportUnexpected(cursor);
  const domain = parseExpression(cursor);
  if (!cursor.accept(Char.CloseParenthesis) || !acceptArrow(cursor)) reportUnexpected(cursor);
  const body = parseExpression(cursor);
  return { kind, source, start, end: cursor.end, label, domain, body };
}
