// Drives the built language server through the real protocol, on a temporary folder.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";

const SERVER = fileURLToPath(new URL("../../dist/server.js", import.meta.url));

/** What VS Code offers, as far as the server cares. */
export const EDITOR_CAPABILITIES = {
  textDocument: {
    diagnostic: {},
    publishDiagnostics: { relatedInformation: true },
    hover: { contentFormat: ["markdown", "plaintext"] },
    completion: {
      completionItem: { snippetSupport: true, documentationFormat: ["markdown", "plaintext"] },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
  workspace: { diagnostics: { refreshSupport: true }, workspaceFolders: true },
  window: { workDoneProgress: true },
};

export interface ServerOptions {
  files?: Record<string, string | Uint8Array>;
  /** An existing folder to use in place of a temporary one. */
  root?: string;
  /** The workspace's folders, relative to the root. By default, the root itself. */
  folders?: string[];
  capabilities?: object;
  /** `initializationOptions`. */
  options?: object;
  env?: Record<string, string | undefined>;
  /** Node's arguments. */
  command?: string[];
}

export async function startServer(options: ServerOptions = {}) {
  const server = new TestServer(options);
  await server.initialize();
  return server;
}

/** Documents are named by a path from the root, or by a URI. */
export class TestServer {
  readonly root: string;
  readonly process;
  readonly connection;
  /** Every notification and request from the server, in order. */
  readonly received: { method: string; params }[] = [];
  capabilities;
  errorOutput = "";
  private readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), "tadka-lsp-")));
  private readonly buffers = new Map<string, { text: string; version: number }>();
  private readonly listeners = new Set<() => void>();
  private readonly options: ServerOptions;

  constructor(options: ServerOptions) {
    this.options = options;
    this.root = options.root ?? join(this.scratch, "project");
    mkdirSync(this.root, { recursive: true });
    for (const [name, contents] of Object.entries(options.files ?? {})) this.write(name, contents);
    this.process = spawn(process.execPath, options.command ?? [SERVER, "--stdio"], {
      env: {
        ...process.env,
        NODE_EXTRA_CA_CERTS: undefined,
        XDG_CACHE_HOME: join(this.scratch, "cache"),
        XDG_CONFIG_HOME: join(this.scratch, "config"),
        ...options.env,
      },
    });
    this.process.stderr.on("data", (chunk) => {
      this.errorOutput += chunk;
      process.stderr.write(chunk);
    });
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    const record = (method, params) => {
      this.received.push({ method, params });
      if (method === "window/logMessage" && params.message.startsWith("Internal error")) {
        console.error(params.message);
      }
      for (const listener of this.listeners) listener();
      return null;
    };
    this.connection.onNotification(record);
    this.connection.onRequest(record);
    this.connection.onUnhandledProgress((params) => record("$/progress", params));
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  async initialize() {
    const { folders = ["."], capabilities = EDITOR_CAPABILITIES, options } = this.options;
    const result = await this.request("initialize", {
      processId: process.pid,
      rootUri: null,
      workspaceFolders: folders.map((name) => ({ name, uri: this.uri(name) })),
      capabilities,
      initializationOptions: options,
    });
    this.capabilities = result.capabilities;
    this.notify("initialized", {});
  }

  async stop() {
    if (this.process.exitCode === null && this.process.signalCode === null) {
      const exited = new Promise((done) => this.process.once("exit", done));
      await this.connection.sendRequest("shutdown");
      this.notify("exit");
      await exited;
    }
    rmSync(this.scratch, { recursive: true, force: true });
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each test knows its own answer
  request(method: string, params: object, ...token): Promise<any> {
    return this.connection.sendRequest(method, params, ...token);
  }

  notify(method: string, ...params: object[]) {
    void this.connection.sendNotification(method, ...params);
  }

  path(name: string) {
    return name.startsWith("file:") ? fileURLToPath(name) : resolve(this.root, name);
  }

  uri(name: string) {
    return /^[a-z-]{2,}:/.test(name) ? name : pathToFileURL(this.path(name)).href;
  }

  document(name: string) {
    return { textDocument: { uri: this.uri(name) } };
  }

  /** Writes to disk, and does not tell the server. */
  write(name: string, contents: string | Uint8Array) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), contents);
  }

  remove(name: string) {
    rmSync(this.path(name), { recursive: true, force: true });
  }

  /** What a client that watches files sends. */
  reportFiles(...names: string[]) {
    const changes = names.map((name) => ({ uri: this.uri(name), type: 2 }));
    this.notify("workspace/didChangeWatchedFiles", { changes });
  }

  text(name: string) {
    return this.buffers.get(this.uri(name))?.text ?? readFileSync(this.path(name), "utf8");
  }

  open(name: string, text = this.text(name)) {
    const uri = this.uri(name);
    this.buffers.set(uri, { text, version: 1 });
    this.notify("textDocument/didOpen", {
      textDocument: { uri, languageId: "dhall", version: 1, text },
    });
  }

  /** Sends the one stretch that differs, as an editor does. */
  change(name: string, text: string) {
    const uri = this.uri(name);
    const { text: before, version } = this.buffers.get(uri)!;
    this.buffers.set(uri, { text, version: version + 1 });
    this.notify("textDocument/didChange", {
      textDocument: { uri, version: version + 1 },
      contentChanges: [difference(before, text)],
    });
  }

  save(name: string) {
    this.write(name, this.text(name));
    this.notify("textDocument/didSave", this.document(name));
  }

  close(name: string) {
    this.buffers.delete(this.uri(name));
    this.notify("textDocument/didClose", this.document(name));
  }

  configure(settings: object) {
    this.notify("workspace/didChangeConfiguration", { settings: { tadka: settings } });
  }

  /** The place `delta` characters into the first `needle`. */
  at(name: string, needle: string, delta = 0) {
    return { ...this.document(name), position: positionOf(this.text(name), needle, delta) };
  }

  textAt({ uri, range }) {
    return textIn(this.text(uri), range);
  }

  async diagnostics(name: string) {
    return (await this.request("textDocument/diagnostic", this.document(name))).items;
  }

  preview(name: string, extra: object = {}) {
    return this.request("tadka/preview", { ...this.document(name), format: "yaml", ...extra });
  }

  /** The parameters of the first such message, from index `since` of `received` on. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as for `request`
  waitFor(method: string, matches: (params) => unknown = () => true, since = 0): Promise<any> {
    return new Promise((done) => {
      const look = () => {
        for (; since < this.received.length; since++) {
          const message = this.received[since];
          if (message.method !== method || !matches(message.params)) continue;
          this.listeners.delete(look);
          return done(message.params);
        }
      };
      this.listeners.add(look);
      look();
    });
  }

  /** The next pushed diagnostics of a file that satisfy `matches`. */
  async published(name: string, matches: (diagnostics) => unknown = () => true) {
    const { diagnostics } = await this.waitFor(
      "textDocument/publishDiagnostics",
      ({ uri, diagnostics }) => uri === this.uri(name) && matches(diagnostics),
      this.received.length,
    );
    return diagnostics;
  }
}

export function positionOf(text: string, needle: string, delta = 0) {
  const offset = text.indexOf(needle);
  if (offset < 0) throw new Error(`There is no ${JSON.stringify(needle)} in:\n${text}`);
  return TextDocument.create("", "", 0, text).positionAt(offset + delta);
}

export function textIn(text: string, range) {
  return TextDocument.create("", "", 0, text).getText(range);
}

function difference(before: string, after: string) {
  if (/[\r\ud800-\udfff]/.test(before + after)) return { text: after };
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let kept = 0;
  while (kept < shorter - start && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  const document = TextDocument.create("", "", 0, before);
  return {
    range: { start: document.positionAt(start), end: document.positionAt(before.length - kept) },
    text: after.slice(start, after.length - kept),
  };
}
