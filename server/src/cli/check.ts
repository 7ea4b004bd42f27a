// The command `check`: every diagnostic of the editor, for many files at once.
import { Option } from "commander";
import { type Diagnostic, isError, rootCause } from "../dhall/diagnostic";
import { LimitExceeded } from "../dhall/limits";
import { pathToUri } from "../host/files";
import { type Assert, assertsOf } from "../ide/asserts";
import { diagnose } from "../ide/diagnostics";
import { projectSettings } from "../output/config";
import type { Workspace } from "../workspace/workspace";
import type { Command, FileFlag } from "./command";
import { toAnnotation, toFinding } from "./findings";
import { dhallFiles } from "./paths";
import type { Session } from "./session";
import { count } from "./terminal";

interface Flags extends FileFlag {
  format: "text" | "json" | "github";
  strict?: boolean;
}

interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  readonly asserts: readonly Assert[];
}

export const check: Command<Flags> = {
  define(command) {
    const format = new Option("--format <format>", "how to write the problems");
    command
      .description("Report every problem that the editor would show, and count the asserts.")
      .argument("[path...]", "files, or folders to search for .dhall files (default: this folder)")
      .addOption(new Option("--file <file>").hideHelp())
      .addOption(format.choices(["text", "json", "github"]).default("text"))
      .option("--strict", "fail on warnings too")
      .addHelpText(
        "after",
        "\nFolders are searched as .gitignore says. A path of - is standard input.",
      );
  },

  async run(session, operands, flags) {
    const paths = flags.file === undefined ? operands : [flags.file, ...operands];
    const files = dhallFiles(paths.length > 0 ? paths : ["."]);
    const workspace: Workspace = session.workspace({
      preferSource: true,
      standIn: (name, importer) => projectSettings(workspace, importer).env.get(name),
    });
    const outcomes: Outcome[] = [];
    for (const file of files) outcomes.push(await checkFile(session, workspace, file));
    const diagnostics = distinct(outcomes.flatMap(({ diagnostics }) => diagnostics));
    const summary = summarize(files.length, diagnostics, outcomes);

    const findings = () => diagnostics.map((found) => toFinding(found, (uri) => session.name(uri)));
    if (flags.format === "json") {
      session.print(`${JSON.stringify({ ...summary, diagnostics: findings() }, null, 2)}\n`);
    } else {
      if (flags.format === "text") session.report(diagnostics);
      else for (const finding of findings()) session.print(`${toAnnotation(finding)}\n`);
      session.print(`${describe(summary)}\n`);
    }
    return summary.errors === 0 && !(flags.strict && summary.warnings > 0);
  },
};

async function checkFile(session: Session, workspace: Workspace, path: string): Promise<Outcome> {
  if (path !== "-") session.confine(path);
  // The workspace reports a file that cannot be read as a problem of that file, and goes on.
  const uri = path === "-" ? await session.open(workspace, path) : pathToUri(path);
  try {
    return await session.settled(workspace, () => ({
      diagnostics: diagnose(workspace, uri).diagnostics,
      asserts: assertsOf(workspace, uri),
    }));
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const span = { source: { uri, text: "" }, start: 0, end: 0 };
    const { message } = error;
    return {
      diagnostics: [{ code: "limit-exceeded", severity: "error", message, span }],
      asserts: [],
    };
  }
}

/** A mistake is reported once, however many files import it, and best by its own file. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const placeOf = (diagnostic: Diagnostic) => {
    const { span, code } = rootCause(diagnostic);
    return JSON.stringify([span.source.uri, span.start, span.end, code]);
  };
  // A file's own report may be worded better than the one that its importers have.
  const ownPlaces = new Set(diagnostics.filter(({ cause }) => !cause).map(placeOf));
  const byFault = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const place = placeOf(diagnostic);
    const key = place + rootCause(diagnostic).message;
    if (!byFault.has(key) && !(diagnostic.cause && ownPlaces.has(place)))
      byFault.set(key, diagnostic);
  }
  return [...byFault.values()];
}

function summarize(files: number, diagnostics: readonly Diagnostic[], outcomes: Outcome[]) {
  const asserts = { passed: 0, failed: 0, errored: 0 };
  for (const outcome of outcomes) for (const { state } of outcome.asserts) asserts[state]++;
  const errors = diagnostics.filter(isError).length;
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  return { files, errors, warnings, asserts };
}

function describe({ files, errors, warnings, asserts }: ReturnType<typeof summarize>): string {
  const { passed, failed, errored } = asserts;
  const problems = [errors && count(errors, "error"), warnings && count(warnings, "warning")];
  const checked = `Checked ${count(files, "file")}: ${problems.filter(Boolean).join(", ") || "all is well"}.`;
  if (passed + failed + errored === 0) return checked;
  const states = [
    `${passed} passed`,
    failed && `${failed} failed`,
    errored && `${errored} undecided`,
  ];
  return `${checked} ${count(passed + failed + errored, "assert")}: ${states.filter(Boolean).join(", ")}.`;
}
