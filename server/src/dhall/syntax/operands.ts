// What can be an argument: imports, completions, selections and primitive expressions.
import { Char } from "./characters";
import { parseLabels, parseList, parseRecord, parseUnion } from "./collections";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { parseImport, startsImport } from "./imports";
import { parseLabel } from "./labels";
import { isBuiltinName } from "./names";
import { NATURAL, parseNumber, startsNumber } from "./numbers";
import { parseText } from "./text";
import { expect, expected } from "./tokens";
import type { Expression } from "./tree";

export function startsOperand(cursor: Cursor): boolean {
  const { code, word } = cursor;
  if (word !== "")
    return !cursor.atKeyword || word === "missing" || word === "NaN" || word === "Infinity";
  switch (code) {
    case Char.OpenBrace:
    case Char.OpenBracket:
    case Char.OpenParenthesis:
    case Char.Less:
    case Char.Quote:
      return true;
    case Char.Backtick:
      return cursor.match(/`[ -_a-~]*`/y) !== null;
    case Char.Apostrophe:
      return cursor.sees("''");
    default:
      return startsNumber(cursor) || startsImport(cursor);
  }
}

export function parseOperand(cursor: Cursor): Expression {
  if (!startsOperand(cursor)) {
    expected(cursor, "an expression");
    return cursor.invalid(cursor.end);
  }
  if (startsImport(cursor)) return parseImport(cursor);
  const schema = parseSelections(cursor);
  if (!cursor.sees("::")) return schema;
  cursor.advance(2);
  if (!startsOperand(cursor) || startsImport(cursor)) {
    expected(cursor, "a record");
    return cursor.invalid(schema.start, [schema]);
  }
  const record = parseSelections(cursor);
  return {
    kind: "Completion",
    source: cursor.source,
    start: schema.start,
    end: cursor.end,
    schema,
    record,
  };
}

function parseSelections(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  let record = parsePrimitive(cursor);
  while (cursor.code === Char.Dot && !startsImport(cursor)) {
    cursor.advance(1);
    if (cursor.at(Char.OpenBrace)) {
      const labels = parseLabels(cursor);
      record = { kind: "Project", source, start, end: cursor.end, record, labels };
    } else if (cursor.at(Char.OpenParenthesis)) {
      const type = parseParenthesized(cursor);
      record = { kind: "ProjectType", source, start, end: cursor.end, record, type };
    } else {
      const label = parseLabel(cursor);
      record = { kind: "Field", source, start, end: cursor.end, record, label };
    }
  }
  return record;
}

function parsePrimitive(cursor: Cursor): Expression {
  const { source, position: start, code, word } = cursor;
  if (code === Char.OpenBrace) return parseRecord(cursor);
  if (code === Char.OpenBracket) return parseList(cursor);
  if (code === Char.Less) return parseUnion(cursor);
  if (code === Char.Quote || code === Char.Apostrophe) return parseText(cursor);
  if (code === Char.OpenParenthesis) {
    const expression = parseParenthesized(cursor);
    return { kind: "Parenthesized", source, start, end: cursor.end, expression };
  }
  if (startsNumber(cursor)) return parseNumber(cursor);
  if (word === "NaN" || word === "Infinity") {
    cursor.advance(word.length);
    return { kind: "Double", source, start, end: cursor.end, value: Number(word) };
  }
  const { name } = parseLabel(cursor);
  if (isBuiltinName(word)) return { kind: "Builtin", source, start, end: cursor.end, name: word };
  let index = 0;
  if (cursor.accept(Char.At)) {
    const digits = cursor.match(NATURAL)?.[0];
    if (digits) {
      index = Number(digits);
      cursor.advance(digits.length);
    } else expected(cursor, "a number");
  }
  return { kind: "Variable", source, start, end: cursor.end, name, index };
}

function parseParenthesized(cursor: Cursor): Expression {
  cursor.advance(1);
  const expression = parseExpression(cursor);
  expect(cursor, Char.CloseParenthesis);
  return expression;
}
