// Finds a Dhall type that some data has, when none is given. A list holds one type, so whatever
// differs between its items becomes an optional field, a map or a union.
import { step } from "../../dhall/limits";
import { Shape } from "../../dhall/semantics/shape";
import * as values from "../../dhall/semantics/value";
import type { Value } from "../../dhall/semantics/value";
import type { Data, ObjectData } from "../../output/data";
import type { MapFields } from "../../output/encodings";
import { textAt } from "../json";
import { isLabel, NameSupply, typeName } from "../spelling";

export interface Conventions {
  /** `None` is written as null, so it cannot also stand for a field that is absent. */
  readonly keepsNull: boolean;
  readonly mapFields: MapFields;
}

/** Fields that hold keys of the author's choosing in the common formats. */
const MAP_FIELDS =
  /^(labels|matchLabels|annotations|selector|nodeSelector|env|environment|with|data|outputs)$/;
/** Past these, a record with optional fields or a union of records is worse than a map. */
const MOST_OPTIONAL_FIELDS = 48;
const MOST_RECORD_ALTERNATIVES = 24;

/** The one type of all the data. `key` is the field that holds them. */
export function inferType(all: readonly Data[], conventions: Conventions, key = ""): Value {
  step();
  const alternatives = new Map<string, Value>();
  const has = (kind: Data["kind"]) => all.some((data) => data.kind === kind);
  if (has("boolean")) alternatives.set("Bool", values.BOOL);
  if (all.some((data) => data.kind === "integer" && data.value < 0n)) {
    alternatives.set("Integer", values.builtin("Integer"));
  } else if (has("integer")) alternatives.set("Natural", values.NATURAL);
  if (has("double")) alternatives.set("Double", values.builtin("Double"));
  if (has("string")) alternatives.set("Text", values.TEXT);
  if (has("array")) {
    const items = all.flatMap((data) => (data.kind === "array" ? data.items : []));
    alternatives.set("List", values.listType(inferType(items, conventions)));
  }
  const names = new NameSupply(alternatives.keys());
  for (const [name, type] of objectTypes(
    all.filter((data) => data.kind === "object"),
    conventions,
    key,
  )) {
    alternatives.set(names.claim(name), type);
  }
  const types = [...alternatives.values()];
  const type =
    types.length > 1
      ? values.union(Shape.of([...alternatives.keys()]), sortedBy(alternatives))
      : (types.at(0) ?? values.TEXT);
  return has("null") ? values.optionalType(type) : type;
}

function objectTypes(
  objects: ObjectData[],
  conventions: Conventions,
  key: string,
): [string, Value][] {
  if (objects.length === 0) return [];
  const hasOddKey = (object: ObjectData) => object.entries.some((entry) => !isLabel(entry.key));
  const byOddness = groupBy(objects, (object) => String(hasOddKey(object)));
  if (byOddness.size > 1) {
    const [odd, plain] = [byOddness.get("true")!, byOddness.get("false")!];
    const records = objectTypes(plain, conventions, key);
    // Two maps are better off as one.
    if (records[0][0] !== "Map") return [...records, ...objectTypes(odd, conventions, key)];
  }
  const kinds = groupBy(objects, (object) => typeName(textAt(object, "kind") ?? ""));
  const byKeys = groupBy(objects, keysOf);
  if (
    kinds.size > 1 &&
    kinds.size <= MOST_RECORD_ALTERNATIVES &&
    objects.every((object) => textAt(object, "apiVersion"))
  ) {
    return [...kinds].flatMap(([kind, group]) =>
      objectTypes(group, conventions, key).map(([, type]): [string, Value] => [
        kind || "Record",
        type,
      ]),
    );
  }
  const fields = fieldsOf(objects);
  const common = new Set(
    [...fields].filter(([, found]) => found.length === objects.length).map(([name]) => name),
  );
  const isMap =
    byOddness.has("true") ||
    (byKeys.size > 1 &&
      MAP_FIELDS.test(key) &&
      [...fields.values()].flat().every((data) => data.kind !== "object")) ||
    (conventions.keepsNull
      ? byKeys.size > MOST_RECORD_ALTERNATIVES
      : fields.size - common.size > MOST_OPTIONAL_FIELDS);
  if (isMap)
    return [
      ["Map", mapType(inferType([...fields.values()].flat(), conventions), conventions.mapFields)],
    ];
  if (!conventions.keepsNull || byKeys.size === 1)
    return [["Record", recordType(objects, conventions)]];
  return [...byKeys.values()].map((group) => {
    const own = group[0].entries.map((entry) => entry.key).filter((name) => !common.has(name));
    return [typeName(own.slice(0, 3).join(" ")) || "Plain", recordType(group, conventions)];
  });
}

function recordType(objects: readonly ObjectData[], conventions: Conventions): Value {
  const types = new Map<string, Value>();
  for (const [key, found] of fieldsOf(objects)) {
    const type = inferType(found, conventions, key);
    const isOptional = found.length < objects.length && type.kind !== "OptionalType";
    types.set(key, isOptional ? values.optionalType(type) : type);
  }
  return values.recordType(Shape.of([...types.keys()]), sortedBy(types));
}

function mapType(value: Value, fields: MapFields): Value {
  const types = new Map([
    [fields.key, values.TEXT],
    [fields.value, value],
  ]);
  return values.listType(values.recordType(Shape.of([...types.keys()]), sortedBy(types)));
}

function fieldsOf(objects: readonly ObjectData[]): Map<string, Data[]> {
  const entries = groupBy(
    objects.flatMap((object) => object.entries),
    (entry) => entry.key,
  );
  return new Map([...entries].map(([key, group]) => [key, group.map((entry) => entry.value)]));
}

function keysOf(object: ObjectData): string {
  return JSON.stringify(object.entries.map((entry) => entry.key).sort());
}

/** In the order of their labels, as a shape has them. */
function sortedBy(types: ReadonlyMap<string, Value>): Value[] {
  return [...types.keys()].sort().map((label) => types.get(label)!);
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    step();
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
