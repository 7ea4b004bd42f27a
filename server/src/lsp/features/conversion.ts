// Convert to Dhall, and Paste YAML as Dhall.
import { offsetAt } from "../../dhall/source";
import { convertToDhall } from "../../ide/convert";
import { pasteAsDhall } from "../../ide/paste";
import type { Feature } from "../feature";

export const conversion: Feature = {
  requests: {
    "tadka/convert": ({ uri, text, type }, session) =>
      convertToDhall(session.workspace, { uri: session.workspaceUri(uri), text }, type),
    "tadka/paste": ({ textDocument, range, text }, session) => {
      const source = session.source(textDocument.uri);
      const target = {
        source,
        start: offsetAt(source, range.start),
        end: offsetAt(source, range.end),
      };
      return pasteAsDhall(session.workspace, target, text);
    },
  },
  whenLimited: {
    "tadka/convert": (problem) => ({ problem }),
    "tadka/paste": (problem) => ({ problem }),
  },
};
