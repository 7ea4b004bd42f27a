// The previews' contents: asks the server for each, and again whenever it may have changed.
import { type Disposable, EventEmitter, type Uri, window, workspace } from "vscode";
import type { Preview, PreviewParams } from "../../server/src/lsp/protocol";
import { Latest } from "../latest";
import { messageOf } from "../plain-text";
import { ReadOnlyFiles } from "../read-only-files";
import type { Server } from "../server";
import { addressOf, FORMATS, isPreview, PREVIEW_SCHEME } from "./address";
import type { Choices } from "./choices";

export interface Shown extends Preview {
  /** The output before its last change. */
  previous?: string;
}

interface Entry {
  readonly latest: Latest;
  asking?: Promise<void>;
  shown?: Shown;
}

export class Previews {
  private readonly entries = new Map<string, Entry>();
  private readonly updates = new EventEmitter<Uri>();
  private readonly files: ReadOnlyFiles;
  private readonly listeners: Disposable[];

  readonly onUpdated = this.updates.event;

  constructor(
    private readonly server: Server,
    private readonly choices: Choices,
  ) {
    this.files = new ReadOnlyFiles(
      PREVIEW_SCHEME,
      "This is generated. Go to Definition on a value leads to the Dhall that produces it.",
      async (uri) => (isPreview(uri) ? documentText(uri, await this.load(uri)) : undefined),
    );
    this.listeners = [
      server.onChanged(() => this.refreshVisible()),
      choices.onChanged(() => this.refreshVisible()),
      window.onDidChangeVisibleTextEditors(() => this.refreshVisible()),
      workspace.onDidCloseTextDocument(({ uri }) => this.entries.delete(uri.toString())),
    ];
  }

  /** What the preview shows now, if it has been computed. */
  shown(uri: Uri): Shown | undefined {
    return this.entries.get(uri.toString())?.shown;
  }

  /** Computes the preview again. */
  async refresh(uri: Uri): Promise<Shown> {
    const entry = this.entry(uri);
    entry.asking = this.ask(uri, entry);
    await entry.asking;
    return this.load(uri);
  }

  parameters(uri: Uri): PreviewParams {
    const { source, ...fixed } = addressOf(uri);
    return { textDocument: { uri: source }, ...this.choices.of(source), ...fixed };
  }

  dispose(): void {
    for (const each of [this.files, ...this.listeners]) each.dispose();
  }

  private async load(uri: Uri): Promise<Shown> {
    const entry = this.entry(uri);
    // A question that is overtaken leaves the answer to the one after it.
    while (!entry.shown) await (entry.asking ??= this.ask(uri, entry));
    return entry.shown;
  }

  private entry(uri: Uri): Entry {
    const entry = this.entries.get(uri.toString()) ?? { latest: new Latest() };
    this.entries.set(uri.toString(), entry);
    return entry;
  }

  private refreshVisible(): void {
    for (const { document } of window.visibleTextEditors) {
      if (isPreview(document.uri)) void this.refresh(document.uri);
    }
  }

  private async ask(uri: Uri, entry: Entry): Promise<void> {
    const preview = await entry.latest
      .run((token) => this.server.request("tadka/preview", this.parameters(uri), token))
      .catch((error: unknown): Preview => ({ text: "", stale: true, problem: messageOf(error) }));
    if (!preview) return;
    const before = entry.shown;
    // A server that has been restarted no longer knows the last good text.
    const text = preview.stale && preview.text === "" ? (before?.text ?? "") : preview.text;
    const previous = text === before?.text ? before.previous : before?.text;
    entry.shown = { ...preview, text, previous };
    if (before && documentText(uri, before) !== documentText(uri, entry.shown)) {
      this.files.reload([uri]);
    }
    this.updates.fire(uri);
  }
}

/** The output exactly, or else a comment on why there is none. */
function documentText(uri: Uri, { text, problem }: Preview): string {
  if (text !== "" || problem === undefined) return text;
  const { comment, label } = FORMATS[addressOf(uri).format];
  const lines = [`No ${label} to show.`, "", ...problem.split(/\r\n?|\n/).flatMap(wrap)];
  return lines.map((line) => `${(comment + line).trimEnd()}\n`).join("");
}

/** A preview takes half of the window. */
function wrap(line: string): string[] {
  return line.match(/.{1,50}(?: |$)|\S+ ?/g) ?? [""];
}
