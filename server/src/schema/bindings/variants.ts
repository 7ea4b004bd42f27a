// Takes a schema apart into its variants: the plain shapes of which a value must have one.
import { step } from "../../dhall/limits";
import { conditionalBranches, withBranches } from "../model/applicable";
import type { SchemaLoader } from "../model/loader";
import { isJsonObject, type JsonType, type Schema } from "../model/schema";

/** Schemas that all apply. */
export type Parts = readonly Schema[];

const MOST_VARIANTS = 256;

const SHAPING = [
  "type", "enum", "const", "properties", "patternProperties", "additionalProperties", "required",
  "items", "prefixItems", "anyOf", "oneOf", "then", "else", "minimum", "exclusiveMinimum",
]; // prettier-ignore

/** The schemas, with what they refer to and what their `allOf`s hold. */
export function partsOf(loader: SchemaLoader, schemas: Parts): Parts {
  const parts = new Set(schemas);
  for (const part of parts) {
    step();
    for (const more of [...loader.referencesOf(part), ...part.many("allOf")]) parts.add(more);
  }
  return [...parts];
}

/** Undefined when there are too many to be of use as a union. */
export function variantsOf(loader: SchemaLoader, parts: Parts): Parts[] | undefined {
  const variants: Parts[] = [];
  let budget = MOST_VARIANTS * 4;
  const split = (whole: Parts, decided: readonly Schema[]): void => {
    if (budget-- < 0) return;
    // Beside fields of its own, a schema's alternatives refine one record: see `extraParts`.
    const choice = whole
      .flatMap((part) => [part.many("anyOf"), part.many("oneOf")])
      .find(
        (branches) =>
          branches.length > 0 &&
          !decided.includes(branches[0]) &&
          !refines(loader, whole, branches),
      );
    if (!choice) variants.push(whole);
    else
      for (const branch of choice)
        split(partsOf(loader, [...whole, branch]), [...decided, choice[0]]);
  };
  split(parts, []);
  return budget < 0 || variants.length > MOST_VARIANTS ? undefined : variants;
}

/** Schemas that apply to some values of a variant only. Their fields are optional. */
export function extraParts(loader: SchemaLoader, variant: Parts): Parts {
  return withBranches(
    loader,
    variant.flatMap((part) => openBranches(part, variant)),
  );
}

/** The branches of a part about which the variant has not decided. */
export function openBranches(part: Schema, variant: Parts): Parts {
  const isOpen = (choice: Parts) => !choice.some((branch) => variant.includes(branch));
  const choices = [part.many("anyOf"), part.many("oneOf")].filter(isOpen);
  return [...conditionalBranches(part), ...choices.flat()];
}

/** The JSON types that a variant allows, or undefined for all of them. */
export function typesOf(variant: Parts): readonly JsonType[] | undefined {
  if (variant.some((part) => part.forbidsEverything)) return [];
  const stated = variant
    .map((part) => part.types ?? part.values?.map(typeOfJson))
    .filter((types) => types !== undefined);
  if (stated.length > 0) return [...new Set(stated.reduce(intersect))];
  if (variant.some(describesObject)) return ["object"];
  return variant.some(({ keywords }) => keywords.items ?? keywords.prefixItems)
    ? ["array"]
    : undefined;
}

/** The texts that a variant allows, if it lists them. */
export function textsOf(variant: Parts): string[] | undefined {
  const [first, ...others] = variant
    .map((part) => part.values)
    .filter((values) => values !== undefined);
  const allowed = others.map((values) => new Set(values));
  return first
    ?.filter((value) => typeof value === "string")
    .filter((text) => allowed.every((each) => each.has(text)));
}

export function describesObject({ keywords }: Schema): boolean {
  return [keywords.properties, keywords.patternProperties, keywords.additionalProperties].some(
    isJsonObject,
  );
}

/** Whether it has any bearing on a type. */
export function isShaping(schema: Schema): boolean {
  return schema.forbidsEverything || SHAPING.some((keyword) => keyword in schema.keywords);
}

export function propertiesOf(parts: Parts): Map<string, Schema[]> {
  const properties = new Map<string, Schema[]>();
  for (const [key, schema] of parts.flatMap((part) => [...part.named("properties")])) {
    if (!properties.get(key)?.push(schema)) properties.set(key, [schema]);
  }
  return properties;
}

export function descriptionOf(parts: Parts): string | undefined {
  return parts.find((part) => part.description)?.description ?? parts.at(0)?.text("title");
}

function refines(loader: SchemaLoader, whole: Parts, branches: Parts): boolean {
  const hasFields = whole.some((part) => part.named("properties").size > 0);
  const addsNoForm = (type: JsonType) => hasFields && (type === "object" || type === "null");
  return withBranches(loader, branches).every(
    (branch) => typesOf([branch])?.every(addsNoForm) ?? true,
  );
}

function intersect(left: readonly JsonType[], right: readonly JsonType[]): JsonType[] {
  return left.flatMap((type): JsonType[] => {
    if (right.includes(type)) return [type];
    const other = type === "integer" ? "number" : type === "number" ? "integer" : undefined;
    return other && right.includes(other) ? ["integer"] : [];
  });
}

function typeOfJson(json: unknown): JsonType {
  if (json === null) return "null";
  if (Array.isArray(json)) return "array";
  return Number.isInteger(json) ? "integer" : (typeof json as JsonType);
}
