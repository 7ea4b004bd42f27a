// Completion: decides from the place of the cursor what belongs there.
import { lineAt, positionAt, type Span } from "../../dhall/source";
import type { Expression, RecordLiteral } from "../../dhall/syntax/tree";
import type { Analysis, Workspace } from "../../workspace/workspace";
import { schemaCompletions } from "../schema-help";
import { Draft } from "./draft";
import { expressions, variables } from "./expressions";
import { members, missingFields, withSteps } from "./fields";
import { importTargets } from "./imports";
import { Place } from "./place";
import { Rank, type Suggestion, type Suggestions } from "./suggestion";
import { hole } from "./templates";

/** `isAsked` is false when a typed character set it off, and then only what that opens is offered. */
export function complete(
  workspace: Workspace,
  uri: string,
  offset: number,
  isAsked = true,
): Suggestions {
  const analysis = workspace.analyze(uri);
  const draft = new Draft(analysis, offset);
  const { span, items } = suggest(draft, workspace, isAsked) ?? {
    span: { source: analysis.source, start: offset, end: offset },
    items: [],
  };
  const offered = new Set(items.map(({ label }) => label));
  const fromSchema = schemaSuggestions(workspace, analysis, offset);
  const all = [...fromSchema.filter(({ label }) => !offered.has(label)), ...items];
  return { span, items: all.sort((a, b) => a.rank - b.rank) };
}

function suggest(draft: Draft, workspace: Workspace, isAsked: boolean): Suggestions | undefined {
  const node = draft.path.at(-1);
  const parent = draft.path.at(-2);
  if (!node) return undefined;
  const place = new Place(draft);
  const at = (word: Span, items: readonly Suggestion[]) => ({ span: draft.original(word), items });
  switch (node.kind) {
    case "Import":
      return importTargets(node, draft, workspace);
    case "Field":
      if (!draft.holdsCursor(node.label)) return undefined;
      return at(node.label, members(node.record, draft.factOf(node)?.expected, place));
    case "Project": {
      const word = node.labels.find((label) => draft.holdsCursor(label));
      const chosen = new Set(node.labels.map(({ name }) => name));
      const rest = members(node.record, undefined, place).filter(({ label }) => !chosen.has(label));
      return word && at(word, rest);
    }
    case "With": {
      const path = node.clauses.find((clause) => draft.holdsCursor(clause))?.path ?? [];
      const depth = path.findIndex((label) => draft.holdsCursor(label));
      return depth < 0 ? undefined : at(path[depth], withSteps(node, path.slice(0, depth), place));
    }
    case "Record":
      return labelOf(node, place);
    case "Variable": {
      const asLabel = parent?.kind === "Record" ? labelOf(parent, place) : undefined;
      if (asLabel || !draft.holdsCursor(node)) return asLabel;
      if (parent?.kind === "Completion" && parent.record === node) {
        const template = `{ ${hole()} }`;
        const braces: Suggestion = { label: "{ }", kind: "value", template, rank: Rank.called };
        return at(node, isAsked ? [braces, ...variables(undefined, place)] : [braces]);
      }
      const isInName = node.start < draft.cursor;
      if (!isAsked && !isInName) return undefined;
      return at(node, fieldsOnNewLine(node, place) ?? expressions(node, place));
    }
    default:
      return undefined;
  }
}

function labelOf(record: RecordLiteral, place: Place): Suggestions | undefined {
  const { draft } = place;
  const field = record.fields.find((each) => draft.holdsCursor(each));
  const label = field?.path.find((each) => draft.holdsCursor(each));
  if (!field || !label) return undefined;
  const mayBePun = field.path.length === 1 && field.end === label.end;
  const items =
    missingFields(record, { field, label }, place) ?? (mayBePun ? variables(undefined, place) : []);
  return { span: draft.original(label), items };
}

/** A word on a line of its own, after a whole value, is the next field with its comma forgotten. */
function fieldsOnNewLine(node: Expression, place: Place): Suggestion[] | undefined {
  const { draft } = place;
  const [record, application] = draft.path.slice(-3);
  if (record.kind !== "Record" || application?.kind !== "Application") return undefined;
  if (application.callee === node || draft.factOf(node)?.expected) return undefined;
  const { line, character } = positionAt(draft.source, node.start);
  if (lineAt(draft.source, line).slice(0, character).trim() !== "") return undefined;
  return missingFields(record, undefined, place)?.map((item) => ({
    ...item,
    template: `, ${item.template}`,
  }));
}

function schemaSuggestions(workspace: Workspace, analysis: Analysis, offset: number): Suggestion[] {
  return schemaCompletions(workspace, analysis, offset).map(
    ({ kind, label, text, start, end, required, documentation }) => ({
      kind,
      label,
      template: text,
      span: { source: analysis.source, start, end },
      documentation,
      required,
      rank: kind === "value" || required ? Rank.called : Rank.fitting,
    }),
  );
}
