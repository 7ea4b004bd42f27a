// The schema's descriptions and enums, for hover and completion.
import { printFieldLabel, quoteText, escapeText } from "../dhall/format/tokens";
import type * as Syntax from "../dhall/syntax/tree";
import type { Expression } from "../dhall/syntax/tree";
import { pathAt, spanAt } from "../dhall/syntax/walk";
import { describeFields, describeValue, type Description } from "../schema/describe";
import { isLabel } from "../schema/spelling";
import type { Analysis, Workspace } from "../workspace/workspace";
import { routeOf, stepsOf } from "./schema-route";
import { punOf, type Subject } from "./subject";

export interface SchemaCompletion {
  readonly kind: "field" | "value";
  readonly label: string;
  /** Plain text, not a snippet. It replaces the text from `start` to `end`. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly required: boolean;
  /** Plain text. */
  readonly documentation: string | undefined;
}

const LITERALS = new Set(["Text", "Natural", "Integer", "Double"]);

/**
 * `documentation` with what the schema adds to it, for a field or a literal. A description that
 * generated bindings have already put there is not repeated.
 */
export function withSchemaHelp(
  workspace: Workspace,
  analysis: Analysis,
  subject: Subject,
  documentation: string | undefined,
): string | undefined {
  const key = subject.kind === "key" ? subject : punOf(subject);
  if (!key && !(subject.kind === "expression" && LITERALS.has(subject.node.kind)))
    return documentation;
  const path = key ? subject.path.slice(0, subject.path.indexOf(key.node) + 1) : subject.path;
  const steps = key ? stepsOf(analysis, key.node, key.entry.path.slice(0, key.depth + 1)) : [];
  const route = routeOf(workspace, analysis, path, steps);
  const description = route && describeValue(route.reference, route.steps);
  if (!description) return documentation;
  const words = (text = "") => text.replace(/\s+/g, "");
  const isKnown = words(documentation).includes(words(description.text));
  return paragraphs(
    documentation,
    isKnown ? undefined : description.text,
    description.rules.join(" "),
  );
}

/** The fields that a record lacks, where a label is being typed, or else the values of an enum. */
export function schemaCompletions(
  workspace: Workspace,
  analysis: Analysis,
  offset: number,
): SchemaCompletion[] {
  const comment = spanAt(analysis.tree.comments, offset);
  if (comment && comment.start < offset) return [];
  const { text } = analysis.source;
  const start =
    offset - (/[\w-]*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0].length ?? 0);
  const path = pathAt(analysis.tree.root, offset);
  const node = path.at(-1);
  if (node?.kind === "Text") {
    const isInside =
      node.start < offset &&
      offset < node.end &&
      !node.multiline &&
      node.interpolations.length === 0;
    const end = text[node.end - 1] === '"' ? node.end - 1 : offset;
    return isInside
      ? valuesAt(workspace, analysis, path, [], { start: node.start + 1, end }, escapeText)
      : [];
  }
  const depth = path.findLastIndex((each) => each.kind === "Record");
  const record = path[depth];
  if (record?.kind !== "Record") return [];
  const toRecord = path.slice(0, depth + 1);
  const field = record.fields.findLast((each) => each.start <= offset);
  const range = { start, end: offset };
  const isDirect =
    path.length === depth + 1 ||
    (path.length === depth + 2 && ["Variable", "Invalid"].includes(path[depth + 1].kind));
  const previous = text
    .slice(Math.max(record.start, start - 2000), start)
    .replace(/--.*\n/g, "")
    .trimEnd()
    .at(-1);
  if (isDirect && (previous === "{" || previous === ","))
    return fieldsAt(workspace, analysis, toRecord, record, [], range);
  if (!field) return [];
  const leading = field.path.filter((label) => label.end < start);
  if (isDirect && previous === "." && offset <= field.path[field.path.length - 1].end) {
    return fieldsAt(workspace, analysis, toRecord, record, leading, range);
  }
  if (isDirect && previous === "=")
    return valuesAt(workspace, analysis, toRecord, field.path, range, quoteText);
  const isOperand = node?.kind === "Variable" || node?.kind === "Invalid";
  return isOperand && previous !== "."
    ? valuesAt(workspace, analysis, path, [], range, quoteText)
    : [];
}

type Range = Pick<SchemaCompletion, "start" | "end">;

function fieldsAt(
  workspace: Workspace,
  analysis: Analysis,
  path: readonly Expression[],
  record: Syntax.RecordLiteral,
  leading: readonly Syntax.Label[],
  range: Range,
): SchemaCompletion[] {
  // Where the type lists the fields, no other may be added, whatever the schema allows.
  const expected = analysis.factOf(record)?.expected;
  if (expected?.type.kind === "RecordType" && !expected.hint) return [];
  // One more step, to no field, makes the route tell of the record's own fields too.
  const route = routeOf(
    workspace,
    analysis,
    path,
    stepsOf(analysis, record, [...leading, { ...record, name: "" }]),
  );
  if (!route) return [];
  const others =
    leading.length > 0 ? [] : record.fields.filter((field) => field.start !== range.start);
  const given = new Set(others.map((field) => field.path[0].name));
  return describeFields(route.reference, route.steps.slice(0, -1), route.steps.at(-1)?.textAt)
    .filter(({ name }) => isLabel(name) && !given.has(name))
    .map((field) => ({
      kind: "field",
      label: field.name,
      text: printFieldLabel(field.name),
      ...range,
      required: field.required,
      documentation: documentationOf(field),
    }));
}

function valuesAt(
  workspace: Workspace,
  analysis: Analysis,
  path: readonly Expression[],
  labels: readonly Syntax.Label[],
  range: Range,
  spell: (text: string) => string,
): SchemaCompletion[] {
  const route = routeOf(
    workspace,
    analysis,
    path,
    stepsOf(analysis, path[path.length - 1], labels),
  );
  const description = route && describeValue(route.reference, route.steps);
  const texts = description?.values.filter((value) => typeof value === "string") ?? [];
  return texts.map((value) => ({
    kind: "value",
    label: spell(value),
    text: spell(value),
    ...range,
    required: false,
    documentation: description?.text,
  }));
}

function documentationOf({ text, rules }: Description): string | undefined {
  return paragraphs(text, rules.join(" "));
}

function paragraphs(...texts: (string | undefined)[]): string | undefined {
  return texts.filter(Boolean).join("\n\n") || undefined;
}
