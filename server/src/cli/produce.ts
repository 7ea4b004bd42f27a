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

  const { result, diagnostics } = await withModule(session, workspace, uri, (module) => {
    const generated = generate(module, { format, project, options });
    const { data, schemaCheck } = generated;
    const validation =
      data && schemaCheck && validator?.validate(data, { workspace, ...schemaCheck });
    return { generated, problems: [...generated.diagnostics, ...(validation?.diagnostics ?? [])] };
  });
  const all = [...diagnostics, ...(result?.problems ?? [])];
  return { generated: all.some(isError) ? undefined : result?.generated, diagnostics: all };
}

/** Gives the module to `use` unless it has errors, all within one time limit. */
export async function withModule<Result>(
  session: Session,
  workspace: Workspace,
  uri: string,
  use: (module: Module) => Result,
): Promise<{ result?: Result; diagnostics: Diagnostic[] }> {
  const outcome = await session.settled(workspace, () => {
    const module = workspace.module(uri);
    const diagnostics = module.diagnostics.filter(isWorthTelling);
    const isFit = !module.pending && !diagnostics.some(isError);
    return { result: isFit ? use(module) : undefined, diagnostics };
  });
  if (!outcome.diagnostics.some(isError)) return outcome;
  const { advise } = await import("../ide/advice");
  const advised = await session.settled(workspace, () => advise(workspace, uri));
  return { diagnostics: advised.filter(isWorthTelling) };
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
export function isWorthTelling({ severity }: Diagnostic): boolean {
  return severity === "error" || severity === "warning";
}
