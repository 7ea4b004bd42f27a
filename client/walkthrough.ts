// Opens the example that the walkthrough uses.
import { type Disposable, type ExtensionContext, Uri, ViewColumn, window, workspace } from "vscode";
import { command } from "./commands";
import { exists } from "./places";

const EXAMPLE = "buckets/buckets.dhall";

export function registerWalkthrough(context: ExtensionContext): Disposable[] {
  return [
    command("tadka.openExample", async () => {
      const example = Uri.joinPath(await examplesFolder(context), EXAMPLE);
      await window.showTextDocument(example, { viewColumn: ViewColumn.Beside, preview: false });
    }),
  ];
}

/** The examples if they are the open folder, and otherwise a copy that is the user's to edit. */
async function examplesFolder({ extensionUri, globalStorageUri }: ExtensionContext): Promise<Uri> {
  for (const { uri } of workspace.workspaceFolders ?? []) {
    if (await exists(Uri.joinPath(uri, EXAMPLE))) return uri;
  }
  const copy = Uri.joinPath(Uri.file(globalStorageUri.fsPath), "examples");
  if (!(await exists(copy))) await workspace.fs.copy(Uri.joinPath(extensionUri, "examples"), copy);
  return copy;
}
