// The preview's place on screen: beside the source, following the active editor unless pinned.
import {
  commands,
  type Disposable,
  type Location,
  type Tab,
  TabInputText,
  type TextEditor,
  type Uri,
  ViewColumn,
  window,
} from "vscode";
import { dhallEditor, isDhall } from "../places";
import { isPreview, previewUri } from "./address";
import type { Choices } from "./choices";

export class Pane {
  private readonly listeners: Disposable[];
  /** Changes of tab run one at a time, so that quick switching leaves one preview. */
  private turn: Promise<unknown> = Promise.resolve();
  private jumpTarget: string | undefined;

  constructor(private readonly choices: Choices) {
    const publish = () =>
      commands.executeCommand("setContext", "tadka.previewPinned", choices.pinned);
    void publish();
    this.listeners = [
      choices.onChanged(publish),
      window.onDidChangeActiveTextEditor((editor) => editor && this.follow(editor)),
    ];
  }

  /** The preview that commands act on. */
  get current(): Uri | undefined {
    return previewTabs()[0]?.uri;
  }

  /** Shows a file in place of the present preview, and leaves the focus where it is. */
  show(source: string): Promise<Uri> {
    const shown = this.turn.then(() => this.replace(source));
    this.turn = shown.catch(() => undefined);
    return shown;
  }

  /** A jump from the output leads to a part of that output, so the preview should stay. */
  async prepareJump({ uri }: Location): Promise<void> {
    this.jumpTarget = uri.toString();
    // A locked group passes the file on to the source's group, which keeps the preview in view.
    const { all, activeTabGroup } = window.tabGroups;
    if (all.length > 1 && activeTabGroup.tabs.every((tab) => previewIn(tab))) {
      await commands.executeCommand("workbench.action.lockEditorGroup");
    }
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  private async follow({ document, viewColumn }: TextEditor): Promise<void> {
    if (!isDhall(document) || document.uri.toString() === this.jumpTarget) return;
    this.jumpTarget = undefined;
    const tab = previewTabs()[0]?.tab;
    if (this.choices.pinned || !tab?.isActive) return;
    if (viewColumn !== undefined && viewColumn !== tab.group.viewColumn) {
      await this.show(document.uri.toString());
    }
  }

  private async replace(source: string): Promise<Uri> {
    const uri = previewUri({ source, format: this.choices.of(source).format });
    const isOther = (preview: { uri: Uri }) => preview.uri.toString() !== uri.toString();
    const present = previewTabs().at(0);
    if (present?.tab.isActive && !isOther(present)) return uri;

    const sourceColumn = dhallEditor()?.viewColumn;
    const sharesColumn = present !== undefined && present.tab.group.viewColumn === sourceColumn;
    if (sharesColumn) await window.tabGroups.close(present.tab, true);
    const viewColumn =
      present && !sharesColumn ? present.tab.group.viewColumn : beside(sourceColumn);
    await window.showTextDocument(uri, {
      viewColumn,
      preserveFocus: true,
      preview: false,
    });
    const others = previewTabs().filter(isOther);
    await window.tabGroups.close(
      others.map(({ tab }) => tab),
      true,
    );
    return uri;
  }
}

/** `Beside` counts from the active group, which may hold the walkthrough and not the source. */
function beside(column: ViewColumn | undefined): ViewColumn {
  const isActive = column === window.tabGroups.activeTabGroup.viewColumn;
  return column === undefined || isActive ? ViewColumn.Beside : column + 1;
}

function previewTabs(): { tab: Tab; uri: Uri }[] {
  return window.tabGroups.all.flatMap(({ tabs }) =>
    tabs.flatMap((tab) => {
      const uri = previewIn(tab);
      return uri ? [{ tab, uri }] : [];
    }),
  );
}

function previewIn({ input }: Tab): Uri | undefined {
  return input instanceof TabInputText && isPreview(input.uri) ? input.uri : undefined;
}
