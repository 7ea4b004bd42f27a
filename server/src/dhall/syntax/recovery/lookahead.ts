// Evidence from further on in the text. It is rough, since it is gathered without parsing.
import { step } from "../../limits";
import type { Cursor } from "../cursor";

const BRACKET_OR_SKIPPED =
  /"(?:[^"\\\n]|\\.){0,2000}"|--.*|\{-[^]{0,2000}?-\}|[()[\]{},]|\n(?:let|in)\b/g;
const BINDER = /(?:\blet\s+|\(\s*)([A-Za-z_][\w/-]*)\s*[:=]/g;
const FARTHEST_LOOK = 4000;
const OPENERS = "([{";
const CLOSERS = ")]}";

interface Survey {
  /** Closers that the file has more of than it has openers. */
  readonly surplus: readonly string[];
  readonly binders: ReadonlySet<string>;
}

const surveys = new WeakMap<Cursor, Survey>();

/** The first closer ahead that nothing ahead opens, and whether a comma at that level precedes it. */
export function lookAhead(cursor: Cursor, offset: number): { closer?: string; comma: boolean } {
  let depth = 0;
  let comma = false;
  for (const [token] of cursor.text
    .slice(offset, offset + FARTHEST_LOOK)
    .matchAll(BRACKET_OR_SKIPPED)) {
    step();
    if (token.startsWith("\n")) break;
    if (token === ",") comma ||= depth === 0;
    else if (token.length > 1) continue;
    else if (OPENERS.includes(token)) depth++;
    else if (depth-- === 0) return { closer: token, comma };
  }
  return { comma };
}

export function hasSurplus(cursor: Cursor, closer: string): boolean {
  return surveyOf(cursor).surplus.includes(closer);
}

/** Whether the bracket that closes next seems never to have been opened. */
export function lacksOpener(cursor: Cursor, closer: string): boolean {
  return hasSurplus(cursor, closer) && lookAhead(cursor, cursor.position).closer === closer;
}

/** Whether a `let` or a function anywhere in the file binds this name. */
export function isBoundSomewhere(cursor: Cursor, name: string): boolean {
  return surveyOf(cursor).binders.has(name);
}

function surveyOf(cursor: Cursor): Survey {
  let survey = surveys.get(cursor);
  if (!survey) {
    const counts = new Map<string, number>();
    for (const [token] of cursor.text.matchAll(BRACKET_OR_SKIPPED)) {
      step();
      if (token.length === 1) counts.set(token, (counts.get(token) ?? 0) + 1);
    }
    const surplus = [...CLOSERS].filter(
      (closer, index) => (counts.get(closer) ?? 0) > (counts.get(OPENERS[index]) ?? 0),
    );
    const binders = new Set(Array.from(cursor.text.matchAll(BINDER), (found) => found[1]));
    surveys.set(cursor, (survey = { surplus, binders }));
  }
  return survey;
}
