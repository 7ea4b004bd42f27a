// One schema within a schema file, in the terms of the newest draft whichever it was written in.
import type { Span } from "../../dhall/source";
import type { DataPath } from "../../output/data";
import { normalizeUri } from "../../workspace/uri";
import type { SchemaFile } from "./file";
import { withKubernetesMeaning } from "./kubernetes";

export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Why a schema cannot be used. The span, when there is one, is in the schema's own file. */
export class SchemaError extends Error {
  constructor(
    readonly code: "schema-unreadable" | "schema-invalid" | "import-blocked",
    message: string,
    readonly span?: Span,
  ) {
    super(message);
  }
}

const JSON_TYPES = ["string", "integer", "number", "boolean", "array", "object", "null"] as const;
export type JsonType = (typeof JSON_TYPES)[number];

const DEFINITION_HOLDERS: readonly unknown[] = ["definitions", "$defs", "schemas"];
const NO_SCHEMAS: ReadonlyMap<string, Schema> = new Map();

/** Subschemas are made on first use, so a document pays only for the part that it meets. */
export class Schema {
  readonly keywords: JsonObject;
  /** The schema `false`, or an empty `enum`. */
  readonly forbidsEverything: boolean;
  /** The closest schema with an `$id`, from which `#/…` starts. */
  readonly resource: Schema;
  /** What references here are relative to. */
  readonly base: string;
  private readonly children = new Map<string, Schema>();
  private readonly maps = new Map<string, ReadonlyMap<string, Schema>>();

  constructor(
    readonly file: SchemaFile,
    /** The index of the document in its file, then keys and indices. */
    readonly path: DataPath,
    readonly written: unknown,
    parent?: Schema,
  ) {
    if (typeof written !== "boolean" && !isJsonObject(written)) {
      throw this.invalid("A schema must be an object, true or false.");
    }
    this.keywords = isJsonObject(written) ? modernize(written, this) : {};
    this.forbidsEverything = written === false || inner(written, ["enum", "length"]) === 0;
    const id = this.text("$id");
    const opensResource = id !== undefined && !id.startsWith("#");
    const outerBase = parent?.base ?? file.uri;
    this.resource = opensResource || !parent ? this : parent.resource;
    this.base = (opensResource ? resolveUri(id, outerBase)?.split("#")[0] : undefined) ?? outerBase;
  }

  /** Its name among the definitions, if it is one. */
  get name(): string | undefined {
    return DEFINITION_HOLDERS.includes(this.path.at(-2)) ? String(this.path.at(-1)) : undefined;
  }

  get description(): string | undefined {
    return this.text("description") ?? this.text("markdownDescription");
  }

  /** Undefined when any type will do. */
  get types(): readonly JsonType[] | undefined {
    const { type } = this.keywords;
    if (type === undefined) return undefined;
    const types: unknown[] = Array.isArray(type) ? type : [type];
    if (types.every(isJsonType)) return types;
    const wrong = JSON.stringify(types.find((each) => !isJsonType(each)));
    throw this.invalid(
      `There is no type ${wrong}. The types are ${JSON_TYPES.join(", ")}.`,
      "type",
    );
  }

  /** What `enum` or `const` allows. */
  get values(): readonly unknown[] | undefined {
    return "const" in this.keywords ? [this.keywords.const] : this.list("enum");
  }

  get required(): readonly string[] {
    return this.list("required")?.map(String) ?? [];
  }

  text(keyword: string): string | undefined {
    const value = this.keywords[keyword];
    return typeof value === "string" ? value : undefined;
  }

  number(keyword: string): number | undefined {
    const value = this.keywords[keyword];
    return typeof value === "number" ? value : undefined;
  }

  /** The subschema of a keyword such as `items`. */
  one(keyword: string): Schema | undefined {
    const value = this.keywords[keyword];
    return value === undefined ? undefined : this.child([keyword], value);
  }

  /** The subschemas of a keyword such as `allOf`. */
  many(keyword: string): Schema[] {
    return this.list(keyword)?.map((value, index) => this.child([keyword, index], value)) ?? [];
  }

  /** The subschemas of a keyword such as `properties`. */
  named(keyword: string): ReadonlyMap<string, Schema> {
    const value = this.keywords[keyword];
    if (value === undefined) return NO_SCHEMAS;
    if (!isJsonObject(value)) throw this.invalid(`"${keyword}" must be an object.`, keyword);
    const schemas =
      this.maps.get(keyword) ??
      new Map(Object.keys(value).map((key) => [key, this.child([keyword, key], value[key] ?? {})]));
    this.maps.set(keyword, schemas);
    return schemas;
  }

