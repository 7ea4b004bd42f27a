// Runs build files: from a command, as a task, and on save.
import {
  type Disposable,
  ProcessExecution,
  ProgressLocation,
  Task,
  type TaskDefinition,
  TaskGroup,
  tasks,
  type TextDocument,
  Uri,
  window,
  workspace,
  type WorkspaceFolder,
} from "vscode";
import type { BuildResult } from "../server/src/lsp/protocol";
import { command } from "./commands";
import { dhallEditor, exists, fileName, identify, isDhall, showLocation } from "./places";
import { count, firstLine, withoutIcons, withoutLinks } from "./plain-text";
import { sourceOf } from "./preview/address";
import type { Server } from "./server";

const BUILD_FILE = "build.dhall";

interface BuildTask extends TaskDefinition {
  file?: string;
  check?: boolean;
}

/** `program` is the bundled command line, which tasks run. */
export function registerBuild(server: Server, program: string): Disposable[] {
  return [
    command("tadka.build", (near?: Uri) => build(server, near)),
    workspace.onDidSaveTextDocument((saved) => buildOnSave(server, saved).catch(server.logFailure)),
    tasks.registerTaskProvider("tadka", {
      provideTasks: async () => (await findBuildFiles()).flatMap((uri) => tasksFor(uri, program)),
      resolveTask: ({ definition, scope, name }) =>
        typeof scope === "object" ? createTask(definition, scope, name, program) : undefined,
    }),
  ];
}

async function build(server: Server, chosen?: Uri): Promise<void> {
  const near = chosen ?? (window.activeTextEditor ?? dhallEditor())?.document.uri;
  const uri = (near && (await buildFileAbove(sourceOf(near)))) ?? (await pickBuildFile());
  if (!uri) return;
  for (const document of workspace.textDocuments) {
    if (document.isDirty && !document.isUntitled && isDhall(document)) await document.save();
  }
  const result = await window.withProgress(
    { location: ProgressLocation.Window, title: "Building" },
    () => server.request("tadka/build", { textDocument: identify(uri) }),
  );
  if (result.problems.length > 0) await showProblems(server, result);
  else void window.showInformationMessage(summarize(result));
}

async function buildOnSave(server: Server, saved: TextDocument): Promise<void> {
  const enabled = workspace.getConfiguration("tadka", saved.uri).get<boolean>("build.onSave");
  if (!enabled || !workspace.isTrusted || saved.uri.scheme !== "file") return;
  const onlyIfImports = saved.uri.toString();
  for (const uri of await findBuildFiles()) {
    const result = await server.request("tadka/build", {
      textDocument: identify(uri),
      onlyIfImports,
    });
    const [problem] = result.problems;
    if (problem) {
      const reason = withoutIcons(firstLine(problem.message));
      window.setStatusBarMessage(`$(error) Not built: ${reason}`, 10_000);
    } else if (result.written.length > 0) {
      window.setStatusBarMessage(`$(check) ${summarize(result)}`, 5000);
    }
  }
}

function summarize({ written, unchanged }: BuildResult): string {
  return `Built: ${count(written.length, "file")} written, ${unchanged} unchanged.`;
}

async function showProblems(server: Server, { problems }: BuildResult): Promise<void> {
  for (const { message, location } of problems) {
    const place = location ? `${location.uri}:${location.range.start.line + 1}: ` : "";
    server.log.appendLine(place + message);
  }
  const [{ message, location }] = problems;
  const others = problems.length > 1 ? ` (and ${count(problems.length - 1, "other problem")})` : "";
  const choice = await window.showErrorMessage(
    withoutLinks(`Nothing was written. ${message}${others}`),
    ...(location ? ["Go to Error", "Show Log"] : ["Show Log"]),
  );
  if (choice === "Show Log") server.log.show();
  else if (choice && location) await showLocation(location);
}

/** The nearest one, without leaving the file's workspace folder. */
async function buildFileAbove(file: Uri): Promise<Uri | undefined> {
  if (file.scheme !== "file") return undefined;
  if (fileName(file) === BUILD_FILE) return file;
  const top = workspace.getWorkspaceFolder(file)?.uri.path;
  for (let place = file; place.path !== top;) {
    const folder = Uri.joinPath(place, "..");
    if (folder.path === place.path) break;
    if (await exists(Uri.joinPath(folder, BUILD_FILE))) return Uri.joinPath(folder, BUILD_FILE);
    place = folder;
  }
  return undefined;
}

async function pickBuildFile(): Promise<Uri | undefined> {
  const uris = await findBuildFiles();
  if (uris.length === 0) {
    throw new Error(
      `There is no ${BUILD_FILE} here. It maps the files to generate to their contents, ` +
        "as in { `app.yaml` = ./app.dhall }.",
    );
  }
  if (uris.length === 1) return uris[0];
  const choices = uris.map((uri) => ({ label: withoutIcons(workspace.asRelativePath(uri)), uri }));
  return (await window.showQuickPick(choices, { title: "Build" }))?.uri;
}

async function findBuildFiles(): Promise<Uri[]> {
  const uris = await workspace.findFiles(`**/${BUILD_FILE}`, "**/node_modules/**");
  return uris.sort((a, b) => a.path.localeCompare(b.path));
}

function tasksFor(uri: Uri, program: string): Task[] {
  const folder = workspace.getWorkspaceFolder(uri);
  if (!folder) return [];
  const file = workspace.asRelativePath(uri, false);
  const suffix = file === BUILD_FILE ? "" : ` ${file}`;
  return [
    createTask({ type: "tadka", file }, folder, `build${suffix}`, program),
    createTask({ type: "tadka", file, check: true }, folder, `check${suffix}`, program),
  ];
}

function createTask(
  definition: BuildTask,
  folder: WorkspaceFolder,
  name: string,
  program: string,
): Task {
  const { file = BUILD_FILE, check } = definition;
  // VS Code's own executable serves as Node, so nothing else has to be installed.
  const execution = new ProcessExecution(
    process.execPath,
    [program, "build", ...(check ? ["--check"] : []), "--", file],
    { cwd: folder.uri.fsPath, env: { ELECTRON_RUN_AS_NODE: "1" } },
  );
  const task = new Task(definition, folder, name, "tadka", execution, "$tadka");
  task.group = check ? TaskGroup.Test : TaskGroup.Build;
  return task;
}
