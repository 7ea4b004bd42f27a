// Reads `tadka.json`, and holds it to its schema.
import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import * as jsonc from "jsonc-parser";
import schema from "../../../schemas/tadka.schema.json";
import type { Diagnostic } from "../dhall/diagnostic";
import type { Source, Span } from "../dhall/source";
import type { Failure } from "../workspace/failure";
import { isFileUri, parentUri, relativeSegments } from "../workspace/uri";
import type { Workspace } from "../workspace/workspace";
import { showPath } from "./data";
import { globMatcher } from "./glob";
import { mergeOptions, type OutputOptions, setOption, suggest } from "./options";
import { CONFIG_NAME, defaultSettings, findConfig, type ProjectSettings } from "./project";

/** As the schema has it. */
interface ConfigJson {
  format?: { characters?: "ascii" | "unicode" };
  env?: Record<string, string>;
}

interface Config extends Pick<ProjectSettings, "unicode" | "env" | "diagnostics"> {
  readonly rules: readonly Rule[];
}

interface Rule {
  readonly matches: (path: string) => boolean;
  readonly options: OutputOptions;
}

/** By the workspace's answer, which is the same object until the file changes. */
const known = new WeakMap<object, { config: Config; byFile: Map<string, ProjectSettings> }>();

/** The same object until `tadka.json` changes. */
export function projectSettings(workspace: Workspace, uri: string): ProjectSettings {
  const defaults = defaultSettings(workspace, uri);
  const configUri = findConfig(workspace, uri);
  if (configUri === undefined) return defaults;
  const resource = workspace.readResource(configUri, uri);
  if (resource.kind === "pending") return defaults;
  const { config, byFile } = known.get(resource) ?? {
    config:
      resource.kind === "text" ? readConfig(resource.source) : unreadable(configUri, resource),
    byFile: new Map<string, ProjectSettings>(),
  };
  known.set(resource, { config, byFile });
  const settings = byFile.get(uri) ?? { ...defaults, ...settingsFor(uri, config, configUri) };
  byFile.set(uri, settings);
  return settings;
}

function settingsFor(uri: string, { rules, ...settings }: Config, configUri: string) {
  if (!isFileUri(uri)) return settings;
  const path = relativeSegments(parentUri(configUri), uri).join("/");
  const layers = rules.filter(({ matches }) => matches(path)).map(({ options }) => options);
  return { ...settings, options: layers.reduce((a, b) => mergeOptions(a, b), {}) };
}

function unreadable(uri: string, { message }: Failure): Config {
  return failed([problem({ source: { uri, text: "" }, start: 0, end: 0 }, message)]);
}

function failed(diagnostics: Diagnostic[]): Config {
  return { rules: [], env: new Map(), diagnostics };
}

let validate: ValidateFunction<ConfigJson> | undefined;

function readConfig(source: Source): Config {
  const errors: jsonc.ParseError[] = [];
  const leniency = { allowTrailingComma: true, allowEmptyContent: true };
  const root = jsonc.parseTree(source.text, errors, leniency);
  if (errors.length > 0) return failed([syntaxProblem(source, errors[0])]);
  if (root === undefined) return failed([]);

  const json: unknown = jsonc.getNodeValue(root);
  // The schema is ours and tested, so no start-up time goes on checking it.
  const settings = { allErrors: true, verbose: true, strict: false, validateSchema: false };
  validate ??= new Ajv({ ...settings, meta: false }).compile<ConfigJson>(schema);
  if (!validate(json)) {
    const violations = (validate.errors ?? []).filter((error) => !("propertyName" in error));
    return failed(violations.map((error) => violation(source, root, error)));
  }

  const diagnostics = repeatedKeys(source, root);
  const globs = propertiesOf(jsonc.findNodeAtLocation(root, ["files"]));
  const rules = globs.map(({ name, value }) => ({
    matches: globMatcher(name),
    options: readOptions(source, value, diagnostics),
  }));
  if (diagnostics.length > 0) return failed(diagnostics);
  const characters = json.format?.characters;
  const unicode = characters && characters === "unicode";
  return { rules, unicode, env: new Map(Object.entries(json.env ?? {})), diagnostics };
}

function readOptions(source: Source, node: jsonc.Node, diagnostics: Diagnostic[]): OutputOptions {
  const options: OutputOptions = {};
  const folder = parentUri(source.uri);
  for (const { name, value } of propertiesOf(node)) {
    const mention = spanOf(source, value);
    const message = setOption(options, name, value.value, { folder, mention });
    if (message !== undefined) diagnostics.push(problem(mention, message));
  }
  return options;
}

function repeatedKeys(source: Source, node: jsonc.Node): Diagnostic[] {
  const seen = new Set<string>();
  return propertiesOf(node).flatMap(({ name, key, value }) => {
    if (seen.has(name)) return [problem(spanOf(source, key), `\`${name}\` is there twice.`)];
    seen.add(name);
    return repeatedKeys(source, value);
  });
}

function syntaxProblem(source: Source, { error, offset, length }: jsonc.ParseError): Diagnostic {
  const words = jsonc.printParseErrorCode(error).replace(/\B[A-Z]/g, " $&");
  const odd = /[^ -~]/u.exec(source.text.slice(offset, offset + length))?.[0].codePointAt(0);
  const cause = odd ? ` It holds U+${odd.toString(16).toUpperCase().padStart(4, "0")}.` : "";
  const span = { source, start: offset, end: offset + length };
  return problem(span, `This is not valid JSON: ${words.toLowerCase()}.${cause}`);
}

function violation(source: Source, root: jsonc.Node, error: ErrorObject): Diagnostic {
  const pointer = error.instancePath.split("/").slice(1);
  const path = pointer.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  const node = jsonc.findNodeAtLocation(root, path) ?? root;
  const params = error.params as { additionalProperty?: string; allowedValues?: string[] };
  const { additionalProperty: unknown, allowedValues } = params;
  if (unknown !== undefined) {
    const key = propertiesOf(node).find(({ name }) => name === unknown)?.key ?? node;
    const names = Object.keys(error.parentSchema?.properties as object);
    const message = `There is no setting \`${unknown}\` here.\n${suggest(unknown, names)}`;
    return problem(spanOf(source, key), message);
  }
  const subject = path.length === 0 ? CONFIG_NAME : showPath(path);
  const rule = allowedValues
    ? `must be ${allowedValues.map((value) => `"${value}"`).join(" or ")}`
    : error.message;
  return problem(spanOf(source, node), `\`${subject}\` ${rule}.`);
}

function propertiesOf(node: jsonc.Node | undefined) {
  if (node?.type !== "object") return [];
  return (node.children ?? []).map(({ children: [key, value] = [] }) => {
    return { name: key.value as string, key, value };
  });
}

function spanOf(source: Source, { offset, length }: jsonc.Node): Span {
  return { source, start: offset, end: offset + length };
}

function problem(span: Span, message: string): Diagnostic {
  return { code: "invalid-config", severity: "error", message, span };
}
