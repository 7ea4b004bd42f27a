// Where an expression ends up in the output of a file that has a schema. It goes by the syntax,
// through `let`s, functions and imports, so that it works while the file has errors.
import { bounded } from "../dhall/bounded";
import { step } from "../dhall/limits";
import { evaluate } from "../dhall/semantics/evaluate";
import { fieldOf, type Value } from "../dhall/semantics/value";
import type { Span } from "../dhall/source";
import { scopesOf } from "../dhall/syntax/scope";
import type * as Syntax from "../dhall/syntax/tree";
import type { Expression } from "../dhall/syntax/tree";
import { pathAt, spanAt } from "../dhall/syntax/walk";
import { projectSettings } from "../output/config";
import { readHeader } from "../output/header";
import { mergeOptions } from "../output/options";
import type { SchemaReference, Step } from "../schema/describe";
import type { Analysis, Workspace } from "../workspace/workspace";

export interface Route {
  readonly reference: SchemaReference;
  readonly steps: readonly Step[];
}

/** An expression on the way out, and the steps from its value down to where the walk began. */
interface Stop {
  readonly analysis: Analysis;
  /** From the root to the expression. */
  readonly path: readonly Expression[];
  readonly steps: readonly Step[];
}

const MOST_STOPS = 500;
const EVALUATION_STEPS = 200_000;

/** Of the last expression of `path`, continued by `steps`. The shortest, if there are several. */
export function routeOf(
  workspace: Workspace,
  analysis: Analysis,
  path: readonly Expression[],
  steps: readonly Step[] = [],
): Route | undefined {
  const stops: Stop[] = [{ analysis, path, steps }];
  for (const stop of stops) {
    step();
    const reference = stop.path.length === 1 ? schemaOf(workspace, stop.analysis) : undefined;
    if (reference) return { reference, steps: stop.steps };
    const next = stop.path.length === 1 ? importers(workspace, stop) : outward(stop);
    stops.push(...next.slice(0, Math.max(0, MOST_STOPS - stops.length)));
  }
  return undefined;
}

/** The steps of a field's path, such as `a.b` in `{ a.b = 1 }`. */
export function stepsOf(
  analysis: Analysis,
  record: Expression,
  labels: readonly Syntax.WithComponent[],
): Step[] {
  return labels
    .filter((label) => !label.optional)
    .map(({ name }, depth) => ({
      key: name,
      textAt: depth === 0 ? textsOf(analysis, record) : undefined,
    }));
}

/** Reads a field's text from a record, even if some other field of it has an error. */
export function textsOf(
  analysis: Analysis,
  record: Expression,
): (field: string) => string | undefined {
  const valueOf = (node: Expression) => {
    const fact = analysis.factOf(node);
    return fact && bounded(EVALUATION_STEPS, () => evaluate(fact.term, fact.scope));
  };
  return (field) => {
    if (record.kind === "Record") {
      const given = record.fields.find(({ path }) => path.length === 1 && path[0].name === field);
      return textIn(given && valueOf(given.value));
    }
    const value = valueOf(record.kind === "With" ? record.record : record);
    return textIn(member(member(value, "default") ?? value, field));
  };
}

