// Answers hovers, with links that suit the client.
import type { MarkupContent, Position } from "vscode-languageserver";
import { offsetAt, rangeOf } from "../../dhall/source";
import { hover as hoverAt } from "../../ide/hover";
import { hoverMarkdown, hoverText, type Links } from "../../ide/hover-markdown";
import type { Feature } from "../feature";
import type { ClientCommands } from "../protocol";
import type { Session } from "../session";

export const hover: Feature = {
  capabilities: { hoverProvider: true },
  requests: {
    "textDocument/hover": ({ textDocument: { uri }, position }, session) => {
      const { source } = session.workspace.analyze(uri);
      const found = hoverAt(session, uri, offsetAt(source, position));
      if (!found) return null;
      const formats = session.capabilities.textDocument?.hover?.contentFormat ?? ["markdown"];
      const contents: MarkupContent = formats.includes("markdown")
        ? { kind: "markdown", value: hoverMarkdown(found, linksFor(session, uri, position)) }
        : { kind: "plaintext", value: hoverText(found) };
      return { contents, range: rangeOf(found.span) };
    },
  },
};

function linksFor(session: Session, uri: string, position: Position): Links {
  const { clientCommands } = session;
  return {
    wholeValue: clientCommands
      ? commandUri("tadka.openValue", session.clientUri(uri), position)
      : undefined,
    to(span) {
      const location = session.location(span);
      if (clientCommands) return commandUri("tadka.openLocation", location);
      return `${location.uri}#L${location.range.start.line + 1}`;
    },
  };
}

function commandUri<Name extends keyof ClientCommands>(
  name: Name,
  ...given: ClientCommands[Name]
): string {
  return `command:${name}?${encodeURIComponent(JSON.stringify(given))}`;
}
