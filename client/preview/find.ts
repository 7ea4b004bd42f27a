// "Find in Generated Output": searches what the workspace's configs generate, and leads to the source.
import { type QuickPickItem, Uri, window, workspace } from "vscode";
import type { OutputMatch } from "../../server/src/lsp/protocol";
import { Latest } from "../latest";
import { showLocation } from "../places";
import { messageOf, withoutIcons } from "../plain-text";
import type { Server } from "../server";

const TITLE = "Find in generated output";

interface Item extends QuickPickItem {
  match?: OutputMatch;
}

export function findInOutput(server: Server): void {
  const list = window.createQuickPick<Item>();
  const latest = new Latest();
  list.title = TITLE;
  list.placeholder = "A value as it is deployed";

  async function search(query: string): Promise<void> {
    list.busy = true;
    const items = await latest
      .run(async (token): Promise<Item[]> => {
        if (query.trim() === "") return [];
        const { matches, truncated } = await server.request("tadka/findInOutput", { query }, token);
        if (matches.length === 0) return [note("No output holds this text.")];
        const more = truncated ? [note("There are more matches. Type more to narrow them.")] : [];
        return [...distinct(matches).map(toItem), ...more];
      })
      .catch((error: unknown) => [note(messageOf(error))]);
    if (!items) return;
    list.items = items;
    list.busy = false;
  }

  list.onDidChangeValue(search);
  list.onDidAccept(async () => {
    const match = list.selectedItems.at(0)?.match;
    if (!match) return;
    list.hide();
    if (match.origin) await showLocation(match.origin);
    else await window.showTextDocument(Uri.parse(match.uri));
  });
  list.onDidHide(() => {
    latest.cancel();
    list.dispose();
  });
  list.show();
}

/** A name that is used in many places would otherwise fill the list with one line. */
function distinct(matches: OutputMatch[]): OutputMatch[] {
  const key = ({ uri, line, origin }: OutputMatch) => JSON.stringify([uri, line, origin]);
  return [...new Map(matches.map((match) => [key(match), match])).values()];
}

function toItem(match: OutputMatch): Item {
  const path = (uri: string) => withoutIcons(workspace.asRelativePath(Uri.parse(uri)));
  const { origin } = match;
  return {
    label: withoutIcons(match.line),
    description: `output of ${path(match.uri)}`,
    detail: origin ? `from ${path(origin.uri)}:${origin.range.start.line + 1}` : undefined,
    alwaysShow: true,
    match,
  };
}

function note(text: string): Item {
  return { label: `$(info) ${withoutIcons(text)}`, alwaysShow: true };
}
