// The values that an expression inside a function takes when the open files call that function.
import { bounded } from "../../dhall/bounded";
import { step } from "../../dhall/limits";
import { EMPTY_SCOPE, type Environment, extend } from "../../dhall/semantics/environment";
import { equivalent } from "../../dhall/semantics/equivalence";
import { delay, evaluate, force, observingCalls } from "../../dhall/semantics/evaluate";
import type { CallObserver } from "../../dhall/semantics/evaluate";
import { eachItem } from "../../dhall/semantics/lists";
import { showConstructor } from "../../dhall/semantics/unions";
import { type Lazy, UNKNOWN, type Value } from "../../dhall/semantics/value";
import type { Span } from "../../dhall/source";
import type { Expression, If, Let, Merge } from "../../dhall/syntax/tree";
import { spanAt, unparenthesized } from "../../dhall/syntax/walk";
import type { Analysis, Workspace } from "../../workspace/workspace";
import type { Editor } from "../editor";
import type { Reading } from "./reading";

export interface Call {
  readonly site: Span;
  readonly value: Value;
}

/** For all the open files together. */
const SEARCH_STEPS = 2_000_000;
const STEPS_FOR_VALUES = 1_000_000;
/** A function in a loop must leave room for its other calls. */
const MOST_CALLS_PER_SITE = 1000;

/**
 * At most `most` calls, from as many places as can be: by file, this one first, and by position.
 * None when `partial`, the value without any call, is all there is to know.
 */
export function callsOf(
  editor: Editor,
  analysis: Analysis,
  { path, valueIn }: Reading,
  partial: Value,
  most: number,
): { calls: Call[]; more: boolean } {
  const innermost = path.findLastIndex(
    (node, index) => node.kind === "Lambda" && path[index + 1] === node.body,
  );
  if (innermost < 0 || !valueIn || !awaitsArguments(partial)) return { calls: [], more: false };
  const entries = findEntries(editor, analysis, path.slice(0, innermost + 1));
  const byPlace = (a: Entry, b: Entry) => a.caller - b.caller || a.site.start - b.site.start;
  const found: (Entry & Call)[] = [];
  const more = bounded(STEPS_FOR_VALUES, () => {
    for (const entry of entries.sort((a, b) => a.round - b.round || byPlace(a, b))) {
      const inner = descend(analysis, path.slice(innermost + 1), entry.environment);
      if (!inner) continue;
      const value = valueIn(inner);
      if (found.some((call) => call.site === entry.site && equivalent(call.value, value))) continue;
      if (found.length === most) return true;
      found.push({ ...entry, value });
    }
    return false;
  });
  return { calls: found.sort(byPlace), more: more ?? found.length > 0 };
}

/** A function counts as open when any parameter is in its scope, used or not. */
function awaitsArguments(value: Value): boolean {
  return value.free !== 0 && value.kind !== "Lambda";
}

interface Entry {
  readonly site: Span;
  /** Of the function's body. */
  readonly environment: Environment;
  /** Which of the files was being run. */
  readonly caller: number;
  /** How many calls came from the same place before. */
  readonly round: number;
}

/** Runs the open files afresh, and notes each entry into the function at the end of `path`. */
function findEntries(editor: Editor, analysis: Analysis, path: readonly Expression[]): Entry[] {
  const lambda = path[path.length - 1];
  const enclosing = new Set<Span | undefined>(path);
  const entries: Entry[] = [];
  const counts = new Map<Span, number>();

  const observerFor = ({ source }: Analysis, caller: number): CallObserver => {
    // The call inside `List/map` says less than the place that gave the function to it.
    let handedOver: Span | undefined;
    return (term, environment, site) => {
      const isNear = site?.source === source || site?.source === analysis.source;
      const argument = environment.value;
      if (isNear && argument.kind === "Lambda" && enclosing.has(argument.origin)) handedOver = site;
      if (term.origin !== lambda || environment.free !== 0) return;
      const shown = isNear ? site : (handedOver ?? site);
      if (!shown) return;
      const round = counts.get(shown) ?? 0;
      counts.set(shown, round + 1);
      if (round < MOST_CALLS_PER_SITE) entries.push({ site: shown, environment, caller, round });
    };
  };

  const callers = [analysis.uri, ...openImporters(editor, analysis.uri)];
  for (const [index, uri] of callers.entries()) {
    bounded(SEARCH_STEPS / callers.length, () => {
      const caller = editor.workspace.analyze(uri);
      observingCalls(observerFor(caller, index), () => runAfresh(caller));
    });
  }
  return entries;
}

