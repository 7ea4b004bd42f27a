// How `merge` and `showConstructor` reduce.
import { apply } from "./evaluate";
import { fieldOf, type Origin, stuck, text, UNKNOWN, type Value } from "./value";

export function merge(
  handlers: Value,
  union: Value,
  type: Value | undefined,
  origin: Origin,
): Value {
  const label = labelOf(union);
  if (handlers.kind !== "Record" || label === undefined) {
    return stuck("merge", type ? [handlers, union, type] : [handlers, union], origin);
  }
  const handler = fieldOf(handlers, label) ?? UNKNOWN;
  const payload =
    union.kind === "Some" ? union.value : union.kind === "Alternative" ? union.payload : undefined;
  return payload ? apply(handler, payload, origin) : handler;
}

export function showConstructor(union: Value, origin: Origin): Value {
  const label = labelOf(union);
  return label === undefined ? stuck("showConstructor", [union], origin) : text(label, origin);
}

function labelOf(union: Value): string | undefined {
  if (union.kind === "Some" || union.kind === "None") return union.kind;
  return union.kind === "Alternative" ? union.label : undefined;
}
