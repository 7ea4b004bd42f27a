// What the variables in scope stand for: a persistent list with O(1) extension and O(log n) lookup.
import type { Span } from "../source";
import { type Lazy, UNKNOWN, type Value } from "./value";

export interface Environment {
  readonly value: Lazy;
  readonly parent: this;
  /** A farther ancestor. The distances form a skew-binary number, which bounds any lookup. */
  readonly jump: this;
  readonly size: number;
  /** The highest `free` of all its values. */
  readonly free: number;
}

/** The checker's environment, which also knows each variable's name and type. */
export interface Scope extends Environment {
  readonly name: string;
  readonly type: Value;
  /** Where the name was bound. */
  readonly site: Span | undefined;
}

export const EMPTY_SCOPE: Scope = (() => {
  const root = { value: UNKNOWN, size: 0, free: 0, name: "", type: UNKNOWN, site: undefined };
  return Object.assign(root, { parent: root as Scope, jump: root as Scope });
})();

export function extend(parent: Environment, value: Lazy): Environment {
  const free = value.free > parent.free ? value.free : parent.free;
  return { value, parent, jump: jumpFrom(parent), size: parent.size + 1, free };
}

export function bind(parent: Scope, name: string, type: Value, value: Lazy, site?: Span): Scope {
  const free = Math.max(parent.free, value.free);
  return { value, parent, jump: jumpFrom(parent), size: parent.size + 1, free, name, type, site };
}

/** The entry `index` binders out from the innermost. */
export function lookup<Entry extends Environment>(environment: Entry, index: number): Entry {
  const size = environment.size - index;
  let entry = environment;
  while (entry.size > size) entry = entry.jump.size >= size ? entry.jump : entry.parent;
  return entry;
}

/** Innermost first, shadowed variables included. */
export function* entriesOf(scope: Scope): Generator<Scope> {
  for (let entry = scope; entry.size > 0; entry = entry.parent) yield entry;
}

function jumpFrom<Entry extends Environment>(parent: Entry): Entry {
  const { jump } = parent;
  return parent.size - jump.size === jump.size - jump.jump.size ? jump.jump : parent;
}
