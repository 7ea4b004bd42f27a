// Answers go to definition.
import type { Location, LocationLink } from "vscode-languageserver";
import { offsetAt, rangeOf } from "../../dhall/source";
import { definition as definitionAt, type Jump } from "../../ide/definition";
import type { Feature } from "../feature";
import type { Session } from "../session";

export const definition: Feature = {
  capabilities: { definitionProvider: true },
  requests: {
    "textDocument/definition": ({ textDocument: { uri }, position }, session) => {
      const { workspace, capabilities } = session;
      const offset = offsetAt(workspace.analyze(uri).source, position);
      const asLink = capabilities.textDocument?.definition?.linkSupport;
      return answer(session, definitionAt(workspace, uri, offset), asLink);
    },
  },
};

/** A link also says what to underline, which for a path is more than one word. */
function answer(
  session: Session,
  jump: Jump | undefined,
  asLink = false,
): Location[] | LocationLink[] | null {
  if (!jump) return null;
  const { uri, range } = session.location(jump.to);
  if (!asLink) return [{ uri, range }];
  const originSelectionRange = rangeOf(jump.from);
  return [
    { originSelectionRange, targetUri: uri, targetRange: range, targetSelectionRange: range },
  ];
}
