// A parsed schema file: its documents, its dialect and the names by which its parts are known.
import { step } from "../../dhall/limits";
import type { Source, Span } from "../../dhall/source";
import type { Data, DataPath } from "../../output/data";
import { redact } from "../../workspace/location";
import { isFileUri } from "../../workspace/uri";
import { childAt, toJson } from "../json";
import { readDocuments } from "../read/documents";
import { InputError } from "../read/reading";
import { inner, isJsonObject, LISTED_SUBSCHEMAS, NAMED_SUBSCHEMAS, ONE_SUBSCHEMA } from "./schema";
import { resolveUri, Schema, SchemaError } from "./schema";

export class SchemaFile {
  readonly uri: string;
  readonly documents: readonly unknown[];
  readonly isDraft4: boolean;
  readonly root: Schema;
  private identifiers: Map<string, Schema> | undefined;
  /** The documents with their positions, read only to point at a mistake. */
  private located: Data | undefined;

  constructor(readonly source: Source) {
    this.uri = source.uri;
    this.documents = this.parse();
    const [first] = this.documents;
    if (typeof first !== "boolean" && !isJsonObject(first)) {
      throw this.invalid("It is not a JSON Schema, an OpenAPI document or a CRD.", [0]);
    }
    // Only the number is looked at: real schemas spell the rest of the address in many ways.
    const draft = /draft-0(\d)/.exec(String(inner(first, ["$schema"])))?.[1];
    this.isDraft4 = Number(draft) <= 4;
    this.root = new Schema(this, [0], first);
  }

  /** The file's name, for messages. */
  get label(): string {
    return labelOf(this.uri);
  }

  /** The schema with this `$id`, or with this anchor after the `#`. */
  identified(uri: string): Schema | undefined {
    this.identifiers ??= identifiersIn(this.root);
    return this.identifiers.get(uri);
  }

  invalid(reason: string, path: DataPath): SchemaError {
    const pointer = path.length > 1 ? ` at #/${path.slice(1).join("/")}` : "";
    const message = `The schema ${this.label} is broken${pointer}.\n${reason}`;
    return new SchemaError("schema-invalid", message, this.spanAt(path));
  }

  private parse(): unknown[] {
    try {
      // Many times faster than a parser that keeps positions, and API descriptions are megabytes.
      return [JSON.parse(this.source.text)];
    } catch {
      return this.read().map(toJson);
    }
  }

  private read(): Data[] {
    try {
      return readDocuments(this.source, "1.2").documents;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const message = `The schema ${this.label} is broken.\n${error.message}`;
      throw new SchemaError("schema-invalid", message, error.diagnostic.span);
    }
  }

  private spanAt(path: DataPath): Span | undefined {
    this.located ??= { kind: "array", items: this.read(), origin: undefined };
    let data = this.located;
    for (const key of path) data = childAt(data, key) ?? data;
    return data.origin;
  }
}

export function labelOf(uri: string): string {
  return isFileUri(uri) ? decodePercents(uri.slice(uri.lastIndexOf("/") + 1)) : redact(uri);
}

/** A stray `%` stands for itself. */
export function decodePercents(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function identifiersIn(root: Schema): Map<string, Schema> {
  const identifiers = new Map<string, Schema>();
  const schemas = [root];
  for (const schema of schemas) {
    step();
    if (schema.resource === schema) identifiers.set(schema.base, schema);
    const id = schema.text("$id");
    if (id?.includes("#")) identifiers.set(resolveUri(id, schema.base) ?? id, schema);
    for (const anchor of [schema.text("$anchor"), schema.text("$dynamicAnchor")]) {
      if (anchor !== undefined) identifiers.set(`${schema.base}#${anchor}`, schema);
    }
    for (const pointer of subschemaPointers(schema)) {
      // A malformed part is reported if it is used, not because a search passed it.
      if (isJsonObject(inner(schema.keywords, pointer))) schemas.push(schema.at(pointer) ?? root);
    }
  }
  return identifiers;
}

function subschemaPointers({ keywords }: Schema): DataPath[] {
  const within = (keyword: string) =>
    Object.keys(keywords[keyword] ?? {}).map((key) => [keyword, key]);
  return [
    ...ONE_SUBSCHEMA.map((keyword) => [keyword]),
    ...[...LISTED_SUBSCHEMAS, ...NAMED_SUBSCHEMAS].flatMap(within),
  ];
}
