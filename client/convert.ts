// Turns YAML and JSON into Dhall: a whole file, or the clipboard.
import { type Disposable, env, Uri, window, workspace } from "vscode";
import type { Conversion } from "../server/src/lsp/protocol";
import { command } from "./commands";
import { requireDhallEditor, exists, fromRange, identify, stem } from "./places";
import { count, withoutLinks } from "./plain-text";
import type { Server } from "./server";

export function registerConvert(server: Server): Disposable[] {
  return [
    command("tadka.convert", (uri?: Uri) => convert(server, uri)),
    command("tadka.convertWithType", async (uri?: Uri) => {
      const type = await window.showInputBox({
        title: "Convert to Dhall",
        prompt: "The type of each document, as a Dhall expression. Paths are relative to the file.",
        placeHolder: "(./k8s/package.dhall).Deployment",
      });
      if (type) await convert(server, uri, type);
    }),
    command("tadka.pasteAsDhall", () => paste(server)),
  ];
}

async function convert(server: Server, chosen: Uri | undefined, type?: string): Promise<void> {
  const uri = chosen ?? window.activeTextEditor?.document.uri;
  if (!uri) throw new Error("Open a YAML or JSON file first.");
  const source = { uri: uri.toString(), text: (await workspace.openTextDocument(uri)).getText() };
  const text = accept(server, await server.request("tadka/convert", { ...source, type }));

  if (uri.scheme !== "file") {
    const document = await workspace.openTextDocument({ language: "dhall", content: text });
    await window.showTextDocument(document);
    return;
  }
  const beside = Uri.joinPath(uri, "..", `${stem(uri)}.dhall`);
  const target = (await exists(beside))
    ? await window.showSaveDialog({ defaultUri: beside })
    : beside;
  if (!target) return;
  await workspace.fs.writeFile(target, Buffer.from(text));
  await window.showTextDocument(target, { preview: false });
}

async function paste(server: Server): Promise<void> {
  const editor = requireDhallEditor();
  const { document, selection } = editor;
  const { version } = document;
  const copied = await env.clipboard.readText();
  if (copied.trim() === "") throw new Error("Copy some YAML or JSON first.");
  const place = { textDocument: identify(document.uri), range: fromRange(selection) };
  const text = accept(server, await server.request("tadka/paste", { ...place, text: copied }));
  if (document.version !== version) throw new Error("The file changed meanwhile. Paste again.");
  await editor.edit((edit) => edit.replace(selection, text));
}

/** The converted text, once the user has been told what there is to know about it. */
function accept(server: Server, conversion: Conversion): string {
  if ("problem" in conversion) throw new Error(conversion.problem);
  const { text, notes } = conversion;
  for (const note of notes) server.log.appendLine(note);
  if (notes.length > 0) {
    const others = notes.length > 1 ? ` (and ${count(notes.length - 1, "other note")})` : "";
    void window
      .showInformationMessage(withoutLinks(notes[0] + others), ...(others ? ["Show All"] : []))
      .then((choice) => choice && server.log.show());
  }
  return text;
}
