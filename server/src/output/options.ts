// The output options, which are spelt the same as flags, in a header comment and in `tadka.json`.
import { similarNames } from "../dhall/semantics/spelling";
import type { Span } from "../dhall/source";
import { joinUri, normalizeUri, rootUri } from "../workspace/uri";

export const FORMATS = ["yaml", "json", "toml", "text"] as const;

export type Format = (typeof FORMATS)[number];

export const SWITCHES = [
  "documents",
  "omit-empty",
  "preserve-null",
  "no-maps",
  "quoted",
  "source-order",
  "compact",
  "generated-comment",
  "preserve-header",
  "approximate-special-doubles",
] as const;

export type Switch = (typeof SWITCHES)[number];

/** The options that take a text. */
export const SETTINGS = ["key", "value", "schema"] as const;

export interface OutputOptions extends Partial<Record<Switch, boolean>> {
  key?: string;
  value?: string;
  /** `mention` is where it is named, unless that is the command line. */
  schema?: { readonly uri: string; readonly mention?: Span };
}

const RIVALS: Partial<Record<Switch, Switch>> = {
  "omit-empty": "preserve-null",
  "preserve-null": "omit-empty",
};

/** Later layers win, also over the options that they rule out. */
export function mergeOptions(...layers: readonly (OutputOptions | undefined)[]): OutputOptions {
  const merged: OutputOptions = {};
  for (const layer of layers) {
    if (layer === undefined) continue;
    if (layer["omit-empty"]) delete merged["preserve-null"];
    if (layer["preserve-null"]) delete merged["omit-empty"];
    if (layer.key !== undefined || layer.value !== undefined) delete merged["no-maps"];
    const given = Object.entries(layer).filter(([, value]) => value !== undefined);
    Object.assign(merged, Object.fromEntries(given));
  }
  return merged;
}

/** Sets one option from outside input. Returns what is wrong with it, if anything is. */
export function setOption(
  options: OutputOptions,
  name: string,
  value: unknown,
  context: { folder: string; mention?: Span },
): string | undefined {
  if (isOneOf(SWITCHES, name)) {
    if (typeof value !== "boolean") return `The option \`${name}\` is either true or false.`;
    const rival = RIVALS[name];
    if (value && rival && options[rival]) {
      return `The options \`${rival}\` and \`${name}\` contradict each other. Keep one.`;
    }
    options[name] = value;
  } else if (isOneOf(SETTINGS, name)) {
    if (typeof value !== "string" || value === "") {
      return `The option \`${name}\` needs ${name === "schema" ? "a path or a URL" : "a field name"}.`;
    }
    if (name !== "schema") options[name] = value;
    else options.schema = { uri: schemaUri(value, context.folder), mention: context.mention };
  } else {
    return `There is no output option \`${name}\`.\n${suggest(name, [...SWITCHES, ...SETTINGS])}`;
  }
  return undefined;
}

export function suggest(name: string, known: readonly string[]): string {
  const likeliest = similarNames(name, known).at(0);
  return likeliest ? `Did you mean \`${likeliest}\`?` : `Expected one of ${known.join(", ")}.`;
}

export function isOneOf<Name extends string>(names: readonly Name[], name: string): name is Name {
  return (names as readonly string[]).includes(name);
}

/** A path is taken literally, `%` and `#` included, up to a `#/` that points into the schema. */
function schemaUri(reference: string, folder: string): string {
  if (/^https?:\/\//i.test(reference)) return reference;
  const [, path, pointer = ""] = /^(.*?)((?<=\.\w{1,5})#\/.*)?$/s.exec(reference) ?? [];
  if (/^file:\/\//i.test(path)) return normalizeUri(path) + pointer;
  const drive = /^[A-Za-z](?=:[/\\])/.exec(path)?.[0].toLowerCase();
  const start = drive ? `file:///${drive}%3A/` : /^[/\\]/.test(path) ? rootUri(folder) : folder;
  const segments = path.slice(drive ? 2 : 0).split(/[/\\]/);
  return segments.reduce((uri, segment) => joinUri(uri, segment), start) + pointer;
}
