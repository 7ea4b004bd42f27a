// Record types and record literals, which look alike until the first `:` or `=`.
import { nextEntry, openBracket } from "./brackets";
import { Char } from "./characters";
import type { Cursor, Opening } from "./cursor";
import { parseExpression } from "./expressions";
import { parseLabel } from "./labels";
import { recoverRecord } from "./recovery/records";
import { reportUnexpected } from "./recovery/unexpected";
import { acceptColon } from "./tokens";
import type { Expression, FieldType, FieldValue, Label } from "./tree";

export function parseRecord(cursor: Cursor): Expression {
  const opening = openBracket(cursor, "record", "}");
  if (cursor.recovering) return recoverRecord(cursor, opening);
  const { source } = cursor;
  const { start } = opening;
  if (!nextEntry(cursor, opening))
    return { kind: "RecordType", source, start, end: cursor.end, fields: [] };
  if (cursor.accept(Char.Equals)) {
    if (nextEntry(cursor, opening)) reportUnexpected(cursor);
    return { kind: "Record", source, start, end: cursor.end, fields: [] };
  }
  const first = parseLabel(cursor, "key");
  if (cursor.at(Char.Colon)) {
    const fields = parseFields(cursor, opening, first, parseFieldType);
    return { kind: "RecordType", source, start, end: cursor.end, fields };
  }
  const fields = parseFields(cursor, opening, first, parseFieldValue);
  return { kind: "Record", source, start, end: cursor.end, fields };
}

export function pun(label: Label): FieldValue {
  const { source, start, end, name } = label;
  const value = { kind: "Variable", source, start, end, name, index: 0 } as const;
  return { source, start, end, path: [label], value, punned: true };
}

function parseFields<Field>(
  cursor: Cursor,
  opening: Opening,
  first: Label,
  parseField: (cursor: Cursor, label: Label) => Field,
): Field[] {
  const fields = [parseField(cursor, first)];
  while (nextEntry(cursor, opening)) fields.push(parseField(cursor, parseLabel(cursor, "key")));
  return fields;
}

function parseFieldType(cursor: Cursor, label: Label): FieldType {
  if (!acceptColon(cursor)) reportUnexpected(cursor);
  const type = parseExpression(cursor);
  return { source: label.source, start: label.start, end: cursor.end, label, type };
}

function parseFieldValue(cursor: Cursor, label: Label): FieldValue {
  const path = [label];
  while (cursor.accept(Char.Dot)) path.push(parseLabel(cursor, "key"));
  if (path.length === 1 && !cursor.at(Char.Equals)) return pun(label);
  if (!cursor.accept(Char.Equals)) reportUnexpected(cursor);
  const value = parseExpression(cursor);
  return { source: label.source, start: label.start, end: cursor.end, path, value, punned: false };
}
