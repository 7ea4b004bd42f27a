// Where each key and value stands in generated text, and the ways between there and the source.
import { step } from "../dhall/limits";
import type { Span } from "../dhall/source";
import type { Data, DataPath } from "./data";

/** UTF-16 offsets into generated text. */
export interface Stretch {
  readonly start: number;
  end: number;
}

export interface Placement extends Stretch {
  readonly data: Data;
  /** For the value of an object's entry. */
  readonly key: PlacedKey | undefined;
  /** In the order of the text. */
  readonly children: Placement[];
}

export interface PlacedKey extends Stretch {
  readonly name: string;
  readonly origin: Span | undefined;
}

/** What produced the innermost key or value at `offset`, or else the nearest one around it. */
export function originAt(root: Placement, offset: number): Span | undefined {
  if (offset < root.start || offset > root.end) return undefined;
  let origin = root.data.origin;
  for (let at = childAt(root, offset); at !== undefined; at = childAt(at, offset)) {
    const { key, data } = at;
    const isOnKey = key !== undefined && key.start <= offset && offset <= key.end;
    if (isOnKey) return key.origin ?? data.origin ?? origin;
    origin = data.origin ?? key?.origin ?? origin;
  }
  return origin;
}

/** The output of the smallest expression around `offset` that produces any, in text order. */
export function stretchesFrom(root: Placement, uri: string, offset: number): Stretch[] {
  let found: Stretch[] = [];
  let smallest = Infinity;
  const consider = (origin: Span | undefined, start: number, end: number) => {
    if (origin?.source.uri !== uri || offset < origin.start || offset > origin.end) return;
    const size = origin.end - origin.start;
    if (size < smallest) [found, smallest] = [[], size];
    if (size === smallest && start >= (found.at(-1)?.end ?? 0)) found.push({ start, end });
  };
  const pending = [root];
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    step();
    // A field's label stands for its whole entry.
    if (at.key) consider(at.key.origin, Math.min(at.key.start, at.start), at.end);
    consider(at.data.origin, at.start, at.end);
    for (let index = at.children.length - 1; index >= 0; index--) pending.push(at.children[index]);
  }
  return found;
}

export function placementOf(root: Placement, path: DataPath): Placement | undefined {
  let at: Placement | undefined = root;
  for (const next of path) {
    const children: Placement[] = at?.children ?? [];
    at = typeof next === "number" ? children[next] : children.find(({ key }) => key?.name === next);
  }
  return at;
}

function childAt({ children }: Placement, offset: number): Placement | undefined {
  return children.find(
    ({ key, start, end }) => Math.min(key?.start ?? start, start) <= offset && offset <= end,
  );
}
