// Treats a file without an extension as Dhall when a Dhall file imports it.
import { posix } from "node:path";
import { type Disposable, languages, type TextDocument, window } from "vscode";
import type { Server } from "./server";

export function registerImportedFiles(server: Server): Disposable[] {
  // Each is switched once, so that the user can switch it back.
  const switched = new WeakSet<TextDocument>();

  async function recognize(document: TextDocument): Promise<void> {
    if (switched.has(document) || !mayBeDhall(document)) return;
    if (!(await server.request("tadka/isImported", { uri: document.uri.toString() }))) return;
    switched.add(document);
    await languages.setTextDocumentLanguage(document, "dhall");
  }

  function recognizeVisible(): void {
    for (const { document } of window.visibleTextEditors) {
      recognize(document).catch(server.logFailure);
    }
  }

  return [
    window.onDidChangeVisibleTextEditors(recognizeVisible),
    server.onChanged(recognizeVisible),
  ];
}

function mayBeDhall({ uri, languageId }: TextDocument): boolean {
  if (uri.scheme !== "file" || languageId === "dhall") return false;
  return languageId === "plaintext" || posix.extname(uri.path) === "";
}
