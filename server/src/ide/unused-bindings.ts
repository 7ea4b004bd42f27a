// Finds the `let` bindings that nothing needs, and removes bindings without changing the rest.
import type { Edit } from "../dhall/diagnostic";
import { Comments } from "../dhall/format/comments";
import { lineEndingOf } from "../dhall/format/format";
import { printVariable } from "../dhall/format/tokens";
import { step } from "../dhall/limits";
import type { Span } from "../dhall/source";
import { type Binder, scopesOf } from "../dhall/syntax/scope";
import type { Binding, Let, SyntaxTree } from "../dhall/syntax/tree";
import { countLeading, spanAt, walk } from "../dhall/syntax/walk";

export interface OwnedBinding {
  readonly binding: Binding;
  readonly owner: Let;
}

/**
 * In source order, with those that only other unused bindings use. A binding that holds an
 * `assert`, or whose name starts with `_`, is there to be checked and counts as used.
 */
export function unusedBindings(tree: SyntaxTree): OwnedBinding[] {
  const scopes = scopesOf(tree);
  // Broken text may hide a use, and an unbound variable may be a misspelt one.
  if (tree.diagnostics.length > 0 || scopes.free.length > 0) return [];
  const bindings: OwnedBinding[] = [];
  const asserts: Span[] = [];
  walk(tree.root, (owner) => {
    if (owner.kind === "Assert") asserts.push(owner);
    if (owner.kind === "Let")
      for (const binding of owner.bindings) bindings.push({ binding, owner });
  });

  // Uses come after a binding's end, so from last to first each is judged after all its users.
  const unused: OwnedBinding[] = [];
  const holdsUse = (use: Span) => {
    const holder = unused[countLeading(unused, ({ binding }) => binding.start > use.start)];
    return holder !== undefined && use.end <= holder.binding.end;
  };
  for (const candidate of bindings.sort((a, b) => b.binding.end - a.binding.end)) {
    step();
    const { binding } = candidate;
    const nextAssert = asserts[countLeading(asserts, (each) => each.start < binding.start)];
    if (binding.label.name.startsWith("_") || nextAssert?.start < binding.end) continue;
    if (holdsUse(binding)) continue;
    if (scopes.usesOf(binding).every(holdsUse)) unused.push(candidate);
  }
  return unused.reverse();
}

/**
 * Takes bindings in source order, none inside another. Comments stay, except those in a value.
 * Uses of the bindings are the caller's to replace.
 */
export function removeBindings(tree: SyntaxTree, removed: readonly OwnedBinding[]): Edit[] {
  const comments = new Comments(tree);
  const edits = removed.map(({ binding }) => deletion(tree, binding));
  const gone = new Set(removed.map(({ binding }) => binding));
  for (const owner of new Set(removed.map((each) => each.owner))) {
    // An `in` goes when no binding is left before it.
    let kept = false;
    for (const binding of owner.bindings) {
      kept ||= !gone.has(binding);
      const start = comments.nextToken(binding.end);
      if (!tree.text.startsWith("in", start)) continue;
      if (!kept) edits.push({ start, end: skipSpace(tree.text, start + "in".length), text: "" });
      kept = false;
    }
  }
  return [...edits, ...renumbering(tree, removed)];
}

function deletion({ text, comments }: SyntaxTree, binding: Binding): Edit {
  const before = (offset: number) => countLeading(comments, (comment) => comment.start < offset);
  const kept = comments
    .slice(before(binding.start), before(binding.value.start))
    .filter((comment) => !binding.type || !spanAt([binding.type], comment.start + 1))
    .map((comment) => text.slice(comment.start, comment.end).trimEnd() + lineEndingOf(text));
  return { start: binding.start, end: skipSpace(text, binding.end), text: kept.join("") };
}

/** `x@1` counts past one `x`, and becomes `x` when that one goes. */
function renumbering(tree: SyntaxTree, removed: readonly OwnedBinding[]): Edit[] {
  const scopes = scopesOf(tree);
  const spans = removed.map(({ binding }) => binding);
  const gone = new Set<Binder | undefined>(spans);
  const inScope = scopeCounter(removed);
  const edits: Edit[] = [];
  walk(tree.root, (node) => {
    if (node.kind !== "Variable" || node.index === 0 || spanAt(spans, node.start + 1)) return;
    const binder = scopes.binderOf(node);
    const skipped = inScope(node.name, node.start) - inScope(node.name, scopeStart(binder));
    if (skipped === 0 || gone.has(binder)) return;
    const text = printVariable(node.name, node.index - skipped);
    edits.push({ start: node.start, end: node.end, text });
  });
  return edits;
}

/** Tells how many of these bindings, of one name, are in scope at an offset. */
function scopeCounter(bindings: readonly OwnedBinding[]): (name: string, offset: number) => number {
  const extents = new Map<string, { starts: number[]; ends: number[] }>();
  for (const { binding, owner } of bindings) {
    const { starts, ends } = extents.get(binding.label.name) ?? { starts: [], ends: [] };
    starts.push(binding.end);
    ends.push(owner.end);
    extents.set(binding.label.name, { starts, ends });
  }
  for (const { ends } of extents.values()) ends.sort((a, b) => a - b);
  return (name, offset) => {
    const { starts = [], ends = [] } = extents.get(name) ?? {};
    const isPassed = (edge: number) => edge <= offset;
    return countLeading(starts, isPassed) - countLeading(ends, isPassed);
  };
}

function scopeStart(binder: Binder | undefined): number {
  if (binder === undefined) return 0;
  return "kind" in binder ? binder.domain.end : binder.end;
}

function skipSpace(text: string, offset: number): number {
  let position = offset;
  while (/\s/.test(text.charAt(position))) position++;
  return position;
}
