// What a schema file offers: one schema for every document, or one for each Kubernetes kind.
import type { DataPath } from "../../output/data";
import type { SchemaFile } from "./file";
import { splitFragment, type SchemaLoader } from "./loader";
import { inner, isJsonObject, Schema } from "./schema";

export interface Catalog {
  readonly file: SchemaFile;
  /** OpenAPI or CRDs, in which a field that is not listed is a mistake. */
  readonly isApi: boolean;
  /** The schema of every document. Without it, each is matched by its kind. */
  readonly root: Schema | undefined;
  readonly definitions: readonly Schema[];
  readonly kinds: readonly ResourceKind[];
}

export interface ResourceKind {
  readonly apiVersion: string;
  readonly kind: string;
  readonly schema: Schema;
}

const KEYWORD =
  /^(\$\w+|type|enum|const|required|format|pattern|not|if|then|else|contains|definitions|propertyNames|multipleOf|(all|any|one)Of|(min|max|exclusive|dependent)(imum|[A-Z]\w+)|\w*([pP]roperties|[iI]tems))$/;

const catalogs = new WeakMap<SchemaFile, Catalog>();

/** A fragment, as in `api.json#/definitions/Pet`, makes that part the root. */
export function openCatalog(loader: SchemaLoader, uri: string): Catalog {
  const [address, fragment] = splitFragment(uri);
  const file = loader.open(address);
  const catalog = catalogs.get(file) ?? catalogOf(file);
  catalogs.set(file, catalog);
  if (fragment === "" && catalog.root && !looksLikeSchema(catalog.root)) {
    throw file.invalid("It is not a JSON Schema, an OpenAPI document or a CRD.", [0]);
  }
  if (fragment === "") return catalog;
  const root = loader.part(file.root, fragment);
  if (!root) throw file.invalid(`It has no part #${fragment}.`, []);
  const kinds = catalog.kinds.filter(({ schema }) => schema === root);
  return { ...catalog, root, definitions: [], kinds };
}

export function findKind(
  catalog: Catalog,
  apiVersion: string | undefined,
  kind: string | undefined,
): ResourceKind | undefined {
  return catalog.kinds.find((each) => each.kind === kind && each.apiVersion === apiVersion);
}

/** Empty for the core group. */
export function groupOf(apiVersion: string): string {
  return apiVersion.slice(0, Math.max(0, apiVersion.indexOf("/")));
}

/** Any object is a valid schema, so naming the wrong file would let everything pass. */
function looksLikeSchema({ keywords }: Schema): boolean {
  const names = Object.keys(keywords);
  return names.length === 0 || names.some((name) => KEYWORD.test(name));
}

function catalogOf(file: SchemaFile): Catalog {
  const { root, documents } = file;
  if (root.keywords.swagger !== undefined || root.keywords.openapi !== undefined) {
    const definitions = [
      ...schemasUnder(root, ["definitions"]),
      ...schemasUnder(root, ["components", "schemas"]),
    ];
    return { file, isApi: true, root: undefined, definitions, kinds: definitions.flatMap(kindsOf) };
  }
  if (documents.some((each) => inner(each, ["apiVersion"]) && inner(each, ["kind"]))) {
    const kinds = documents.flatMap((document, index) => customKinds(file, document, [index]));
    if (kinds.length === 0) throw file.invalid("It has no CustomResourceDefinition.", []);
    return { file, isApi: true, root: undefined, definitions: [], kinds };
  }
  const definitions = [...schemasUnder(root, ["definitions"]), ...schemasUnder(root, ["$defs"])];
  return { file, isApi: false, root, definitions, kinds: [] };
}

function schemasUnder(root: Schema, path: DataPath): Schema[] {
  const holder = inner(root.written, path);
  if (!isJsonObject(holder)) return [];
  return Object.keys(holder)
    .filter((name) => isJsonObject(holder[name]))
    .flatMap((name) => root.at([...path, name]) ?? []);
}

function kindsOf(schema: Schema): ResourceKind[] {
  const marks = schema.keywords["x-kubernetes-group-version-kind"];
  if (marks !== undefined) {
    return [marks].flat().map((mark) => ({
      apiVersion: apiVersionOf(inner(mark, ["group"]), inner(mark, ["version"])),
      kind: String(inner(mark, ["kind"])),
      schema,
    }));
  }
  // Other APIs in the same style fix the two fields instead.
  const allowed = (field: string) => schema.at(["properties", field])?.values?.map(String) ?? [];
  return allowed("apiVersion").flatMap((apiVersion) =>
    allowed("kind").map((kind) => ({ apiVersion, kind, schema })),
  );
}

function customKinds(file: SchemaFile, document: unknown, path: DataPath): ResourceKind[] {
  const items = inner(document, ["items"]);
  if (Array.isArray(items)) {
    return items.flatMap((item, index) => customKinds(file, item, [...path, "items", index]));
  }
  if (inner(document, ["kind"]) !== "CustomResourceDefinition") return [];
  const kind = inner(document, ["spec", "names", "kind"]);
  const group = inner(document, ["spec", "group"]);
  const versions = inner(document, ["spec", "versions"]) ?? [
    { name: inner(document, ["spec", "version"]) },
  ];
  if (typeof kind !== "string" || typeof group !== "string" || !Array.isArray(versions)) {
    throw file.invalid("A CRD needs spec.group, spec.names.kind and spec.versions.", path);
  }
  return versions.map((version, index) => {
    const own = ["spec", "versions", index, "schema", "openAPIV3Schema"];
    const where = inner(document, own) ? own : ["spec", "validation", "openAPIV3Schema"];
    const written = inner(document, where) ?? { "x-kubernetes-preserve-unknown-fields": true };
    const schema = new Schema(file, [...path, ...where], written);
    return { apiVersion: apiVersionOf(group, inner(version, ["name"])), kind, schema };
  });
}

function apiVersionOf(group: unknown, version: unknown): string {
  return [group, version].filter((part) => typeof part === "string" && part !== "").join("/");
}
