// Answers about the shape of files: symbols, folding, selection ranges and semantic tokens.
import type {
  DocumentSymbol,
  Range,
  SelectionRange,
  SemanticTokens,
  SymbolInformation,
  SymbolKind as ProtocolKind,
} from "vscode-languageserver";
import { offsetAt, positionAt, rangeOf } from "../../dhall/source";
import { foldingRanges } from "../../ide/folding";
import { selectionRanges } from "../../ide/selection-ranges";
import { semanticTokens, TOKEN_TYPES } from "../../ide/semantic-tokens";
import {
  documentSymbols,
  type OutlineSymbol,
  type SymbolKind,
  workspaceSymbols,
} from "../../ide/symbols";
import type { Analysis } from "../../workspace/workspace";
import { spanOf } from "../convert";
import type { Feature } from "../feature";
import type { Session } from "../session";

const SYMBOL_KINDS: Record<SymbolKind, ProtocolKind> = {
  module: 2,
  field: 8,
  union: 10,
  function: 12,
  variable: 13,
  item: 19,
  alternative: 22,
  type: 23,
};

export const structure: Feature = {
  capabilities: {
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    semanticTokensProvider: {
      legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: ["declaration"] },
      full: true,
      range: true,
    },
  },
  patience: 0,
  requests: {
    "textDocument/documentSymbol": ({ textDocument }, session) => {
      const symbols = documentSymbols(session.workspace.analyze(textDocument.uri).tree);
      const support = session.capabilities.textDocument?.documentSymbol;
      if (support?.hierarchicalDocumentSymbolSupport) return symbols.map(nested);
      return symbols.flatMap((symbol) => flattened(session, symbol));
    },
    "workspace/symbol": ({ query }, session) =>
      workspaceSymbols(session, query).map(({ name, kind, nameSpan, container }) => ({
        name,
        kind: SYMBOL_KINDS[kind],
        location: session.location(nameSpan),
        containerName: container,
      })),
    "textDocument/foldingRange": ({ textDocument }, { workspace }) =>
      foldingRanges(workspace.analyze(textDocument.uri).tree),
    "textDocument/selectionRange": ({ textDocument, positions }, { workspace }) => {
      const { tree, source } = workspace.analyze(textDocument.uri);
      return positions.map((position) => {
        const [whole, ...inner] = selectionRanges(tree, offsetAt(source, position)).map(rangeOf);
        return inner.reduce<SelectionRange>((parent, range) => ({ range, parent }), {
          range: whole,
        });
      });
    },
    "textDocument/semanticTokens/full": ({ textDocument }, { workspace }) =>
      encodedTokens(workspace.analyze(textDocument.uri)),
    "textDocument/semanticTokens/range": ({ textDocument, range }, { workspace }) =>
      encodedTokens(workspace.analyze(textDocument.uri), range),
  },
};

function nested({ name, kind, span, nameSpan, children }: OutlineSymbol): DocumentSymbol {
  return {
    name,
    kind: SYMBOL_KINDS[kind],
    range: rangeOf(span),
    selectionRange: rangeOf(nameSpan),
    children: children.map(nested),
  };
}

function flattened(
  session: Session,
  symbol: OutlineSymbol,
  containerName?: string,
): SymbolInformation[] {
  const { name, kind, span, children } = symbol;
  return [
    { name, kind: SYMBOL_KINDS[kind], location: session.location(span), containerName },
    ...children.flatMap((child) => flattened(session, child, name)),
  ];
}

/** Five numbers for each token, whose position is relative to that of the one before. */
function encodedTokens(analysis: Analysis, range?: Range): SemanticTokens {
  const within = range && spanOf(analysis.source, range);
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const { span, type, isDeclaration } of semanticTokens(
    analysis,
    within?.start,
    within?.end,
  )) {
    const { line, character } = positionAt(span.source, span.start);
    data.push(
      line - previous.line,
      line === previous.line ? character - previous.character : character,
      span.end - span.start,
      TOKEN_TYPES.indexOf(type),
      isDeclaration ? 1 : 0,
    );
    previous = { line, character };
  }
  return { data };
}
