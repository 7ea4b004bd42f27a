// What stands at a position: an expression, or one of the labels that an expression holds.
import { EMPTY_SCOPE, type Scope } from "../dhall/semantics/environment";
import type { Span } from "../dhall/source";
import type { Binder } from "../dhall/syntax/scope";
import type * as Syntax from "../dhall/syntax/tree";
import type { Expression, Label, SyntaxTree } from "../dhall/syntax/tree";
import { countLeading, pathAt, spanAt } from "../dhall/syntax/walk";
import type { Analysis } from "../workspace/workspace";

/** A label, with its part in the node that holds it. */
export type Mention = { readonly label: Label } & (
  | { readonly kind: "binder"; readonly node: Expression; readonly binder: Binder }
  | { readonly kind: "selector"; readonly node: Syntax.Field | Syntax.Project }
  | Key
  | {
      readonly kind: "declaration";
      readonly node: Syntax.RecordType | Syntax.Union;
      readonly type: Expression | undefined;
    }
);

/** One step of the path that a record literal or a `with` gives a value. */
export interface Key {
  readonly kind: "key";
  readonly node: Syntax.RecordLiteral | Syntax.With;
  readonly entry: Syntax.FieldValue | Syntax.WithClause;
  readonly label: Label;
  readonly depth: number;
}

export type Subject = (Mention | { readonly kind: "expression"; readonly node: Expression }) & {
  /** From the root to `node`. */
  readonly path: readonly Expression[];
  readonly span: Span;
};

/** A pun, `{ a }`, counts as its variable. Nothing stands in a comment. */
export function subjectAt(tree: SyntaxTree, offset: number): Subject | undefined {
  const comment = spanAt(tree.comments, offset);
  if (comment && comment.start < offset && offset < comment.end) return undefined;
  const path = pathAt(tree.root, offset);
  const node = path.at(-1);
  if (!node) return undefined;
  const mention = mentionsIn(node).findLast(
    ({ label }) => label.start <= offset && offset <= label.end,
  );
  return mention
    ? { ...mention, path, span: mention.label }
    : { kind: "expression", node, path, span: node };
}

/** The labels of the node itself, in source order. */
export function mentionsIn(node: Expression): Mention[] {
  return allMentions(node).filter(({ label }) => !label.missing);
}

/** The field that a punned variable also names. */
export function punOf({ kind, node, path }: Subject): Key | undefined {
  const parent = path.at(-2);
  if (kind !== "expression" || parent?.kind !== "Record") return undefined;
  const entry = spanAt(parent.fields, node.start);
  return entry?.punned
    ? { kind: "key", node: parent, entry, label: entry.path[0], depth: 0 }
    : undefined;
}

export function isPun(mention: Mention): boolean {
  return mention.kind === "key" && "punned" in mention.entry && mention.entry.punned;
}

/** The expression that a label is bound or set to. */
export function valueGivenTo(subject: Mention | Subject): Expression | undefined {
  if (subject.kind === "binder") return "kind" in subject.binder ? undefined : subject.binder.value;
  if (subject.kind !== "key") return undefined;
  return subject.depth === subject.entry.path.length - 1 ? subject.entry.value : undefined;
}

/** What an expression comes to, past its parentheses, annotations and `let`s. */
export function resultOf(expression: Expression): Expression {
  for (let node = expression; ;) {
    if (node.kind === "Let") node = node.body;
    else if (node.kind === "Parenthesized" || node.kind === "Annotation") node = node.expression;
    else return node;
  }
}

/** Whether the end of a path lies in a `using` clause, whose values are secrets. */
export function isInHeaders(path: readonly Expression[]): boolean {
  return path.slice(0, -1).some(({ kind }) => kind === "Import");
}

/** The variables that an expression written at an offset could use. */
export function scopeAt(analysis: Analysis, offset: number): Scope {
  const { root } = analysis.tree;
  if (offset > root.end) return analysis.scope;
  for (const node of pathAt(root, offset).reverse()) {
    const fact = analysis.factOf(nextInScope(node, offset));
    if (fact) return fact.scope;
  }
  return EMPTY_SCOPE;
}

/** Between the parts of a binder, the scope is that of the part that follows. */
function nextInScope(node: Expression, offset: number): Expression {
  if (node.kind === "Let") {
    const passed = countLeading(node.bindings, (binding) => binding.end < offset);
    return node.bindings.at(passed)?.value ?? node.body;
  }
  const isBinder = node.kind === "Lambda" || node.kind === "Forall";
  return isBinder && node.domain.end < offset ? node.body : node;
}

function allMentions(node: Expression): Mention[] {
  switch (node.kind) {
    case "Let":
      return node.bindings.map((binder) => ({ kind: "binder", node, binder, label: binder.label }));
    case "Lambda":
    case "Forall":
      return node.label ? [{ kind: "binder", node, binder: node, label: node.label }] : [];
    case "Field":
      return [{ kind: "selector", node, label: node.label }];
    case "Project":
      return node.labels.map((label) => ({ kind: "selector", node, label }));
    case "Record":
      return node.fields.flatMap((field) => keysOf(node, field));
    case "With":
      return node.clauses.flatMap((clause) => keysOf(node, clause));
    case "RecordType":
      return node.fields.map(({ label, type }) => ({ kind: "declaration", node, label, type }));
    case "Union":
      return node.alternatives.map(({ label, type }) => ({
        kind: "declaration",
        node,
        label,
        type,
      }));
    default:
      return [];
  }
}

function keysOf(node: Key["node"], entry: Key["entry"]): Key[] {
  const path: readonly Syntax.WithComponent[] = entry.path;
  return path.flatMap((label, depth) =>
    label.optional ? [] : [{ kind: "key" as const, node, entry, label, depth }],
  );
}
