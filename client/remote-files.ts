// Opens the source of remote imports read-only, and downloads them again on request.
import { type Disposable, languages, ProgressLocation, window, workspace } from "vscode";
import { REMOTE_SCHEME } from "../server/src/lsp/protocol";
import { commandForServer } from "./commands";
import { ReadOnlyFiles } from "./read-only-files";
import type { Server } from "./server";

export function registerRemoteFiles(server: Server): Disposable[] {
  const files = new ReadOnlyFiles(
    REMOTE_SCHEME,
    "This is a copy of a remote file.",
    async (uri) =>
      (await server.request("tadka/remoteSource", { uri: uri.toString() })) ?? undefined,
  );
  return [
    files,
    server.onChanged(() => files.reload()),
    workspace.onDidOpenTextDocument(async (document) => {
      // Many remote files, the Prelude's among them, have no extension.
      if (document.uri.scheme === REMOTE_SCHEME && document.languageId === "plaintext") {
        await languages.setTextDocumentLanguage(document, "dhall");
      }
    }),
    commandForServer("tadka.refreshRemote", () =>
      window.withProgress(
        { location: ProgressLocation.Window, title: "Refreshing remote imports" },
        () => server.request("tadka/refreshRemote", {}),
      ),
    ),
  ];
}
