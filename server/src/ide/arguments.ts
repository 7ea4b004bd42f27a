// For the preview of a file that is a function: its parameters, and its value for given arguments.
import { isError, rootCause, type Diagnostic } from "../dhall/diagnostic";
import { printSelector } from "../dhall/format/tokens";
import { apply } from "../dhall/semantics/evaluate";
import { showValue } from "../dhall/semantics/print";
import { instantiate } from "../dhall/semantics/substitute";
import { alternative, isBuiltin, type Forall, type Value } from "../dhall/semantics/value";
import { parse } from "../dhall/syntax/parser";
import { resultOf } from "../output/generate";
import type { Module } from "../workspace/module";
import type { Workspace } from "../workspace/workspace";

export interface Parameter {
  readonly name: string;
  readonly type: string;
  readonly alternatives?: { label: string; argument: string }[];
}

/** Arguments are in no file, so their values lead nowhere. */
export const ARGUMENT_URI = "argument:";
const TYPE_BUDGET = 40;

export function parametersOf(type: Value): Parameter[] {
  const parameters: Parameter[] = [];
  for (let rest = type; rest.kind === "Forall"; rest = rest.codomain) {
    parameters.push({
      name: rest.name,
      type: showValue(rest.domain, { budget: TYPE_BUDGET }),
      alternatives: alternativesOf(rest.domain),
    });
  }
  return parameters;
}

/** An argument may use the file's top-level bindings, and may name an alternative by itself. */
export function applyToArguments(
  workspace: Workspace,
  module: Module,
  texts: readonly string[],
): { value: Value } | { problem: Diagnostic } {
  let value = module.value();
  let type = module.type;
  for (const text of texts) {
    if (type.kind !== "Forall") break;
    const argument = readArgument(workspace, module, type, text.trim());
    if ("problem" in argument) return argument;
    value = apply(value, argument.value);
    type = instantiate(type, argument.value);
  }
  return { value };
}

function readArgument(
  workspace: Workspace,
  module: Module,
  { name, domain }: Forall,
  text: string,
): { value: Value } | { problem: Diagnostic } {
  if (domain.kind === "Union") {
    const index = domain.shape.labels.findIndex((label) => printSelector(label) === text);
    if (index >= 0 && domain.fields[index] === undefined) {
      const { labels, sites } = domain.shape;
      return { value: alternative(domain, labels[index], undefined, sites[index]) };
    }
  }
  const tree = parse({ uri: ARGUMENT_URI, text });
  const analysis = workspace.analyze(module.uri);
  const expected = { type: domain, reason: "argument", origin: undefined } as const;
  const checked = analysis.checkExpression(tree.root, analysis.scope, expected);
  const error = [...tree.diagnostics, ...checked.diagnostics].find(isError);
  if (error === undefined) return { value: checked.value() };
  const message = `The argument for \`${name}\` does not fit.\n${rootCause(error).message}`;
  return { problem: { code: error.code, severity: "error", message, span: resultOf(module) } };
}

function alternativesOf(type: Value): Parameter["alternatives"] {
  if (isBuiltin(type, "Bool"))
    return ["True", "False"].map((label) => ({ label, argument: label }));
  if (type.kind !== "Union") return undefined;
  const { shape, fields } = type;
  return shape
    .writtenOrder()
    .filter((index) => fields[index] === undefined)
    .map((index) => ({ label: shape.labels[index], argument: printSelector(shape.labels[index]) }));
}
