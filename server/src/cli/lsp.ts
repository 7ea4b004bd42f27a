// The command `lsp`. The server is a bundle of its own, so no other command loads protocol code.
import { createRequire } from "node:module";
import { Option } from "commander";
import type { Command } from "./command";

export const lsp: Command = {
  define(command) {
    command
      .description("Run the language server, for any editor that speaks the protocol.")
      .option("--stdio", "talk over standard input and output (the default)")
      .option("--socket <port>", "connect to the editor on this local port")
      .option("--pipe <name>", "connect to the editor through this pipe")
      .addOption(new Option("--node-ipc").hideHelp())
      .addOption(new Option("--clientProcessId <id>").hideHelp());
  },
  run() {
    // The server reads those flags itself.
    createRequire(__filename)("./server.js");
    return true;
  },
};
