// Generates the output of a Dhall text in memory, as every front door does.
import { expect } from "vitest";
import { textOf } from "../../server/src/dhall/source";
import { projectSettings } from "../../server/src/output/config";
import { generate } from "../../server/src/output/generate";
import { memoryWorkspace } from "../memory";

/** `files` is the text of main.dhall, or several files. `main` names the one to generate. */
export function generated(files, { format = "yaml", main = "main.dhall", ...options } = {}) {
  const { workspace, uri } = memoryWorkspace(typeof files === "string" ? { [main]: files } : files);
  const module = workspace.module(uri(main));
  expect(module.diagnostics.map(({ message }) => message)).toEqual([]);
  return generate(module, { format, options, project: projectSettings(workspace, module.uri) });
}

export function valueOf(text) {
  const { workspace, uri } = memoryWorkspace({ "main.dhall": text });
  return workspace.module(uri("main.dhall")).value();
}

/** Each as its code, the source that it marks, and the first line of its message. */
export function problems({ diagnostics }) {
  return diagnostics.map(({ code, span, message }) => [code, textOf(span), message.split("\n")[0]]);
}

/** The data tree of a JavaScript value. A `Map` is an object, and a `bigint` an integer. */
export function dataOf(value) {
  if (value === null) return { kind: "null" };
  if (Array.isArray(value)) return { kind: "array", items: value.map(dataOf) };
  if (value instanceof Map) {
    return { kind: "object", entries: [...value].map(([key, v]) => ({ key, value: dataOf(v) })) };
  }
  const kinds = { string: "string", boolean: "boolean", number: "double", bigint: "integer" };
  return { kind: kinds[typeof value], value };
}
