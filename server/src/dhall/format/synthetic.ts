// Constructors for syntax that no one wrote: values read back, generated bindings, imported data.
import type { Source, Span } from "../source";
import type { BuiltinName } from "../syntax/names";
import type * as syntax from "../syntax/tree";
import type { Expression } from "../syntax/tree";

const NO_SOURCE: Source = { uri: "", text: "" };

/** The span of every synthetic node. Spread it into a node that has no constructor here. */
export const NOWHERE: Span = { source: NO_SOURCE, start: 0, end: 0 };

/** Prints as `…`, in place of something too large to show. */
export const ELLIPSIS: syntax.Invalid = { ...NOWHERE, kind: "Invalid", parts: [] };

/**
 * Gives an expression, binding, field or alternative a comment, which is printed before it. The
 * text is plain, without `--`, and may have several lines.
 */
export function commented<Node extends Span>(node: Node, comment: string | undefined): Node {
  return comment === undefined || comment.trim() === "" ? node : { ...node, comment };
}

export function commentOf(node: Span): string | undefined {
  return (node as Span & { comment?: string }).comment;
}

export function label(name: string): syntax.Label {
  return { ...NOWHERE, name };
}

export function variable(name: string, index = 0): syntax.Variable {
  return { ...NOWHERE, kind: "Variable", name, index };
}

export function builtin(name: BuiltinName): syntax.Builtin {
  return { ...NOWHERE, kind: "Builtin", name };
}

export function bool(value: boolean): syntax.Builtin {
  return builtin(value ? "True" : "False");
}

export function natural(value: bigint): syntax.NaturalLiteral {
  return { ...NOWHERE, kind: "Natural", value };
}

export function integer(value: bigint): syntax.IntegerLiteral {
  return { ...NOWHERE, kind: "Integer", value };
}

export function double(value: number): syntax.DoubleLiteral {
  return { ...NOWHERE, kind: "Double", value };
}

export function text(value: string): syntax.TextLiteral {
  return { ...NOWHERE, kind: "Text", multiline: false, chunks: [value], interpolations: [] };
}

export function apply(callee: Expression, ...operands: Expression[]): syntax.Application {
  return { ...NOWHERE, kind: "Application", callee, arguments: operands };
}

export function some(value: Expression): syntax.Some {
  return { ...NOWHERE, kind: "Some", value };
}

export function none(type: Expression): syntax.Application {
  return apply(builtin("None"), type);
}

export function toMap(record: Expression): syntax.ToMap {
  return { ...NOWHERE, kind: "ToMap", record, type: undefined };
}

/** There must be at least one item. */
export function list(items: readonly Expression[]): syntax.List {
  return { ...NOWHERE, kind: "List", items };
}

/** `[] : List element`. */
export function emptyList(element: Expression): syntax.EmptyList {
  return { ...NOWHERE, kind: "EmptyList", type: apply(builtin("List"), element) };
}

export function record(fields: readonly syntax.FieldValue[]): syntax.RecordLiteral {
  return { ...NOWHERE, kind: "Record", fields };
}

export function fieldValue(name: string, value: Expression): syntax.FieldValue {
  return { ...NOWHERE, path: [label(name)], value, punned: false };
}

export function recordType(fields: readonly syntax.FieldType[]): syntax.RecordType {
  return { ...NOWHERE, kind: "RecordType", fields };
}

export function fieldType(name: string, type: Expression): syntax.FieldType {
  return { ...NOWHERE, label: label(name), type };
}

export function union(alternatives: readonly syntax.Alternative[]): syntax.Union {
  return { ...NOWHERE, kind: "Union", alternatives };
}

export function alternative(name: string, type?: Expression): syntax.Alternative {
  return { ...NOWHERE, label: label(name), type };
}

/** `record.name`. */
export function field(record: Expression, name: string): syntax.Field {
  return { ...NOWHERE, kind: "Field", record, label: label(name) };
}

/** `schema::record`. */
export function completion(schema: Expression, record: Expression): syntax.Completion {
  return { ...NOWHERE, kind: "Completion", schema, record };
}

export function annotation(expression: Expression, type: Expression): syntax.Annotation {
  return { ...NOWHERE, kind: "Annotation", expression, type };
}

export function operator(
  operator: syntax.OperatorName,
  operands: readonly Expression[],
): syntax.Operator {
  return { ...NOWHERE, kind: "Operator", operator, operands };
}

export function binding(name: string, value: Expression, type?: Expression): syntax.Binding {
  return { ...NOWHERE, label: label(name), type, value };
}

/** Without bindings it is the body itself. */
export function letIn(bindings: readonly syntax.Binding[], body: Expression): Expression {
  return bindings.length === 0 ? body : { ...NOWHERE, kind: "Let", bindings, body };
}

/** `./a/b.dhall` from `["a", "b.dhall"]`. A first segment of `..` gives `../b.dhall`. */
export function localImport(path: readonly string[]): syntax.Import {
  const target: syntax.ImportTarget =
    path[0] === ".."
      ? { kind: "Local", anchor: "parent", path: path.slice(1) }
      : { kind: "Local", anchor: "here", path };
  return {
    ...NOWHERE,
    kind: "Import",
    target,
    targetEnd: 0,
    headers: undefined,
    hash: undefined,
    mode: "Code",
  };
}
