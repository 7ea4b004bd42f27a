// What the checker knows about an expression: what it should be, and what it is.
import type { Span } from "../../source";
import type { Scope } from "../environment";
import type { Term } from "../term";
import type { Forall, RecordType, Value } from "../value";

export interface Expectation {
  readonly type: Value;
  readonly reason: Reason;
  /** What sets the expectation: an annotation, a field's label in its type, an earlier element. */
  readonly origin: Span | undefined;
  /** Only a guide for the editor: another type is no error here. */
  readonly hint?: boolean;
  /** A record that gives some of the fields, as an operand of `//` or, at any depth, of `/\`. */
  readonly partial?: "shallow" | "deep";
  /** In `T::{ … }`: the type of `T.default`, whose fields need not be given. */
  readonly defaults?: RecordType;
  /** The record after the `::`, which must give all the fields that have no default. */
  readonly completed?: Term;
  /** For an argument: the type of the function that is applied to it. */
  readonly callee?: Forall;
}

export type Reason =
  | "annotation"
  | "argument"
  | "parameter"
  | "field"
  /** The record after `::` is right, and so the fault lies in the schema's `default`. */
  | "default"
  | "element"
  | "branch"
  | "handler"
  | "condition"
  | "operand"
  | "interpolation"
  | "update"
  | "headers";

export interface Fact {
  /** `evaluate(term, scope)` is always safe. It is `Unknown` where the term failed to check. */
  readonly term: Term;
  /** What was inferred, even if it was not what was expected. */
  readonly type: Value;
  readonly expected: Expectation | undefined;
  readonly scope: Scope;
}

/** An expectation that a term must meet in full. */
type Binding = Expectation & { readonly hint?: false };

export function isBinding(expected: Expectation | undefined): expected is Binding {
  return expected !== undefined && !expected.hint && !expected.partial;
}

export function asHint(expected: Expectation | undefined): Expectation | undefined {
  return expected && !expected.hint ? { ...expected, hint: true } : expected;
}

/** The expectation for a part of a term, of which `type` is the matching part of the whole's. */
export function inside(expected: Expectation, type: Value): Expectation {
  return { type, reason: expected.reason, origin: expected.origin, hint: expected.hint };
}

/** The expected type if it has this kind. One that only lacks its `Some` becomes a hint. */
export function expecting<Kind extends Value["kind"]>(
  kind: Kind,
  expected: Expectation | undefined,
): (Expectation & { type: Extract<Value, { kind: Kind }> }) | undefined {
  type Found = Expectation & { type: Extract<Value, { kind: Kind }> };
  if (expected === undefined || expected.type.kind === kind) return expected as Found | undefined;
  if (expected.type.kind !== "OptionalType" || expected.type.element.kind !== kind)
    return undefined;
  return { ...inside(expected, expected.type.element), hint: true } as Found;
}
