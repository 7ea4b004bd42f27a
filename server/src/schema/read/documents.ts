// Reads a YAML or JSON file, whichever it is.
import type { Source } from "../../dhall/source";
import { readJson } from "./json";
import { InputError, type Reading } from "./reading";
import type { YamlVersion } from "./scalars";
import { readYaml } from "./yaml";

/** Throws an `InputError` at the first mistake. */
export function readDocuments(source: Source, version?: YamlVersion): Reading {
  if (/\.jsonc?$/i.test(source.uri)) return readJson(source);
  // JSON is YAML too, but it means the same in both versions and may have comments of its own.
  if (/^\s*([[{]|\/[/*])/.test(source.text)) {
    try {
      return readJson(source);
    } catch (error) {
      if (!(error instanceof InputError && error.diagnostic.code === "data-syntax")) throw error;
    }
  }
  return readYaml(source, version);
}
