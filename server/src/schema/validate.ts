// Checks generated data against a schema, and reports each mistake where it was made.
import type { Span } from "../dhall/source";
import type { Data } from "../output/data";
import { textAt } from "./json";
import { findKind, openCatalog, type Catalog } from "./model/catalog";
import { SchemaLoader, SchemaPending, type ResourceReader } from "./model/loader";
import { SchemaError } from "./model/schema";
import { Checker } from "./validation/checker";
import { explainUnmatched, resourcesIn, type Document } from "./validation/kinds";
import {
  essentialFailures,
  report,
  type Finding,
  type SchemaDiagnostic,
} from "./validation/report";
import { unknownFields } from "./validation/unknown-fields";

export type { SchemaDiagnostic };

export interface SchemaCheck {
  readonly workspace: ResourceReader;
  /** An absolute URI. A fragment picks one part of the file. */
  readonly schema: string;
  /** The Dhall file, whose import policy applies. */
  readonly onBehalfOf: string;
  /** Where the schema is named. A broken or unreachable schema is reported there. */
  readonly mention: Span;
  /** Whether each item of a top-level list is a document. */
  readonly documents?: boolean;
}

export interface Validation {
  /** A schema is still being downloaded, so nothing is known yet. */
  readonly pending: boolean;
  readonly diagnostics: SchemaDiagnostic[];
}

export function validate(data: Data, check: SchemaCheck): Validation {
  try {
    const loader = new SchemaLoader(check.workspace, check.onBehalfOf);
    const catalog = openCatalog(loader, check.schema);
    const findings = findMistakes(loader, catalog, documentsIn(data, catalog, check.documents));
    return { pending: false, diagnostics: report(findings, data, check.mention) };
  } catch (error) {
    if (error instanceof SchemaPending) return { pending: true, diagnostics: [] };
    if (!(error instanceof SchemaError)) throw error;
    const { code, message, span } = error;
    const related = span && [{ span, message: "The schema is broken here." }];
    return {
      pending: false,
      diagnostics: [{ code, severity: "error", message, span: check.mention, related, places: [] }],
    };
  }
}

function documentsIn(data: Data, catalog: Catalog, areSeveral = false): Document[] {
  if (!catalog.root) return resourcesIn(data);
  if (!areSeveral || data.kind !== "array") return [{ path: [], data }];
  return data.items.map((item, index) => ({ path: [index], data: item }));
}

function findMistakes(loader: SchemaLoader, catalog: Catalog, documents: Document[]): Finding[] {
  if (!catalog.root && catalog.kinds.length === 0) throw noKinds(catalog);
  const checker = new Checker(loader, catalog.kinds.length > 0);
  const schemas = documents.map(
    ({ data }) =>
      catalog.root ?? findKind(catalog, textAt(data, "apiVersion"), textAt(data, "kind"))?.schema,
  );
  const someMatch = schemas.some((schema) => schema !== undefined);
  return documents.flatMap(({ path, data }, index): Finding[] => {
    const schema = schemas[index];
    if (!schema) {
      const { fault, foreign } = explainUnmatched(catalog, data);
      const severity = foreign && someMatch ? "warning" : "error";
      return [{ path, fault, code: "schema-unknown-kind", severity }];
    }
    const unknown = catalog.isApi ? unknownFields(loader, [schema], data) : [];
    const faults = essentialFailures([...checker.check(schema, data), ...unknown]);
    return faults.map((fault) => ({ path, fault, code: "schema-violation", severity: "error" }));
  });
}

function noKinds({ file, definitions }: Catalog): SchemaError {
  const pointer = definitions.at(0)?.path.slice(1).join("/") ?? "components/schemas/Name";
  return new SchemaError(
    "schema-invalid",
    `${file.label} describes no Kubernetes kinds.\n` +
      `Name the definition to check against, as in ${file.label}#/${pointer}.`,
  );
}
