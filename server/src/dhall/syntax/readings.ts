// Chooses among three readings of a stretch of text: a top-level binding, or the file's body.
//
// The strict reading is the standard's grammar and stops at the first error, so no guess ever
// touches valid text. Broken text is read again with recovery, trusting its indentation. Since
// indentation can mislead, a last reading ignores it, and wins if it needs fewer repairs.
import { Char } from "./characters";
import { type Cursor, type Mark, OVERSPENT } from "./cursor";

export interface Reading<Result> {
  readonly result: Result;
  /** The strict grammar accepted it. */
  readonly clean: boolean;
}

type Manner = "strict" | "with layout" | "without layout";

export function bestReading<Result>(
  cursor: Cursor,
  read: (cursor: Cursor) => Result,
): Reading<Result> {
  const start = cursor.mark();
  const { depth, stumbledAt } = cursor;
  function begin(manner: Manner, tolerance: number): void {
    cursor.wasted += cursor.position - start.position;
    cursor.reset(start);
    cursor.openings.length = 0;
    cursor.depth = depth;
    cursor.stumbledAt = stumbledAt;
    cursor.recovering = manner !== "strict";
    cursor.trustsLayout = manner === "with layout";
    cursor.cost = 0;
    cursor.tolerance = tolerance;
  }

  if (isHopeless(cursor)) {
    begin("with layout", Infinity);
    return { result: read(cursor), clean: false };
  }

  begin("strict", 0);
  const strict = unlessOverspent(cursor, read);
  if (strict) return { result: strict.result, clean: true };
  const firstError = cursor.diagnostics.at(start.diagnostics);
  const failedAt = cursor.position;

  begin("with layout", Infinity);
  let result = read(cursor);
  const { cost } = cursor;
  const leftMore = !cursor.at(Char.End);
  // Stopping short of the error leaves that error to pay for, so then the rival may tie.
  const tolerance = cursor.position < failedAt ? cost : cost - 1;
  if (tolerance > 0) {
    begin("without layout", tolerance);
    const rival = unlessOverspent(cursor, read);
    const ranAway =
      (leftMore && cursor.at(Char.End)) || (cursor.cost === cost && leftOpen(cursor, start));
    if (rival && !ranAway) result = rival.result;
    else {
      begin("with layout", Infinity);
      result = read(cursor);
    }
  }
  // The verdict is the strict grammar's, even if recovery has found nothing to say.
  if (cursor.diagnostics.length === 0 && firstError) cursor.diagnostics.push(firstError);
  return { result, clean: false };
}

/** Each broken binding can send a reading to the end of the file. This keeps the total linear. */
export function isHopeless({ wasted, text }: Cursor): boolean {
  return wasted > 8 * text.length + 1_000_000;
}

function unlessOverspent<Result>(cursor: Cursor, read: (cursor: Cursor) => Result) {
  try {
    return { result: read(cursor) };
  } catch (error) {
    if (error !== OVERSPENT) throw error;
    return undefined;
  }
}

function leftOpen(cursor: Cursor, start: Mark): boolean {
  const errors = cursor.diagnostics.slice(start.diagnostics);
  return errors.some(({ code }) => code === "missing-in" || code.startsWith("unclosed"));
}
