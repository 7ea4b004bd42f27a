// The keywords that judge a value by itself, checked by ajv and put into words.
import type { ErrorObject, ValidateFunction } from "ajv";
import { Ajv2019 } from "ajv/dist/2019";
import addFormats, { type FormatName } from "ajv-formats";
import type { Data } from "../../output/data";
import { messageOf } from "../../workspace/failure";
import { toJson } from "../json";
import type { SchemaFile } from "../model/file";
import { QUANTITY_PATTERN } from "../model/kubernetes";
import { matcherFor } from "../model/patterns";
import type { JsonType, Schema } from "../model/schema";
import { count } from "../wording";
import type { Mismatch, Problem } from "./failure";

/** In the order in which they are worth reporting. */
const ASSERTIONS = [
  "type", "const", "enum", "required", "dependentRequired", "minimum", "maximum",
  "exclusiveMinimum", "exclusiveMaximum", "multipleOf", "minLength", "maxLength", "pattern",
  "format", "minItems", "maxItems", "minProperties", "maxProperties",
]; // prettier-ignore

/** Formats that a standard defines. ajv's `url` is not one, and backtracks without bound. */
const FORMATS: FormatName[] = [
  "date", "time", "date-time", "email", "hostname", "ipv4", "ipv6", "uri", "uri-reference",
  "uri-template", "uuid", "json-pointer", "relative-json-pointer", "regex", "int32", "byte",
]; // prettier-ignore

const TYPE_PHRASES: Record<JsonType, string> = {
  string: "text",
  integer: "a whole number",
  number: "a number",
  boolean: "a boolean",
  array: "a list",
  object: "a record",
  null: "null",
};

/** The most telling of the schema's own objections to the value, if it has any. */
export function checkAssertions(schema: Schema, data: Data): Problem | undefined {
  const check = validatorOf(schema);
  if (check(toJson(data))) return undefined;
  const errors = check.errors ?? [];
  const rank = ({ keyword }: ErrorObject) => ASSERTIONS.indexOf(keyword);
  const first = errors.reduce((best, error) => (rank(error) < rank(best) ? error : best));
  return explain(schema, first, errors, data);
}

const validators = new WeakMap<Schema, ValidateFunction>();
const compilers = new WeakMap<SchemaFile, Compiler>();

function validatorOf(schema: Schema): ValidateFunction {
  let validator = validators.get(schema);
  if (!validator) {
    const compiler = compilers.get(schema.file) ?? new Compiler(schema.file);
    compilers.set(schema.file, compiler);
    validators.set(schema, (validator = compiler.compile(schema)));
  }
  return validator;
}

class Compiler {
  private readonly ajv: Ajv2019;
  /** Thousands of schemas say only `type: string`, and share one function. */
  private readonly compiled = new Map<string, ValidateFunction>();

  constructor(file: SchemaFile) {
    // ajv tells its patterns apart by their text.
    const regExp = (pattern: string) => ({
      test: (text: string) => matcherFor(pattern, file.root).test(text),
      toString: () => pattern,
    });
    this.ajv = new Ajv2019({
      allErrors: true,
      strict: false,
      meta: false,
      validateSchema: false,
      logger: false,
      messages: false,
      ownProperties: true,
      multipleOfPrecision: 9,
      code: { optimize: false, regExp: Object.assign(regExp, { code: "matcherFor" }) },
    });
    addFormats(this.ajv, FORMATS);
  }

  compile(schema: Schema): ValidateFunction {
    const pattern = schema.text("pattern");
    if (pattern !== undefined) matcherFor(pattern, schema);
    const assertions = Object.fromEntries(ASSERTIONS.map((name) => [name, schema.keywords[name]]));
    const key = JSON.stringify({ ...assertions, type: schema.types });
    try {
      const validator = this.compiled.get(key) ?? this.ajv.compile(JSON.parse(key) as object);
      this.compiled.set(key, validator);
      return validator;
    } catch (error) {
      throw schema.invalid(`Its ${messageOf(error)}.`);
    }
  }
}

function explain(schema: Schema, error: ErrorObject, all: ErrorObject[], data: Data): Problem {
  const { keyword, params } = error;
  switch (keyword) {
    case "type":
    case "const":
    case "enum": {
      const { values, types = [] } = schema;
      const expected = values ? [] : types.map((type) => TYPE_PHRASES[type]);
      const isContainer = data.kind === "array" || data.kind === "object";
      const allScalars = values?.every((value) => value === null || typeof value !== "object");
      const cause = keyword === "type" || (isContainer && allScalars) ? "type" : "value";
      return { kind: "mismatch", cause, expected, values: values ?? [] };
    }
    case "required":
    case "dependentRequired": {
      const because = params.property as string | undefined;
      const fields = all
        .filter((other) => other.keyword === keyword && other.params.property === because)
        .map((other) => String(other.params.missingProperty));
      return { kind: "missing", fields, anyOne: false, because };
    }
    default:
      return {
        kind: "mismatch",
        cause: "constraint",
        values: [],
        ...constraint(schema, keyword, data),
      };
  }
}

function constraint(
  schema: Schema,
  keyword: string,
  data: Data,
): Pick<Mismatch, "expected" | "found"> {
  const bound = keyword.startsWith("min") ? "at least" : "at most";
  const limit = schema.number(keyword) ?? 0;
  if (data.kind === "array" || data.kind === "object") {
    const [noun, size] =
      data.kind === "array" ? ["item", data.items.length] : ["field", data.entries.length];
    return { expected: [`${bound} ${count(limit, noun)}`], found: count(size, noun) };
  }
  const phrases: Record<string, string> = {
    minimum: `a number of at least ${limit}`,
    maximum: `a number of at most ${limit}`,
    exclusiveMinimum: `a number above ${limit}`,
    exclusiveMaximum: `a number below ${limit}`,
    multipleOf: `a multiple of ${limit}`,
    pattern:
      schema.text("pattern") === QUANTITY_PATTERN
        ? 'a quantity such as "500m" or "2Gi"'
        : `text that matches ${schema.text("pattern")?.replaceAll("\n", "\\n").replaceAll("\r", "\\r")}`,
    format: `a value in the format ${schema.text("format")}`,
  };
  return { expected: [phrases[keyword] ?? `text of ${bound} ${count(limit, "character")}`] };
}
