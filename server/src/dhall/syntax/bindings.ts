// Chains of `let`.
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { parseLabel } from "./labels";
import {
  COLON_FOR_EQUALS,
  lacksColon,
  recoverBindingEnd,
  recoverDefinition,
  reportMissingIn,
  skipMissingLet,
} from "./recovery/bindings";
import { expectEquals } from "./recovery/keywords";
import { isOffsideLet } from "./recovery/layout";
import { acceptColon, requireSpaceBeforeKeyword, takeKeyword } from "./tokens";
import type { Binding, Expression } from "./tree";

/** A binding, with the `in` after it if there is one. */
export interface Link {
  readonly binding: Binding;
  /** The body comes next. */
  readonly last: boolean;
}

export function parseLet(
  cursor: Cursor,
  readLink = parseLink,
  readBody = parseExpression,
): Expression {
  const { source, position: start } = cursor;
  const bindings: Binding[] = [];
  let link;
  do {
    link = readLink(cursor);
    bindings.push(link.binding);
  } while (!link.last);
  const body = readBody(cursor);
  return { kind: "Let", source, start, end: cursor.end, bindings, body };
}

export function parseLink(cursor: Cursor): Link {
  const opening = cursor.open("let", "=");
  const { source, position: start } = cursor;
  if (cursor.atWord("let")) takeKeyword(cursor);
  else skipMissingLet(cursor);
  const label = parseLabel(cursor, "binder");
  const isSign = cursor.recovering && cursor.matches(COLON_FOR_EQUALS);
  const typed = !isSign && (acceptColon(cursor) || (cursor.recovering && lacksColon(cursor)));
  const type = typed ? parseExpression(cursor) : undefined;
  opening.closer = "in";
  let value = cursor.recovering && !type ? recoverDefinition(cursor, label) : undefined;
  value ??= expectEquals(cursor, "and a value, as in `let port = 80`")
    ? parseExpression(cursor)
    : cursor.invalid(cursor.end);
  const binding = { source, start, end: cursor.end, label, type, value };
  return { binding, last: endsChain(cursor, binding) };
}

/** Reads what joins a binding to the next one or to the body, and closes the binding. */
function endsChain(cursor: Cursor, binding: Binding): boolean {
  const joined = cursor.atWord("let") || cursor.atWord("in");
  if (joined) requireSpaceBeforeKeyword(cursor);
  const next = joined ? "keyword" : recoverBindingEnd(cursor, binding);
  cursor.openings.pop();
  if (next !== "keyword") return next === "body";
  if (cursor.atWord("in")) takeKeyword(cursor);
  else if (isOffsideLet(cursor)) reportMissingIn(cursor, binding);
  return !cursor.atWord("let") || isOffsideLet(cursor);
}
