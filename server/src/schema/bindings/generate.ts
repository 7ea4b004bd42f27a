// Turns OpenAPI, CRDs or a JSON Schema into the files of a Dhall package.
import { openCatalog, type Catalog } from "../model/catalog";
import { SchemaLoader, type ResourceReader } from "../model/loader";
import type { Schema } from "../model/schema";
import { typeName } from "../spelling";
import { layOut } from "./layout";
import { nameOfDefinition, nameOfKind } from "./names";
import { Translator } from "./translate";
import { INT_OR_STRING, isDefinition, NAT_OR_STRING, type Definition, type Name } from "./types";

export interface Bindings {
  /** By path within the package. */
  readonly files: ReadonlyMap<string, string>;
  /** What the types could not express. */
  readonly notes: readonly string[];
}

/** Throws a `SchemaError`, or `SchemaPending` while a download is under way. */
export function generateBindings(
  workspace: ResourceReader,
  uri: string,
  onBehalfOf: string,
): Bindings {
  const loader = new SchemaLoader(workspace, onBehalfOf);
  const catalog = openCatalog(loader, uri);
  const translator = new Translator(loader, catalog);
  const { definitions, notes } = translator;

  function define(schema: Schema, name: Name): Definition {
    const type = translator.typeOf([schema], name);
    if (isDefinition(type)) return type;
    return translator.define({ kind: "alias", name, description: schema.description, type });
  }

  const root = catalog.root && define(catalog.root, nameOfRoot(catalog, catalog.root));
  // A file with nothing but definitions is a library of them.
  const isLibrary =
    catalog.definitions.length > 0 &&
    (!root || (root.kind === "alias" && root.type.kind === "json"));
  for (const kind of catalog.kinds)
    if (kind.schema.name === undefined) define(kind.schema, nameOfKind(kind));
  for (const schema of isLibrary ? catalog.definitions : [])
    define(schema, nameOfDefinition(schema));
  if (definitions.size === 0) throw catalog.file.invalid("It defines no types.", []);
  if (catalog.kinds.length > 0) definitions.add(NAT_OR_STRING).add(INT_OR_STRING);
  return { files: layOut([...definitions], isLibrary ? undefined : root), notes };
}

function nameOfRoot({ file, kinds }: Catalog, root: Schema): Name {
  if (kinds.length > 0) return nameOfKind(kinds[0]);
  if (root.name !== undefined) return nameOfDefinition(root);
  const title = typeName(root.text("title") ?? "");
  const stem = file.label.replace(/^.*\//, "").replace(/([._-]?schema)?\.\w+$/i, "");
  return { scope: "", short: (title.length <= 30 && title) || typeName(stem) || "Document" };
}
