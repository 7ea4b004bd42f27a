// A file's `assert`s as tests: each with a name, an outcome and, on failure, both sides.
import { isError, rootCause, type Diagnostic } from "../dhall/diagnostic";
import { step } from "../dhall/limits";
import { evaluate } from "../dhall/semantics/evaluate";
import { showValue } from "../dhall/semantics/print";
import { quote } from "../dhall/semantics/quote";
import type { Value } from "../dhall/semantics/value";
import type { Span } from "../dhall/source";
import type { Assert as AssertNode, Expression } from "../dhall/syntax/tree";
import { walk } from "../dhall/syntax/walk";
import type { Analysis } from "../workspace/module";
import type { Workspace } from "../workspace/workspace";

export interface Assert {
  /** Of the nearest binding or field around it. */
  readonly name: string;
  readonly span: Span;
  /** `errored`: another error keeps it from being decided. */
  readonly state: "passed" | "failed" | "errored";
  readonly message?: string;
  /** The sides of `actual === expected`. */
  readonly actual?: string;
  readonly expected?: string;
}

const SIDE_BUDGET = 5000;
const SEARCH_BUDGET = 100_000;

export function assertsOf(workspace: Workspace, uri: string): Assert[] {
  const { tree } = workspace.module(uri);
  const found = tree.text.includes("assert") ? findAsserts(tree.root) : [];
  if (found.length === 0) return [];
  const analysis = workspace.analyze(uri);
  const errors = analysis.diagnostics.filter(isError);
  return findAsserts(analysis.tree.root).map(({ name, node }) => {
    step();
    return { name, span: node, ...outcomeOf(analysis, node, errors) };
  });
}

/** With no checking, for when a limit stops it. */
export function findAsserts(root: Expression): { name: string; node: AssertNode }[] {
  const names = new Map<Expression | undefined, string>();
  const found: { name: string; node: AssertNode }[] = [];
  walk(root, (node, parent) => {
    const name = names.get(node) ?? names.get(parent) ?? "assert";
    names.set(node, name);
    if (node.kind === "Assert") found.push({ name, node });
    if (node.kind === "Let")
      for (const { label, value } of node.bindings) names.set(value, label.name);
    if (node.kind !== "Record") return;
    for (const { path, value } of node.fields)
      names.set(value, path.map(({ name }) => name).join("."));
  });
  return found;
}

function outcomeOf(
  analysis: Analysis,
  node: AssertNode,
  errors: readonly Diagnostic[],
): Omit<Assert, "name" | "span"> {
  const own = errors.filter(({ span }) => node.start <= span.start && span.end <= node.end);
  const failure = own.find(({ code }) => code === "assertion-failed");
  const type = analysis.factOf(node)?.type;
  const isSound = errors.length === 0 && !analysis.pending;
  if (own.length === 0 && type?.kind === "Stuck" && (isSound || !hasUnknownPart(type))) {
    return { state: "passed" };
  }
  const claim = failure && analysis.factOf(node.type);
  const sides = claim && evaluate(claim.term, claim.scope);
  if (failure === undefined || sides?.kind !== "Stuck") {
    const cause = own.at(0) ?? errors.find(({ code }) => code !== "assertion-failed");
    return { state: "errored", message: cause && rootCause(cause).message };
  }
  const [actual, expected] = sides.operands.map((side) => showValue(side, { budget: SIDE_BUDGET }));
  return { state: "failed", message: failure.message, actual, expected };
}

/** What failed to check matches anything, which is no reason to call a test passed. */
function hasUnknownPart(claim: Value): boolean {
  let found = false;
  const replace = ({ kind }: Value) => void (found ||= kind === "Unknown");
  quote(claim, { budget: SEARCH_BUDGET, replace });
  return found;
}
