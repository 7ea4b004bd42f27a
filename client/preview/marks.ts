// Marks on the preview's text: dimmed when stale, the lines just changed, and schema violations.
import { diffLines } from "diff";
import {
  type DecorationOptions,
  type Disposable,
  MarkdownString,
  OverviewRulerLane,
  Range,
  type TextEditor,
  ThemeColor,
  type Uri,
  window,
  workspace,
} from "vscode";
import { toRange } from "../places";
import { firstLine } from "../plain-text";
import type { Previews, Shown } from "./previews";

export function registerMarks(previews: Previews): Disposable[] {
  const stale = window.createTextEditorDecorationType({ opacity: "0.5" });
  const changed = window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor("diffEditor.insertedLineBackground"),
    overviewRulerColor: new ThemeColor("editorOverviewRuler.modifiedForeground"),
    overviewRulerLane: OverviewRulerLane.Left,
  });
  const removed = window.createTextEditorDecorationType({
    isWholeLine: true,
    borderStyle: "solid",
    borderWidth: "1px 0 0 0",
    borderColor: new ThemeColor("editorGutter.deletedBackground"),
  });
  const violation = window.createTextEditorDecorationType({
    textDecoration: "underline wavy var(--vscode-editorError-foreground)",
    overviewRulerColor: new ThemeColor("editorOverviewRuler.errorForeground"),
    overviewRulerLane: OverviewRulerLane.Right,
    after: { color: new ThemeColor("editorError.foreground"), margin: "0 0 0 2em" },
  });

  function mark(editor: TextEditor): void {
    const { document } = editor;
    const shown = previews.shown(document.uri);
    if (!shown) return;
    const whole = document.validateRange(new Range(0, 0, document.lineCount, 0));
    const changes = lineChanges(shown);
    editor.setDecorations(stale, shown.stale && shown.text !== "" ? [whole] : []);
    editor.setDecorations(changed, changes.added);
    editor.setDecorations(removed, changes.removed);
    editor.setDecorations(violation, violations(shown));
  }

  function markEditorsOf(uri: Uri): void {
    if (!previews.shown(uri)) return;
    for (const editor of window.visibleTextEditors) {
      if (editor.document.uri.toString() === uri.toString()) mark(editor);
    }
  }

  return [
    ...[stale, changed, removed, violation],
    previews.onUpdated(markEditorsOf),
    // New text reaches the editor after the update, and moves the marks that were there.
    workspace.onDidChangeTextDocument(({ document }) => markEditorsOf(document.uri)),
  ];
}

function lineChanges({ previous, text, stale }: Shown): { added: Range[]; removed: Range[] } {
  const added: Range[] = [];
  const removed: Range[] = [];
  if (!previous || text === "" || stale) return { added, removed };
  // Past this many lines the output is new as a whole, and marks would say nothing.
  const parts = diffLines(previous, text, { maxEditLength: 1000 }) ?? [];
  let line = 0;
  parts.forEach((part, index) => {
    if (part.added) added.push(new Range(line, 0, line + part.count - 1, 0));
    if (!part.removed) line += part.count;
    else if (!parts[index + 1]?.added) removed.push(new Range(line, 0, line, 0));
  });
  return { added, removed };
}

function violations(shown: Shown): DecorationOptions[] {
  return (shown.violations ?? []).map(({ range, message }) => ({
    range: toRange(range),
    hoverMessage: new MarkdownString().appendCodeblock(message, "plaintext"),
    renderOptions: { after: { contentText: firstLine(message) } },
  }));
}
