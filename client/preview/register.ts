// The preview of generated output: its parts and its commands.
import type { Disposable, Memento, Uri } from "vscode";
import { command } from "../commands";
import type { Server } from "../server";
import { Actions } from "./actions";
import { Choices } from "./choices";
import { findInOutput } from "./find";
import { registerJumps } from "./jumps";
import { registerMarks } from "./marks";
import { registerNotices } from "./notices";
import { Pane } from "./pane";
import { Previews } from "./previews";

export function registerPreview(server: Server, memory: Memento): Disposable[] {
  const choices = new Choices(memory);
  const previews = new Previews(server, choices);
  const pane = new Pane(choices);
  const actions = new Actions(previews, choices, pane);
  return [
    previews,
    pane,
    ...registerMarks(previews),
    ...registerNotices(previews, choices),
    ...registerJumps(server, previews, pane),
    command("tadka.preview", (file?: Uri) => actions.open(file)),
    command("tadka.preview.pin", () => choices.setPinned(true)),
    command("tadka.preview.unpin", () => choices.setPinned(false)),
    command("tadka.preview.chooseFormat", () => actions.chooseFormat()),
    command("tadka.preview.chooseOptions", () => actions.chooseOptions()),
    command("tadka.preview.chooseArguments", () => actions.chooseArguments()),
    command("tadka.preview.compare", () => actions.compare()),
    command("tadka.preview.copy", () => actions.copy()),
    command("tadka.preview.saveAs", () => actions.saveAs()),
    command("tadka.preview.diffWithDisk", () => actions.diffWithDisk()),
    command("tadka.findInOutput", () => findInOutput(server)),
  ];
}
