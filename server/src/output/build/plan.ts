// Works out every file that a build file describes, and writes none of them.
import { type Diagnostic, isError } from "../../dhall/diagnostic";
import { LimitExceeded, limits } from "../../dhall/limits";
import type { Value } from "../../dhall/semantics/value";
import type { Span } from "../../dhall/source";
import type { Module } from "../../workspace/module";
import { parentUri, relativeSegments } from "../../workspace/uri";
import type { Workspace } from "../../workspace/workspace";
import { describeValue } from "../explain";
import { generate, type Generated, type Request, resultOf } from "../generate";
import type { Format } from "../options";
import type { ProjectSettings } from "../project";
import { type Place, Places } from "./places";
import { importedFiles, SourceFinder } from "./sources";
import { type Declaration, readTargets } from "./targets";

export const BUILD_NAME = "build.dhall";

export interface PlanOptions {
  readonly project: (uri: string) => ProjectSettings;
  /** The paths of the others are still checked. */
  readonly select?: (path: string) => boolean;
}

export interface Plan {
  readonly targets: Target[];
  /** With an error among them, nothing is to be written. */
  readonly diagnostics: Diagnostic[];
  /** A download has yet to arrive. */
  readonly pending: boolean;
}

export interface Target extends Place {
  /** Where the path is written. */
  readonly site: Span;
  /** The URI of the file that the contents are the value of, or else of the build file. */
  readonly source: string;
  /** Undefined when the target fails. */
  readonly contents: string | Uint8Array | undefined;
  /** Undefined for bytes. */
  readonly generated: Generated | undefined;
}

export function planBuild(workspace: Workspace, uri: string, options: PlanOptions): Plan {
  const build = workspace.module(uri);
  const { pending } = build;
  if (pending || build.diagnostics.some(isError)) {
    return { targets: [], diagnostics: [...build.diagnostics], pending };
  }
  const folder = parentUri(uri);
  const { declarations, diagnostics } = readTargets(build.value(), resultOf(build), folder);
  const places = new Places(workspace.host, folder);
  const finder = new SourceFinder(build);
  const sources = importedFiles(build);
  const targets: Target[] = [];
  let size = 0;
  for (const declaration of declarations) {
    const place = places.claim(declaration.path, declaration.site);
    if (place === undefined || options.select?.(place.path) === false) continue;
    const source = finder.sourceOf(declaration);
    const made = make(declaration, place, source, build, options);
    for (const diagnostic of made.diagnostics) diagnostics.push(diagnostic);
    const { contents, generated } = made;
    if (generated?.schemaCheck) sources.add(generated.schemaCheck.schema.replace(/#.*/s, ""));
    if ((size += contents?.length ?? 0) > limits.outputSize) throw new LimitExceeded("outputSize");
    targets.push({ ...place, site: declaration.site, source: source.uri, contents, generated });
  }
  places.checkAgainst(sources);
  const all = [build.diagnostics, places.diagnostics, diagnostics].flat();
  return { targets, diagnostics: [...new Set(all)], pending };
}

type Made = Pick<Target, "contents" | "generated"> & { diagnostics: readonly Diagnostic[] };

function make(
  { contents: value, site, options, format: chosen }: Declaration,
  { path, uri }: Place,
  source: Module,
  build: Module,
  { project: projectOf }: PlanOptions,
): Made {
  const format = chosen ?? formatOf(path);
  if (format === "text" && value.kind === "Bytes") {
    return { contents: value.value, generated: undefined, diagnostics: [] };
  }
  if (format === "text" && value.kind !== "Text") {
    const message =
      `\`${path}\` takes \`Text\` or \`Bytes\`, but this is ${describeValue(value)}.\n` +
      "Data needs a path that ends in .yaml, .yml, .json or .toml, and a folder one that ends in /.";
    const problem: Diagnostic = { code: "invalid-target", severity: "error", message, span: site };
    return { contents: undefined, generated: undefined, diagnostics: [problem] };
  }
  const settings = projectOf(source.uri);
  const project = { ...settings, options: { "generated-comment": true, ...settings.options } };
  const credit = [...new Set([source, build])]
    .map((module) => relativeSegments(parentUri(uri), module.uri).join("/"))
    .join(" through ");
  const generated = generateOnce(source, value, { format, project, options, value, site, credit });
  return { contents: generated.text, generated, diagnostics: generated.diagnostics };
}

function formatOf(path: string): Format {
  const extension = /\.(yaml|yml|json|toml)$/i.exec(path)?.[1].toLowerCase() ?? "text";
  return extension === "yml" ? "yaml" : (extension as Format);
}

/** A module that no edit has reached is the same object, and so are the values in it. */
const memory = new WeakMap<Module, WeakMap<Value, Map<string, Generated>>>();

function generateOnce(module: Module, value: Value, request: Request): Generated {
  const byValue = memory.get(module) ?? new WeakMap<Value, Map<string, Generated>>();
  const byRequest = byValue.get(value) ?? new Map<string, Generated>();
  const { format, project, options, credit } = request;
  const key = JSON.stringify([format, project.options, options, credit], (name, part: unknown) =>
    name === "mention" ? (part as Span | undefined)?.start : part,
  );
  const known = project.diagnostics.length === 0 ? byRequest.get(key) : undefined;
  if (known !== undefined) return known;
  const generated = generate(module, request);
  // A diagnostic may point into the build file, whose text moves on.
  if (generated.diagnostics.length === 0) {
    memory.set(module, byValue.set(value, byRequest.set(key, generated)));
  }
  return generated;
}
