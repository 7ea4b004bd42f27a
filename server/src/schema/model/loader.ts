// Finds schema files through the workspace and follows references between them.
import type { Source } from "../../dhall/source";
import { isFileUri, isRemoteUri } from "../../workspace/uri";
import type { Workspace } from "../../workspace/workspace";
import { decodePercents, labelOf, SchemaFile } from "./file";
import { BUILT_IN_URI, METADATA_DEFINITIONS } from "./kubernetes";
import { resolveUri, SchemaError, type Schema } from "./schema";

export type ResourceReader = Pick<Workspace, "readResource">;

/** Thrown while a schema is being downloaded. */
export class SchemaPending extends Error {}

const BUILT_IN = new SchemaFile({
  uri: BUILT_IN_URI,
  text: JSON.stringify({
    definitions: { ...METADATA_DEFINITIONS, AnySchema: { type: ["object", "boolean"] }, Any: {} },
  }),
});
const META_SCHEMA = /^https?:\/\/json-schema\.org\/(draft[-/][\d-]+\/)?schema$/;

/** The workspace gives the same resource until its file changes, so these outlive a keystroke. */
const parsedFiles = new WeakMap<object, SchemaFile | SchemaError>();

/** Serves one piece of work, during which no file changes. */
export class SchemaLoader {
  private readonly files = new Map([[BUILT_IN_URI, BUILT_IN]]);
  private readonly targets = new Map<Schema, readonly Schema[]>();
  private entry: SchemaFile | undefined;

  constructor(
    private readonly workspace: ResourceReader,
    private readonly onBehalfOf: string,
  ) {}

  open(uri: string): SchemaFile {
    const file = this.file([uri]);
    this.entry ??= file;
    return file;
  }

  /** The part of a resource that a URI's fragment names, by pointer or by anchor. */
  part(resource: Schema, fragment: string): Schema | undefined {
    const name = decodePercents(fragment);
    if (name === "" || name === "/") return resource;
    if (!name.startsWith("/")) return resource.file.identified(`${resource.base}#${name}`);
    const keys = name.slice(1).split("/");
    return resource.at(keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~")));
  }

  /** What a schema refers to: as a rule nothing, or one other. */
  referencesOf(schema: Schema): readonly Schema[] {
    let targets = this.targets.get(schema);
    if (!targets) {
      targets = ["$ref", "$dynamicRef", "$recursiveRef"]
        .filter((keyword) => schema.keywords[keyword] !== undefined)
        .map((keyword) => this.follow(schema, keyword));
      this.targets.set(schema, targets);
    }
    return targets;
  }

  private follow(schema: Schema, keyword: string): Schema {
    const reference = schema.text(keyword);
    if (reference === undefined) throw schema.invalid(`"${keyword}" must be text.`, keyword);
    const [address, fragment] = splitFragment(reference);
    const target = META_SCHEMA.test(address)
      ? BUILT_IN.root.at(["definitions", fragment ? "Any" : "AnySchema"])
      : this.part(address ? this.resource(schema, address) : schema.resource, fragment);
    if (!target) throw schema.invalid(`The reference ${reference} leads nowhere.`, keyword);
    return keyword === "$ref" ? target : (this.override(target, fragment) ?? target);
  }

  /** A dynamic reference goes to the schema that the user named, if that has the same anchor. */
  private override(target: Schema, anchor: string): Schema | undefined {
    const root = this.entry?.root;
    if (root?.keywords.$recursiveAnchor && target.keywords.$recursiveAnchor) return root;
    const outer = root && this.part(root, anchor);
    const isDynamic = (schema?: Schema) => schema?.text("$dynamicAnchor") === anchor;
    return isDynamic(target) && isDynamic(outer) ? outer : undefined;
  }

  private resource(from: Schema, address: string): Schema {
    const canonical = resolveUri(address, from.base);
    for (const file of canonical ? [from.file, ...this.files.values()] : []) {
      const known = canonical === file.uri ? file.root : file.identified(canonical!);
      if (known) return known;
    }
    const candidates = locationsOf(address, canonical, from.file);
    if (candidates.length === 0)
      throw from.invalid(`${address} is neither a file nor a URL.`, "$ref");
    const allowed = isRemoteUri(from.file.uri) ? candidates.filter(isRemoteUri) : candidates;
    if (allowed.length > 0) return this.file(allowed).root;
    throw from.invalid("A schema from the network may not refer to a local file.", "$ref");
  }

  /** The first of the files that exists. */
  private file([uri, ...others]: readonly string[]): SchemaFile {
    const known = this.files.get(uri);
    if (known) return known;
    const resource = this.workspace.readResource(uri, this.onBehalfOf);
    if (resource.kind === "pending") throw new SchemaPending();
    if (resource.kind === "failed") {
      if (resource.absent && others.length > 0) return this.file(others);
      const message = `The schema ${labelOf(uri)} cannot be read.\n${resource.message}`;
      const { code } = resource;
      throw new SchemaError(code === "import-blocked" ? code : "schema-unreadable", message);
    }
    const file = parsedFiles.get(resource) ?? parse({ uri, text: resource.text });
    parsedFiles.set(resource, file);
    if (file instanceof SchemaError) throw file;
    this.files.set(uri, file);
    return file;
  }
}

export function splitFragment(uri: string): [address: string, fragment: string] {
  const hash = uri.indexOf("#");
  return hash < 0 ? [uri, ""] : [uri.slice(0, hash), uri.slice(hash + 1)];
}

function parse(source: Source): SchemaFile | SchemaError {
  try {
    return new SchemaFile(source);
  } catch (error) {
    if (error instanceof SchemaError) return error;
    throw error;
  }
}

/** A copied schema keeps the `$id` of its home, so its neighbours are looked for beside it first. */
function locationsOf(address: string, canonical: string | undefined, file: SchemaFile): string[] {
  const home = resolveUri(".", file.root.base);
  const relative =
    home && canonical?.startsWith(home) ? `./${canonical.slice(home.length)}` : address;
  const uris = new Set([resolveUri(relative, file.uri) ?? "", canonical ?? ""]);
  return [...uris].filter((uri) => isFileUri(uri) || isRemoteUri(uri));
}
