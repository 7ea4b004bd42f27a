// The language server's front door. It holds the connection and the buffers, and analyses nothing.
import { join } from "node:path";
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  TextDocumentSaveReason,
  TextDocumentSyncKind,
  type InitializeParams,
  type InitializeResult,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Configuration, OpenDocument } from "./channel";
import type { InitializationOptions, Settings } from "./protocol";
import { Supervisor } from "./supervisor";

const namesTransport = process.argv.some((flag) => /^--(stdio|node-ipc|socket|pipe)\b/.test(flag));
const connection = namesTransport
  ? createConnection()
  : createConnection(process.stdin, process.stdout);

const documents = new Map<string, TextDocument>();
const supervisor = new Supervisor(connection, join(__dirname, "server-worker.js"), () =>
  [...documents.values()].map(snapshot),
);

connection.onInitialize(async (client): Promise<InitializeResult> => {
  supervisor.start(client, initialConfiguration(client));
  const features = (await supervisor.request("initialize", null)) as ServerCapabilities;
  connection.onInitialized(() => subscribe(client));
  return {
    serverInfo: { name: "Tadka" },
    capabilities: {
      ...features,
      textDocumentSync: {
        openClose: true,
        change: TextDocumentSyncKind.Incremental,
        willSave: true,
        save: true,
      },
      workspace: {
        ...features.workspace,
        workspaceFolders: { supported: true, changeNotifications: true },
      },
    },
  };
});

connection.onRequest((method, params, token) => supervisor.request(method, params, token));
connection.onShutdown(() => supervisor.stop());

connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
  documents.set(uri, TextDocument.create(uri, languageId, version, text));
  supervisor.change({ kind: "open", document: { uri, version, text } });
});

connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
  const document = documents.get(uri);
  if (document === undefined) return;
  TextDocument.update(document, contentChanges, version);
  supervisor.change({ kind: "edit", document: snapshot(document) });
});

/** A timer may save in the middle of a word, so such a save does not mean that a URL is finished. */
const savedByTimer = new Set<string>();

connection.onWillSaveTextDocument(({ textDocument: { uri }, reason }) => {
  if (reason === TextDocumentSaveReason.AfterDelay) savedByTimer.add(uri);
});

connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
  supervisor.change({ kind: "save", uri, isDeliberate: !savedByTimer.delete(uri) });
});

connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
  if (documents.delete(uri)) supervisor.change({ kind: "close", uri });
});

connection.onDidChangeWatchedFiles(({ changes }) => {
  supervisor.change({ kind: "files", uris: changes.map(({ uri }) => uri) });
});

connection.onDidChangeConfiguration(({ settings }) => {
  const own = (settings as { tadka?: Settings } | null | undefined)?.tadka;
  if (own) supervisor.configure(() => ({ settings: own }));
});

connection.onNotification("tadka/trustGranted", () => {
  supervisor.configure(() => ({ trusted: true }));
});

connection.listen();

function initialConfiguration(client: InitializeParams): Configuration {
  const settings = (client.initializationOptions ?? {}) as InitializationOptions;
  const root = client.rootUri ? [client.rootUri] : [];
  const folders = client.workspaceFolders?.map(({ uri }) => uri) ?? root;
  return { settings, trusted: settings.trusted !== false, folders };
}

function subscribe({ capabilities: { workspace } }: InitializeParams): void {
  // Added last, because the library installs a handler of its own during `initialize`.
  connection.onNotification(
    "workspace/didChangeWorkspaceFolders",
    ({ event }: { event: Record<"added" | "removed", { uri: string }[]> }) => {
      supervisor.configure(({ folders }) => ({
        folders: folders
          .filter((folder) => !event.removed.some(({ uri }) => uri === folder))
          .concat(event.added.map(({ uri }) => uri)),
      }));
    },
  );
  if (!workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  // Any file can be imported, whatever its name.
  connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
    .catch(() => connection.console.warn("The editor declined to watch files."));
}

function snapshot(document: TextDocument): OpenDocument {
  return { uri: document.uri, version: document.version, text: document.getText() };
}
