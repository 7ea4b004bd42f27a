// Reads the value of a build file as a list of paths, each with its contents and options.
import type { Diagnostic } from "../../dhall/diagnostic";
import { step } from "../../dhall/limits";
import { listItems } from "../../dhall/semantics/lists";
import { fieldOf, type Value } from "../../dhall/semantics/value";
import type { Span } from "../../dhall/source";
import { asMapEntry, isMapType, type Pair, pairsOfRecord, STANDARD_MAP } from "../encodings";
import { describeValue } from "../explain";
import { type Format, FORMATS, isOneOf, type OutputOptions, setOption } from "../options";

export interface Declaration {
  /** As written, and not yet checked. */
  readonly path: string;
  readonly site: Span;
  readonly contents: Value;
  readonly options: OutputOptions;
  /** In place of the one that the extension names. */
  readonly format: Format | undefined;
}

export interface Declarations {
  readonly declarations: Declaration[];
  readonly diagnostics: Diagnostic[];
}

/** `site` is the build file's result, and `folder` its folder. */
export function readTargets(value: Value, site: Span, folder: string): Declarations {
  const found: Declarations = { declarations: [], diagnostics: [] };
  const refuse = (code: string, span: Span, message: string) => {
    found.diagnostics.push({ code, severity: "error", message, span });
  };

  function readFolder(prefix: string, value: Value, site: Span): void {
    const pairs = pairsOf(value);
    if (pairs === undefined) {
      const subject = prefix === "" ? "A build file" : `The folder \`${prefix}\``;
      const expected = `${subject} is a record or a map from paths to contents`;
      const example = "For example: { `app.yaml` = ./app.dhall }";
      const message = `${expected}, but this is ${describeValue(value)}.\n${example}`;
      return refuse("invalid-target", site, message);
    }
    for (const { key, keyOrigin = site, value } of pairs) {
      step();
      const contents = unwrap(value);
      if (contents.kind === "None") continue;
      if (key.endsWith("/")) readFolder(prefix + key, contents, keyOrigin);
      else readFile(prefix + key, contents, keyOrigin);
    }
  }

  function readFile(path: string, value: Value, site: Span): void {
    const { contents, settings } = splitOptions(value);
    const options: OutputOptions = {};
    let format: Format | undefined;
    if (settings !== undefined && settings.kind !== "Record") {
      const message = "A target's options are a record, such as { documents = True }.";
      return refuse("invalid-option", settings.origin ?? site, message);
    }
    for (const { key, keyOrigin: mention = site, value } of settings
      ? pairsOfRecord(settings)
      : []) {
      const setting = unwrap(value);
      if (setting.kind === "None") continue;
      const given = setting.kind === "Bool" || setting.kind === "Text" ? setting.value : undefined;
      if (key !== "format") {
        const message = setOption(options, key, given, { folder, mention });
        if (message !== undefined) refuse("invalid-option", mention, message);
      } else if (typeof given === "string" && isOneOf(FORMATS, given)) {
        format = given;
      } else {
        refuse("invalid-option", mention, `The format is one of "${FORMATS.join('", "')}".`);
      }
    }
    if (contents.kind !== "None")
      found.declarations.push({ path, site, contents, options, format });
  }

  readFolder("", value, site);
  return found;
}

function pairsOf(value: Value): Pair[] | undefined {
  if (value.kind === "Record") return pairsOfRecord(value);
  if (value.kind === "EmptyList") return isMapType(value.type, STANDARD_MAP) ? [] : undefined;
  if (value.kind !== "List") return undefined;
  const pairs = listItems(value).map((item) => asMapEntry(item, STANDARD_MAP));
  return pairs.every((pair) => pair !== undefined) ? pairs : undefined;
}

/** `{ tadka = options, contents = … }`, or else contents alone. */
function splitOptions(value: Value): { contents: Value; settings?: Value } {
  if (value.kind !== "Record" || value.fields.length !== 2) return { contents: value };
  const contents = fieldOf(value, "contents");
  const settings = fieldOf(value, "tadka");
  return contents && settings ? { contents: unwrap(contents), settings } : { contents: value };
}

/** Unions let the targets of one map differ in type. */
function unwrap(value: Value): Value {
  if (value.kind === "Some") return unwrap(value.value);
  return value.kind === "Alternative" && value.payload ? unwrap(value.payload) : value;
}
