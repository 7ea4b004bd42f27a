// Applies what the editor and the disk report to the session, and says what each change affects.
import { CONFIG_NAME } from "../output/project";
import type { Change } from "./channel";
import { isRemote, toWorkspaceUri } from "./convert";
import type { Session } from "./session";

/** The workspace URIs that changed, or `"everything"`. */
export type Effect = readonly string[] | "everything";

export function applyChange(change: Change, session: Session): Effect {
  const { workspace, documents, drafts, host } = session;
  switch (change.kind) {
    case "open":
    case "edit": {
      const uri = toWorkspaceUri(change.document.uri);
      // The editor only shows remote files. Their text is the one that was downloaded.
      if (isRemote(uri)) return [];
      const before = documents.get(uri)?.text ?? change.previous;
      const { text } = change.document;
      documents.delete(uri);
      documents.set(uri, change.document);
      const released = before !== undefined && drafts.edited(uri, before, text);
      workspace.setBuffer(uri, text);
      if (released) workspace.retryHeldBack();
      return withAliases(uri, session);
    }
    case "save": {
      const uri = toWorkspaceUri(change.uri);
      if (change.isDeliberate && drafts.finish(uri)) workspace.retryHeldBack();
      host.acknowledge([uri]);
      return [uri];
    }
    case "close": {
      const uri = toWorkspaceUri(change.uri);
      if (!documents.delete(uri)) return [];
      workspace.closeBuffer(uri);
      if (drafts.finish(uri)) workspace.retryHeldBack();
      return withAliases(uri, session);
    }
    case "files": {
      const reported = change.uris.map(toWorkspaceUri);
      if (reported.some((uri) => !uri.includes("/.git/"))) session.forgetFileList();
      const changed = host.acknowledge(reported);
      for (const uri of changed) workspace.fileChanged(uri);
      // Its stand-ins for variables may be in any module.
      if (changed.some((uri) => uri.endsWith(`/${CONFIG_NAME}`))) {
        workspace.reset();
        return "everything";
      }
      return changed;
    }
    case "configure":
      return session.configure(change.configuration) ? "everything" : [];
  }
}

/** Whether a document is one of those that changed, or imports one, however indirectly. */
export function affectedBy(effect: Effect, session: Session): (uri: string) => boolean {
  if (effect === "everything") return () => true;
  let affected: Set<string> | undefined;
  return (uri) => {
    if (affected === undefined) {
      affected = new Set(effect);
      for (const imported of affected) {
        for (const importer of session.workspace.importersOf(imported)) affected.add(importer);
      }
    }
    return affected.has(uri);
  };
}

function withAliases(uri: string, { host, workspace }: Session): string[] {
  const aliases = host.aliasesOf(uri);
  for (const alias of aliases) workspace.fileChanged(alias);
  return [uri, ...aliases];
}
