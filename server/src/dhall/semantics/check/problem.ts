// Everything that the checker can find wrong, as data. `explain` puts it into words.
import type { Span } from "../../source";
import type { Scope } from "../environment";
import type * as Terms from "../term";
import type { Name, Term } from "../term";
import type { RecordType, Union, Value } from "../value";
import type { Expectation } from "./facts";

/** `term` is the smallest term at fault, and `site` narrows it to a label where there is one. */
export type Problem = {
  readonly term: Term;
  readonly scope: Scope;
  readonly site?: Span;
} & Details;

export type Details =
  | { code: "unbound-variable"; term: Terms.VariableTerm; expected: Expectation | undefined }
  | { code: "type-mismatch"; expected: Expectation; found: Value }
  | { code: "not-a-type"; found: Value }
  /** A type or a kind stands where only a value can. */
  | { code: "not-a-value"; place: "list" | "Some" | "toMap" | "===" | "merge"; found: Value }
  /** `Sort` has no type, so neither it nor `Kind` can stand here. */
  | { code: "untyped-sort" }
  /** `found` is the type of the callee with the arguments before `index`. */
  | { code: "not-a-function"; term: Terms.ApplicationTerm; index: number; found: Value }
  | { code: "not-a-record"; use: RecordUse; found: Value }
  | { code: "not-a-record-type"; use: "//\\\\" | "projection"; value: Value }
  | { code: "not-a-list"; found: Value }
  /** `handlers` is the type of the first operand of a `merge`, and absent for `showConstructor`. */
  | { code: "not-a-union"; found: Value; handlers?: Value }
  | { code: "not-an-optional"; found: Value }
  /** The left side of `::` lacks a `Type` or a `default` record. */
  | { code: "not-a-schema"; found: Value }
  /** The operator suits none of its operands, which have these types. */
  | { code: "wrong-operator"; term: Terms.OperatorTerm; found: readonly Value[] }
  /** A selection of something that `owner` does not have. */
  | { code: "no-such-field"; label: Name; owner: RecordType | Union }
  /** A field that is given, but that the expected type lacks. `meant` is the likeliest one. */
  | {
      code: "unexpected-field";
      label: Name;
      expected: Expectation;
      owner: RecordType;
      meant: string | undefined;
      /** The required fields that are absent, when this one may be an attempt at them. */
      missing: readonly string[];
    }
  /** `term` is the record literal, and `site` the schema when it is part of a `::`. */
  | { code: "missing-fields"; labels: readonly string[]; expected: Expectation; owner: RecordType }
  | { code: "duplicate-label"; label: Name; first: Span | undefined }
  /** `Some a ++ b`. */
  | { code: "missing-parentheses" }
  /** The operands at these indices are prose. */
  | { code: "foreign-comment"; comments: readonly number[] }
  /** Record types that were meant as records, outermost first. */
  | { code: "colon-in-record"; records: readonly Term[] }
  /** The first of `count` collisions. A field that is given twice is an implicit `/\`. */
  | { code: "field-collision"; term: Terms.OperatorTerm; path: readonly string[]; count: number }
  | ({ code: "missing-handlers"; term: Terms.MergeTerm } & Coverage)
  /** `missing` is empty unless this handler may be an attempt at those. */
  | ({ code: "unused-handler"; label: Name; meant: string | undefined } & Coverage)
  | { code: "dependent-handler"; label: Name }
  /** An empty `merge` or `toMap` cannot tell its own type. */
  | { code: "missing-annotation"; form: "merge" | "toMap"; expected: Expectation | undefined }
  | { code: "wrong-annotation"; form: "list" | "toMap"; value: Value }
  | { code: "not-an-equivalence"; value: Value }
  | { code: "assertion-failed"; left: Value; right: Value };

export interface Coverage {
  readonly union: Union;
  readonly missing: readonly string[];
  /** What the handlers return, if that is known. */
  readonly result: Value | undefined;
}

export type ProblemOf<Code extends Problem["code"]> = Extract<Problem, { code: Code }>;

export type RecordUse = "field" | "projection" | "//" | "/\\" | "::" | "with" | "toMap" | "merge";
