// Every diagnostic of a file, for the editor and for `tadka check` alike.
import { isError, type Diagnostic } from "../dhall/diagnostic";
import type { Source, Span } from "../dhall/source";
import { projectSettings } from "../output/config";
import { readHeader } from "../output/header";
import type { Encoding } from "../workspace/encoding";
import type { Module } from "../workspace/module";
import type { Workspace } from "../workspace/workspace";
import { advise } from "./advice";
import { buildProblems, describesBuild, isBuildFile, planOf } from "./build";
import { outputOf, violationsOf } from "./output";
import { unusedWarnings } from "./unused";

export interface Diagnosis {
  /** Those about the output lie in whichever file produced the value, and some in `tadka.json`. */
  readonly diagnostics: Diagnostic[];
  /** A download is under way, after which there may be more. */
  readonly pending: boolean;
}

/**
 * Evaluates the file, so it may throw `LimitExceeded`: see `limitDiagnostic`. `encoding` is that
 * of the file on disk, for when a buffer hides it.
 */
export function diagnose(workspace: Workspace, uri: string, encoding?: Encoding): Diagnosis {
  const { result: diagnostics, pending } = workspace.track(() => {
    const own = advise(workspace, uri);
    const module = workspace.module(uri);
    return [
      encodingNotes(module.source, module.encoding === "utf-8" ? encoding : module.encoding),
      own,
      unusedWarnings(module.tree),
      outputDiagnostics(workspace, module),
    ].flat();
  });
  return { diagnostics, pending };
}

/** For a file whose diagnosis a limit has stopped. */
export function limitDiagnostic(source: Source, message: string): Diagnostic {
  return { code: "limit-exceeded", severity: "error", message, span: firstLineOfCode(source) };
}

/** Whether some of the file's diagnostics may be schema violations, which lie in other files too. */
export function namesSchema(workspace: Workspace, source: Source): boolean {
  if (isBuildFile(source.uri)) return source.text.includes("schema");
  const { options, folder } = projectSettings(workspace, source.uri);
  return (readHeader(source, folder).options.schema ?? options.schema) !== undefined;
}

/** The place for what is said about a file as a whole. */
export function firstLineOfCode(source: Source): Span {
  const line = /^[ \t]*(?!--|#!)(\S[^\r\n]{0,200})/m.exec(source.text);
  const end = line ? line.index + line[0].length : 0;
  return { source, start: end - (line?.[1].length ?? 0), end };
}

function outputDiagnostics(workspace: Workspace, module: Module): Diagnostic[] {
  const project = projectSettings(workspace, module.uri);
  const header = readHeader(module.source, project.folder);
  if (module.pending || module.diagnostics.some(isError)) {
    return [...project.diagnostics, ...header.diagnostics];
  }
  if (describesBuild(module)) {
    const own = new Set(module.diagnostics);
    return buildProblems(workspace, planOf(workspace, module.uri)).filter((one) => !own.has(one));
  }
  const generated = outputOf(workspace, module, { format: "yaml" });
  // Most files are libraries, of types, functions and constructors. One that names a schema is not.
  const mustBeData = header.options.schema !== undefined;
  const own = generated.diagnostics.filter(
    ({ code }) => mustBeData || !FINE_IN_LIBRARIES.has(code),
  );
  return [...own, ...violationsOf(workspace, generated)];
}

const FINE_IN_LIBRARIES = new Set(["not-data", "missing-payload"]);

function encodingNotes(source: Source, encoding: Encoding = "utf-8"): Diagnostic[] {
  if (encoding === "utf-8") return [];
  const form = encoding === "utf-8-bom" ? "starts with a byte-order mark" : "is saved as UTF-16";
  const message =
    `This file ${form}, which Tadka reads but other Dhall tools refuse.\n` +
    "Save it as UTF-8 without a byte-order mark.";
  const span = { source, start: 0, end: 0 };
  return [{ code: "unportable-encoding", severity: "information", message, span }];
}
