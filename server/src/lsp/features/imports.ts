// What the client asks about imported files: the text of remote ones, and which local ones are Dhall.
import { Survey, surveyFile } from "../../ide/navigation/survey";
import { isRemote } from "../convert";
import type { Feature } from "../feature";
import type { Session } from "../session";

export const imports: Feature = {
  patience: Infinity,
  requests: {
    "tadka/remoteSource": (params, session) => {
      const uri = session.workspaceUri(params.uri);
      if (!isRemote(uri)) return null;
      // After a reload the editor reopens it at once, and only its importer knows its headers.
      loadOpenDocuments(session);
      const { source, pending, diagnostics } = session.workspace.module(uri);
      return source.text === "" && (pending || diagnostics.length > 0) ? null : source.text;
    },
    "tadka/refreshRemote": (params, session) => {
      const started = session.state(refreshes);
      if (!started.has(params)) session.workspace.refreshRemote();
      started.add(params);
      if (session.workspace.busy) session.awaitDownloads();
      return null;
    },
    "tadka/isImported": (params, session) => {
      const uri = session.workspaceUri(params.uri);
      return isImportedByLoaded(uri, session) || isImportedByAny(uri, session);
    },
  },
  whenLimited: { "tadka/isImported": () => false },
};

/** A handler is run again after each download, and must start them only once. */
const refreshes = () => new WeakSet<object>();

function loadOpenDocuments(session: Session): void {
  for (const uri of session.openUris()) session.attempt(uri, () => session.workspace.module(uri));
}

function isImportedByLoaded(uri: string, session: Session): boolean {
  const { workspace } = session;
  loadOpenDocuments(session);
  const importsAsCode = (importer: string) =>
    workspace.module(importer).links.some((link) => link.uri === uri && link.node.mode === "Code");
  return workspace
    .importersOf(uri)
    .some((importer) => session.attempt(importer, () => importsAsCode(importer)));
}

/** This reads the whole workspace, which a licence or a makefile, not being Dhall, is spared. */
function isImportedByAny(uri: string, session: Session): boolean {
  if (surveyFile(session.workspace, uri)?.tree.diagnostics.length !== 0) return false;
  return new Survey(session).importsOf(uri).some(({ node }) => node.mode === "Code");
}
