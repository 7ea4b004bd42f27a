// How the operations on records reduce. On literals, most of them serve record types as well.
import { step } from "../limits";
import { Draft } from "./draft";
import { isSame } from "./operators";
import { Shape } from "./shape";
import type { Step } from "./term";
import * as make from "./value";
import { fieldOf, stuck, UNKNOWN } from "./value";
import type { Origin, RecordType, RecordValue, Stuck, Value } from "./value";

export type Fields = RecordValue | RecordType;

export function select(record: Value, label: string, origin: Origin): Value {
  if (record.kind === "Record") return fieldOf(record, label) ?? UNKNOWN;
  if (record.kind === "Union") {
    if (fieldOf(record, label) === undefined)
      return make.alternative(record, label, undefined, origin);
    return { kind: "Constructor", free: record.free, origin, union: record, label };
  }
  if (record.kind === "Stuck") {
    if (record.form === "project") return select(record.operands[0], label, origin);
    if (record.form === "//" || record.form === "/\\")
      return selectFromMerge(record, label, origin);
  }
  return stuck("field", [record], origin, steps([label]));
}

export function project(record: Value, labels: readonly string[], origin: Origin): Value {
  if (labels.length === 0) return make.record(make.EMPTY_RECORD.shape, [], origin);
  if (record.kind === "Record") return pick(record, labels, origin);
  if (record.kind === "Stuck") {
    const [left, right] = record.operands;
    if (record.form === "project") return project(left, labels, origin);
    if (record.form === "//" && right.kind === "Record") {
      const fromLeft = labels.filter((label) => !right.shape.has(label));
      const fromRight = labels.filter((label) => right.shape.has(label));
      return prefer(project(left, fromLeft, origin), pick(right, fromRight, origin), origin);
    }
  }
  return stuck("project", [record], origin, steps([...labels].sort()));
}

export function projectType(record: Value, type: Value, origin: Origin): Value {
  if (type.kind === "RecordType") return project(record, type.shape.labels, origin);
  return stuck("projectType", [record, type], origin);
}

/** The part of a record or record type that has these labels. */
export function pick(record: Fields, labels: readonly string[], origin: Origin): Value {
  const indices = labels.map((label) => record.shape.indexOf(label)).sort((a, b) => a - b);
  if (indices[0] < 0) return UNKNOWN;
  const fields = indices.map((index) => record.fields[index]);
  return make.withFields(record.kind, record.shape.select(indices), fields, origin);
}

/** `//`. With `order` "right", a field of both sides is listed where the right has it. */
export function prefer(left: Value, right: Value, origin: Origin, order?: "right"): Value {
  if (hasFields(left) && hasFields(right)) {
    return mergeFields(left, right, origin, (_, preferred) => preferred, order);
  }
  if (isEmpty(left)) return right;
  if (isEmpty(right) || isSame(left, right)) return left;
  return stuck("//", [left, right], origin);
}

/** `schema::record`. */
export function complete(schema: Value, record: Value, origin: Origin): Value {
  return prefer(select(schema, "default", origin), record, origin, "right");
}

export function combine(
  operator: "/\\" | "//\\\\",
  left: Value,
  right: Value,
  origin: Origin,
): Value {
  if (isEmpty(left)) return right;
  if (isEmpty(right)) return left;
  if (!hasFields(left) || !hasFields(right)) return stuck(operator, [left, right], origin);
  return mergeFields(left, right, origin, (a, b) => combine(operator, a, b, origin));
}

/** Each `mapKey` has the origin of its label, from which the written order can be told. */
export function toMap(record: Value, type: Value | undefined, origin: Origin): Value {
  if (record.kind !== "Record") return stuck("toMap", type ? [record, type] : [record], origin);
  if (record.fields.length === 0) return make.emptyList(type ?? UNKNOWN, origin);
  const { labels, sites } = record.shape;
  const entries = record.fields.map((value, index) => {
    const site = sites[index] ?? origin;
    return make.record(make.MAP_ENTRY, [make.text(labels[index], site), value], site);
  });
  return make.list(entries, origin);
}

/** A chain of `with` clauses. */
export function update(
  record: Value,
  paths: readonly (readonly Step[])[],
  values: readonly Value[],
  origin: Origin,
): Value {
  let draft: Value | Draft = record;
  paths.forEach((path, index) => (draft = updateAt(draft, path, 0, values[index], origin)));
  return Draft.finish(draft, origin);
}

function updateAt(
  target: Value | Draft,
  path: readonly Step[],
  depth: number,
  value: Value,
  origin: Origin,
): Value | Draft {
  step();
  if (depth === path.length) return value;
  const next = path[depth];
  if (next.optional) {
    if (target.kind === "None") return target;
    if (target.kind === "Some") {
      const inner = updateAt(target.value, path, depth + 1, value, origin);
      return make.some(Draft.finish(inner, origin), origin);
    }
  } else if (target.kind === "Record" || target.kind === "Draft") {
    const draft = target.kind === "Draft" ? target : new Draft(target);
    const old = draft.get(next.name) ?? make.EMPTY_RECORD;
    return draft.set(next, updateAt(old, path, depth + 1, value, origin));
  }
  return stuck("with", [Draft.finish(target, origin), value], origin, path.slice(depth));
}

/** A field of a `//` or `/\` with one literal side sees through that side, or narrows it. */
function selectFromMerge(merged: Stuck, label: string, origin: Origin): Value {
  const [left, right] = merged.operands;
  let record: Value = merged;
  if (left.kind === "Record") {
    if (!left.shape.has(label)) return select(right, label, origin);
    record = stuck(merged.form, [pick(left, [label], origin), right], origin);
  } else if (right.kind === "Record") {
    if (!right.shape.has(label)) return select(left, label, origin);
    if (merged.form === "//") return select(right, label, origin);
    record = stuck(merged.form, [left, pick(right, [label], origin)], origin);
  }
  return stuck("field", [record], origin, steps([label]));
}

export function mergeFields(
  left: Fields,
  right: Fields,
  origin: Origin,
  collide: (left: Value, right: Value, rightIndex: number) => Value,
  order?: "right",
): Value {
  const { shape, fromLeft, fromRight } = Shape.merge(left.shape, right.shape, order);
  step(1 + (fromLeft.length >> 4));
  const fields = new Array<Value>(fromLeft.length);
  for (let index = 0; index < fields.length; index++) {
    const l = fromLeft[index];
    const r = fromRight[index];
    fields[index] =
      r < 0
        ? left.fields[l]
        : l < 0
          ? right.fields[r]
          : collide(left.fields[l], right.fields[r], r);
  }
  return make.withFields(left.kind, shape, fields, origin);
}

export function hasFields(value: Value): value is Fields {
  return value.kind === "Record" || value.kind === "RecordType";
}

function isEmpty(value: Value): boolean {
  return hasFields(value) && value.fields.length === 0;
}

function steps(labels: readonly string[]): Step[] {
  return labels.map((name) => ({ name, site: undefined, optional: false }));
}
