// The two orders of an object's keys: sorted, or as the author wrote them.
import type { Span } from "../dhall/source";

interface Keyed {
  readonly key: string;
  readonly keyOrigin: Span | undefined;
}

/** By code point, as the reference sorts. JavaScript's own order puts emoji before U+E000. */
export function compareKeys({ key: a }: Keyed, { key: b }: Keyed): number {
  const shorter = Math.min(a.length, b.length);
  let index = 0;
  while (index < shorter && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/**
 * A map is in the author's order already, except where `toMap` has sorted the fields of a record.
 * Each such run of entries is put back in the order of its labels.
 */
export function undoToMap<Item extends Keyed>(
  items: readonly Item[],
  isFromToMap: (index: number) => boolean,
): Item[] {
  const runs: Item[][] = [];
  items.forEach((item, index) => {
    const continues =
      index > 0 && isFromToMap(index - 1) && isFromToMap(index) && items[index - 1].key < item.key;
    if (continues) runs[runs.length - 1].push(item);
    else runs.push([item]);
  });
  return runs.flatMap(sortBySite);
}

function sortBySite<Item extends Keyed>(run: Item[]): Item[] {
  const files = new Map<string | undefined, number>();
  for (const { keyOrigin } of run) {
    if (!files.has(keyOrigin?.source.uri)) files.set(keyOrigin?.source.uri, files.size);
  }
  const file = ({ keyOrigin }: Item) => files.get(keyOrigin?.source.uri) ?? 0;
  const start = ({ keyOrigin }: Item) => keyOrigin?.start ?? 0;
  return run.sort((a, b) => file(a) - file(b) || start(a) - start(b));
}
