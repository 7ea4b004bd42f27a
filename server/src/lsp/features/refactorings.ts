// The refactorings, as code actions.
import type { CodeAction, WorkspaceEdit } from "vscode-languageserver";
import { tidyEdits } from "../../ide/formatting";
import { annotateBinding } from "../../ide/refactor/annotate";
import { type Extraction, extractToFile } from "../../ide/refactor/extract-file";
import { extractToLet } from "../../ide/refactor/extract-let";
import { inlineBinding } from "../../ide/refactor/inline";
import type { Refactoring } from "../../ide/refactor/move";
import type { SyntaxTree } from "../../dhall/syntax/tree";
import { isRemote, spanOf, textEdits } from "../convert";
import type { Feature } from "../feature";
import type { Session } from "../session";

const ANNOTATE = "refactor.rewrite.annotate";
const EXTRACT_LET = "refactor.extract.let";
const EXTRACT_FILE = "refactor.extract.file";
const INLINE = "refactor.inline";

export const refactorings: Feature = {
  codeActions: {
    kinds: [ANNOTATE, EXTRACT_LET, EXTRACT_FILE, INLINE],
    provide({ textDocument: { uri }, range }, session) {
      if (isRemote(uri)) return [];
      const analysis = session.workspace.analyze(uri);
      const { tree } = analysis;
      const selection = spanOf(tree.source, range);
      const action = (kind: string, found: Refactoring | undefined): CodeAction[] =>
        found
          ? [
              {
                title: found.title,
                kind,
                edit: session.edit(tree.source, tidyEdits(tree, found.edits)),
              },
            ]
          : [];
      const moved = canCreateFiles(session) && extractToFile(session.host, tree, selection);
      return [
        ...action(ANNOTATE, annotateBinding(analysis, selection.start)),
        ...extractToLet(tree, selection).flatMap((each) => action(EXTRACT_LET, each)),
        ...(moved
          ? [{ title: moved.title, kind: EXTRACT_FILE, edit: creation(session, tree, moved) }]
          : []),
        ...action(INLINE, inlineBinding(tree, selection.start)),
      ];
    },
  },
};

function canCreateFiles({ capabilities }: Session): boolean {
  return capabilities.workspace?.workspaceEdit?.resourceOperations?.includes("create") === true;
}

function creation(session: Session, tree: SyntaxTree, { file, edits }: Extraction): WorkspaceEdit {
  const contents = [{ start: 0, end: 0, text: file.text }];
  return {
    documentChanges: [
      { kind: "create", uri: file.uri },
      {
        textDocument: { uri: file.uri, version: null },
        edits: textEdits({ uri: file.uri, text: "" }, contents),
      },
      {
        textDocument: { uri: session.clientUri(tree.source.uri), version: null },
        edits: textEdits(tree.source, tidyEdits(tree, edits)),
      },
    ],
  };
}
