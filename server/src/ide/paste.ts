// Paste YAML as Dhall: in the type that is expected at the cursor, with the names in scope there.
// Inside a record it pastes fields, and inside a list, items.
import type { Diagnostic } from "../dhall/diagnostic";
import { usesUnicode } from "../dhall/format/format";
import { printExpression } from "../dhall/format/print";
import * as make from "../dhall/format/synthetic";
import { step } from "../dhall/limits";
import type { Expectation } from "../dhall/semantics/check/facts";
import { entriesOf, type Scope } from "../dhall/semantics/environment";
import { force } from "../dhall/semantics/evaluate";
import { fieldOf, isBuiltin, listType, type Value } from "../dhall/semantics/value";
import { positionAt, type Span } from "../dhall/source";
import { freeVariables } from "../dhall/syntax/scope";
import type { Binding, Expression } from "../dhall/syntax/tree";
import { pathAt } from "../dhall/syntax/walk";
import { projectSettings } from "../output/config";
import type { Data } from "../output/data";
import { readHeader } from "../output/header";
import { mergeOptions, type OutputOptions } from "../output/options";
import {
  importFile,
  payloadOf,
  wantsList,
  withReading,
  type Imported,
} from "../schema/import/file";
import { asList, commentLines, headerOptions, translate } from "../schema/import/translate";
import { Vocabulary, type Offer } from "../schema/import/vocabulary";
import { textAt } from "../schema/json";
import type { Reading } from "../schema/read/reading";
import type { Analysis, Workspace } from "../workspace/workspace";
import { conversionOf, withDraft, type Conversion } from "./convert";
import { scopeAt } from "./subject";

const PLACEHOLDER = "pasted_here";

/** Gives the text with which to replace `target`. */
export function pasteAsDhall(workspace: Workspace, target: Span, yaml: string): Conversion {
  const { source, start, end } = target;
  const clipboard = { uri: "clipboard:", text: yaml };
  const [before, after] = [source.text.slice(0, start), source.text.slice(end)];
  if (`${before}${after}`.trim() === "") return conversionOf(importFile(clipboard));
  const project = projectSettings(workspace, source.uri);
  const options = mergeOptions(project.options, readHeader(source, project.folder).options);
  return withDraft(workspace, source.uri, `${before} ${PLACEHOLDER} ${after}`, (analysis) => {
    const place = placeAt(analysis, start + 1, options);
    const { text, diagnostics } = withReading(clipboard, undefined, (reading) =>
      paste(reading, place, { source: clipboard, start: 0, end: 0 }),
    );
    const column = positionAt(source, start).character;
    return conversionOf({ text: text && indented(text, column), diagnostics });
  });
}

interface Place {
  readonly role: "fields" | "items" | "operand" | "whole";
  readonly expected: Expectation | undefined;
  readonly scope: Scope;
  readonly options: OutputOptions;
  readonly layout: { readonly unicode: boolean; readonly width: number };
}

const ROOMY_PARENTS = new Set(["Record", "Let", "If", "Lambda", "Parenthesized", "Text"]);

function placeAt(analysis: Analysis, offset: number, options: OutputOptions): Place {
  const path = pathAt(analysis.tree.root, offset + 1);
  const [node, parent] = [path.at(-1), path.at(-2)];
  const isPun =
    parent?.kind === "Record" &&
    parent.fields.some((field) => field.punned && field.value === node);
  const subject = isPun ? parent : node;
  const column = positionAt(analysis.source, offset).character;
  const role =
    !parent || ROOMY_PARENTS.has(parent.kind)
      ? "whole"
      : parent.kind === "List"
        ? "items"
        : "operand";
  return {
    role: isPun ? "fields" : role,
    expected: subject && analysis.factOf(subject)?.expected,
    scope: scopeAt(analysis, offset + 1),
    options,
    layout: { unicode: usesUnicode(analysis.tree), width: Math.max(50, 81 - column) },
  };
}

