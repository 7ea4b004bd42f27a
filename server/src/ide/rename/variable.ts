// The edits that rename a variable, so that every variable still refers to the binder that it did.
import type { Edit } from "../../dhall/diagnostic";
import { printLabel, printVariable } from "../../dhall/format/tokens";
import { type Span, textOf } from "../../dhall/source";
import { type Binder, freeVariables, scopesOf } from "../../dhall/syntax/scope";
import type { Expression, Label, SyntaxTree, Variable } from "../../dhall/syntax/tree";
import { countLeading, pathAt, walk } from "../../dhall/syntax/walk";
import { nameSpan } from "../navigation/variables";

/** Where the new name shadows another or is shadowed, variables get the `@n` that they need. */
export function renameVariable(
  tree: SyntaxTree,
  binder: Binder,
  label: Label,
  name: string,
): Edit[] {
  const region = regionOf(tree, binder, label);
  const { puns, shadowsAt } = explore(region, name);
  const respell = (variable: Variable, spelling: string, index: number): Edit => {
    const { start, end } = index === variable.index ? nameSpan(variable) : variable;
    const text = printVariable(spelling, index === variable.index ? 0 : index);
    return { start, end, text: puns.has(variable) ? `${textOf(variable)} = ${text}` : text };
  };

  const edits = [{ start: label.start, end: label.end, text: printLabel(name) }];
  const scopes = scopesOf(tree);
  for (const { variable, index } of freeVariables(region)) {
    if (variable.name === label.name && index === 0) {
      edits.push(respell(variable, name, shadowsAt(variable.start)));
    } else if (variable.name === label.name) {
      edits.push(respell(variable, variable.name, variable.index - 1));
    } else if (variable.name === name && scopes.binderOf(variable)) {
      edits.push(respell(variable, name, variable.index + 1));
    }
  }
  return edits;
}

/** All that the binder's name is in scope for, as one expression. */
function regionOf(tree: SyntaxTree, binder: Binder, label: Label): Expression {
  if ("body" in binder) return binder.body;
  const chain = pathAt(tree.root, label.start).findLast((node) => node.kind === "Let");
  if (!chain) throw new Error("A binding lies outside any `let`.");
  return { ...chain, bindings: chain.bindings.slice(chain.bindings.indexOf(binder) + 1) };
}

/** The puns of a region, and how many of its own binders of `name` are in scope at an offset. */
function explore(region: Expression, name: string) {
  const puns = new Set<Span>();
  const starts: number[] = [];
  const ends: number[] = [];
  const shadow = (start: number, end: number) => {
    starts.push(start);
    ends.push(end);
  };
  walk(region, (node) => {
    if (node.kind === "Record") {
      for (const { punned, value } of node.fields) if (punned) puns.add(value);
    } else if (node.kind === "Let") {
      for (const { label, end } of node.bindings) if (label.name === name) shadow(end, node.end);
    } else if (node.kind === "Lambda" || node.kind === "Forall") {
      if ((node.label?.name ?? "_") === name) shadow(node.body.start, node.end);
    }
  });
  for (const offsets of [starts, ends]) offsets.sort((a, b) => a - b);
  const passed = (offsets: number[], offset: number) => countLeading(offsets, (at) => at <= offset);
  return { puns, shadowsAt: (offset: number) => passed(starts, offset) - passed(ends, offset) };
}
