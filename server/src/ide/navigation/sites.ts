// Where the label that a selector or a key refers to was written, in a value or in a type.
import { bounded } from "../../dhall/bounded";
import { fieldOf, UNKNOWN, type Value } from "../../dhall/semantics/value";
import type { Span } from "../../dhall/source";
import type { Expression } from "../../dhall/syntax/tree";
import type { Analysis } from "../../workspace/workspace";
import type { Key } from "../subject";
import { partAt, valueOf } from "../values/reading";

const STEPS_FOR_RECORD = 2_000_000;

export function siteIn(owner: Value, name: string): Span | undefined {
  return "shape" in owner ? owner.shape.sites[owner.shape.indexOf(name)] : undefined;
}

export function hasLabel(owner: Value, name: string): boolean {
  return "shape" in owner && owner.shape.has(name);
}

/** The record or the union that is selected from, if it is known without its function's call. */
export function selectedValue(analysis: Analysis, record: Expression): Value {
  const value = bounded(STEPS_FOR_RECORD, () => valueOf(analysis, record));
  return value?.kind === "Record" || value?.kind === "Union" ? value : UNKNOWN;
}

/** The type that declares what is selected: the record's type, or the union itself. */
export function selectedType(analysis: Analysis, record: Expression): Value {
  const type = analysis.factOf(record)?.type ?? UNKNOWN;
  return type.kind === "Builtin" ? selectedValue(analysis, record) : type;
}

/** The record type that a key must fit. A handler of `merge` fits its union. */
export function declaringType(analysis: Analysis, key: Key): Value {
  const { node, label } = key;
  const wholes = [analysis.factOf(node)?.expected?.type];
  if (node.kind === "With") wholes.push(analysis.factOf(node.record)?.type);
  const owners = wholes.map((whole) => ownerOf(key, whole ?? UNKNOWN));
  return owners.find((owner) => hasLabel(owner, label.name)) ?? UNKNOWN;
}

/** The part of a record or its type that holds a key, when `whole` is that of the key's node. */
export function ownerOf({ entry, depth }: Key, whole: Value): Value {
  const owner = partAt(whole, entry.path.slice(0, depth));
  return owner.kind === "OptionalType" ? owner.element : owner;
}

/** In `T::{ … }`, the part of `T.default` that holds a key. */
export function defaultsFor(analysis: Analysis, key: Key, path: readonly Expression[]): Value {
  const holder = path.findLast(
    (node) => node.start < key.node.start && node.kind !== "Parenthesized",
  );
  if (holder?.kind !== "Completion" || holder.record.start > key.node.start) return UNKNOWN;
  const schema = selectedValue(analysis, holder.schema);
  return ownerOf(key, (schema.kind === "Record" && fieldOf(schema, "default")) || UNKNOWN);
}
