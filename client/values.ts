// Shows values in full: the one that a hover cuts short, and the results of "Evaluate".
import {
  type Disposable,
  type OutputChannel,
  type TextEditor,
  Uri,
  ViewColumn,
  window,
  workspace,
} from "vscode";
import type { ShownValue } from "../server/src/lsp/protocol";
import { command, commandForServer } from "./commands";
import { requireDhallEditor, fileName, fromRange, identify, showLocation } from "./places";
import { messageOf } from "./plain-text";
import type { Server } from "./server";

const SCHEME = "tadka-value";

export function registerValues(server: Server): Disposable[] {
  const transcript = window.createOutputChannel("Tadka Evaluate", "plaintext");
  const texts = new Map<string, string>();
  let opened = 0;

  return [
    transcript,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: (uri) => texts.get(uri.toString()),
    }),
    workspace.onDidCloseTextDocument(({ uri }) => texts.delete(uri.toString())),
    commandForServer("tadka.openValue", async (source, position) => {
      const value = await server.request("tadka/value", {
        textDocument: { uri: source },
        position,
      });
      if ("problem" in value) throw new Error(value.problem);
      const uri = Uri.from({ scheme: SCHEME, path: `/Value ${++opened}.${value.language}` });
      texts.set(uri.toString(), value.text);
      await window.showTextDocument(uri, { viewColumn: ViewColumn.Beside });
    }),
    commandForServer("tadka.openLocation", showLocation),
    command("tadka.evaluate", async () => {
      const editor = requireDhallEditor();
      if (editor.selection.isEmpty) readExpressions(server, editor, transcript);
      else await evaluate(server, editor, transcript);
    }),
  ];
}

/** The box stays open for the next expression, until Escape. */
function readExpressions(server: Server, editor: TextEditor, transcript: OutputChannel): void {
  const box = window.createInputBox();
  const line = editor.selection.active.line + 1;
  box.title = `Evaluate in the scope of ${fileName(editor.document.uri)}, line ${line}`;
  box.placeholder = "A Dhall expression";
  box.ignoreFocusOut = true;
  box.onDidAccept(async () => {
    if (box.value.trim() === "") return;
    box.busy = true;
    box.valueSelection = [0, box.value.length];
    await evaluate(server, editor, transcript, box.value);
    box.busy = false;
  });
  box.onDidHide(() => void box.dispose());
  box.show();
}

async function evaluate(
  server: Server,
  { document, selection }: TextEditor,
  transcript: OutputChannel,
  expression?: string,
): Promise<void> {
  const place = { textDocument: identify(document.uri), range: fromRange(selection) };
  const value = await server
    .request("tadka/evaluate", { ...place, expression })
    .catch((error: unknown) => ({ problem: messageOf(error) }));
  const asked = (expression ?? document.getText(selection)).trim().replaceAll("\n", "\n  ");
  transcript.appendLine(`> ${asked}\n${describe(value)}\n`);
  transcript.show(true);
}

function describe(value: ShownValue): string {
  if ("problem" in value) return `Error: ${value.problem}`;
  const text = value.text.trimEnd();
  return value.type ? `${text}\n  : ${value.type.replaceAll("\n", "\n    ")}` : text;
}
