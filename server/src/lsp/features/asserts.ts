// The asserts of a file, for the client's view of tests.
import { rangeOf } from "../../dhall/source";
import { parse } from "../../dhall/syntax/parser";
import { assertsOf, findAsserts } from "../../ide/asserts";
import type { Feature } from "../feature";

export const asserts: Feature = {
  followsEdits: true,
  requests: {
    "tadka/asserts": ({ textDocument: { uri } }, { workspace }) =>
      assertsOf(workspace, uri).map(({ span, ...rest }) => ({ ...rest, range: rangeOf(span) })),
  },
  whenLimited: {
    "tadka/asserts": (message, { textDocument: { uri } }, { workspace }) => {
      const file = workspace.readResource(uri, uri);
      const found = file.kind === "text" ? findAsserts(parse(file.source).root) : [];
      return found.map(({ name, node }) => ({
        name,
        range: rangeOf(node),
        state: "errored",
        message,
      }));
    },
  },
};
