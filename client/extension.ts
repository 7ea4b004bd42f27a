// The VS Code extension: starts the language server and registers each of the editor's jobs.
import type { ExtensionContext } from "vscode";
import { registerAsserts } from "./asserts";
import { registerBuild } from "./build";
import { registerConvert } from "./convert";
import { registerGeneratedFiles } from "./generated-files";
import { registerImportedFiles } from "./imported-files";
import { warnOfOtherServer } from "./other-server";
import { registerPreview } from "./preview/register";
import { registerRemoteFiles } from "./remote-files";
import { Server } from "./server";
import { registerStatus } from "./status";
import { registerTrust } from "./trust";
import { registerValues } from "./values";
import { registerWalkthrough } from "./walkthrough";

let server: Server | undefined;

export function activate(context: ExtensionContext): void {
  server = new Server(context.asAbsolutePath("dist/server.js"));
  context.subscriptions.push(
    ...registerStatus(server),
    ...registerTrust(server),
    ...registerPreview(server, context.workspaceState),
    ...registerValues(server),
    ...registerRemoteFiles(server),
    ...registerImportedFiles(server),
    ...registerAsserts(server),
    ...registerBuild(server, context.asAbsolutePath("dist/tadka.js")),
    ...registerGeneratedFiles(server),
    ...registerConvert(server),
    ...registerWalkthrough(context),
    ...warnOfOtherServer(context.globalState),
  );
}

export async function deactivate(): Promise<void> {
  await server?.dispose();
}