function openImporters(editor: Editor, uri: string): string[] {
  const others = editor.openUris().filter((open) => open !== uri);
  // Only a file that has been loaded is known to import anything.
  for (const open of others) {
    bounded(SEARCH_STEPS / others.length, () => editor.workspace.module(open));
  }
  const importers = importersAbove(editor.workspace, uri);
  return others.filter((open) => importers.has(open));
}

function importersAbove(workspace: Workspace, uri: string): Set<string> {
  const found = new Set([uri]);
  for (const imported of found) {
    step();
    for (const importer of workspace.importersOf(imported)) found.add(importer);
  }
  return found;
}

/** The checker's own bindings are memoised, and would make no calls. */
function runAfresh(analysis: Analysis): void {
  const { root } = analysis.tree;
  const [environment, body] =
    root.kind === "Let"
      ? [bindUpTo(analysis, root, root.body, EMPTY_SCOPE), root.body]
      : [EMPTY_SCOPE, root];
  forceDeeply(valueIn(analysis, body, environment));
  // What the result does not need, an `assert` above all, may still call the function.
  const bindings: Lazy[] = [];
  for (let entry = environment; entry.size > 0; entry = entry.parent) bindings.push(entry.value);
  bindings.reverse().forEach(force);
}

function forceDeeply(root: Value): void {
  const seen = new Set([root]);
  for (const value of seen) {
    step();
    if (value.kind === "List") for (const item of eachItem(value)) seen.add(force(item));
    else if (value.kind === "Record") for (const field of value.fields) seen.add(field);
    else if (value.kind === "Some") seen.add(value.value);
    else if (value.kind === "Alternative" && value.payload) seen.add(value.payload);
  }
}

/** The environment at the end of a path. Undefined when this call does not get there. */
function descend(
  analysis: Analysis,
  path: readonly Expression[],
  start: Environment,
): Environment | undefined {
  let environment = start;
  for (let index = 0; index < path.length - 1; index++) {
    const [node, next] = [path[index], path[index + 1]];
    if (node.kind === "Let") environment = bindUpTo(analysis, node, next, environment);
    else if (node.kind === "Forall" && next === node.body) return undefined;
    else if (node.kind === "If" && !takesBranch(analysis, node, next, environment))
      return undefined;
    else if (node.kind === "Merge" && !takesHandler(analysis, node, path, environment))
      return undefined;
  }
  return environment;
}

function bindUpTo(analysis: Analysis, node: Let, part: Span, outer: Environment): Environment {
  let environment = outer;
  for (const binding of node.bindings) {
    step();
    if (part !== node.body && binding.end >= part.end) break;
    const term = analysis.factOf(binding.value)?.term;
    environment = extend(environment, term ? delay(term, environment) : UNKNOWN);
  }
  return environment;
}

function takesBranch(analysis: Analysis, node: If, part: Span, environment: Environment): boolean {
  for (const { condition, consequent } of node.branches) {
    if (part === condition) return true;
    const outcome = valueIn(analysis, condition, environment);
    const holds = outcome.kind === "Bool" && outcome.value;
    if (holds || part === consequent) return holds && part === consequent;
  }
  return true;
}

function takesHandler(
  analysis: Analysis,
  node: Merge,
  path: readonly Expression[],
  environment: Environment,
): boolean {
  const handlers = unparenthesized(node.handlers);
  const handler =
    handlers.kind === "Record" ? spanAt(handlers.fields, path[path.length - 1].start) : undefined;
  if (!handler) return true;
  const chosen = showConstructor(valueIn(analysis, node.union, environment), undefined);
  return chosen.kind !== "Text" || chosen.value === handler.path[0].name;
}

function valueIn(analysis: Analysis, node: Expression, environment: Environment): Value {
  const term = analysis.factOf(node)?.term;
  return term ? evaluate(term, environment) : UNKNOWN;
}
