// Values: terms in normal form, as a graph that shares its parts. Types are values too.
import type { Span } from "../source";
import type { BuiltinName } from "../syntax/names";
import type { CalendarDate, OperatorName, TimeOfDay, ZoneOffset } from "../syntax/tree";
import type { Environment } from "./environment";
import { EMPTY_SHAPE, Shape } from "./shape";
import type { LambdaTerm, Step, Term } from "./term";

export type Value =
  | Literal
  | Variable
  | Lambda
  | Forall
  | Template
  | (Node<"ListType"> & { readonly element: Value })
  | (Node<"OptionalType"> & { readonly element: Value })
  | (Node<"EmptyList"> & { readonly type: Value })
  | List
  | (Node<"None"> & { readonly element: Value })
  | (Node<"Some"> & { readonly value: Value })
  | RecordValue
  | RecordType
  | Union
  | Constructor
  | Alternative
  | Stuck
  | Unknown;

export type Literal =
  | Builtin
  | (Node<"Bool"> & { readonly value: boolean })
  | (Node<"Natural"> & { readonly value: bigint })
  | (Node<"Integer"> & { readonly value: bigint })
  | (Node<"Double"> & { readonly value: number })
  | (Node<"Text"> & { readonly value: string })
  | (Node<"Bytes"> & { readonly value: Uint8Array })
  | (Node<"Date"> & { readonly value: CalendarDate })
  | (Node<"Time"> & { readonly value: TimeOfDay })
  | (Node<"TimeZone"> & { readonly value: ZoneOffset });

export type Origin = Span | undefined;

interface Node<Kind extends string> {
  readonly kind: Kind;
  /** No variable with a higher id is free in it. 0 means closed, and is skipped by substitution. */
  readonly free: number;
  /** The expression that built it. It affects neither equivalence nor hashes. */
  readonly origin: Origin;
}

/** Values that are costly to compare remember a group, whose members are known to be the same. */
export interface Grouped {
  group: number;
}

/** A builtin with too few arguments to reduce, or with one that is not known. */
export interface Builtin extends Node<"Builtin">, Grouped {
  readonly name: Exclude<BuiltinName, "True" | "False">;
  readonly arguments: readonly Value[];
}

/** A parameter, seen from inside its function. `free` is its id: later binders get higher ones. */
export interface Variable extends Node<"Variable"> {
  readonly name: string;
  readonly type: Value;
}

export interface Lambda extends Node<"Lambda"> {
  readonly term: LambdaTerm;
  readonly environment: Environment;
}

export interface Forall extends Node<"Forall">, Grouped {
  readonly name: string;
  readonly domain: Value;
  /** Stands for the argument in the codomain. Absent when the codomain does not depend on it. */
  readonly variable: Variable | undefined;
  readonly codomain: Value;
}

/** Text with parts that are not known. */
export interface Template extends Node<"Template"> {
  readonly chunks: readonly string[];
  readonly parts: readonly Value[];
}

/** Never empty. `#` builds a tree, which `listItems` flattens when first asked. */
export interface List extends Node<"List">, Grouped {
  readonly length: number;
  readonly first: Lazy;
  readonly last: Lazy;
  /** Absent in an append, and in a list of one, which loops make by the million. */
  items: readonly Lazy[] | undefined;
  left: List | undefined;
  right: List | undefined;
}

interface Fields<Kind extends string, Field> extends Node<Kind>, Grouped {
  readonly shape: Shape;
  /** In the order of `shape.labels`. */
  readonly fields: readonly Field[];
  /** The memoised universe of a record or union type, or -1. */
  universe: number;
}

export type RecordValue = Fields<"Record", Value>;
export type RecordType = Fields<"RecordType", Value>;
export type Union = Fields<"Union", Value | undefined>;

/** An alternative that still waits for its payload. */
export interface Constructor extends Node<"Constructor"> {
  readonly union: Union;
  readonly label: string;
}

export interface Alternative extends Node<"Alternative"> {
  readonly union: Union;
  readonly label: string;
  readonly payload: Value | undefined;
}

/** An operation that cannot reduce. The operands are in the order of the source. */
export interface Stuck extends Node<"Stuck">, Grouped {
  readonly form: Form;
  readonly operands: readonly Value[];
  /** The label of a field, the labels of a projection, or the path of a `with`. */
  readonly path: readonly Step[];
}

export type Form =
  | Exclude<OperatorName, "?" | "++">
  | "application"
  | "if"
  | "field"
  | "project"
  | "projectType"
  | "with"
  | "merge"
  | "toMap"
  | "showConstructor"
  | "assert";

/** The type and the value of whatever failed to check. It matches anything, so no errors follow. */
export type Unknown = Node<"Unknown">;

/** A `let`, an import or a list element that nothing has needed yet. See `force`. */
export interface Thunk {
  readonly kind: "Thunk";
  readonly free: number;
  readonly term: Term;
  environment: Environment;
  value: Value | undefined;
}

export type Lazy = Value | Thunk;

const NO_VALUES: readonly Value[] = [];
const NO_STEPS: readonly Step[] = [];

