// Says once that the older Dhall language server doubles the diagnostics.
import { commands, type Disposable, extensions, type Memento, window, workspace } from "vscode";
import { isDhall } from "./places";

const OTHER_SERVERS = ["dhall.vscode-dhall-lsp-server", "panaeon.vscode-dhall-lsp-server"];
const WARNED = "warnedOfOtherServer";

export function warnOfOtherServer(memory: Memento): Disposable[] {
  // It starts with the first Dhall document, so being enabled then means being active.
  async function check(): Promise<void> {
    if (memory.get(WARNED) || !workspace.textDocuments.some(isDhall)) return;
    const other = OTHER_SERVERS.find((name) => extensions.getExtension(name));
    if (!other) return;
    await memory.update(WARNED, true);
    const message =
      "The Dhall LSP Server extension is also active, so diagnostics will be doubled. " +
      "Tadka does not need it.";
    if (await window.showWarningMessage(message, "Show Extension")) {
      await commands.executeCommand("extension.open", other);
    }
  }

  void check();
  return [extensions.onDidChange(check), workspace.onDidOpenTextDocument(check)];
}
