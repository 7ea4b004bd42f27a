// Converts a whole YAML or JSON file into a Dhall file that generates the same data.
import type { Diagnostic } from "../../dhall/diagnostic";
import { printExpression } from "../../dhall/format/print";
import * as make from "../../dhall/format/synthetic";
import { listType, type Value } from "../../dhall/semantics/value";
import type { Source } from "../../dhall/source";
import type { Expression } from "../../dhall/syntax/tree";
import type { Data } from "../../output/data";
import { isMapType, STANDARD_MAP } from "../../output/encodings";
import { readDocuments } from "../read/documents";
import { InputError, type Reading } from "../read/reading";
import type { YamlVersion } from "../read/scalars";
import { isLabel } from "../spelling";
import { asList, commentLines, headerOptions, translate } from "./translate";
import type { TypeOption } from "./type-option";
import { Vocabulary } from "./vocabulary";

export interface Imported {
  /** Undefined exactly when one of the diagnostics is an error. */
  readonly text: string | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export interface ImportOptions {
  readonly type?: TypeOption;
  readonly yamlVersion?: YamlVersion;
}

export function importFile(
  source: Source,
  { type: option, yamlVersion }: ImportOptions = {},
): Imported {
  return withReading(source, yamlVersion, (reading) => {
    const { documents } = reading;
    const isListed = option !== undefined && wantsList(option.type, documents);
    const isStream = documents.length > 1 || isListed;
    const type = option && (isStream && !isListed ? listType(option.type) : option.type);
    const vocabulary = new Vocabulary(option?.offers ?? []);
    const data = isStream ? asList(documents) : documents[0];
    const hint = isStream ? "documents" : data.kind === "array" ? "items" : "document";
    const target = { type, vocabulary, hint, extensions: option && extensionKeys(data, option) };
    const translation = translate(data, reading, { source, start: 0, end: 0 }, target);
    const { expression, extensions, opening, closing, diagnostics } = translation;
    if (!expression) return { text: undefined, diagnostics };

    const main =
      option?.isPackage && !isStream
        ? payloadOf(expression)
        : annotated(expression, type, vocabulary);
    const body = extensions ? make.operator("//", [extensions, main]) : main;
    const imports = option?.offers.filter(({ name }) => vocabulary.used.has(name)) ?? [];
    const bindings = [
      ...imports.map(({ name, syntax }) => make.binding(name, syntax)),
      ...vocabulary.declarations,
    ];
    const options = headerOptions(translation, isStream);
    const header = options.length > 0 ? `-- tadka: ${options.join(", ")}\n` : "";
    const code = printExpression(make.letIn(bindings, body));
    return {
      text: `${header}${commentLines(opening)}${code}\n${commentLines(closing)}`,
      diagnostics,
    };
  });
}

/** Reads the source for `work`, and turns a mistake in it into the result. */
export function withReading(
  source: Source,
  version: YamlVersion | undefined,
  work: (reading: Reading) => Imported,
): Imported {
  try {
    const reading = readDocuments(source, version);
    if (reading.documents.length > 0) return work(reading);
    throw new InputError(
      "data-syntax",
      { source, start: 0, end: 0 },
      "There is no data here to convert.",
    );
  } catch (error) {
    if (error instanceof InputError) return { text: undefined, diagnostics: [error.diagnostic] };
    throw error;
  }
}

/** Whether the type is that of all the documents together, not that of each. */
export function wantsList(type: Value, documents: readonly Data[]): boolean {
  return (
    type.kind === "ListType" &&
    !isMapType(type, STANDARD_MAP) &&
    documents.every(({ kind }) => kind === "object")
  );
}

/** Compose and OpenAPI allow any key that starts with `x-`, which a record type cannot. */
function extensionKeys(data: Data, { type, isPackage }: TypeOption): Set<string> {
  const record =
    isPackage && type.kind === "Union" && type.fields.length === 1 ? type.fields[0] : type;
  if (data.kind !== "object" || record?.kind !== "RecordType") return new Set();
  const keys = data.entries.map(({ key }) => key);
  return new Set(
    keys.filter((key) => key.startsWith("x-") && isLabel(key) && !record.shape.has(key)),
  );
}

/** One document needs no union around it. */
export function payloadOf(expression: Expression): Expression {
  return expression.kind === "Application" ? expression.arguments[0] : expression;
}

/** A bare record would lose its tie to the type that was asked for. */
function annotated(
  expression: Expression,
  type: Value | undefined,
  vocabulary: Vocabulary,
): Expression {
  const element = type?.kind === "ListType" ? type.element : type;
  const sample = expression.kind === "List" ? expression.items[0] : expression;
  if (!type || !element || sample.kind !== "Record" || !vocabulary.hasName(element))
    return expression;
  return make.annotation(expression, vocabulary.typeSyntax(type, "document"));
}
