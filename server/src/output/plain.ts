// The data tree as ordinary JavaScript values.
import { step } from "../dhall/limits";
import type { Data } from "./data";

/** An integer that a number cannot hold exactly stays a `bigint`. No two parts are one object. */
export function toPlain(data: Data): unknown {
  step();
  switch (data.kind) {
    case "null":
      return null;
    case "integer":
      return Number.isSafeInteger(Number(data.value)) ? Number(data.value) : data.value;
    case "array":
      return data.items.map(toPlain);
    case "object":
      // Unlike an assignment, this makes `__proto__` a key like any other.
      return Object.fromEntries(data.entries.map(({ key, value }) => [key, toPlain(value)]));
    default:
      return data.value;
  }
}
