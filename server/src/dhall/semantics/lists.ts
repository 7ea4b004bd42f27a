// Lists as trees of appends, so that `#` is O(1) at either end.
import { LimitExceeded, limits, step } from "../limits";
import { force } from "./evaluate";
import { type Lazy, type List, type Origin, stuck, type Value } from "./value";

export function append(left: Value, right: Value, origin: Origin): Value {
  if (left.kind === "EmptyList") return right;
  if (right.kind === "EmptyList") return left;
  if (left.kind !== "List" || right.kind !== "List") return stuck("#", [left, right], origin);
  const length = left.length + right.length;
  if (length > Number.MAX_SAFE_INTEGER) throw new LimitExceeded("memory");
  return {
    kind: "List",
    free: Math.max(left.free, right.free),
    origin,
    group: 0,
    length,
    first: left.first,
    last: right.last,
    items: undefined,
    left,
    right,
  };
}

export function listItems(list: List): Value[] {
  return lazyItems(list).map(force);
}

/** The elements, some perhaps not evaluated yet. */
export function lazyItems(list: List): readonly Lazy[] {
  if (list.items !== undefined) return list.items;
  // V8 ends the process, rather than throw, on an array that it cannot allocate.
  if (list.length > Math.min(limits.memory / 32, 2 ** 25)) throw new LimitExceeded("memory");
  const items = new Array<Lazy>(list.length);

  let end = list.length;
  const pending = [list];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    step();
    if (next.left && next.right) pending.push(next.left, next.right);
    else if (!next.items) items[--end] = next.first;
    else for (let index = next.length - 1; index >= 0; index--) items[--end] = next.items[index];
  }
  list.items = items;
  list.left = list.right = undefined;
  return items;
}

/** Walks a list of any length without flattening it, for those who may stop early. */
export function* eachItem(list: List): Generator<Lazy> {
  const pending = [list];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    step();
    if (next.left && next.right) pending.push(next.right, next.left);
    else yield* next.items ?? [next.first];
  }
}
