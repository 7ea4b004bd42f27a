// The status bar item: whether the server is working, ready or limited, with its log and a restart.
import {
  commands,
  type Disposable,
  StatusBarAlignment,
  ThemeColor,
  window,
  workspace,
} from "vscode";
import type { Status } from "../server/src/lsp/protocol";
import { command, commandForServer } from "./commands";
import { isDhall } from "./places";
import type { Server } from "./server";

type State = Status["state"] | "stopped";

const LOOKS: Record<State, { icon: string; background?: string }> = {
  working: { icon: "sync~spin" },
  ready: { icon: "check" },
  limited: { icon: "warning", background: "statusBarItem.warningBackground" },
  stopped: { icon: "error", background: "statusBarItem.errorBackground" },
};

/** Most work ends sooner, and showing it would make the item flicker at every keystroke. */
const NOTICEABLE_MILLISECONDS = 300;

export function registerStatus(server: Server): Disposable[] {
  const item = window.createStatusBarItem("status", StatusBarAlignment.Right, 100);
  item.name = "Tadka";
  item.command = "tadka.showMenu";
  let pending: NodeJS.Timeout | undefined;

  function show(state: State, message?: string): void {
    const { icon, background } = LOOKS[state];
    item.text = `$(${icon}) Tadka: ${state}`;
    item.tooltip = message ?? "Show the log, or restart the language server";
    item.backgroundColor = background ? new ThemeColor(background) : undefined;
  }

  function showBesideDhall(): void {
    if (window.visibleTextEditors.some(({ document }) => isDhall(document))) item.show();
    else item.hide();
  }

  show("working", "Starting");
  showBesideDhall();
  return [
    item,
    server.onStatus(({ state, message }) => {
      clearTimeout(pending);
      if (state !== "working") show(state, message);
      else pending = setTimeout(show, NOTICEABLE_MILLISECONDS, state, message);
    }),
    window.onDidChangeVisibleTextEditors(showBesideDhall),
    workspace.onDidOpenTextDocument(showBesideDhall),
    command("tadka.showMenu", showMenu),
    command("tadka.showLog", () => server.log.show(true)),
    command("tadka.restart", () => server.restart()),
    commandForServer("tadka.openLimits", () =>
      commands.executeCommand("workbench.action.openSettings", "tadka.limits"),
    ),
  ];
}

async function showMenu(): Promise<void> {
  const choices = [
    { label: "$(output) Show the log", command: "tadka.showLog" },
    { label: "$(debug-restart) Restart the language server", command: "tadka.restart" },
    { label: "$(cloud-download) Refresh remote imports", command: "tadka.refreshRemote" },
    { label: "$(settings-gear) Change the limits", command: "tadka.openLimits" },
  ];
  if (!workspace.isTrusted) {
    choices.push({ label: "$(shield) Manage workspace trust", command: "tadka.manageTrust" });
  }
  const choice = await window.showQuickPick(choices, { title: "Tadka" });
  if (choice) await commands.executeCommand(choice.command);
}
