// Go to definition. A variable leads to its binder, and an import to its file. `record.field` leads
// to the place that supplies the value, past any re-export, or into the type of a parameter. A key
// leads into the type that its record must have, and a handler to its alternative.
import type { Value } from "../dhall/semantics/value";
import type { Span } from "../dhall/source";
import { scopesOf } from "../dhall/syntax/scope";
import type { Expression, Import } from "../dhall/syntax/tree";
import type { Analysis, Workspace } from "../workspace/workspace";
import { declaringType, hasLabel, selectedType, selectedValue, siteIn } from "./navigation/sites";
import { targetOf } from "./navigation/targets";
import { importedBy, siteBySyntax, trailFrom } from "./navigation/trail";
import { type Subject, subjectAt } from "./subject";

export interface Jump {
  readonly from: Span;
  readonly to: Span;
}

export function definition(workspace: Workspace, uri: string, offset: number): Jump | undefined {
  return withRemoteSources(workspace, () => {
    const analysis = workspace.analyze(uri);
    const subject = subjectAt(analysis.tree, offset);
    if (!subject) return undefined;
    const to = definitionOf(workspace, analysis, subject);
    return typeof to === "object" ? { from: clickable(subject), to } : to;
  });
}

/** Stands for a place inside a value that was read from the cache, which keeps no places. */
export const CACHED = "cached";

/** A pinned remote import is only downloaded once a search has ended in its cached value. */
export function withRemoteSources<Found>(
  workspace: Workspace,
  search: () => Found | typeof CACHED | undefined,
): Found | undefined {
  let found = search();
  if (found === CACHED && workspace.loadRemoteSources()) found = search();
  return found === CACHED ? undefined : found;
}

/** An import is long with its headers and its hash. */
export function clickable({ node, span }: Subject): Span {
  return node.kind === "Import" ? { ...span, end: node.targetEnd } : span;
}

type Place = Span | typeof CACHED | undefined;

function definitionOf(workspace: Workspace, analysis: Analysis, subject: Subject): Place {
  const supplier = (place: Place) =>
    typeof place === "object" ? trailFrom(workspace, place).at(-1)?.span : place;
  switch (subject.kind) {
    case "expression":
      return definitionOfExpression(workspace, analysis, subject.node);
    case "selector": {
      const { node, label } = subject;
      return supplier(
        placeIn(selectedValue(analysis, node.record), label.name) ??
          placeIn(selectedType(analysis, node.record), label.name) ??
          siteBySyntax(workspace, { module: analysis, value: node.record }, label.name),
      );
    }
    case "key":
      return (
        placeIn(declaringType(analysis, subject), subject.label.name) ?? supplier(subject.label)
      );
    case "binder":
    case "declaration":
      return supplier(subject.label);
  }
}

function definitionOfExpression(workspace: Workspace, analysis: Analysis, node: Expression): Place {
  if (node.kind === "Import") return fileOf(workspace, analysis, node);
  if (node.kind !== "Variable") return undefined;
  const binder = scopesOf(analysis.tree).binderOf(node);
  return binder && "domain" in binder ? (binder.label ?? binder.domain) : binder?.label;
}

function fileOf(workspace: Workspace, analysis: Analysis, node: Import): Place {
  const uri = importedBy(analysis, node)?.uri ?? targetOf(workspace, analysis.uri, node);
  return uri === undefined ? undefined : { source: { uri, text: "" }, start: 0, end: 0 };
}

function placeIn(owner: Value, name: string): Place {
  if (!hasLabel(owner, name)) return undefined;
  return siteIn(owner, name) ?? CACHED;
}
