// Extract to a `let`: names the selected expression, and if asked, every repetition of it.
import type { Edit } from "../../dhall/diagnostic";
import { Comments } from "../../dhall/format/comments";
import { lineEndingOf } from "../../dhall/format/format";
import { printExpression } from "../../dhall/format/print";
import type { Span } from "../../dhall/source";
import { bindersAt, freeVariables, scopesOf } from "../../dhall/syntax/scope";
import type { Expression, SyntaxTree } from "../../dhall/syntax/tree";
import { children, countLeading, unparenthesized, walk } from "../../dhall/syntax/walk";
import { columnOf, rebound, type Refactoring, replacement, shifted } from "./move";
import {
  confines,
  extractablePath,
  freshIn,
  hasComment,
  numbered,
  suggestedName,
} from "./selection";

export function extractToLet(tree: SyntaxTree, selection: Span): Refactoring[] {
  const path = extractablePath(tree, selection);
  if (!path) return [];
  const selected = path[path.length - 1];
  const one = extraction(tree, path, [selected]);
  const repeated = repetitions(tree, selected);
  const all = repeated.length > 1 ? extraction(tree, path, repeated) : undefined;
  return [
    ...(one ? [{ title: "Extract to a let", edits: one }] : []),
    ...(all ? [{ title: `Extract all ${repeated.length} occurrences to a let`, edits: all }] : []),
  ];
}

/** A place for the new binding. */
interface Site {
  /** Where its text goes. */
  readonly offset: number;
  /** What it is visible in. */
  readonly start: number;
  readonly end: number;
  /** It starts a `let` of its own, rather than joining one. */
  readonly wraps: boolean;
}

function extraction(
  tree: SyntaxTree,
  path: readonly Expression[],
  occurrences: readonly Expression[],
): Edit[] | undefined {
  const selected = path[path.length - 1];
  const needed = bindersOf(tree, selected);
  const [first, last] = [occurrences[0], occurrences[occurrences.length - 1]];
  const sites = sitesAbove(tree, path, first).filter((site) => {
    if (site.start > first.start || site.end < last.end) return false;
    const visible = new Set(bindersAt(tree, site.start));
    return needed.every((binder) => binder && visible.has(binder));
  });
  const site = sites.findLast(({ wraps }) => !wraps) ?? sites.at(0);
  if (!site) return undefined;

  const name = numbered(suggestedName(path), freshIn(tree));
  const node = hasComment(tree, selected) ? selected : unparenthesized(selected);
  const opening = `let ${name} = `;
  const column = columnOf(tree, site.offset);
  const value = shifted(
    rebound(tree, node, bindersAt(tree, site.start)),
    column + opening.length - columnOf(tree, node.start),
  );
  const startsLine = tree.text.slice(site.offset - column, site.offset).trim() === "";
  const gap = startsLine ? lineEndingOf(tree.text) + " ".repeat(column) : " ";
  const text = `${opening}${value}${gap}${site.wraps ? "in " : ""}`;
  return [
    { start: site.offset, end: site.offset, text },
    ...occurrences.map((each) => replacement(tree, each, name)),
  ];
}

/** Outermost first: in each `let` just before `first`, and around the root and each function body. */
function sitesAbove(tree: SyntaxTree, path: readonly Expression[], first: Span): Site[] {
  const comments = new Comments(tree);
  const around = ({ start, end }: Span): Site => ({ offset: start, start, end, wraps: true });
  const sites = [around(tree.root)];
  for (const node of path.slice(0, -1)) {
    if (node.kind === "Lambda" || node.kind === "Forall") sites.push(around(node.body));
    if (node.kind !== "Let") continue;
    const count = countLeading(node.bindings, (binding) => binding.end < first.start);
    const next = node.bindings.at(count);
    const token = next?.start ?? comments.nextToken(node.bindings[count - 1].end);
    const offset = count === 0 ? token : aboveComments(tree, token);
    sites.push({ offset, start: (next ?? node.body).start, end: node.end, wraps: false });
  }
  return sites;
}

/** Steps back over the lines of comment that describe what starts at `offset`. */
function aboveComments({ text, comments }: SyntaxTree, offset: number): number {
  let top = offset;
  for (let index = countLeading(comments, (each) => each.start < offset) - 1; index >= 0; index--) {
    const { start, end } = comments[index];
    const hasOwnLine = text.slice(text.lastIndexOf("\n", start) + 1, start).trim() === "";
    if (!hasOwnLine || text.slice(end, top).trim() !== "") break;
    top = start;
  }
  return top;
}

/** In source order, the expressions that read the same and whose variables have the same binders. */
function repetitions(tree: SyntaxTree, selected: Expression): Expression[] {
  const sizes = sizesOf(tree.root);
  const { kind } = unparenthesized(selected);
  const printed = printExpression(selected, { width: Infinity });
  const binders = bindersOf(tree, selected);
  const isSame = (node: Expression) =>
    unparenthesized(node).kind === kind &&
    sizes.get(node) === sizes.get(selected) &&
    !hasComment(tree, node) &&
    printExpression(node, { width: Infinity }) === printed &&
    bindersOf(tree, node).every((binder, index) => binder === binders[index]);

  const found: Expression[] = [];
  walk(tree.root, (node) => {
    if (node !== selected && !isSame(node)) return !confines(node);
    found.push(node);
    return false;
  });
  return found;
}

/** Expressions of one size cannot nest, so comparing only those keeps the search linear. */
function sizesOf(root: Expression): Map<Expression, number> {
  const nodes: Expression[] = [];
  walk(root, (node) => void nodes.push(node));
  const sizes = new Map<Expression, number>();
  for (const node of nodes.reverse()) {
    const own = node.kind === "Parenthesized" ? 0 : 1;
    sizes.set(
      node,
      children(node).reduce((sum, child) => sum + (sizes.get(child) ?? 0), own),
    );
  }
  return sizes;
}

function bindersOf(tree: SyntaxTree, node: Expression) {
  const scopes = scopesOf(tree);
  return freeVariables(node).map(({ variable }) => scopes.binderOf(variable));
}
