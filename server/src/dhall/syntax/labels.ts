// Labels, in each of the places where they stand.
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { wrap } from "./fixes";
import { isBuiltinName } from "./names";
import { missingLabel, recoverLabel } from "./recovery/names";
import type { Label } from "./tree";

export const QUOTED_LABEL = /`[ -_a-~]*`/y;

/** A key names a field or an alternative. A selector follows a dot. */
export type LabelRole = "key" | "selector" | "binder" | "variable";

export function parseLabel(cursor: Cursor, role: LabelRole): Label {
  const recovered = cursor.recovering ? recoverLabel(cursor, role) : undefined;
  if (recovered) return recovered;
  const { position: start, word } = cursor;
  if (word !== "" && (!cursor.atKeyword || (role === "key" && word === "Some"))) {
    if (role === "binder" && isBuiltinName(word)) reportBuiltinBinder(cursor);
    return takeLabel(cursor, start + word.length, word);
  }
  const end = cursor.at(Char.Backtick) ? cursor.matchEnd(QUOTED_LABEL) : start;
  if (end === start) return missingLabel(cursor, role);
  return takeLabel(cursor, end, cursor.text.slice(start + 1, end - 1));
}

export function takeLabel(cursor: Cursor, end: number, name: string): Label {
  const { source, position: start } = cursor;
  cursor.advanceTo(end);
  return { source, start, end, name };
}

function reportBuiltinBinder(cursor: Cursor): void {
  const { position: start, word } = cursor;
  const end = start + word.length;
  const message = `\`${word}\` is built in, so it cannot name a variable.\nChoose another name, or put it in backticks here and wherever it is used.`;
  cursor.report(
    "reserved-name",
    start,
    end,
    message,
    wrap("Put it in backticks", start, end, "`", "`"),
  );
}
