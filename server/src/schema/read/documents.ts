// Reads a YAML or JSON file, whichever it is.
import type { Source } from "../../dhall/source";
import { likelyCause } from "./causes";
import { readJson } from "./json";
import { InputError, type Reading } from "./reading";
import type { YamlVersion } from "./scalars";
import { readYaml } from "./yaml";

/** Throws an `InputError` at the first mistake. */
export function readDocuments(source: Source, version?: YamlVersion): Reading {
  try {
    return /\.jsonc?$/i.test(source.uri) ? readJson(source) : readEither(source, version);
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    const { code, span, message } = error.diagnostic;
    const cause = likelyCause(span);
    throw cause ? new InputError(code, span, `${message}\n${cause}`) : error;
  }
}

/** JSON is YAML too, but it means the same in both versions and may have comments of its own. */
function readEither(source: Source, version: YamlVersion | undefined): Reading {
  try {
    if (/^\s*([[{]|\/[/*])/.test(source.text)) return readJson(source);
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
  }
  return readYaml(source, version);
}

function isSyntaxError(error: unknown): error is InputError {
  return error instanceof InputError && error.diagnostic.code === "data-syntax";
}
