// Fields that no schema lists. JSON Schema allows them by default; an API drops or refuses them.
import type { Data, Entry } from "../../output/data";
import { schemasAt, withBranches } from "../model/applicable";
import type { SchemaLoader } from "../model/loader";
import type { Schema } from "../model/schema";
import { keyFailure, under, type Failure } from "./failure";

export function unknownFields(
  loader: SchemaLoader,
  schemas: readonly Schema[],
  data: Data,
): Failure[] {
  if (schemas.length === 0 || (data.kind !== "object" && data.kind !== "array")) return [];
  const all = withBranches(loader, schemas);
  const at = (key: string | number) => all.flatMap((schema) => schemasAt(schema, key));
  const within = (key: string | number, value: Data) =>
    unknownFields(loader, at(key), value).map((inner) => under(key, inner));
  if (data.kind === "array") return data.items.flatMap((item, index) => within(index, item));
  const isClosed =
    all.some((schema) => schema.named("properties").size > 0) &&
    !all.some((schema) => schema.keywords["x-kubernetes-preserve-unknown-fields"] === true);
  return data.entries.flatMap((entry) =>
    isClosed && at(entry.key).length === 0
      ? unknownField(entry, all)
      : within(entry.key, entry.value),
  );
}

export function unknownField(entry: Entry, schemas: readonly Schema[]): Failure {
  const keysOf = (keyword: string) => [
    ...new Set(schemas.flatMap((schema) => [...schema.named(keyword).keys()])),
  ];
  const known = keysOf("properties");
  return keyFailure(entry, {
    kind: "unknown",
    key: entry.key,
    known,
    patterns: keysOf("patternProperties"),
  });
}
