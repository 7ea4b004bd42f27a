// Labels, in each of the places where they stand.
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { safe, wrap } from "./fixes";
import { isBuiltinName } from "./names";
import type { Label } from "./tree";

const QUOTED_LABEL = /`[ -_a-~]*`/y;

/** The label of a field or an alternative, which may be `Some`. */
export function parseFieldLabel(cursor: Cursor): Label {
  return cursor.word === "Some" ? takeWord(cursor) : parseLabel(cursor);
}

export function parseBinderLabel(cursor: Cursor): Label {
  if (isBuiltinName(cursor.word)) {
    cursor.report(
      "reserved-name",
      cursor.position,
      cursor.position + cursor.word.length,
      `\`${cursor.word}\` is built in.`,
    );
  }
  return parseLabel(cursor);
}

export function parseLabel(cursor: Cursor): Label {
  const { source, position: start, word } = cursor;
  if (word !== "" && !cursor.atKeyword) return takeWord(cursor);
  if (cursor.code === Char.Backtick) {
    const end = cursor.matchEnd(QUOTED_LABEL);
    if (end > start) {
      cursor.advanceTo(end);
      return { source, start, end, name: cursor.text.slice(start + 1, end - 1) };
    }
  }
  if (word !== "" && !cursor.spaced) {
    const end = start + word.length;
    cursor.report(
      "reserved-name",
      start,
      end,
      `\`${word}\` is a keyword.`,
      safe(wrap("Quote it", start, end, "`", "`")),
    );
    return takeWord(cursor);
  }
  cursor.stumble("missing-name", Math.max(0, cursor.end - 1), cursor.end, "Expected a name.");
  return { source, start: cursor.end, end: cursor.end, name: "", missing: true };
}

function takeWord(cursor: Cursor): Label {
  const { source, position: start, word: name } = cursor;
  cursor.advance(name.length);
  return { source, start, end: cursor.end, name };
}
