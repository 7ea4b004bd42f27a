// Lists, unions and the labels of a projection.
import { nextEntry, openBracket } from "./brackets";
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { parseLabel } from "./labels";
import { reportMissingParentheses } from "./recovery/operands";
import { recoverAlternativeType, recoverOldUnion, type OldAlternative } from "./recovery/unions";
import { acceptColon } from "./tokens";
import type { Alternative, Expression, Label } from "./tree";

export function parseList(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  const whole = cursor.expressionStart === start;
  const opening = openBracket(cursor, "list", "]");
  const items: Expression[] = [];
  while (nextEntry(cursor, opening)) items.push(parseExpression(cursor));
  if (items.length > 0) return { kind: "List", source, start, end: cursor.end, items };
  if (opening.damaged) return cursor.invalid(start);
  const type = acceptColon(cursor) ? parseExpression(cursor) : undefined;
  const list = { kind: "EmptyList", source, start, end: cursor.end, type } as const;
  if (!type) {
    const message = "An empty list needs its type, as in `[] : List Text`.";
    cursor.report("empty-list-type", start, list.end, message);
  } else if (!whole) reportMissingParentheses(cursor, list, "here");
  return list;
}

export function parseUnion(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  const opening = openBracket(cursor, "union", ">");
  const alternatives: Alternative[] = [];
  let old: OldAlternative | undefined;
  while (nextEntry(cursor, opening)) {
    const label = parseLabel(cursor, "key");
    const sign = cursor.position;
    let type: Expression | undefined;
    if (acceptColon(cursor)) type = parseExpression(cursor);
    else if (cursor.accept(Char.Equals)) {
      const value = parseExpression(cursor);
      old ??= { label, sign, value };
    } else if (cursor.recovering) type = recoverAlternativeType(cursor);
    if (label.missing) opening.damaged = true;
    else alternatives.push({ source, start: label.start, end: cursor.end, label, type });
  }
  if (old) return recoverOldUnion(cursor, start, old);
  return { kind: "Union", source, start, end: cursor.end, alternatives, damaged: opening.damaged };
}

export function parseLabels(cursor: Cursor): Label[] {
  const opening = openBracket(cursor, "labels", "}");
  const labels: Label[] = [];
  while (nextEntry(cursor, opening)) labels.push(parseLabel(cursor, "key"));
  return labels;
}
