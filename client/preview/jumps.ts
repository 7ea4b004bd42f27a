// The two ways between source and output: go to definition, and a highlight that tracks the cursor.
import {
  type Disposable,
  languages,
  OverviewRulerLane,
  type TextEditor,
  TextEditorRevealType,
  ThemeColor,
  window,
  workspace,
} from "vscode";
import { Latest } from "../latest";
import { fromPosition, isDhall, toLocation, toRange } from "../places";
import type { Server } from "../server";
import { isPreview, PREVIEW_SCHEME } from "./address";
import type { Pane } from "./pane";
import type { Previews } from "./previews";

export function registerJumps(server: Server, previews: Previews, pane: Pane): Disposable[] {
  const highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("editor.wordHighlightStrongBackground"),
    borderRadius: "2px",
    overviewRulerColor: new ThemeColor("editorOverviewRuler.wordHighlightStrongForeground"),
    overviewRulerLane: OverviewRulerLane.Center,
  });
  const latest = new Latest();
  /** The version of each source when its cursor last moved, which tells moving from typing. */
  const versions = new WeakMap<object, number>();

  async function highlightOutput(source: TextEditor | undefined, reveal: boolean): Promise<void> {
    if (!source || !isDhall(source.document)) return;
    const cursor = {
      uri: source.document.uri.toString(),
      position: fromPosition(source.selection.active),
    };
    await latest.run(async (token) => {
      for (const editor of window.visibleTextEditors) {
        if (!isPreview(editor.document.uri)) continue;
        const parameters = { ...previews.parameters(editor.document.uri), source: cursor };
        const ranges = (await server.request("tadka/previewRanges", parameters, token)).map(
          toRange,
        );
        if (token.isCancellationRequested) return;
        editor.setDecorations(highlight, ranges);
        const inView = ranges.some((range) =>
          editor.visibleRanges.some((seen) => seen.intersection(range)),
        );
        if (reveal && ranges.length > 0 && !inView) {
          editor.revealRange(ranges[0], TextEditorRevealType.InCenter);
        }
      }
    });
  }

  return [
    highlight,
    window.onDidChangeTextEditorSelection(({ textEditor }) => {
      const { document } = textEditor;
      // Typing leaves the preview's scroll position alone.
      const typed = (versions.get(document) ?? document.version) !== document.version;
      versions.set(document, document.version);
      highlightOutput(textEditor, !typed).catch(server.logFailure);
    }),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (!isPreview(document.uri)) return;
      highlightOutput(window.activeTextEditor, false).catch(server.logFailure);
    }),
    languages.registerDefinitionProvider(
      { scheme: PREVIEW_SCHEME },
      {
        async provideDefinition({ uri }, position, token) {
          const parameters = { ...previews.parameters(uri), position: fromPosition(position) };
          const origin = await server.request("tadka/previewOrigin", parameters, token);
          if (!origin) return undefined;
          const location = toLocation(origin);
          await pane.prepareJump(location);
          return location;
        },
      },
    ),
  ];
}
