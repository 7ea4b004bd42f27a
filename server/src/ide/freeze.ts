// Freeze: pins imports to the hash of what they hold now, and changes nothing else in the file.
import { type Diagnostic, type Edit, isError } from "../dhall/diagnostic";
import { operatorLevel, requiredLevel } from "../dhall/format/precedence";
import { printImportTarget } from "../dhall/format/tokens";
import { EMPTY_SCOPE } from "../dhall/semantics/environment";
import type { Span } from "../dhall/source";
import type { Expression, Import, SyntaxTree } from "../dhall/syntax/tree";
import { unparenthesized, walk } from "../dhall/syntax/walk";
import type { Analysis, Workspace } from "../workspace/workspace";

/** An import that can be pinned. */
export interface Pinnable {
  readonly node: Import;
  readonly parent: Expression | undefined;
  /** In `missing sha256:… ? ./a` or `./a sha256:… ? ./a`, the first import, which holds the pin. */
  readonly twin: Import | undefined;
  /** The outermost `?` around it. */
  readonly alternatives: Span | undefined;
}

export interface Frozen {
  readonly edits: readonly Edit[];
  readonly pins: readonly { readonly node: Import; readonly digest: string }[];
  /** Why imports could not be pinned: an error, or a warning where a `?` does without one. */
  readonly diagnostics: readonly Diagnostic[];
}

/** In source order. Imports in `using` headers are left out, since they hold secrets. */
export function pinnableImports(tree: SyntaxTree): Pinnable[] {
  if (tree.diagnostics.length > 0) return [];
  const found: Pinnable[] = [];
  const twins = new Map<Expression, Import>();
  let alternatives: Span | undefined;
  walk(tree.root, (node, parent) => {
    if (alternatives && node.start >= alternatives.end) alternatives = undefined;
    if (node.kind === "Operator" && node.operator === "?") {
      alternatives ??= node;
      node.operands.map(unparenthesized).reduce((first, second) => {
        if (first.kind === "Import" && standsFor(first, second)) twins.set(second, first);
        return second;
      });
    }
    if (node.kind !== "Import") return true;
    const twin = twins.get(node);
    if (twin && found.at(-1)?.node === twin) found.pop();
    if (node.target.kind !== "Missing" && node.mode !== "Location") {
      found.push({ node, parent, twin, alternatives });
    }
    return false;
  });
  return found;
}

/** With `cache`, a pin is written `missing sha256:… ? ./a`, which speeds up but never fails. */
export function freeze(
  workspace: Workspace,
  analysis: Analysis,
  imports: readonly Pinnable[],
  { cache = false }: { cache?: boolean } = {},
): Frozen {
  const edits: Edit[] = [];
  const pins: { node: Import; digest: string }[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const pinnable of imports) {
    const { node, alternatives } = pinnable;
    // Without its pin, so that the answer comes from the source and not from the cache.
    const current = analysis.checkExpression({ ...node, hash: undefined }, EMPTY_SCOPE);
    const problem = current.diagnostics.find(isError);
    if (problem) {
      const isNeeded = !alternatives || hasErrorIn(analysis, alternatives);
      const message = `${problem.message}\nIt is left as it is.`;
      diagnostics.push(isNeeded ? problem : { ...problem, severity: "warning", message });
    } else if (!current.pending) {
      const digest = workspace.hash(current.value());
      pins.push({ node, digest });
      edits.push(...(cache ? cachingPin(analysis.tree, pinnable, digest) : pin(pinnable, digest)));
    }
  }
  return { edits, pins, diagnostics };
}

/** Loads each import under its new pin, which stores it in the semantic cache for use offline. */
export function storePins(analysis: Analysis, { pins }: Frozen): void {
  for (const { node, digest } of pins) {
    const hash = { source: node.source, start: node.end, end: node.end, digest };
    analysis.checkExpression({ ...node, hash }, EMPTY_SCOPE);
  }
}

function standsFor(first: Import, second: Expression): boolean {
  if (!first.hash || second.kind !== "Import" || second.hash) return false;
  if (first.target.kind === "Missing") return true;
  const isSameTarget = printImportTarget(first.target) === printImportTarget(second.target);
  return isSameTarget && first.mode === second.mode;
}

function hasErrorIn({ diagnostics }: Analysis, { start, end }: Span): boolean {
  return diagnostics.some(
    (each) => isError(each) && each.span.start >= start && each.span.end <= end,
  );
}

function pin({ node, twin }: Pinnable, digest: string): Edit[] {
  const { hash, headers, targetEnd } = twin ?? node;
  const text = `sha256:${digest}`;
  if (hash) return hash.digest === digest ? [] : [{ start: hash.start, end: hash.end, text }];
  if (headers?.kind !== "Import") return [insertion(headers?.end ?? targetEnd, ` ${text}`)];
  // Bare, the import of the headers would take the hash as its own.
  return [insertion(headers.start, "("), insertion(headers.end, `) ${text}`)];
}

function cachingPin(tree: SyntaxTree, pinnable: Pinnable, digest: string): Edit[] {
  const { node, parent, twin } = pinnable;
  const text = `missing sha256:${digest}`;
  if (twin?.target.kind === "Missing") return pin(pinnable, digest);
  if (twin) return [{ start: twin.start, end: twin.end, text }];

  const isAlternative = parent?.kind === "Operator" && parent.operator === "?";
  const fits = isAlternative || requiredLevel(parent, node) <= operatorLevel("?");
  const edits = [insertion(node.start, `${fits ? "" : "("}${text} ? `)];
  if (node.hash) {
    const afterTarget = node.headers?.end ?? node.targetEnd;
    const hasComment = tree.text.slice(afterTarget, node.hash.start).trim() !== "";
    edits.push({ start: hasComment ? node.hash.start : afterTarget, end: node.hash.end, text: "" });
  }
  return fits ? edits : [...edits, insertion(node.end, ")")];
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}
