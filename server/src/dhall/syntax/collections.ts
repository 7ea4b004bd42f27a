// Records, unions, lists and projections.
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { parseFieldLabel } from "./labels";
import { acceptColon, expect, expected } from "./tokens";
import type { Alternative, Expression, FieldType, FieldValue, Label } from "./tree";

function entries(cursor: Cursor, separator: Char, closer: Char, entry: () => void): boolean {
  cursor.advance(1);
  cursor.accept(separator);
  while (cursor.code !== closer) {
    entry();
    if (!cursor.accept(separator)) break;
  }
  const damaged = cursor.code !== closer;
  expect(cursor, closer);
  return damaged;
}

export function parseRecord(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  const types: FieldType[] = [];
  const fields: FieldValue[] = [];
  let empty = false;
  const damaged = entries(cursor, Char.Comma, Char.CloseBrace, () => {
    if (empty) expected(cursor, "`}`");
    if (types.length + fields.length === 0 && cursor.accept(Char.Equals)) {
      empty = true;
      return;
    }
    const label = parseFieldLabel(cursor);
    const { start, end, name } = label;
    if (fields.length === 0 && acceptColon(cursor)) {
      const type = parseExpression(cursor);
      types.push({ source, start, end: cursor.end, label, type });
      return;
    }
    if (types.length > 0) expected(cursor, "`:`");
    const path = [label];
    while (cursor.accept(Char.Dot)) path.push(parseFieldLabel(cursor));
    const punned = path.length === 1 && cursor.code !== Char.Equals;
    if (!punned) expect(cursor, Char.Equals);
    const value: Expression = punned
      ? { kind: "Variable", source, start, end, name, index: 0 }
      : parseExpression(cursor);
    fields.push({ source, start, end: cursor.end, path, value, punned });
  });
  const { end } = cursor;
  if (empty || fields.length > 0) return { kind: "Record", source, start, end, fields, damaged };
  return { kind: "RecordType", source, start, end, fields: types, damaged };
}

export function parseUnion(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  const alternatives: Alternative[] = [];
  const damaged = entries(cursor, Char.Bar, Char.Greater, () => {
    const label = parseFieldLabel(cursor);
    const type = acceptColon(cursor) ? parseExpression(cursor) : undefined;
    alternatives.push({ source, start: label.start, end: cursor.end, label, type });
  });
  return { kind: "Union", source, start, end: cursor.end, alternatives, damaged };
}

export function parseList(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  const items: Expression[] = [];
  entries(cursor, Char.Comma, Char.CloseBracket, () => items.push(parseExpression(cursor)));
  const { end } = cursor;
  if (items.length > 0) return { kind: "List", source, start, end, items };
  cursor.report(
    "empty-list-type",
    start,
    end,
    "An empty list needs its type, as in `[] : List Text`.",
  );
  return { kind: "EmptyList", source, start, end, type: undefined };
}

export function parseLabels(cursor: Cursor): Label[] {
  const labels: Label[] = [];
  entries(cursor, Char.Comma, Char.CloseBrace, () => labels.push(parseFieldLabel(cursor)));
  return labels;
}
