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
  const range = { start, end: offset };
  const mark = markBefore(analysis.tree, start);
  // The node that owns the mark, which may end with it if the rest is not typed yet.
  const around = pathAt(analysis.tree.root, mark + 1);
  const toOwner = around.slice(0, around.findLastIndex((each) => each.start <= mark) + 1);
  const owner = toOwner.at(-1);
  // An empty `{ }` reads as a type.
  const fields =
    owner?.kind === "Record"
      ? owner.fields
      : owner?.kind === "RecordType" && owner.fields.length === 0
        ? []
        : undefined;
  if (!fields) {
    const isOperand = (node?.kind === "Variable" || node?.kind === "Invalid") && text[mark] !== ".";
    return isOperand ? valuesAt(workspace, analysis, path, [], range, quoteText) : [];
  }
  if (text[mark] === "{" || text[mark] === ",") {
    const given = new Set(
      fields.filter((field) => field.start !== start).map((field) => field.path[0].name),
    );
    return fieldsAt(workspace, analysis, toOwner, [], range).filter(
      ({ label }) => !given.has(label),
    );
  }
  const labels =
    fields.findLast((field) => field.start <= mark)?.path.filter((label) => label.end <= mark) ??
    [];
  if (text[mark] === ".") return fieldsAt(workspace, analysis, toOwner, labels, range);
  return text[mark] === "=" ? valuesAt(workspace, analysis, toOwner, labels, range, quoteText) : [];
}

/** The offset of the last character of code before another. */
function markBefore({ text, comments }: Syntax.SyntaxTree, offset: number): number {
  for (let at = offset - 1; at > 0; at--) {
    if (/\s/.test(text[at])) continue;
    const comment = spanAt(comments, at);
    if (!comment || at === comment.end) return at;
    at = comment.start;
  }
  return 0;
}

type Range = Pick<SchemaCompletion, "start" | "end">;

function fieldsAt(
  workspace: Workspace,
  analysis: Analysis,
  path: readonly Expression[],
  leading: readonly Syntax.Label[],
  range: Range,
): SchemaCompletion[] {
  const record = path[path.length - 1];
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
  return describeFields(route.reference, route.steps.slice(0, -1), route.steps.at(-1)?.textAt)
    .filter(({ name }) => isLabel(name))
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
