// The user's settings, in the form that the server takes.
import { workspace } from "vscode";
import type { Settings } from "../server/src/lsp/protocol";

/** In Restricted Mode, VS Code itself leaves out the workspace's limits: see the manifest. */
export function readSettings(): Settings {
  const configuration = workspace.getConfiguration("tadka");
  return {
    limits: { ...configuration.get<Settings["limits"]>("limits") },
    inlayHints: { ...configuration.get<Settings["inlayHints"]>("inlayHints") },
    allowHeadersTo: allowedHosts(),
  };
}

/** Only the user's own settings count, so that a repository cannot grant itself their secrets. */
export function allowedHosts(): string[] {
  return workspace.getConfiguration("tadka").inspect<string[]>("allowHeadersTo")?.globalValue ?? [];
}
