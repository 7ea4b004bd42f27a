// Finds what a cursor or a selection asks to refactor, and names what is extracted from it.
import { binderName, freeVariables, scopesOf } from "../../dhall/syntax/scope";
import { printLabel } from "../../dhall/format/tokens";
import type { Span } from "../../dhall/source";
import type { Expression, SyntaxTree } from "../../dhall/syntax/tree";
import { countLeading, pathAt, spanAt, unparenthesized } from "../../dhall/syntax/walk";
import type { OwnedBinding } from "../unused-bindings";

/** The binding whose `let` or name is at an offset. */
export function bindingAt(tree: SyntaxTree, offset: number): OwnedBinding | undefined {
  const owner = pathAt(tree.root, offset).at(-1);
  if (owner?.kind !== "Let") return undefined;
  const binding = spanAt(owner.bindings, offset);
  return binding && offset <= binding.label.end ? { binding, owner } : undefined;
}

/**
 * The path from the root to the expression that is selected, exactly but for white space, if it
 * is more than a name and means the same elsewhere.
 */
export function extractablePath(tree: SyntaxTree, selection: Span): Expression[] | undefined {
  if (tree.diagnostics.length > 0) return undefined;
  const selected = tree.text.slice(selection.start, selection.end);
  const start = selection.end - selected.trimStart().length;
  const end = selection.start + selected.trimEnd().length;
  const around = pathAt(tree.root, start);
  let depth = around.findIndex((node) => node.start === start && node.end === end);
  if (depth < 0) return undefined;
  while (around[depth - 1]?.kind === "Parenthesized") depth--;

  const path = around.slice(0, depth + 1);
  const node = unparenthesized(around[depth]);
  if (node.kind === "Variable" || node.kind === "Builtin") return undefined;
  if (path.slice(0, -1).some(confines)) return undefined;
  const scopes = scopesOf(tree);
  return freeVariables(node).every(({ variable }) => scopes.binderOf(variable)) ? path : undefined;
}

/** Outside a `?`, a failing import is an error. Headers after `using` can see no variables. */
export function confines(node: Expression): boolean {
  return node.kind === "Import" || (node.kind === "Operator" && node.operator === "?");
}

/** The name of the field or binding that holds the expression, where that is a plain word. */
export function suggestedName(path: readonly Expression[]): string {
  const { start } = path[path.length - 1];
  const holder = path.slice(0, -1).findLast((node) => node.kind !== "Some");
  let name: string | undefined;
  if (holder?.kind === "Record") name = spanAt(holder.fields, start)?.path.at(-1)?.name;
  if (holder?.kind === "Let") name = spanAt(holder.bindings, start)?.label.name;
  return name !== undefined && /^[A-Za-z][\w-]*$/.test(name) && printLabel(name) === name
    ? name
    : "extracted";
}

/** Whether a new binding may have this name, without shadowing or being shadowed. */
export function freshIn(tree: SyntaxTree): (name: string) => boolean {
  const { binders, free } = scopesOf(tree);
  const taken = new Set([...binders.map(binderName), ...free.map((variable) => variable.name)]);
  return (name) => !taken.has(name);
}

/** The name itself, or the first of `name2`, `name3`, … that is available. */
export function numbered(name: string, isAvailable: (name: string) => boolean): string {
  let candidate = name;
  for (let number = 2; !isAvailable(candidate); number++) candidate = `${name}${number}`;
  return candidate;
}

export function hasComment({ comments }: SyntaxTree, { start, end }: Span): boolean {
  const next = comments.at(countLeading(comments, (comment) => comment.start < start));
  return next !== undefined && next.start < end;
}
