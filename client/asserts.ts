// Shows each `assert` in the Testing view and the gutter, and keeps its result current.
import {
  type CancellationToken,
  type Disposable,
  Location,
  type TestItem,
  TestMessage,
  type TestRun,
  TestRunProfileKind,
  TestRunRequest,
  tests,
  type Uri,
  window,
  workspace,
} from "vscode";
import type { Assert } from "../server/src/lsp/protocol";
import { Latest } from "./latest";
import { identify, isDhall, toRange } from "./places";
import { withoutIcons } from "./plain-text";
import type { Server } from "./server";

/** Results wait for a pause in typing, since each change of them is a run in VS Code's history. */
const PAUSE_MILLISECONDS = 300;

export function registerAsserts(server: Server): Disposable[] {
  const asserts = new Asserts(server);
  const [visible, known] = [new Latest(), new Latest()];
  let pause: NodeJS.Timeout | undefined;

  function updateVisible(): void {
    clearTimeout(pause);
    pause = setTimeout(() => {
      const documents = window.visibleTextEditors.map(({ document }) => document).filter(isDhall);
      const uris = documents.map(({ uri }) => uri).filter(({ scheme }) => scheme === "file");
      visible.run((token) => asserts.update(uris, token)).catch(server.logFailure);
    }, PAUSE_MILLISECONDS);
  }

  function updateKnown(): void {
    known.run((token) => asserts.update(asserts.files(), token)).catch(server.logFailure);
  }

  const watcher = workspace.createFileSystemWatcher("**/*.dhall");
  return [
    asserts.controller,
    watcher,
    server.onChanged(updateVisible),
    window.onDidChangeVisibleTextEditors(updateVisible),
    watcher.onDidChange(updateKnown),
    watcher.onDidDelete((uri) => asserts.forget(uri)),
  ];
}

class Asserts {
  readonly controller = tests.createTestController("tadka", "Dhall asserts");
  private readonly profile;
  /** Each file's results as last reported, in a form that compares. */
  private readonly reported = new Map<string, string>();

  constructor(private readonly server: Server) {
    this.controller.resolveHandler = () => this.discover();
    this.controller.refreshHandler = (token) => this.discover(token);
    this.profile = this.controller.createRunProfile(
      "Check",
      TestRunProfileKind.Run,
      (request, token) => this.run(request, token),
    );
  }

  files(): Uri[] {
    return [...this.controller.items].flatMap(([, { uri }]) => uri ?? []);
  }

  forget(uri: Uri): void {
    this.controller.items.delete(uri.toString());
    this.reported.delete(uri.toString());
  }

  /** Reports the results that have changed. Being continuous, the run leaves the focus alone. */
  async update(uris: Uri[], token?: CancellationToken): Promise<void> {
    for (const uri of uris) {
      const results = await this.load(uri, token);
      const outcome = JSON.stringify(
        results.map(([{ id }, assert]) => [id, { ...assert, range: 0 }]),
      );
      if (results.length === 0 || this.reported.get(uri.toString()) === outcome) continue;
      this.reported.set(uri.toString(), outcome);
      const items = results.map(([item]) => item);
      const request = new TestRunRequest(items, [], this.profile, true, true);
      const run = this.controller.createTestRun(request, undefined, false);
      for (const [item, assert] of results) report(run, item, assert);
      run.end();
    }
  }

  private async discover(token?: CancellationToken): Promise<void> {
    for (const uri of await workspace.findFiles("**/*.dhall", "**/node_modules/**")) {
      if (token?.isCancellationRequested) return;
      // Asking the server evaluates the file, which most files can be spared.
      const bytes = await workspace.fs.readFile(uri).then(undefined, this.server.logFailure);
      if (bytes && mentionsAssert(Buffer.from(bytes))) await this.update([uri], token);
    }
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    if (!request.include) await this.discover(token);
    const included = request.include ?? [...this.controller.items].map(([, file]) => file);
    const names = (items: readonly TestItem[], item: TestItem) =>
      items.some(({ id }) => id === item.id || id === item.parent?.id);
    const run = this.controller.createTestRun(request);
    try {
      for (const { uri } of new Set(included.map((item) => item.parent ?? item))) {
        for (const [item, assert] of uri ? await this.load(uri, token) : []) {
          if (names(included, item) && !names(request.exclude ?? [], item))
            report(run, item, assert);
        }
      }
    } finally {
      run.end();
    }
  }

  /** Asks for a file's asserts, and brings its items in line with them. */
  private async load(uri: Uri, token?: CancellationToken): Promise<[TestItem, Assert][]> {
    const asserts = await this.server.request(
      "tadka/asserts",
      { textDocument: identify(uri) },
      token,
    );
    if (asserts.length === 0) {
      this.forget(uri);
      return [];
    }
    const { controller } = this;
    const file =
      controller.items.get(uri.toString()) ??
      controller.createTestItem(uri.toString(), workspace.asRelativePath(uri), uri);
    controller.items.add(file);

    const uses = new Map<string, number>();
    const results = asserts.map((assert): [TestItem, Assert] => {
      uses.set(assert.name, (uses.get(assert.name) ?? 0) + 1);
      const id = `${file.id} ${assert.name} ${uses.get(assert.name)}`;
      const item =
        file.children.get(id) ?? controller.createTestItem(id, withoutIcons(assert.name), uri);
      item.range = toRange(assert.range);
      return [item, assert];
    });
    file.children.replace(results.map(([item]) => item));
    return results;
  }
}

function mentionsAssert(bytes: Buffer): boolean {
  // Without its last byte, the word in UTF-16 is found in either byte order.
  return (
    bytes.includes("assert") || bytes.includes(Buffer.from("assert", "utf16le").subarray(0, -1))
  );
}

function report(run: TestRun, item: TestItem, { state, message, expected, actual }: Assert): void {
  if (state === "passed") return run.passed(item);
  const text = message ?? "The assertion does not hold.";
  const shown =
    expected === undefined || actual === undefined
      ? new TestMessage(text)
      : TestMessage.diff(text, expected, actual);
  if (item.uri && item.range) shown.location = new Location(item.uri, item.range);
  run[state](item, shown);
}