function paste(reading: Reading, place: Place, whole: Span): Imported {
  const { documents } = reading;
  const { role, expected, scope, options } = place;
  const offers = offersIn(scope);
  const vocabulary = new Vocabulary(
    offers,
    Array.from(entriesOf(scope), ({ name }) => name),
  );
  const stated = expected?.type.kind === "Unknown" ? undefined : expected?.type;
  const each = stated ?? resourceType(offers, documents);
  const bare = each?.kind === "OptionalType" ? each.element : each;
  const wantsAll = bare !== undefined && wantsList(bare, documents);
  const data = documents.length > 1 || wantsAll ? asList(documents) : documents[0];
  const isSpread =
    role === "items" && data.kind === "array" && data.items.length > 0 && bare?.kind !== "ListType";
  const type = each && (isSpread || (!stated && documents.length > 1)) ? listType(each) : each;
  const isPart = role === "fields" || expected?.partial !== undefined;
  const keepsNull = options["preserve-null"] === true;
  const translation = translate(data, reading, whole, {
    type,
    vocabulary,
    hint: "item",
    keepsNull,
    isPart,
  });
  const { expression, opening, closing } = translation;
  if (!expression) return { text: undefined, diagnostics: translation.diagnostics };

  const body =
    each && !stated && role !== "items" && documents.length === 1
      ? payloadOf(expression)
      : expression;
  const code = print(body, vocabulary.declarations, place, isSpread);
  const lacking = headerOptions(
    translation,
    documents.length > 1 && role === "whole" && !options.documents,
  ).filter((option) => option !== "preserve-null" || !keepsNull);
  const advice: Diagnostic[] = lacking.map((option) => ({
    code: "import-changed",
    severity: "warning",
    span: whole,
    message: `To generate the same data, the file needs the option ${option} in its "-- tadka:" line.`,
  }));
  return {
    text:
      commentLines(opening) + code + (closing === undefined ? "" : `\n${commentLines(closing)}`),
    diagnostics: [...translation.diagnostics, ...advice],
  };
}

function print(
  body: Expression,
  declarations: readonly Binding[],
  { role, layout }: Place,
  isSpread: boolean,
): string {
  const names = new Set(declarations.map(({ label }) => label.name));
  const complete = (part: Expression) =>
    freeVariables(part).some(({ variable }) => names.has(variable.name))
      ? make.letIn(declarations, part)
      : part;
  // Loose fields or items are printed between their brackets, which are then taken off.
  const loose = (printed: string) => printed.slice(2, -1).trimEnd();
  if (role === "fields" && body.kind === "Record" && body.fields.length > 0) {
    return loose(
      printExpression(
        make.record(body.fields.map((field) => ({ ...field, value: complete(field.value) }))),
        layout,
      ),
    );
  }
  if (isSpread && body.kind === "List")
    return loose(printExpression(make.list(body.items.map(complete)), layout));
  const expression = complete(body);
  const isLoose = ["Let", "Application", "Some", "ToMap", "EmptyList", "Operator"].includes(
    expression.kind,
  );
  const printed = printExpression(expression, layout);
  return role === "operand" && isLoose ? `(${indented(printed, 1)})` : printed;
}

/** Every line moves alike, so multi-line texts keep their meaning. */
function indented(code: string, columns: number): string {
  return code.replace(/\n(?!\n)/g, `\n${" ".repeat(columns)}`);
}

/** The variables that hold types. The others may be costly, and are left unevaluated. */
function offersIn(scope: Scope): Offer[] {
  const offers: Offer[] = [];
  const seen = new Set<string>();
  for (const { name, type, value } of entriesOf(scope)) {
    if (!seen.has(name) && holdsTypes(type, 3)) offers.push({ name, value: force(value) });
    seen.add(name);
  }
  return offers;
}

function holdsTypes(type: Value, depth: number): boolean {
  step();
  if (type.kind !== "RecordType") return isBuiltin(type, "Type");
  return depth > 0 && type.fields.some((field) => holdsTypes(field, depth - 1));
}

/** Where nothing is expected, Kubernetes documents take the bindings in scope that know them. */
function resourceType(offers: readonly Offer[], documents: readonly Data[]): Value | undefined {
  return offers
    .map(({ value }) => (value.kind === "Record" ? fieldOf(value, "Resource") : undefined))
    .find(
      (type) =>
        type?.kind === "Union" &&
        documents.every((data) => type.shape.has(textAt(data, "kind") ?? "")),
    );
}
