// The syntax tree: what the author wrote, sugar and parentheses included. Chains are flat arrays,
// so that their length never costs stack. Nodes are immutable, and later parses may reuse them.
import type { Diagnostic } from "../diagnostic";
import type { Source, Span } from "../source";
import type { BuiltinName } from "./names";

export interface SyntaxTree {
  readonly source: Source;
  /** The text that was parsed. `source.text` moves on with each edit. */
  readonly text: string;
  readonly root: Expression;
  /** In source order, shebang lines included. */
  readonly comments: readonly Comment[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface Comment extends Span {
  readonly kind: "line" | "block" | "shebang";
}

/** The span includes backticks, and the name does not. */
export interface Label extends Span {
  readonly name: string;
  /** Not typed yet, as after the dot of `k8s.`. The name and the span are empty. */
  readonly missing?: boolean;
}

export type Expression =
  | Variable
  | Builtin
  | NaturalLiteral
  | IntegerLiteral
  | DoubleLiteral
  | TextLiteral
  | BytesLiteral
  | TemporalLiteral
  | Lambda
  | Forall
  | Let
  | If
  | Annotation
  | Operator
  | Application
  | Some
  | ToMap
  | Merge
  | ShowConstructor
  | Assert
  | EmptyList
  | List
  | RecordType
  | RecordLiteral
  | Union
  | Field
  | Project
  | ProjectType
  | Completion
  | With
  | Import
  | Parenthesized
  | Invalid;

interface Node<Kind extends string> extends Span {
  readonly kind: Kind;
}

/** `name` or `name@index`. */
export interface Variable extends Node<"Variable"> {
  readonly name: string;
  readonly index: number;
}

/** Any reserved identifier, `True`, `None` and `Type` among them. */
export interface Builtin extends Node<"Builtin"> {
  readonly name: BuiltinName;
}

export interface NaturalLiteral extends Node<"Natural"> {
  readonly value: bigint;
}

export interface IntegerLiteral extends Node<"Integer"> {
  readonly value: bigint;
}

export interface DoubleLiteral extends Node<"Double"> {
  readonly value: number;
}

export interface TextLiteral extends Node<"Text"> {
  readonly multiline: boolean;
  /** Unescaped and dedented. There is one more chunk than there are interpolations. */
  readonly chunks: readonly string[];
  readonly interpolations: readonly Expression[];
}

export interface BytesLiteral extends Node<"Bytes"> {
  readonly value: Uint8Array;
}

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface TimeOfDay {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The digits after the point, as written. */
  readonly fraction: string;
}

export interface ZoneOffset {
  readonly positive: boolean;
  readonly hour: number;
  readonly minute: number;
}

/** With more than one part, it is sugar for a record of `date`, `time` and `timeZone`. */
export interface TemporalLiteral extends Node<"Temporal"> {
  readonly date: CalendarDate | undefined;
  readonly time: TimeOfDay | undefined;
  readonly zone: ZoneOffset | undefined;
}

export interface Lambda extends Node<"Lambda"> {
  readonly label: Label;
  readonly domain: Expression;
  readonly body: Expression;
}

/** `forall (label : domain) -> body`, or without a label `domain -> body`, which binds `_`. */
export interface Forall extends Node<"Forall"> {
  readonly label: Label | undefined;
  readonly domain: Expression;
  readonly body: Expression;
}

/** `let a = … in let b = … in c` is one node too: only parentheses make the body a `Let`. */
export interface Let extends Node<"Let"> {
  readonly bindings: readonly Binding[];
  readonly body: Expression;
}

/** From the `let` keyword to the end of the value. */
export interface Binding extends Span {
  readonly label: Label;
  readonly type: Expression | undefined;
  readonly value: Expression;
}

/** `if a then b else if c then d else e` has two branches. */
export interface If extends Node<"If"> {
  readonly branches: readonly Branch[];
  readonly otherwise: Expression;
}

/** From the `if` keyword to the end of the consequent. */
export interface Branch extends Span {
  readonly condition: Expression;
  readonly consequent: Expression;
}

export interface Annotation extends Node<"Annotation"> {
  readonly expression: Expression;
  readonly type: Expression;
}

/** In ASCII, whichever way it was written. */
export type OperatorName =
  "===" | "?" | "||" | "+" | "++" | "#" | "&&" | "/\\" | "//" | "//\\\\" | "*" | "==" | "!=";

/** Two or more operands of one operator, associated to the left. */
export interface Operator extends Node<"Operator"> {
  readonly operator: OperatorName;
  readonly operands: readonly Expression[];
}

export interface Application extends Node<"Application"> {
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
}

export interface Some extends Node<"Some"> {
  readonly value: Expression;
}

export interface ToMap extends Node<"ToMap"> {
  readonly record: Expression;
  readonly type: Expression | undefined;
}

export interface Merge extends Node<"Merge"> {
  readonly handlers: Expression;
  readonly union: Expression;
  readonly type: Expression | undefined;
}

export interface ShowConstructor extends Node<"ShowConstructor"> {
  readonly union: Expression;
}

export interface Assert extends Node<"Assert"> {
  readonly type: Expression;
}

/** `[] : type`. Without the type it is a syntax error, which the parser has reported. */
export interface EmptyList extends Node<"EmptyList"> {
  readonly type: Expression | undefined;
}

export interface List extends Node<"List"> {
  readonly items: readonly Expression[];
}

/** Recovery skipped or guessed part of it, so nothing follows from which entries it has. */
interface Recoverable {
  readonly damaged?: boolean;
}

export interface RecordType extends Node<"RecordType">, Recoverable {
  readonly fields: readonly FieldType[];
}

export interface FieldType extends Span {
  readonly label: Label;
  readonly type: Expression;
}

export interface RecordLiteral extends Node<"Record">, Recoverable {
  readonly fields: readonly FieldValue[];
}

/** `a.b.c = value`. In a pun, `{ a }`, the value is a `Variable` with the span of the label. */
export interface FieldValue extends Span {
  readonly path: readonly Label[];
  readonly value: Expression;
  readonly punned: boolean;
}

export interface Union extends Node<"Union">, Recoverable {
  readonly alternatives: readonly Alternative[];
}

export interface Alternative extends Span {
  readonly label: Label;
  readonly type: Expression | undefined;
}

export interface Field extends Node<"Field"> {
  readonly record: Expression;
  readonly label: Label;
}

export interface Project extends Node<"Project"> {
  readonly record: Expression;
  readonly labels: readonly Label[];
}

export interface ProjectType extends Node<"ProjectType"> {
  readonly record: Expression;
  readonly type: Expression;
}

/** `schema::record`. */
export interface Completion extends Node<"Completion"> {
  readonly schema: Expression;
  readonly record: Expression;
}

export interface With extends Node<"With"> {
  readonly record: Expression;
  readonly clauses: readonly WithClause[];
}

/** From the `with` keyword to the end of the value. */
export interface WithClause extends Span {
  readonly path: readonly WithComponent[];
  readonly value: Expression;
}

export interface WithComponent extends Label {
  /** The bare `?` that steps into an `Optional`, as opposed to a field named `` `?` ``. */
  readonly optional?: boolean;
}

export type ImportMode = "Code" | "Text" | "Bytes" | "Location";

export type ImportTarget =
  | { readonly kind: "Missing" }
  | { readonly kind: "Environment"; readonly name: string }
  | {
      readonly kind: "Local";
      readonly anchor: "absolute" | "here" | "parent" | "home";
      /** Unquoted, without the anchor, and ending in the file's name. */
      readonly path: readonly string[];
    }
  | {
      readonly kind: "Remote";
      readonly scheme: "http" | "https";
      readonly authority: string;
      /** Still percent-encoded. A URL with no path has one empty segment. */
      readonly path: readonly string[];
      readonly query: string | undefined;
    };

export interface Import extends Node<"Import"> {
  readonly target: ImportTarget;
  /** Where the path, URL or variable ends. It starts where the node does. */
  readonly targetEnd: number;
  /** The expression after `using`. */
  readonly headers: Expression | undefined;
  readonly hash: Hash | undefined;
  readonly mode: ImportMode;
}

/** The span includes `sha256:`. */
export interface Hash extends Span {
  /** 64 lower-case hexadecimal digits. */
  readonly digest: string;
}

export interface Parenthesized extends Node<"Parenthesized"> {
  readonly expression: Expression;
}

/**
 * An expression that is absent (the span is empty) or beyond repair. The parser has reported it.
 * Whatever could be read inside it is kept, so that it is still checked and navigable.
 */
export interface Invalid extends Node<"Invalid"> {
  readonly parts: readonly Expression[];
}