function outward(stop: Stop): Stop[] {
  const { analysis, path, steps } = stop;
  const [parent, node] = path.slice(-2);
  const up = (next = steps, levels = 1): Stop[] => [
    { analysis, path: path.slice(0, -levels), steps: next },
  ];
  switch (parent.kind) {
    case "Record": {
      const field = spanAt(parent.fields, node.start);
      if (!field) return [];
      if (field.path[0].name === "mapValue" && path.at(-3)?.kind === "List") {
        return up([{ key: textsOf(analysis, parent)("mapKey") ?? "key" }, ...steps], 2);
      }
      return up([...stepsOf(analysis, parent, field.path), ...steps]);
    }
    case "With": {
      const clause = parent.clauses.find(({ value }) => value === node);
      return up([...(clause ? stepsOf(analysis, parent, clause.path) : []), ...steps]);
    }
    case "List":
      return up([{ key: parent.items.indexOf(node) }, ...steps]);
    case "Completion":
      return node === parent.record ? up(withTexts(steps, analysis, [parent.schema])) : [];
    case "Operator":
      return ["//", "/\\", "#", "?"].includes(parent.operator)
        ? up(withTexts(steps, analysis, parent.operands))
        : [];
    case "Field":
      return steps.at(0)?.key === parent.label.name ? up(steps.slice(1)) : [];
    case "Application":
      if (node === parent.callee || isConstructor(analysis, parent.callee)) return up();
      return isMapping(parent.callee) ? up([{ key: 0 }, ...steps]) : [];
    case "Let": {
      if (node === parent.body) return up();
      const binding = spanAt(parent.bindings, node.start);
      const uses = binding?.value === node ? scopesOf(analysis.tree).usesOf(binding) : [];
      return uses
        .slice(0, MOST_STOPS)
        .map((use) => ({ analysis, path: pathTo(analysis, use), steps }));
    }
    case "If":
      return parent.branches.some(({ condition }) => condition === node) ? [] : up();
    case "Merge":
      return node === parent.handlers ? up(steps.slice(1)) : [];
    case "Annotation":
      return node === parent.expression ? up() : [];
    case "Lambda":
      return node === parent.body ? up() : [];
    case "Parenthesized":
    case "Some":
    case "ToMap":
    case "Invalid":
      return up();
    default:
      return [];
  }
}

function importers(workspace: Workspace, { analysis: { uri }, steps }: Stop): Stop[] {
  return workspace
    .importersOf(uri)
    .slice(0, 20)
    .flatMap((importer) => {
      const analysis = workspace.analyze(importer);
      const links = analysis.links.filter((link) => link.uri === uri);
      return links.map(({ node }) => ({ analysis, path: pathTo(analysis, node), steps }));
    });
}

function schemaOf(workspace: Workspace, { uri, source }: Analysis): SchemaReference | undefined {
  const project = projectSettings(workspace, uri);
  const { schema, documents } = mergeOptions(
    project.options,
    readHeader(source, project.folder).options,
  );
  return schema && { workspace, schema: schema.uri, onBehalfOf: uri, documents };
}

/** A record's other fields may come from its defaults, or from what it is merged with. */
function withTexts(
  steps: readonly Step[],
  analysis: Analysis,
  others: readonly Expression[],
): readonly Step[] {
  if (typeof steps.at(0)?.key !== "string") return steps;
  const [first, ...rest] = steps;
  const textAt = (field: string) =>
    first.textAt?.(field) ??
    others.map((other) => textsOf(analysis, other)(field)).findLast((text) => text !== undefined);
  return [{ key: first.key, textAt }, ...rest];
}

function pathTo({ tree }: Analysis, node: Expression & Span): Expression[] {
  const path = pathAt(tree.root, node.start + 1);
  return path.slice(0, path.indexOf(node) + 1);
}

function isConstructor(analysis: Analysis, callee: Expression): boolean {
  const type = analysis.factOf(callee)?.type;
  return (
    callee.kind === "Field" &&
    type?.kind === "Forall" &&
    type.codomain.kind === "Union" &&
    type.codomain.shape.has(callee.label.name)
  );
}

/** `List/map` under any of its usual names. What its function gives is an item. */
function isMapping(callee: Expression): boolean {
  const name =
    callee.kind === "Field" ? callee.label.name : callee.kind === "Variable" ? callee.name : "";
  return /(^|\/)map$/.test(name);
}

function member(record: Value | undefined, field: string): Value | undefined {
  return record?.kind === "Record" ? fieldOf(record, field) : undefined;
}

function textIn(value: Value | undefined): string | undefined {
  if (value?.kind === "Some") return textIn(value.value);
  return value?.kind === "Text"
    ? value.value
    : value?.kind === "Alternative"
      ? value.label
      : undefined;
}
