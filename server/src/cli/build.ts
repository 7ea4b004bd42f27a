// The command `build`: writes the files that a build file describes, or reports their drift.
import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { Option } from "commander";
import { type Diagnostic, isError } from "../dhall/diagnostic";
import { WriteError, writeOutputs } from "../host/outputs";
import { driftOf } from "../output/build/drift";
import { BUILD_NAME, type Plan, planBuild, type Target } from "../output/build/plan";
import { globMatcher } from "../output/glob";
import { defaultSettings, findConfig } from "../output/project";
import { isFileUri } from "../workspace/uri";
import type { Workspace } from "../workspace/workspace";
import { type Command, Failure, type FileFlag, fileOperand, UsageError } from "./command";
import { showDrift } from "./drift";
import { isWorthTelling, withModule } from "./produce";
import type { Session } from "./session";
import { count } from "./terminal";
import { watch } from "./watch";

interface Flags extends FileFlag {
  check?: boolean;
  watch?: boolean;
  only?: string[];
}

export const build: Command<Flags> = {
  define(command) {
    const collect = (glob: string, earlier: string[] = []) => [...earlier, glob];
    command
      .description("Write the files that a build file describes: all of them, or on an error none.")
      .argument("[file]", `a build file, or a folder with a ${BUILD_NAME} (default: this folder)`)
      .addOption(new Option("--file <file>").hideHelp())
      .option("--check", "write nothing, but show how the files on disk differ, and fail if so")
      .option("--watch", "build again whenever a source changes")
      .option("--only <glob>", "just the targets that match; may be repeated", collect)
      .addHelpText("after", "\nA build file maps paths to contents: { `app.yaml` = ./app.dhall }");
  },

  staysRunning: (flags) => flags.watch === true,

  async run(session, operands, flags) {
    const path = buildFile(fileOperand(operands, flags) ?? ".");
    // The output must depend neither on the cache nor on where the command is run.
    const workspace = session.workspace({ preferSource: true, directory: dirname(path) });
    const uri = await session.open(workspace, path);
    if (!isFileUri(uri)) throw new UsageError("A build needs a file, to write beside it.");
    const once = () => buildOnce(session, workspace, uri, flags);
    return flags.watch ? watch(session, workspace, once) : once();
  },
};

function buildFile(path: string): string {
  return existsSync(path) && statSync(path).isDirectory() ? join(path, BUILD_NAME) : path;
}

async function buildOnce(session: Session, workspace: Workspace, uri: string, flags: Flags) {
  const { targets, diagnostics } = await plan(session, workspace, uri, flags.only ?? []);
  if (!session.report(diagnostics)) {
    session.note(`${count(diagnostics.filter(isError).length, "error")}. No file was changed.`);
    return false;
  }
  const unmatched = flags.only?.find(
    (glob) => !targets.map(({ path }) => path).some(globMatcher(glob)),
  );
  if (unmatched !== undefined) throw new Failure(`No target matches ${unmatched}.`);
  const stale = targets.filter((target) => driftOf(workspace.host, target) !== "current");
  const total = count(targets.length, "target");

  if (flags.check) {
    for (const target of stale)
      session.print(showDrift(workspace.host, target, session.name(target.uri)));
    const verdict =
      stale.length > 0 ? `${stale.length} out of date. Run \`tadka build\`` : "all up to date";
    session.print(`${total}: ${verdict}.\n`);
    return stale.length === 0;
  }
  write(stale);
  for (const { uri } of stale) session.print(`wrote ${session.name(uri)}\n`);
  session.print(`${total}: ${stale.length} written, ${targets.length - stale.length} unchanged.\n`);
  return true;
}

/** Loads ajv only for a `tadka.json` or a schema. */
async function plan(session: Session, workspace: Workspace, uri: string, globs: string[]) {
  const matchers = globs.map(globMatcher);
  const select = (path: string) => globs.length === 0 || matchers.some((matches) => matches(path));
  const checked = await withModule(session, workspace, uri, ({ links }) => links);
  if (checked.result === undefined) return { targets: [], diagnostics: checked.diagnostics };
  const sources = [uri, ...checked.result.map((link) => link.uri).filter(isFileUri)];
  const hasConfig = sources.some((source) => findConfig(workspace, source) !== undefined);
  const settingsOf = hasConfig
    ? (await import("../output/config")).projectSettings
    : defaultSettings;
  const project = (source: string) => settingsOf(workspace, source);
  const planned = await session.settled(workspace, () =>
    planBuild(workspace, uri, { project, select }),
  );
  const violations = await violationsOf(session, workspace, planned);
  const diagnostics = [...planned.diagnostics, ...violations];
  return {
    targets: planned.targets,
    diagnostics: diagnostics.filter(isWorthTelling),
  };
}

async function violationsOf(
  session: Session,
  workspace: Workspace,
  { targets }: Plan,
): Promise<Diagnostic[]> {
  if (!targets.some(({ generated }) => generated?.schemaCheck)) return [];
  const { validate } = await import("../schema/validate");
  return session.settled(workspace, () =>
    targets.flatMap(({ generated }) => {
      if (!generated?.data || !generated.schemaCheck) return [];
      return validate(generated.data, { workspace, ...generated.schemaCheck }).diagnostics;
    }),
  );
}

function write(targets: readonly Target[]): void {
  try {
    writeOutputs(targets);
  } catch (error) {
    throw error instanceof WriteError ? new Failure(error.message) : error;
  }
}
