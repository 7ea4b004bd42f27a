// Which schemas have a say about a value, and about its fields and items.
import { step } from "../../dhall/limits";
import type { SchemaLoader } from "./loader";
import { matcherFor } from "./patterns";
import type { Schema } from "./schema";

/** The schemas themselves and all that they may bring in for the same value, nearest first. */
export function withBranches(loader: SchemaLoader, schemas: readonly Schema[]): Schema[] {
  const found = new Set(schemas);
  for (const schema of found) {
    step();
    for (const target of loader.referencesOf(schema)) found.add(target);
    for (const keyword of ["allOf", "anyOf", "oneOf"]) {
      for (const branch of schema.many(keyword)) found.add(branch);
    }
    for (const branch of conditionalBranches(schema)) found.add(branch);
  }
  return [...found];
}

export function conditionalBranches(schema: Schema): Schema[] {
  const branches = [
    schema.one("then"),
    schema.one("else"),
    ...schema.named("dependentSchemas").values(),
  ];
  return branches.filter((branch) => branch !== undefined);
}

/** What one schema, without its branches, applies to a field or an item. */
export function schemasAt(schema: Schema, key: string | number): Schema[] {
  const listed =
    typeof key === "number"
      ? schema.many("prefixItems").slice(key, key + 1)
      : listedFor(schema, key);
  if (listed.length > 0) return listed;
  const other = schema.one(typeof key === "number" ? "items" : "additionalProperties");
  return other ? [other] : [];
}

/** The schemas that list a field, by name or by pattern. */
export function listedFor(schema: Schema, key: string): Schema[] {
  const named = schema.named("properties").get(key);
  const listed = named ? [named] : [];
  for (const [pattern, subschema] of schema.named("patternProperties")) {
    if (matcherFor(pattern, schema).test(key)) listed.push(subschema);
  }
  return listed;
}
