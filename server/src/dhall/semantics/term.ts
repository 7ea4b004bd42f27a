// Terms: syntax without its sugar, with variables resolved. They are checked, evaluated and encoded.
import type { Span } from "../source";
import type { ImportMode, ImportTarget, OperatorName } from "../syntax/tree";
import type { Shape } from "./shape";
import type { Lazy, Literal, Value } from "./value";

export type Term =
  | VariableTerm
  | (Node<"Literal"> & { readonly value: Literal })
  | TemplateTerm
  | LambdaTerm
  | ForallTerm
  | LetTerm
  | IfTerm
  | (Node<"Annotation"> & { readonly term: Term; readonly type: Term })
  | OperatorTerm
  | ApplicationTerm
  | SomeTerm
  | ToMapTerm
  | MergeTerm
  | (Node<"ShowConstructor"> & { readonly union: Term })
  | AssertTerm
  | (Node<"EmptyList"> & { readonly type: Term })
  | ListTerm
  | RecordTerm<"RecordType">
  | RecordTerm<"Record">
  | UnionTerm
  | FieldTerm
  | ProjectTerm
  | ProjectTypeTerm
  | CompletionTerm
  | WithTerm
  | ImportTerm
  | (Node<"Embedded"> & Typed)
  | SharedTerm
  | InvalidTerm;

interface Node<Kind extends string> {
  readonly kind: Kind;
  /** The syntax node that it stands for. The record in `{ a.b = 1 }` has the label `a`. */
  readonly origin: Span | undefined;
}

/** A closed value that is already checked: what an import resolves to. */
export interface Typed {
  readonly type: Value;
  readonly value: Lazy;
}

export interface VariableTerm extends Node<"Variable"> {
  readonly name: string;
  /** The `n` of `name@n`. */
  readonly nameIndex: number;
  /** How many binders of any name lie between it and its own, or -1 when it has none. */
  readonly index: number;
}

/** Text with at least one interpolation. */
export interface TemplateTerm extends Node<"Template"> {
  readonly chunks: readonly string[];
  readonly parts: readonly Term[];
}

interface Binder {
  readonly name: string;
  /** Where the name was written. */
  readonly site: Span | undefined;
}

export interface LambdaTerm extends Node<"Lambda">, Binder {
  readonly domain: Term;
  readonly body: Term;
  /** Takes its argument unevaluated. */
  readonly lazy: boolean;
}

export interface ForallTerm extends Node<"Forall">, Binder {
  readonly domain: Term;
  readonly body: Term;
  /** False only when the body certainly does not mention the variable. */
  readonly dependent: boolean;
}

export interface LetTerm extends Node<"Let"> {
  readonly bindings: readonly BindingTerm[];
  readonly body: Term;
}

export interface BindingTerm extends Binder {
  readonly type: Term | undefined;
  readonly value: Term;
  /** A binding that is certainly needed is evaluated at once, which takes less heap and stack. */
  readonly usage?: { readonly needed: boolean };
}

export interface IfTerm extends Node<"If"> {
  readonly conditions: readonly Term[];
  /** One for each condition, and then the final `else`. */
  readonly outcomes: readonly Term[];
}

export interface OperatorTerm extends Node<"Operator"> {
  readonly operator: OperatorName;
  readonly operands: readonly Term[];
}

export interface ApplicationTerm extends Node<"Application"> {
  readonly callee: Term;
  readonly arguments: readonly Term[];
}

export interface SomeTerm extends Node<"Some"> {
  readonly value: Term;
}

export interface ToMapTerm extends Node<"ToMap"> {
  readonly record: Term;
  readonly type: Term | undefined;
}

export interface MergeTerm extends Node<"Merge"> {
  readonly handlers: Term;
  readonly union: Term;
  readonly type: Term | undefined;
}

export interface AssertTerm extends Node<"Assert"> {
  readonly type: Term;
}

export interface ListTerm extends Node<"List"> {
  readonly items: readonly Term[];
  /** The memoised value of a list of literals. */
  constant?: Value;
}

export interface RecordTerm<Kind extends "Record" | "RecordType" = "Record"> extends Node<Kind> {
  readonly shape: Shape;
  readonly fields: readonly Term[];
  /** The parser had to guess, so nothing follows from which fields are present. */
  readonly damaged: boolean;
}

export interface UnionTerm extends Node<"Union"> {
  readonly shape: Shape;
  readonly fields: readonly (Term | undefined)[];
  readonly damaged: boolean;
}

export interface Name {
  readonly name: string;
  readonly site: Span | undefined;
}

export interface FieldTerm extends Node<"Field">, Name {
  readonly record: Term;
}

export interface ProjectTerm extends Node<"Project"> {
  readonly record: Term;
  /** As written. */
  readonly labels: readonly Name[];
}

export interface ProjectTypeTerm extends Node<"ProjectType"> {
  readonly record: Term;
  readonly type: Term;
}

export interface CompletionTerm extends Node<"Completion"> {
  readonly schema: Term;
  readonly record: Term;
}

export interface WithTerm extends Node<"With"> {
  readonly record: Term;
  readonly clauses: readonly { readonly path: readonly Step[]; readonly value: Term }[];
}

export interface Step extends Name {
  /** The `?` that steps into an `Optional`. */
  readonly optional: boolean;
}

/** Only in terms whose imports were left unresolved, which can be encoded and nothing else. */
export interface ImportTerm extends Node<"Import"> {
  readonly target: ImportTarget;
  readonly headers: Term | undefined;
  readonly digest: string | undefined;
  readonly mode: ImportMode;
}

/** A closed term that stands in many places, so that work on it can be memoised. */
export interface SharedTerm extends Node<"Shared"> {
  readonly term: Term;
}

/** Has been reported already. Its type and its value are unknown. */
export interface InvalidTerm extends Node<"Invalid"> {
  readonly parts?: readonly Term[];
}
