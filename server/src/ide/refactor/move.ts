// Moves the text of an expression to another place, where it must mean the same.
import { applyEdits, type Edit } from "../../dhall/diagnostic";
import { printVariable } from "../../dhall/format/tokens";
import { positionAt, type Span } from "../../dhall/source";
import { type Binder, binderName, freeVariables, scopesOf } from "../../dhall/syntax/scope";
import type { Expression, SyntaxTree } from "../../dhall/syntax/tree";
import { walk } from "../../dhall/syntax/walk";

export interface Refactoring {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/**
 * The text of `node` for a place that sees `visible`, innermost first. Each variable gets the
 * index that leads it to the same binder, which must be among them.
 */
export function rebound(tree: SyntaxTree, node: Expression, visible: readonly Binder[]): string {
  const scopes = scopesOf(tree);
  const indices = new Map<Binder | undefined, number>();
  const counts = new Map<string, number>();
  for (const binder of visible) {
    const count = counts.get(binderName(binder)) ?? 0;
    indices.set(binder, count);
    counts.set(binderName(binder), count + 1);
  }

  const puns = punsIn(node);
  const edits: Edit[] = [];
  for (const { variable, index } of freeVariables(node)) {
    const shift = (indices.get(scopes.binderOf(variable)) ?? index) - index;
    if (shift === 0) continue;
    const text = printVariable(variable.name, variable.index + shift);
    const [start, end] = [variable.start - node.start, variable.end - node.start];
    edits.push(puns.has(variable) ? { start: end, end, text: ` = ${text}` } : { start, end, text });
  }
  return applyEdits(tree.text.slice(node.start, node.end), edits);
}

/** The variables that stand for a whole field, as in `{ name }`. */
export function punsIn(root: Expression): Set<Expression> {
  const puns = new Set<Expression>();
  walk(root, (node) => {
    if (node.kind !== "Record") return;
    for (const field of node.fields) if (field.punned) puns.add(field.value);
  });
  return puns;
}

/** Puts text in a node's place, with a space after it if it could run into the next token. */
export function replacement(tree: SyntaxTree, { start, end }: Span, text: string): Edit {
  const isApart = /^($|[\s,)\]}.]|::)/.test(tree.text.slice(end, end + 2));
  return { start, end, text: isApart ? text : `${text} ` };
}

export function columnOf(tree: SyntaxTree, offset: number): number {
  return positionAt(tree.source, offset).character;
}

/** Shifts the lines after the first, all alike, which leaves any `''` text among them the same. */
export function shifted(text: string, columns: number): string {
  const [first, ...rest] = text.split("\n");
  const isEmpty = (line: string) => line === "" || line === "\r";
  const removable = rest.reduce(
    (least, line) => (isEmpty(line) ? least : Math.min(least, line.search(/[^ ]|$/))),
    Math.max(0, -columns),
  );
  const indent = " ".repeat(Math.max(0, columns));
  const moved = rest.map((line) => (isEmpty(line) ? line : indent + line.slice(removable)));
  return [first, ...moved].join("\n");
}
