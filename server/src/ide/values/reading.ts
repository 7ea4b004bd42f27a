// What a subject means: its name, its type, and how to compute its value in an environment.
import { usesUnicode } from "../../dhall/format/format";
import { type Environment, lookup, type Scope } from "../../dhall/semantics/environment";
import { evaluate, force } from "../../dhall/semantics/evaluate";
import { arrow, fieldOf, UNKNOWN, type Value } from "../../dhall/semantics/value";
import type { Expression, WithComponent } from "../../dhall/syntax/tree";
import type { Analysis } from "../../workspace/workspace";
import { isInHeaders, scopeAt, type Subject, valueGivenTo } from "../subject";
import type { Setting } from "./show";

export interface Reading {
  readonly type: Value;
  readonly scope: Scope;
  /** From the root to an expression that has this scope. */
  readonly path: readonly Expression[];
  /** Takes the scope, or any environment that is laid out like it. Absent in a type's field. */
  readonly valueIn?: (environment: Environment) => Value;
}

export function readingOf(analysis: Analysis, subject: Subject): Reading | undefined {
  const { path } = subject;
  if (isInHeaders(path)) return undefined;
  const given = valueGivenTo(subject);
  if (given && subject.kind === "binder") return readBinding(analysis, subject, given);
  if (given) return readPart(analysis, [...path, given], []);
  switch (subject.kind) {
    case "expression":
      return readPart(analysis, path, []);
    case "selector":
      return readPart(analysis, path, subject.node.kind === "Field" ? [] : [subject.label]);
    case "key":
      return readPart(analysis, path, subject.entry.path.slice(0, subject.depth + 1));
    case "binder":
      return "body" in subject.binder
        ? readParameter(analysis, [...path, subject.binder.body])
        : undefined;
    case "declaration":
      return readDeclaration(analysis, subject);
  }
}

/** A package's types are best named through the `let` that is being looked at. */
export function settingOf(analysis: Analysis, subject: Subject, reading: Reading): Setting {
  const isLet = subject.kind === "binder" && subject.node.kind === "Let";
  const scope = isLet ? scopeAt(analysis, subject.binder.end + 1) : reading.scope;
  return { scope, unicode: usesUnicode(analysis.tree) };
}

/** The part of a record, or of a record type, that some steps lead to. */
export function partAt(
  whole: Value,
  steps: readonly Pick<WithComponent, "name" | "optional">[],
): Value {
  let part = whole;
  for (const { name, optional } of steps) {
    if (part.kind === "Some") part = part.value;
    else if (part.kind === "OptionalType") part = part.element;
    if (optional) continue;
    if (part.kind !== "Record" && part.kind !== "RecordType") return UNKNOWN;
    part = fieldOf(part, name) ?? UNKNOWN;
  }
  return part;
}

/** The value of an expression where it stands. Inside a function, it is partly evaluated. */
export function valueOf(analysis: Analysis, node: Expression): Value {
  const fact = analysis.factOf(node);
  return fact ? evaluate(fact.term, fact.scope) : UNKNOWN;
}

/** The checker keeps the value of a `let`, which the preview may have computed already. */
function readBinding(
  analysis: Analysis,
  { binder, path }: Subject & { kind: "binder" },
  given: Expression,
): Reading | undefined {
  const reading = readPart(analysis, [...path, given], []);
  const entry = scopeAt(analysis, binder.end + 1);
  if (!reading || entry.site !== binder.label) return reading;
  const valueIn = (environment: Environment) =>
    environment === reading.scope
      ? force(entry.value)
      : (reading.valueIn?.(environment) ?? UNKNOWN);
  return { ...reading, valueIn };
}

function readPart(
  analysis: Analysis,
  path: readonly Expression[],
  steps: readonly WithComponent[],
): Reading | undefined {
  const node = path[path.length - 1];
  // The fact of a file's `let`s is that of their body, which has another scope.
  if (node.kind === "Let" && path.length === 1) return readPart(analysis, [node, node.body], steps);
  const fact = analysis.factOf(node);
  return (
    fact && {
      type: partAt(fact.type, steps),
      scope: fact.scope,
      path,
      valueIn: (environment) => partAt(evaluate(fact.term, environment), steps),
    }
  );
}

function readParameter(analysis: Analysis, path: readonly Expression[]): Reading | undefined {
  const scope = analysis.factOf(path[path.length - 1])?.scope;
  const valueIn = (environment: Environment) => force(lookup(environment, 0).value);
  return scope && { type: scope.type, scope, path, valueIn };
}

function readDeclaration(
  analysis: Analysis,
  { node, path, label, type: written }: Subject & { kind: "declaration" },
): Reading | undefined {
  const scope = analysis.factOf(node)?.scope;
  const declared = written && valueOf(analysis, written);
  if (node.kind === "RecordType") return scope && { type: declared ?? UNKNOWN, scope, path };
  const union = valueOf(analysis, node);
  return scope && { type: declared ? arrow(declared, union, label.name) : union, scope, path };
}
