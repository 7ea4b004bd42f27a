// What the user permits: trust in the workspace, and the hosts that may get `using` headers.
import { commands, ConfigurationTarget, type Disposable, window, workspace } from "vscode";
import { commandForServer } from "./commands";
import type { Server } from "./server";
import { allowedHosts } from "./settings";

export function registerTrust(server: Server): Disposable[] {
  return [
    workspace.onDidGrantWorkspaceTrust(() => server.notify("tadka/trustGranted", {})),
    commandForServer("tadka.manageTrust", () => commands.executeCommand("workbench.trust.manage")),
    commandForServer("tadka.allowHeaders", allowHeaders),
  ];
}

async function allowHeaders(host: string): Promise<void> {
  const detail =
    "A Dhall file can put your environment variables and the contents of your files into " +
    "these headers. Your answer applies to every trusted workspace.";
  const question = `Send \`using\` headers to ${host}?`;
  if (!(await window.showWarningMessage(question, { modal: true, detail }, "Allow"))) return;
  const hosts = [...new Set([...allowedHosts(), host])];
  const configuration = workspace.getConfiguration("tadka");
  await configuration.update("allowHeadersTo", hosts, ConfigurationTarget.Global);
}
