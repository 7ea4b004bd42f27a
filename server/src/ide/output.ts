// A module's output, made once for the preview, the diagnostics and searches alike.
import type { Value } from "../dhall/semantics/value";
import type { Source } from "../dhall/source";
import { projectSettings } from "../output/config";
import { generate, type Generated } from "../output/generate";
import type { Format, OutputOptions } from "../output/options";
import type { ProjectSettings } from "../output/project";
import { validate, type SchemaDiagnostic } from "../schema/validate";
import type { Module } from "../workspace/module";
import type { Workspace } from "../workspace/workspace";

export interface OutputRequest {
  readonly format: Format;
  readonly options?: OutputOptions;
  /** In place of the module's own value. */
  readonly value?: Value;
}

const outputs = new WeakMap<Module, { settings: string; made: Map<string, Generated> }>();

/** The module must have no errors. */
export function outputOf(
  workspace: Workspace,
  module: Module,
  { format, options = {}, value }: OutputRequest,
): Generated {
  const project = projectSettings(workspace, module.uri);
  if (value !== undefined) return generate(module, { format, project, options, value });
  const settings = fingerprint(project);
  let known = outputs.get(module);
  if (known?.settings !== settings) outputs.set(module, (known = { settings, made: new Map() }));
  const key = JSON.stringify([format, options]);
  const generated = known.made.get(key) ?? generate(module, { format, project, options });
  known.made.set(key, generated);
  return generated;
}

/** Empty without a schema, and while it is being downloaded. */
export function violationsOf(workspace: Workspace, generated: Generated): SchemaDiagnostic[] {
  const { data, schemaCheck } = generated;
  return data && schemaCheck ? validate(data, { workspace, ...schemaCheck }).diagnostics : [];
}

function fingerprint({ options, diagnostics }: ProjectSettings): string {
  return JSON.stringify([options, diagnostics], (name, part: unknown) =>
    name === "source" ? (part as Source).uri : part,
  );
}
