// The file or URL that an import names, found without loading it.
import type { Import } from "../../dhall/syntax/tree";
import { chain, locationOf } from "../../workspace/location";
import type { Workspace } from "../../workspace/workspace";

/** Whether or not anything is there. Undefined for `missing` and for environment variables. */
export function addressOf({ host }: Workspace, importer: string, node: Import): string | undefined {
  const { kind, uri } = chain(locationOf(importer), node.target, host);
  return kind === "File" || kind === "Remote" ? uri : undefined;
}

/** Only what can be opened: a URL, or a file that exists and may be read. */
export function targetOf(workspace: Workspace, importer: string, node: Import): string | undefined {
  const uri = addressOf(workspace, importer, node);
  if (uri === undefined || !uri.startsWith("file:")) return uri;
  const document = workspace.readResource(uri, importer);
  return document.kind === "failed" && document.absent ? undefined : uri;
}
