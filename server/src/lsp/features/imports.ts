// What the client asks about imported files: the text of remote ones, and which local ones are Dhall.
import { isRemote } from "../convert";
import type { Feature } from "../feature";

export const imports: Feature = {
  patience: Infinity,
  requests: {
    "tadka/remoteSource": (params, session) => {
      const uri = session.workspaceUri(params.uri);
      if (!isRemote(uri)) return null;
      // After a reload the editor reopens it at once, and only its importer knows its headers.
      for (const open of session.openUris())
        session.attempt(open, () => session.workspace.module(open));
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
      const { workspace } = session;
      const uri = session.workspaceUri(params.uri);
      for (const open of session.openUris()) session.attempt(open, () => workspace.module(open));
      const importsAsCode = (importer: string) =>
        workspace
          .module(importer)
          .links.some((link) => link.uri === uri && link.node.mode === "Code");
      return workspace
        .importersOf(uri)
        .some((importer) => session.attempt(importer, () => importsAsCode(importer)));
    },
  },
  whenLimited: { "tadka/isImported": () => false },
};

/** A handler is run again after each download, and must start them only once. */
const refreshes = () => new WeakSet<object>();
