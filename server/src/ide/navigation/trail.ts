// Follows a label through puns, re-exports and imports to the place that supplies its value.
import { step } from "../../dhall/limits";
import type { Span } from "../../dhall/source";
import { documentationOf, headerOf } from "../../dhall/syntax/documentation";
import { scopesOf } from "../../dhall/syntax/scope";
import type { Expression } from "../../dhall/syntax/tree";
import type { Module, Workspace } from "../../workspace/workspace";
import { mentionsIn, resultOf, subjectAt, valueGivenTo } from "../subject";
import { selectedValue, siteIn } from "./sites";

export interface Stop {
  readonly span: Span;
  /** Absent where the stop is a whole file. */
  readonly name: string | undefined;
  readonly module: Module;
  /** What it is set to. */
  readonly value: Expression | undefined;
}

/** Starts with the label itself. A value that only has another name in the same file ends it. */
export function trailFrom(workspace: Workspace, label: Span): Stop[] {
  const stops = [stopAt(workspace, label)];
  for (let next; (next = follow(workspace, stops[stops.length - 1]));) stops.push(next);
  const { module } = stops[stops.length - 1];
  let last = stops.findIndex((stop) => stop.module.uri === module.uri);
  while (last + 1 < stops.length && isSameThing(stops[last], stops[last + 1])) last++;
  return stops.slice(0, last + 1);
}

/** The first doc comment along a label's trail. */
export function commentOn(workspace: Workspace, label: Span): string | undefined {
  return (
    documentationOf(label) ??
    trailFrom(workspace, label)
      .map(({ span, name }) => (name === undefined ? headerOf(span.source) : documentationOf(span)))
      .find((comment) => comment !== undefined)
  );
}

/** The module that an import, or a chain of `?`, came to. */
export function importedBy({ links }: Module, node: Expression): Module | undefined {
  if (node.kind !== "Import" && (node.kind !== "Operator" || node.operator !== "?"))
    return undefined;
  const operands: readonly Expression[] =
    node.kind === "Import" ? [node] : node.operands.map(resultOf);
  return links.findLast((link) => link.module && operands.includes(link.node))?.module;
}

/** Where a label is written in the literal that `record` stands for, even one with an error. */
export function siteBySyntax(
  workspace: Workspace,
  start: Pick<Stop, "module" | "value">,
  name: string,
): Span | undefined {
  let stop = start;
  for (let next; (next = follow(workspace, stop));) stop = next;
  const literal = stop.value && resultOf(stop.value);
  const mentions = literal ? mentionsIn(literal) : [];
  return mentions.find(
    (mention) =>
      mention.label.name === name &&
      (mention.kind === "declaration" || (mention.kind === "key" && mention.depth === 0)),
  )?.label;
}

function follow(
  workspace: Workspace,
  { module, value }: Pick<Stop, "module" | "value">,
): Stop | undefined {
  step();
  const node = value && resultOf(value);
  if (node?.kind === "Variable") {
    const binder = scopesOf(module.tree).binderOf(node);
    if (!binder?.label) return undefined;
    const { label } = binder;
    return {
      span: label,
      name: label.name,
      module,
      value: "kind" in binder ? undefined : binder.value,
    };
  }
  if (node?.kind === "Field") {
    const record = selectedValue(workspace.analyze(module.uri), node.record);
    const site = siteIn(record, node.label.name);
    return site && stopAt(workspace, site);
  }
  const imported = node && importedBy(module, node);
  if (!imported) return undefined;
  const { source, tree } = imported;
  const { start } = resultOf(tree.root);
  return {
    span: { source, start, end: start },
    name: undefined,
    module: imported,
    value: tree.root,
  };
}

function stopAt(workspace: Workspace, span: Span): Stop {
  const module = workspace.module(span.source.uri);
  const subject = subjectAt(module.tree, span.start);
  if (subject?.kind !== "expression") {
    return { span, name: subject?.label.name, module, value: subject && valueGivenTo(subject) };
  }
  const pun = subject.node.kind === "Variable" ? subject.node : undefined;
  return { span, name: pun?.name, module, value: pun };
}

function isSameThing(stop: Stop, next: Stop): boolean {
  return stop.name === undefined || stop.name === next.name;
}