  /** The schema that a JSON pointer leads to from here. */
  at(pointer: DataPath): Schema | undefined {
    if (pointer.length === 0) return this;
    const steps = pointer.slice(0, this.stepsToSubschema(pointer));
    // A pointer may go through a keyword of an older draft, which only the written form has.
    const value = inner(this.keywords, steps) ?? inner(this.written, steps);
    if (value === undefined) return undefined;
    return this.child(steps, value).at(pointer.slice(steps.length));
  }

  invalid(reason: string, keyword?: string): SchemaError {
    return this.file.invalid(reason, keyword ? [...this.path, keyword] : this.path);
  }

  /** Each subschema on the way may change the base. Past an unknown keyword, none can be told. */
  private stepsToSubschema(pointer: DataPath): number {
    const keyword = String(pointer[0]);
    if (ONE_SUBSCHEMA.includes(keyword))
      return Array.isArray(inner(this.written, [keyword])) && /^\d+$/.test(String(pointer[1]))
        ? 2
        : 1;
    return LISTED_SUBSCHEMAS.includes(keyword) || NAMED_SUBSCHEMAS.includes(keyword)
      ? 2
      : pointer.length;
  }

  private list(keyword: string): unknown[] | undefined {
    const value = this.keywords[keyword];
    if (value === undefined || Array.isArray(value)) return value;
    throw this.invalid(`"${keyword}" must be a list.`, keyword);
  }

  private child(steps: DataPath, value: unknown): Schema {
    const key = steps.join("\0");
    const child =
      this.children.get(key) ?? new Schema(this.file, [...this.path, ...steps], value, this);
    this.children.set(key, child);
    return child;
  }
}

export const ONE_SUBSCHEMA = [
  "items", "contains", "additionalProperties", "propertyNames", "not", "if", "then", "else",
  "unevaluatedItems", "unevaluatedProperties",
]; // prettier-ignore
export const LISTED_SUBSCHEMAS = ["allOf", "anyOf", "oneOf", "prefixItems"];
export const NAMED_SUBSCHEMAS = [
  "properties", "patternProperties", "dependentSchemas", "definitions", "$defs",
]; // prettier-ignore

export function resolveUri(reference: string, base: string): string | undefined {
  return URL.canParse(reference, base) ? normalizeUri(new URL(reference, base).href) : undefined;
}

/** The part of some JSON at a path. */
export function inner(json: unknown, path: DataPath): unknown {
  let value = json;
  for (const key of path) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as JsonObject)[key];
  }
  return value ?? undefined;
}

function isJsonType(type: unknown): type is JsonType {
  return JSON_TYPES.includes(type as JsonType);
}

/** Rewrites the keywords of older drafts and of OpenAPI, which never clash with the newer ones. */
function modernize(written: JsonObject, { file, path }: Schema): JsonObject {
  const keywords = Object.fromEntries(
    Object.entries(written).filter(([keyword, value]) => value !== null || keyword === "const"),
  );
  const { id } = keywords;
  if (typeof id === "string" && (file.isDraft4 || id.startsWith("#"))) keywords.$id ??= id;
  if (typeof keywords.required === "boolean") delete keywords.required;
  if (keywords.type === "file" || keywords.type === "any") delete keywords.type;
  for (const [bound, exclusive] of [
    ["minimum", "exclusiveMinimum"],
    ["maximum", "exclusiveMaximum"],
  ]) {
    if (typeof keywords[exclusive] !== "boolean") continue;
    keywords[exclusive] = keywords[exclusive] ? keywords[bound] : undefined;
  }
  if (Array.isArray(keywords.items)) {
    keywords.prefixItems = keywords.items;
    keywords.items = keywords.additionalItems;
  }
  if (isJsonObject(keywords.dependencies)) {
    const entries = Object.entries(keywords.dependencies);
    keywords.dependentRequired = Object.fromEntries(entries.filter(([, on]) => Array.isArray(on)));
    keywords.dependentSchemas = Object.fromEntries(entries.filter(([, on]) => !Array.isArray(on)));
  }
  if (keywords["x-nullable"] === true) keywords.nullable = true;
  return withKubernetesMeaning(keywords, path);
}
