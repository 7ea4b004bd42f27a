// Registers commands so that a failure reaches the user as a plain message.
import { commands, type Disposable, window } from "vscode";
import type { ClientCommands } from "../server/src/lsp/protocol";
import { messageOf, withoutLinks } from "./plain-text";

export function command<Arguments extends unknown[]>(
  name: `tadka.${string}`,
  run: (...parameters: Arguments) => unknown,
): Disposable {
  return commands.registerCommand(name, async (...parameters: Arguments) => {
    try {
      await run(...parameters);
    } catch (error) {
      void window.showErrorMessage(withoutLinks(messageOf(error)));
    }
  });
}

/** A command that the server may name, with the arguments that the protocol gives it. */
export function commandForServer<Name extends keyof ClientCommands>(
  name: Name,
  run: (...parameters: ClientCommands[Name]) => unknown,
): Disposable {
  return command(name, run);
}
