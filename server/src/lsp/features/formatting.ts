// Format Document.
import { positionAt } from "../../dhall/source";
import { parse } from "../../dhall/syntax/parser";
import { formattingEdits } from "../../ide/formatting";
import { projectSettings } from "../../output/config";
import { textEdits } from "../convert";
import type { Feature } from "../feature";

const INFORMATION = 3;

export const formatting: Feature = {
  capabilities: { documentFormattingProvider: true },
  patience: 0,
  requests: {
    "textDocument/formatting": ({ textDocument: { uri } }, session) => {
      // Parsed afresh rather than checked, so that a slow import never holds up a save.
      const tree = parse(session.source(uri));
      const problem = tree.diagnostics.at(0);
      if (problem) {
        const line = positionAt(tree.source, problem.span.start).line + 1;
        const message = `The file was not formatted, because of the syntax error on line ${line}.`;
        session.notify("window/showMessage", { type: INFORMATION, message });
        return [];
      }
      const { unicode } = projectSettings(session.workspace, uri);
      return textEdits(tree.source, formattingEdits(tree, { unicode }));
    },
  },
};
