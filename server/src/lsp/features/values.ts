// Answers for values beyond the hover: inlay hints, the whole of a value, and "Evaluate".
import { offsetAt, positionAt, textOf } from "../../dhall/source";
import { evaluateAt, wholeValue } from "../../ide/evaluate";
import { inlayHints } from "../../ide/inlay-hints";
import { spanOf } from "../convert";
import type { Feature } from "../feature";

/** The protocol's `InlayHintKind.Type`. It has no kind for a value. */
const TYPE_HINT = 1;

export const values: Feature = {
  capabilities: { inlayHintProvider: true },
  requests: {
    "textDocument/inlayHint": ({ textDocument, range }, { workspace, settings }) => {
      const { values = true, types = false } = settings.inlayHints ?? {};
      const analysis = workspace.analyze(textDocument.uri);
      const { start, end } = spanOf(analysis.source, range);
      return inlayHints(analysis, { start, end, values, types }).map(({ kind, offset, label }) => ({
        position: positionAt(analysis.source, offset),
        label,
        kind: kind === "type" ? TYPE_HINT : undefined,
        paddingLeft: true,
      }));
    },
    "tadka/value": ({ textDocument: { uri }, position }, session) =>
      wholeValue(session, uri, offsetAt(session.workspace.analyze(uri).source, position)),
    "tadka/evaluate": ({ textDocument, range, expression }, session) => {
      const analysis = session.workspace.analyze(textDocument.uri);
      const selection = spanOf(analysis.source, range);
      const text = expression ?? textOf(selection).trimStart();
      const offset = expression === undefined ? selection.end - text.length : selection.start;
      const result = evaluateAt(analysis, offset, text);
      // The expression may import a URL that its file does not.
      if (session.workspace.busy) session.awaitDownloads();
      return result;
    },
  },
  whenLimited: {
    "tadka/value": (problem) => ({ problem }),
    "tadka/evaluate": (problem) => ({ problem }),
  },
};
