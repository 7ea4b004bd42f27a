// From a path to its output, checked against its schema. Commands and the library share it.
import { isAbsolute } from "node:path";
import { type Diagnostic, isError } from "../dhall/diagnostic";
import { generate, type Generated } from "../output/generate";
import { readHeader } from "../output/header";
import { type Format, mergeOptions, type OutputOptions } from "../output/options";
import type { Module, Workspace } from "../workspace/workspace";
import type { Session } from "./session";

export interface Product {
  /** Undefined when one of the diagnostics is an error. */
  readonly generated: Generated | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export async function produce(
  session: Session,
  path: string | undefined,
  format: Format,
  options: OutputOptions,
): Promise<Product> {
  const { source } = await session.read(path);
  const project = await session.project(source.uri);
  const inForce = mergeOptions(project.options, readHeader(source).options, options);
  // A value from the cache has forgotten where, and in what order, it was written.
  const preferSource = inForce["source-order"] === true || inForce.schema !== undefined;
  const workspace = workspaceFor(session, path, preferSource);
  const uri = await session.open(workspace, path);
  const validator = inForce.schema && (await import("../schema/validate"));

  return session.settled(workspace, () => {
    const module = workspace.module(uri);
    const diagnostics = problemsOf(module);
    if (module.pending || diagnostics.some(isError)) return { generated: undefined, diagnostics };
    const generated = generate(module, { format, project, options });
    const { data, schemaCheck } = generated;
    const validation =
      data && schemaCheck && validator?.validate(data, { workspace, ...schemaCheck });
    const all = [diagnostics, generated.diagnostics, validation?.diagnostics ?? []].flat();
    return { generated: all.some(isError) ? undefined : generated, diagnostics: all };
  });
}

/** As in the reference, `as Location` is absolute when the path that was given is. */
export function workspaceFor(
  session: Session,
  path: string | undefined,
  preferSource = false,
): Workspace {
  const anchor = path !== undefined && isAbsolute(path) ? "absolute" : undefined;
  return session.workspace({ preferSource, anchor });
}

/** Hints are for the editor and for `check`. */
export function problemsOf({ diagnostics }: Module): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error" || severity === "warning");
}
