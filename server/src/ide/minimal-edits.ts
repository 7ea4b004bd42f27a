// Small edits from one text to a similar one, so that the cursor, folds and marks stay put.
//
// The texts differ mostly in white space, so their words are paired off in order. A true shortest
// diff would take quadratic time on a file where every arrow or comma changes.
import type { Edit } from "../dhall/diagnostic";
import { step } from "../dhall/limits";

interface Word {
  readonly text: string;
  readonly start: number;
}

/** Words that must agree, after a difference, for the texts to count as in step again. */
const RUN = 3;

export function minimalEdits(before: string, after: string): Edit[] {
  if (before === after) return [];
  const edits: Edit[] = [];
  let [oldEnd, freshEnd] = [0, 0];
  const match = (old: Word, fresh: Word) => {
    const removed = before.slice(oldEnd, old.start);
    const inserted = after.slice(freshEnd, fresh.start);
    if (removed !== inserted) edits.push(trimmed(oldEnd, removed, inserted));
    oldEnd = old.start + old.text.length;
    freshEnd = fresh.start + fresh.text.length;
  };
  pairOff(wordsOf(before), wordsOf(after), RUN, match);
  match({ text: "", start: before.length }, { text: "", start: after.length });
  return edits;
}

/** Between runs that agree, it makes do with single words. */
function pairOff(old: Word[], fresh: Word[], run: number, match: (old: Word, fresh: Word) => void) {
  for (let [i, j] = [0, 0]; i < old.length && j < fresh.length;) {
    step();
    if (old[i].text === fresh[j].text) {
      match(old[i++], fresh[j++]);
      continue;
    }
    const [nextI, nextJ] = nextAgreement(old, i, fresh, j, run);
    if (run > 1) pairOff(old.slice(i, nextI), fresh.slice(j, nextJ), 1, match);
    [i, j] = [nextI, nextJ];
  }
}

function wordsOf(text: string): Word[] {
  return Array.from(text.matchAll(/\w+|\S/gu), (match) => ({ text: match[0], start: match.index }));
}

/** The nearest pair of places with the same words. It costs no more than the words that it skips. */
function nextAgreement(
  old: readonly Word[],
  i: number,
  fresh: readonly Word[],
  j: number,
  length: number,
) {
  const [oldRuns, freshRuns] = [new Map<string, number>(), new Map<string, number>()];
  for (let skip = 0; i + skip < old.length || j + skip < fresh.length; skip++) {
    step();
    const [oldRun, freshRun] = [runAt(old, i + skip, length), runAt(fresh, j + skip, length)];
    if (oldRun && !oldRuns.has(oldRun)) oldRuns.set(oldRun, i + skip);
    if (freshRun && !freshRuns.has(freshRun)) freshRuns.set(freshRun, j + skip);
    for (const run of [oldRun, freshRun]) {
      const [inOld, inFresh] = [oldRuns.get(run), freshRuns.get(run)];
      if (inOld !== undefined && inFresh !== undefined) return [inOld, inFresh];
    }
  }
  return [old.length, fresh.length];
}

function runAt(words: readonly Word[], index: number, length: number): string {
  return words
    .slice(index, index + length)
    .map((word) => word.text)
    .join(" ");
}

/** Without what the two share at their ends. A position cannot split a CRLF or a character. */
function trimmed(start: number, removed: string, inserted: string): Edit {
  const splits = (offset: number) =>
    /^(\r\n|[^][\udc00-\udfff])$/.test(removed.slice(offset - 1, offset + 1));
  const most = Math.min(removed.length, inserted.length);
  let head = 0;
  while (head < most && removed[head] === inserted[head]) head++;
  if (splits(head)) head--;
  let tail = 0;
  while (head + tail < most && removed.at(-1 - tail) === inserted.at(-1 - tail)) tail++;
  if (splits(removed.length - tail)) tail--;
  return {
    start: start + head,
    end: start + removed.length - tail,
    text: inserted.slice(head, inserted.length - tail),
  };
}
