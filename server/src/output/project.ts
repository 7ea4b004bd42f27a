// Finds the `tadka.json` that applies to a file. Reading one takes ajv, and is left to config.ts.
import type { Diagnostic } from "../dhall/diagnostic";
import { isFileUri, joinUri, parentUri } from "../workspace/uri";
import type { Workspace } from "../workspace/workspace";
import type { OutputOptions } from "./options";

export const CONFIG_NAME = "tadka.json";

/** What the project says about one file. */
export interface ProjectSettings {
  /** Where the file's own relative paths start. */
  readonly folder: string;
  readonly options: OutputOptions;
  /** Undefined when each file keeps the characters that it has. */
  readonly unicode?: boolean;
  /** The editor's stand-ins for variables that are not set. */
  readonly env: ReadonlyMap<string, string>;
  /** What is wrong with `tadka.json`. With an error, none of its settings apply. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The nearest one, in the file's folder or above. One that the policy hides does not count. */
export function findConfig(workspace: Workspace, uri: string): string | undefined {
  for (let folder = folderOf(workspace, uri); ; folder = parentUri(folder)) {
    const candidate = joinUri(folder, CONFIG_NAME);
    const resource = workspace.readResource(candidate, uri);
    if (resource.kind !== "failed") return candidate;
    if (!resource.absent) return candidate;
    if (parentUri(folder) === folder) return undefined;
  }
}

const defaults = new Map<string, ProjectSettings>();

/** The same object each time, so that what is made from it can be kept. */
export function defaultSettings(workspace: Workspace, uri: string): ProjectSettings {
  const folder = folderOf(workspace, uri);
  const settings = defaults.get(folder) ?? { folder, options: {}, env: new Map(), diagnostics: [] };
  defaults.set(folder, settings);
  return settings;
}

function folderOf({ host }: Workspace, uri: string): string {
  return isFileUri(uri) ? parentUri(uri) : host.directory;
}
