// Records and lists whose opening bracket is missing.
import { nextEntry } from "../brackets";
import { Char } from "../characters";
import type { Cursor } from "../cursor";
import { parseExpression } from "../expressions";
import { insert } from "../fixes";
import type { Expression } from "../tree";
import { startsFieldValue } from "./boundaries";
import { lacksOpener } from "./lookahead";
import { recoverRecord } from "./records";

const FIELD_TYPE = /[\w/-]+ : /y;
const NEXT_FIELD = /,\s*[\w./`-]+\s*[:=]\s/y;

/** Where an operand is due, but fields follow, and then a `}` too many. */
export function recoverUnopenedRecord(cursor: Cursor): Expression | undefined {
  const afterColons = cursor.text.endsWith("::", cursor.end) && cursor.matches(NEXT_FIELD);
  const startsField = afterColons || startsFieldValue(cursor) || cursor.matches(FIELD_TYPE);
  if (!cursor.trustsLayout || !startsField) return undefined;
  if (cursor.innermost?.kind === "parentheses" && cursor.innermost.start === cursor.start)
    return undefined;
  if (!lacksOpener(cursor, "}")) return undefined;
  const { position } = cursor;
  const fix = cursor.at(Char.Comma)
    ? insert("Add `{`", cursor.end, "{")
    : insert("Add `{`", position, "{ ");
  const message = "These fields end with `}`, but no `{` opens them.";
  cursor.report("unmatched-bracket", position, position + (cursor.word.length || 1), message, fix);
  return recoverRecord(cursor, cursor.open("record", "}"));
}

/** After an expression that turns out to be the first element of a list. */
export function recoverUnopenedList(cursor: Cursor, first: Expression): Expression | undefined {
  if (!cursor.trustsLayout || cursor.innermost?.kind === "list" || first.kind === "Invalid")
    return undefined;
  const endsElement =
    cursor.at(Char.Comma) || (cursor.at(Char.CloseBracket) && cursor.text[cursor.end - 1] !== "]");
  if (!endsElement || cursor.matches(NEXT_FIELD) || !lacksOpener(cursor, "]")) return undefined;
  const { source, start } = first;
  const message = "These elements end with `]`, but no `[` opens them.";
  cursor.report("unmatched-bracket", start, start + 1, message, insert("Add `[`", start, "[ "));
  const opening = cursor.open("list", "]", start);
  opening.entry = opening.firstEntry = start;
  const items: Expression[] = [first];
  while (nextEntry(cursor, opening)) items.push(parseExpression(cursor));
  cursor.stumbledAt = cursor.position;
  // The `[` may belong further in, as in `f [ x ]`.
  return first.kind === "Application" || first.kind === "Operator" || first.kind === "Lambda"
    ? cursor.invalid(start)
    : { kind: "List", source, start, end: cursor.end, items };
}
