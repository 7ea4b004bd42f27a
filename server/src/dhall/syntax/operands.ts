// What can be an argument: imports, completions, selections and primitive expressions.
import { Char } from "./characters";
import { closeBracket, openBracket } from "./brackets";
import { parseLabels, parseList, parseUnion } from "./collections";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { remove } from "./fixes";
import { parseImport, startsImport } from "./imports";
import { parseLabel } from "./labels";
import { isBuiltinName } from "./names";
import { NATURAL, parseNumber, startsNumber } from "./numbers";
import { parseRecord } from "./records";
import { interrupts } from "./recovery/boundaries";
import { recoverTuple } from "./recovery/calls";
import {
  acceptHalfCompletion,
  recoverOperand,
  recoverSelector,
  reportMissingParentheses,
} from "./recovery/operands";
import { missingExpression, ungrouped } from "./recovery/unexpected";
import { parseText } from "./text";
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
    case Char.Backtick:
      return true;
    case Char.Apostrophe:
      return cursor.sees("''");
    default:
      return startsNumber(cursor) || startsImport(cursor);
  }
}

export function parseOperand(cursor: Cursor): Expression {
  const recovered = cursor.recovering ? recoverOperand(cursor) : undefined;
  if (recovered) return recovered;
  if (!startsOperand(cursor)) return missingExpression(cursor);
  const schema = parseSelections(cursor);
  if (cursor.sees("::")) cursor.advance(2);
  else if (!cursor.recovering || !acceptHalfCompletion(cursor)) return schema;
  if (schema.kind === "Import") reportMissingParentheses(cursor, schema, "before `::`");
  const absent = !startsOperand(cursor) || (cursor.recovering && interrupts(cursor));
  const record = absent ? missingExpression(cursor) : parseSelections(cursor);
  if (record.kind === "Import") reportMissingParentheses(cursor, record, "after `::`");
  const { source, start } = schema;
  return { kind: "Completion", source, start, end: cursor.end, schema, record };
}

function parseSelections(cursor: Cursor): Expression {
  const { source, position: start } = cursor;
  let record = parsePrimitive(cursor);
  while (cursor.at(Char.Dot) && startsSelector(cursor)) {
    if (record.kind === "Import") reportMissingParentheses(cursor, record, "before `.`");
    cursor.advance(1);
    const recovered = cursor.recovering ? recoverSelector(cursor, record) : undefined;
    if (recovered) record = recovered;
    else if (cursor.at(Char.OpenBrace)) {
      const labels = parseLabels(cursor);
      record = { kind: "Project", source, start, end: cursor.end, record, labels };
    } else if (cursor.at(Char.OpenParenthesis)) {
      const type = parseParenthesized(cursor);
      record = { kind: "ProjectType", source, start, end: cursor.end, record, type };
    } else {
      const label = parseLabel(cursor, "selector");
      record = { kind: "Field", source, start, end: cursor.end, record, label };
    }
  }
  return record;
}

/** A dot may also start a path and, in broken text, `..` or `.5`. */
function startsSelector(cursor: Cursor): boolean {
  const next = cursor.peek(1);
  if (next === Char.Slash || next === Char.Dot) return false;
  return !(cursor.spaced && cursor.matches(/\.[\d\\]/y));
}

function parsePrimitive(cursor: Cursor): Expression {
  const { source, position: start, code, word } = cursor;
  if (code === Char.OpenBrace) return parseRecord(cursor);
  if (code === Char.Quote || code === Char.Apostrophe) return parseText(cursor);
  if (code === Char.OpenBracket) return parseList(cursor);
  if (code === Char.Less) return parseUnion(cursor);
  if (code === Char.OpenParenthesis) {
    const expression = parseParenthesized(cursor);
    return { kind: "Parenthesized", source, start, end: cursor.end, expression };
  }
  if (startsImport(cursor)) return parseImport(cursor);
  if (startsNumber(cursor)) return parseNumber(cursor);
  if (word !== "NaN" && word !== "Infinity") return parseIdentifier(cursor);
  cursor.advance(word.length);
  return { kind: "Double", source, start, end: cursor.end, value: Number(word) };
}

export function parseIdentifier(cursor: Cursor): Expression {
  const { source, position: start, word } = cursor;
  const { name, end, missing } = parseLabel(cursor, "variable");
  if (missing) return cursor.invalid(start);
  const indexed = cursor.accept(Char.At);
  const index = indexed ? parseIndex(cursor) : 0;
  if (name !== word || !isBuiltinName(name)) {
    return { kind: "Variable", source, start, end: cursor.end, name, index };
  }
  if (indexed) {
    const message = `\`${name}\` is built in, so it takes no \`@\` index.`;
    cursor.stumble(
      "reserved-name",
      start,
      cursor.end,
      message,
      remove("Remove the index", end, cursor.end),
    );
  }
  return { kind: "Builtin", source, start, end: cursor.end, name };
}

function parseIndex(cursor: Cursor): number {
  const digits = cursor.match(NATURAL)?.[0];
  if (digits) cursor.advance(digits.length);
  else
    cursor.stumble(
      "missing-token",
      cursor.start,
      cursor.end,
      "Expected a number after `@`, as in `x@1`.",
    );
  return Number(digits ?? 0);
}

function parseParenthesized(cursor: Cursor): Expression {
  const opening = openBracket(cursor, "parentheses", ")");
  const first = parseExpression(cursor);
  const expression = cursor.recovering ? recoverTuple(cursor, first) : first;
  closeBracket(cursor, opening);
  return opening.damaged && expression.kind === "Application"
    ? ungrouped(cursor, expression)
    : expression;
}
