// Answers renames, of a name and of files.
import type { WorkspaceEdit } from "vscode-languageserver";
import { rangeOf } from "../../dhall/source";
import { moveFiles } from "../../ide/move-files";
import { rename as renameAt, renameTarget } from "../../ide/rename/rename";
import type { Changes } from "../../ide/rename/renaming";
import { textEdits } from "../convert";
import { type Feature, Refusal } from "../feature";
import type { Session } from "../session";
import { placeOf } from "./navigation";

const CHANGES_OUTPUT = "changes-output";

export const rename: Feature = {
  capabilities: ({ capabilities }) => ({
    renameProvider: capabilities.textDocument?.rename?.prepareSupport
      ? { prepareProvider: true }
      : true,
    // Any file may be imported, as text if not as Dhall.
    workspace: {
      fileOperations: { willRename: { filters: [{ scheme: "file", pattern: { glob: "**/*" } }] } },
    },
  }),
  requests: {
    "textDocument/prepareRename": (params, session) => {
      const [uri, offset] = placeOf(params, session);
      const target = renameTarget(session.workspace.analyze(uri), offset);
      if ("refusal" in target) throw new Refusal(target.refusal);
      return { range: rangeOf(target.span), placeholder: target.label.name };
    },
    "textDocument/rename": (params, session) => {
      const outcome = renameAt(session, ...placeOf(params, session), params.newName);
      if ("refusal" in outcome) throw new Refusal(outcome.refusal);
      const { changes, warning } = outcome;
      if (warning === undefined) return workspaceEdit(session, changes);
      if (!canAskUser(session)) throw new Refusal(warning);
      return editToConfirm(session, changes, warning);
    },
    "workspace/willRenameFiles": ({ files }, session) => {
      const moves = files.map(({ oldUri, newUri }) => ({
        from: session.workspaceUri(oldUri),
        to: session.workspaceUri(newUri),
      }));
      const changes = moveFiles(session, moves);
      return changes.size === 0 ? null : workspaceEdit(session, changes);
    },
  },
  whenLimited: {
    "textDocument/rename": (problem) => {
      throw new Refusal(`The rename cannot be checked. ${problem}`);
    },
  },
};

function workspaceEdit(session: Session, changes: Changes): WorkspaceEdit {
  const entries = [...changes].map(
    ([source, edits]) => [session.clientUri(source.uri), textEdits(source, edits)] as const,
  );
  return { changes: Object.fromEntries(entries) };
}

function canAskUser({ capabilities: { textDocument, workspace } }: Session): boolean {
  return Boolean(
    textDocument?.rename?.honorsChangeAnnotations && workspace?.workspaceEdit?.documentChanges,
  );
}

function editToConfirm(session: Session, changes: Changes, warning: string): WorkspaceEdit {
  return {
    changeAnnotations: { [CHANGES_OUTPUT]: { label: warning, needsConfirmation: true } },
    documentChanges: [...changes].map(([source, edits]) => ({
      textDocument: { uri: session.clientUri(source.uri), version: null },
      edits: textEdits(source, edits).map((edit) => ({ ...edit, annotationId: CHANGES_OUTPUT })),
    })),
  };
}
