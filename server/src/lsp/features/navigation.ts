// Answers the requests that lead from one place to others: definitions, references and links.
import type { Location, LocationLink, TextDocumentPositionParams } from "vscode-languageserver";
import { offsetAt, rangeOf } from "../../dhall/source";
import { definition, type Jump } from "../../ide/definition";
import { highlights } from "../../ide/highlights";
import { importLinks } from "../../ide/import-links";
import { references } from "../../ide/references";
import { typeDefinition } from "../../ide/type-definition";
import type { Feature } from "../feature";
import type { Session } from "../session";

/** The protocol's `DocumentHighlightKind`. */
const [READ, WRITE] = [2, 3] as const;

export const navigation: Feature = {
  capabilities: {
    definitionProvider: true,
    typeDefinitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
  },
  requests: {
    "textDocument/definition": (params, session) => {
      const jump = definition(session.workspace, ...placeOf(params, session));
      return answer(session, jump, session.capabilities.textDocument?.definition?.linkSupport);
    },
    "textDocument/typeDefinition": (params, session) => {
      const jump = typeDefinition(session.workspace, ...placeOf(params, session));
      return answer(session, jump, session.capabilities.textDocument?.typeDefinition?.linkSupport);
    },
    "textDocument/references": (params, session) =>
      references(session, ...placeOf(params, session))
        .filter(({ isDeclaration }) => params.context.includeDeclaration || !isDeclaration)
        .map(({ span }) => session.location(span)),
    "textDocument/documentHighlight": (params, session) => {
      const [uri, offset] = placeOf(params, session);
      return highlights(session.workspace.analyze(uri), offset).map(({ span, writes }) => ({
        range: rangeOf(span),
        kind: writes ? WRITE : READ,
      }));
    },
    "textDocument/documentLink": ({ textDocument }, session) => {
      const { workspace } = session;
      return importLinks(workspace, workspace.analyze(textDocument.uri)).map(({ span, uri }) => ({
        range: rangeOf(span),
        target: session.clientUri(uri),
      }));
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

export function placeOf(
  { textDocument: { uri }, position }: TextDocumentPositionParams,
  { workspace }: Session,
): [uri: string, offset: number] {
  return [uri, offsetAt(workspace.analyze(uri).source, position)];
}
