// What a schema says about one place in a document, for the editor to show.
import type { DataPath } from "../output/data";
import { schemasAt, withBranches } from "./model/applicable";
import { findKind, openCatalog, type Catalog } from "./model/catalog";
import { SchemaLoader, SchemaPending } from "./model/loader";
import { SchemaError, type Schema } from "./model/schema";
import type { SchemaCheck } from "./validate";
import { series, showJson } from "./wording";

/** One step down from a record or a list. */
export interface Step {
  readonly key: DataPath[number];
  /** The text in a field of the record that the step starts from, where that is known. */
  readonly textAt?: (field: string) => string | undefined;
}

export interface Description {
  /** Plain text. */
  readonly text: string | undefined;
  /** Short sentences on the values allowed, their bounds and the default. */
  readonly rules: readonly string[];
  readonly values: readonly unknown[];
}

export interface FieldDescription extends Description {
  readonly name: string;
  readonly required: boolean;
}

export type SchemaReference = Omit<SchemaCheck, "mention">;

/** Undefined when the schema has nothing to say, or cannot be used. */
export function describeValue(
  reference: SchemaReference,
  steps: readonly Step[],
): Description | undefined {
  return consulting(reference, (loader, catalog) => {
    const document = withinDocument(reference, catalog, steps);
    const marks =
      !catalog.root && document.length === 1 ? describeMark(catalog, document[0]) : undefined;
    return marks ?? describe(schemasAlong(loader, catalog, document, document.at(0)?.textAt));
  });
}

/** The fields of the record that the steps lead to. `textAt` is about that record. */
export function describeFields(
  reference: SchemaReference,
  steps: readonly Step[],
  textAt: Step["textAt"],
): FieldDescription[] {
  const fields = consulting(reference, (loader, catalog) => {
    const document = withinDocument(reference, catalog, steps);
    const schemas = schemasAlong(loader, catalog, document, document.at(0)?.textAt ?? textAt);
    const names = new Set(schemas.flatMap((schema) => [...schema.named("properties").keys()]));
    if (!catalog.root && document.length === 0) names.add("apiVersion").add("kind");
    return [...names].map((name) => ({
      name,
      required: schemas.some(
        (schema) => schema.required.includes(name) && schema.named("properties").has(name),
      ),
      ...describe(
        withBranches(
          loader,
          schemas.flatMap((schema) => schema.named("properties").get(name) ?? []),
        ),
      ),
    }));
  });
  return fields ?? [];
}

/** A schema that cannot be used has its own diagnostic, and gives no help. */
function consulting<Result>(
  { workspace, schema, onBehalfOf }: SchemaReference,
  work: (loader: SchemaLoader, catalog: Catalog) => Result,
): Result | undefined {
  try {
    const loader = new SchemaLoader(workspace, onBehalfOf);
    return work(loader, openCatalog(loader, schema));
  } catch (error) {
    if (error instanceof SchemaError || error instanceof SchemaPending) return undefined;
    throw error;
  }
}

function withinDocument(
  { documents }: SchemaReference,
  catalog: Catalog,
  steps: readonly Step[],
): readonly Step[] {
  if (catalog.root)
    return documents && typeof steps.at(0)?.key === "number" ? steps.slice(1) : steps;
  const start = steps.findIndex(
    ({ key, textAt }) => typeof key === "string" && textAt?.("kind") !== "List",
  );
  return start < 0 ? [] : steps.slice(start);
}

function schemasAlong(
  loader: SchemaLoader,
  catalog: Catalog,
  steps: readonly Step[],
  textAt: Step["textAt"],
): Schema[] {
  const root = catalog.root ?? findKind(catalog, textAt?.("apiVersion"), textAt?.("kind"))?.schema;
  let schemas = withBranches(loader, root ? [root] : []);
  for (const { key } of steps)
    schemas = withBranches(
      loader,
      schemas.flatMap((schema) => schemasAt(schema, key)),
    );
  return schemas;
}

/** The kinds and versions that go with what the document has so far. */
function describeMark(catalog: Catalog, { key, textAt }: Step): Description | undefined {
  if (key !== "apiVersion" && key !== "kind") return undefined;
  const other = key === "kind" ? "apiVersion" : "kind";
  const given = textAt?.(other);
  const fitting = catalog.kinds.filter((kind) => kind[other] === given);
  const values = [
    ...new Set((fitting.length > 0 ? fitting : catalog.kinds).map((kind) => kind[key])),
  ];
  const text = findKind(catalog, textAt?.("apiVersion"), textAt?.("kind"))?.schema.description;
  return { text, rules: [], values };
}

const BOUNDS = [
  ["minimum", "At least"],
  ["exclusiveMinimum", "Above"],
  ["maximum", "At most"],
  ["exclusiveMaximum", "Below"],
  ["pattern", "Matches"],
  ["default", "By default"],
];

function describe(schemas: readonly Schema[]): Description {
  const values = [...new Set(schemas.flatMap((schema) => schema.values ?? []))];
  const rules = values.length > 0 ? [`Values: ${series(values.map(showJson), "or")}.`] : [];
  for (const [keyword, phrase] of BOUNDS) {
    const value = schemas.find(({ keywords }) => keywords[keyword] !== undefined)?.keywords[
      keyword
    ];
    if (value === undefined) continue;
    rules.push(
      `${phrase} ${keyword === "pattern" && typeof value === "string" ? value : showJson(value)}.`,
    );
  }
  if (schemas.at(0)?.keywords.deprecated === true) rules.unshift("Deprecated.");
  return { text: schemas.find((schema) => schema.description)?.description, rules, values };
}
