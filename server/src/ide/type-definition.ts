// Go to type definition: where the record type or the union of an expression is written.
// Lists, optionals and functions lead to the type of their elements or results.
import { bounded } from "../dhall/bounded";
import { asUniverse } from "../dhall/semantics/check/universe";
import { fieldOf, type Value } from "../dhall/semantics/value";
import type { Span } from "../dhall/source";
import { scopesOf } from "../dhall/syntax/scope";
import type { Expression } from "../dhall/syntax/tree";
import { pathAt, spanAt, unparenthesized } from "../dhall/syntax/walk";
import type { Analysis, Workspace } from "../workspace/workspace";
import { CACHED, clickable, type Jump, withRemoteSources } from "./definition";
import { type Subject, subjectAt } from "./subject";
import { type Reading, readingOf, valueOf } from "./values/reading";

const STEPS = 1_000_000;

export function typeDefinition(
  workspace: Workspace,
  uri: string,
  offset: number,
): Jump | undefined {
  return withRemoteSources(workspace, () => {
    const analysis = workspace.analyze(uri);
    const subject = subjectAt(analysis.tree, offset);
    const reading = subject && readingOf(analysis, subject);
    if (!reading) return undefined;
    const types = bounded(STEPS, () => candidates(analysis, subject, reading)) ?? [];
    const cores = types.flatMap((type) => (type ? coreOf(type) : []));
    const places = cores.flatMap((type) => placeOf(workspace, type) ?? []);
    // The type of `{ a = 1 }` is written nowhere, so the literal itself is the last resort.
    const written = places.find(({ isDeclared }) => isDeclared);
    if (!written && cores.some(isFromCache)) return CACHED;
    const to = (written ?? places.at(0))?.span;
    return to && { from: clickable(subject), to };
  });
}

/** The best guess first. */
function candidates(analysis: Analysis, subject: Subject, reading: Reading): (Value | undefined)[] {
  const { type, scope, path, valueIn } = reading;
  if (asUniverse(type) !== undefined) return [valueIn?.(scope)];
  if (type.kind === "RecordType" && type.shape.has("Type") && type.shape.has("default")) {
    const schema = valueIn?.(scope);
    return [schema?.kind === "Record" ? fieldOf(schema, "Type") : undefined];
  }
  const annotation = annotationOf(analysis, subject);
  const expected = analysis.factOf(path[path.length - 1])?.expected?.type;
  const isWhole = subject.kind === "expression" || path.length > subject.path.length;
  return [annotation && valueOf(analysis, annotation), type, isWhole ? expected : undefined];
}

function annotationOf({ tree }: Analysis, subject: Subject): Expression | undefined {
  const { node } = subject;
  const used = node.kind === "Variable" ? scopesOf(tree).binderOf(node) : undefined;
  const binder = subject.kind === "binder" ? subject.binder : used;
  return binder && "value" in binder ? binder.type : undefined;
}

function coreOf(type: Value): Value {
  for (let core = type; ;) {
    if (core.kind === "ListType" || core.kind === "OptionalType") core = core.element;
    else if (core.kind === "Forall") core = core.codomain;
    else return core;
  }
}

function isFromCache(type: Value): boolean {
  return "shape" in type && !type.origin && type.shape.sites.some((site) => !site);
}

/** The name that a `let` gives to the type, or else the type itself. */
function placeOf(
  workspace: Workspace,
  type: Value,
): { span: Span; isDeclared: boolean } | undefined {
  const origin = type.origin ?? ("shape" in type ? type.shape.sites.at(0) : undefined);
  if (!origin) return undefined;
  const path = pathAt(workspace.module(origin.source.uri).tree.root, origin.start);
  const holder = path.findLast((node) => node.kind === "Let");
  const binding = holder && spanAt(holder.bindings, origin.start);
  const isDeclared = path.at(-1)?.kind !== "Record" && !isPunned(path);
  if (isDeclared && binding && unparenthesized(binding.value) === origin)
    return { span: binding.label, isDeclared };
  return type.kind === "Builtin" ? undefined : { span: origin, isDeclared };
}

function isPunned(path: readonly Expression[]): boolean {
  return path.at(-1)?.kind === "Variable" && path.at(-2)?.kind === "Record";
}
