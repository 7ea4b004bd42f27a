// Recognises the Dhall values that stand for something else in data: maps, tags, dates and JSON.
import { apply, domainOf } from "../dhall/semantics/evaluate";
import { showDate, showTime, showZone } from "../dhall/semantics/show";
import { fieldOf, freshVariable, isBuiltin, text } from "../dhall/semantics/value";
import type { Alternative, Lambda, RecordValue, Value } from "../dhall/semantics/value";
import type { Span } from "../dhall/source";

/** An entry of an object, before its value is converted. */
export interface Pair {
  readonly key: string;
  readonly keyOrigin: Span | undefined;
  readonly value: Value;
}

/** The names of the two fields that make a record an entry of a map. */
export interface MapFields {
  readonly key: string;
  readonly value: string;
}

export const STANDARD_MAP: MapFields = { key: "mapKey", value: "mapValue" };

/** In the order in which they were written. */
export function pairsOfRecord({ shape, fields }: RecordValue): Pair[] {
  return shape
    .writtenOrder()
    .map((at) => ({ key: shape.labels[at], keyOrigin: shape.sites[at], value: fields[at] }));
}

export function asMapEntry(item: Value, fields: MapFields): Pair | undefined {
  if (item.kind !== "Record" || item.fields.length !== 2) return undefined;
  const key = fieldOf(item, fields.key);
  const value = fieldOf(item, fields.value);
  if (key === undefined || value === undefined) return undefined;
  const name = key.kind === "Text" ? key.value : bareLabel(key);
  return name === undefined ? undefined : { key: name, keyOrigin: key.origin, value };
}

/** Whether an empty list of this type is an empty map. */
export function isMapType(type: Value, fields: MapFields): boolean {
  if (type.kind !== "ListType" || type.element.kind !== "RecordType") return false;
  const { shape } = type.element;
  return shape.labels.length === 2 && shape.has(fields.key) && shape.has(fields.value);
}

/** The Prelude's `JSON.Tagged`: an alternative whose name is written under the key `tag`. */
export interface Tagged {
  readonly tag: Pair;
  readonly contents: Alternative;
  /** Where the payload goes. Without it, the payload's fields stand beside the tag. */
  readonly nestedKey: Extract<Value, { kind: "Text" }> | undefined;
}

export function asTagged(record: RecordValue): Tagged | undefined {
  if (!hasLabels(record, "contents", "field", "nesting")) return undefined;
  const [contents, field, nesting] = record.fields;
  if (contents.kind !== "Alternative" || field.kind !== "Text") return undefined;
  if (nesting.kind !== "Alternative" || !hasLabels(nesting.union, "Inline", "Nested")) {
    return undefined;
  }
  const [inline, nested] = nesting.union.fields;
  // Before alternatives could be empty, `Inline` carried an empty record.
  const isEmpty = inline === undefined || (inline.kind === "RecordType" && hasLabels(inline));
  if (!isEmpty || nested === undefined || !isBuiltin(nested, "Text")) return undefined;
  return {
    tag: {
      key: field.value,
      keyOrigin: field.origin,
      value: text(contents.label, contents.origin),
    },
    contents,
    nestedKey: nesting.payload?.kind === "Text" ? nesting.payload : undefined,
  };
}

/** The text of a date, a time or a zone, or of the record that `2020-01-01T00:00:00` stands for. */
export function temporalText(value: Value): string | undefined {
  if (value.kind === "Date") return showDate(value.value);
  if (value.kind === "Time") return showTime(value.value);
  if (value.kind === "TimeZone") return showZone(value.value);
  if (value.kind !== "Record" || value.fields.length < 2 || value.fields.length > 3) {
    return undefined;
  }
  const time = fieldOf(value, "time");
  if (time?.kind !== "Time") return undefined;
  const date = fieldOf(value, "date");
  const zone = fieldOf(value, "timeZone");
  const parts = [showTime(time.value)];
  if (date?.kind === "Date") parts.unshift(`${showDate(date.value)}T`);
  if (zone?.kind === "TimeZone") parts.push(showZone(zone.value));
  return parts.length === value.fields.length ? parts.join("") : undefined;
}

/**
 * A value of the Prelude's `JSON.Type` is a function of a type and a record of constructors.
 * Returns its body, in which `asJsonNode` finds the calls of those constructors.
 */
export function jsonBody(lambda: Lambda): Value | undefined {
  const kind = domainOf(lambda);
  if (!isBuiltin(kind, "Type")) return undefined;
  const inner = apply(lambda, freshVariable("JSON", kind));
  if (inner.kind !== "Lambda") return undefined;
  const constructors = domainOf(inner);
  if (constructors.kind !== "RecordType") return undefined;
  const isJson =
    hasLabels(constructors, "array", "bool", "double", "integer", "null", "object", "string") ||
    hasLabels(constructors, "array", "bool", "null", "number", "object", "string");
  if (!isJson) return undefined;
  const body = apply(inner, freshVariable("json", constructors));
  return asJsonNode(body) && body;
}

export function asJsonNode(value: Value): { name: string; argument?: Value } | undefined {
  if (value.kind !== "Stuck") return undefined;
  if (value.form === "field" && value.operands[0].kind === "Variable") {
    return value.path[0].name === "null" ? { name: "null" } : undefined;
  }
  if (value.form !== "application") return undefined;
  const [callee, argument] = value.operands;
  if (callee.kind !== "Stuck" || callee.form !== "field") return undefined;
  return callee.operands[0].kind === "Variable"
    ? { name: callee.path[0].name, argument }
    : undefined;
}

function bareLabel(value: Value): string | undefined {
  const isBare =
    value.kind === "Constructor" || (value.kind === "Alternative" && value.payload === undefined);
  return isBare ? value.label : undefined;
}

function hasLabels({ shape }: Pick<RecordValue, "shape">, ...sorted: string[]): boolean {
  const { labels } = shape;
  return labels.length === sorted.length && labels.every((label, at) => label === sorted[at]);
}
