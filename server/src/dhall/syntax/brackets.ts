// Brackets, and the separators between the entries inside them.
import { Char } from "./characters";
import type { Cursor, Opening } from "./cursor";
import { recoverNextEntry } from "./recovery/brackets";
import { reportUnexpected } from "./recovery/unexpected";

export function openBracket(
  cursor: Cursor,
  kind: Opening["kind"],
  closer: Opening["closer"],
): Opening {
  const opening = cursor.open(kind, closer);
  cursor.advance(1);
  return opening;
}

/** Moves to the next entry. After the last one, it closes the bracket and gives `false`. */
export function nextEntry(cursor: Cursor, opening: Opening): boolean {
  const more = cursor.recovering ? recoverNextEntry(cursor, opening) : findEntry(cursor, opening);
  if (more) {
    opening.entry = cursor.position;
    opening.firstEntry ??= cursor.position;
  } else cursor.openings.pop();
  return more;
}

/** Closes a bracket that holds a single expression. */
export function closeBracket(cursor: Cursor, opening: Opening): void {
  if (cursor.recovering) recoverNextEntry(cursor, opening);
  else if (!cursor.accept(Char.CloseParenthesis)) reportUnexpected(cursor);
  cursor.openings.pop();
}

export function separatorOf({ kind }: Opening): Char.Comma | Char.Bar | undefined {
  if (kind === "record" || kind === "list" || kind === "labels") return Char.Comma;
  return kind === "union" ? Char.Bar : undefined;
}

/** A separator may also come before the first entry and after the last. */
function findEntry(cursor: Cursor, opening: Opening): boolean {
  const separated = cursor.accept(opening.kind === "union" ? Char.Bar : Char.Comma);
  if (cursor.accept(opening.closer.charCodeAt(0))) return false;
  if (!separated && opening.entry !== undefined) reportUnexpected(cursor);
  return true;
}
