// Says what state a preview is in: in a row above its text, on its tab and in the status bar.
import {
  CodeLens,
  type Command,
  type Disposable,
  EventEmitter,
  FileDecoration,
  languages,
  Range,
  StatusBarAlignment,
  ThemeColor,
  type Uri,
  window,
} from "vscode";
import { fileName } from "../places";
import { firstLine, withoutIcons } from "../plain-text";
import { addressOf, FORMATS, PREVIEW_SCHEME, sourceOf } from "./address";
import { labelArguments } from "./arguments";
import type { Choices } from "./choices";
import type { Previews, Shown } from "./previews";

export function registerNotices(previews: Previews, choices: Choices): Disposable[] {
  const lensesChanged = new EventEmitter<void>();
  // The row above the text scrolls away with it, so staleness is also shown here.
  const item = window.createStatusBarItem("stalePreview", StatusBarAlignment.Right, 101);
  item.name = "Tadka Preview";
  item.text = "$(warning) Preview is out of date";
  item.backgroundColor = new ThemeColor("statusBarItem.warningBackground");

  function updateStatusBar(): void {
    const all = window.visibleTextEditors.map(({ document }) => previews.shown(document.uri));
    const stale = all.find(isOutOfDate);
    if (!stale) return item.hide();
    item.tooltip = stale.problem;
    item.command = goToProblem("Go to the error", stale);
    item.show();
  }

  return [
    item,
    previews.onUpdated(() => lensesChanged.fire()),
    previews.onUpdated(updateStatusBar),
    window.onDidChangeVisibleTextEditors(updateStatusBar),
    languages.registerCodeLensProvider(
      { scheme: PREVIEW_SCHEME },
      {
        onDidChangeCodeLenses: lensesChanged.event,
        provideCodeLenses: ({ uri }) =>
          row(uri, previews.shown(uri), choices).map(
            (each) => new CodeLens(new Range(0, 0, 0, 0), each),
          ),
      },
    ),
    window.registerFileDecorationProvider({
      onDidChangeFileDecorations: previews.onUpdated,
      provideFileDecoration: (uri) =>
        isOutOfDate(previews.shown(uri))
          ? new FileDecoration("!", "Out of date", new ThemeColor("list.warningForeground"))
          : undefined,
    }),
  ];
}

function isOutOfDate(shown: Shown | undefined): boolean {
  return shown !== undefined && shown.stale && shown.text !== "";
}

/** The row is never empty, so the text below it does not jump as errors come and go. */
function row(uri: Uri, shown: Shown | undefined, choices: Choices): Command[] {
  if (!shown) return [];
  if (isOutOfDate(shown)) {
    const reason = withoutIcons(firstLine(shown.problem ?? ""));
    return [
      goToProblem(`$(warning)\u00a0Out of date, showing the last good output. ${reason}`, shown),
    ];
  }
  const { source, format } = addressOf(uri);
  const name = withoutIcons(fileName(sourceOf(uri)));
  const commands: Command[] = [
    choices.pinned
      ? { title: `$(pinned)\u00a0Pinned to ${name}`, command: "tadka.preview.unpin" }
      : { title: `$(pin)\u00a0Following ${name}`, command: "tadka.preview.pin" },
    { title: FORMATS[format].label, command: "tadka.preview.chooseFormat" },
    { title: shown.switches?.join(", ") || "Options", command: "tadka.preview.chooseOptions" },
  ];
  if (shown.parameters?.length) {
    const labels = labelArguments(shown.parameters, choices.of(source).arguments ?? []);
    const title = withoutIcons(labels.join(", ")) || "Choose the argument";
    commands.push(
      { title, command: "tadka.preview.chooseArguments" },
      { title: "Compare", command: "tadka.preview.compare" },
    );
  }
  if (shown.problemLocation) commands.push(goToProblem("Go to the cause", shown));
  return commands;
}

function goToProblem(title: string, { problemLocation }: Shown): Command {
  return problemLocation
    ? { title, command: "tadka.openLocation", arguments: [problemLocation] }
    : { title, command: "workbench.actions.view.problems" };
}