export const UNKNOWN: Unknown = { kind: "Unknown", free: 0, origin: undefined };
export const TYPE = builtin("Type");
export const KIND = builtin("Kind");
export const SORT = builtin("Sort");
export const BOOL = builtin("Bool");
export const NATURAL = builtin("Natural");
export const TEXT = builtin("Text");
export const EMPTY_RECORD = record(EMPTY_SHAPE, []);
export const EMPTY_RECORD_TYPE = recordType(EMPTY_SHAPE, []);
export const MAP_ENTRY = Shape.of(["mapKey", "mapValue"]);

export function builtin(name: Builtin["name"], origin?: Origin, given = NO_VALUES): Builtin {
  return { kind: "Builtin", free: highestFree(given), origin, group: 0, name, arguments: given };
}

export function isBuiltin(value: Value, name: Builtin["name"]): boolean {
  return value.kind === "Builtin" && value.name === name;
}

export function bool(value: boolean, origin?: Origin): Literal {
  return { kind: "Bool", free: 0, origin, value };
}

export function natural(value: bigint, origin?: Origin): Literal {
  return { kind: "Natural", free: 0, origin, value };
}

export function integer(value: bigint, origin?: Origin): Literal {
  return { kind: "Integer", free: 0, origin, value };
}

export function double(value: number, origin?: Origin): Literal {
  return { kind: "Double", free: 0, origin, value };
}

export function text(value: string, origin?: Origin): Literal {
  return { kind: "Text", free: 0, origin, value };
}

export function bytes(value: Uint8Array, origin?: Origin): Literal {
  return { kind: "Bytes", free: 0, origin, value };
}

let lastVariable = 0;

export function freshVariable(name: string, type: Value, origin?: Origin): Variable {
  return { kind: "Variable", free: ++lastVariable, origin, name, type };
}

/** A function type whose codomain does not depend on the argument. */
export function arrow(domain: Value, codomain: Value, name = "_", origin?: Origin): Forall {
  const free = Math.max(domain.free, codomain.free);
  return { kind: "Forall", free, origin, group: 0, name, domain, variable: undefined, codomain };
}

/** `outer` bounds the variables other than `variable` that can be free in the codomain. */
export function forall(
  variable: Variable,
  codomain: Value,
  outer: number,
  origin?: Origin,
): Forall {
  const { name, type: domain } = variable;
  if (codomain.free < variable.free) return arrow(domain, codomain, name, origin);
  const free = Math.max(domain.free, outer);
  return { kind: "Forall", free, origin, group: 0, name, domain, variable, codomain };
}

export function listType(element: Value, origin?: Origin): Value {
  return { kind: "ListType", free: element.free, origin, element };
}

export function optionalType(element: Value, origin?: Origin): Value {
  return { kind: "OptionalType", free: element.free, origin, element };
}

export function emptyList(type: Value, origin?: Origin): Value {
  return { kind: "EmptyList", free: type.free, origin, type };
}

export function list(items: readonly Lazy[], origin?: Origin): List {
  return {
    kind: "List",
    free: highestFree(items),
    origin,
    group: 0,
    length: items.length,
    first: items[0],
    last: items[items.length - 1],
    items: items.length === 1 ? undefined : items,
    left: undefined,
    right: undefined,
  };
}

export function none(element: Value, origin?: Origin): Value {
  return { kind: "None", free: element.free, origin, element };
}

export function some(value: Value, origin?: Origin): Value {
  return { kind: "Some", free: value.free, origin, value };
}

export function record(shape: Shape, fields: readonly Value[], origin?: Origin): RecordValue {
  return withFields("Record", shape, fields, origin);
}

export function recordType(shape: Shape, fields: readonly Value[], origin?: Origin): RecordType {
  return withFields("RecordType", shape, fields, origin);
}

export function union(shape: Shape, fields: Union["fields"], origin?: Origin): Union {
  return withFields("Union", shape, fields, origin);
}

export function withFields<Kind extends string, Field extends Value | undefined>(
  kind: Kind,
  shape: Shape,
  fields: readonly Field[],
  origin: Origin,
): Fields<Kind, Field> {
  return { kind, free: highestFree(fields), origin, group: 0, shape, fields, universe: -1 };
}

/** Undefined when there is no such field, and for an alternative that has no payload. */
export function fieldOf(value: RecordValue | RecordType | Union, label: string): Value | undefined {
  const index = value.shape.indexOf(label);
  return index < 0 ? undefined : value.fields[index];
}

/** `List { mapKey : Text, mapValue : value }`. */
export function mapType(value: Value): Value {
  return listType(recordType(MAP_ENTRY, [TEXT, value]));
}

export function alternative(union: Union, label: string, payload?: Value, origin?: Origin): Value {
  const free = Math.max(union.free, payload?.free ?? 0);
  return { kind: "Alternative", free, origin, union, label, payload };
}

export function stuck(
  form: Form,
  operands: readonly Value[],
  origin: Origin,
  path = NO_STEPS,
): Value {
  if (operands.includes(UNKNOWN)) return UNKNOWN;
  return { kind: "Stuck", free: highestFree(operands), origin, group: 0, form, operands, path };
}

export function highestFree(values: readonly (Lazy | undefined)[]): number {
  let highest = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value !== undefined && value.free > highest) highest = value.free;
  }
  return highest;
}
