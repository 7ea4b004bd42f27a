// The data tree seen as JSON.
import { step } from "../dhall/limits";
import type { Data } from "../output/data";

const converted = new WeakMap<Data, unknown>();

/** Integers become doubles, as the numbers of a schema are. Shared parts stay shared. */
export function toJson(data: Data): unknown {
  step();
  if (data.kind === "null") return null;
  if (data.kind === "integer") return Number(data.value);
  if (data.kind !== "array" && data.kind !== "object") return data.value;
  const json =
    converted.get(data) ??
    (data.kind === "array"
      ? data.items.map(toJson)
      : Object.fromEntries(data.entries.map(({ key, value }) => [key, toJson(value)])));
  converted.set(data, json);
  return json;
}

export function childAt(data: Data, key: string | number): Data | undefined {
  if (data.kind === "array") return data.items[Number(key)];
  return data.kind === "object"
    ? data.entries.find((entry) => entry.key === key)?.value
    : undefined;
}

/** The text of a field, such as `kind`. */
export function textAt(data: Data, key: string): string | undefined {
  const child = childAt(data, key);
  return child?.kind === "string" ? child.value : undefined;
}

/** Equal for data that JSON takes as equal. */
export function fingerprint(data: Data): string {
  step();
  switch (data.kind) {
    case "array":
      return `[${data.items.map(fingerprint).join()}]`;
    case "object": {
      const fields = data.entries.map(({ key, value }) => JSON.stringify(key) + fingerprint(value));
      return `{${fields.sort().join()}}`;
    }
    case "string":
      return JSON.stringify(data.value);
    default:
      return data.kind === "null" ? "null" : String(data.value);
  }
}
