// Translates URIs, edits and ranges between the workspace's terms and the protocol's.
import type { Range, TextEdit } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Edit } from "../dhall/diagnostic";
import { offsetAt, rangeOf, type Source, type Span } from "../dhall/source";
import { normalizeUri } from "../workspace/uri";
import { REMOTE_SCHEME } from "./protocol";

export function textEdits(source: Source, edits: readonly Edit[]): TextEdit[] {
  return edits.map(({ start, end, text }) => ({
    range: rangeOf({ source, start, end }),
    newText: text,
  }));
}

export function spanOf(source: Source, range: Range): Span {
  return { source, start: offsetAt(source, range.start), end: offsetAt(source, range.end) };
}

/** Whether the text of this workspace URI is the server's to supply: a URL or an `env:` import. */
export function isRemote(uri: string): boolean {
  return /^(https?|env):/.test(uri);
}

/**
 * `https://host/a?b` becomes the path `/https/host/a?b`. Editors respell the query and the
 * authority of a URI, while a path comes back as it went.
 */
export function toRemoteScheme(uri: string): string {
  const path = `/${uri.replace(/:(\/\/)?/, "/")}`;
  return URI.from({ scheme: REMOTE_SCHEME, path }).toString();
}

/** A malformed URI stays as it is, and names a file that cannot be read. */
export function toWorkspaceUri(uri: string): string {
  try {
    return uri.startsWith(`${REMOTE_SCHEME}:`) ? fromRemoteScheme(uri) : normalizeUri(uri);
  } catch {
    return uri;
  }
}

function fromRemoteScheme(uri: string): string {
  const [, scheme, rest] = /^\/(https?|env)\/(.*)$/s.exec(URI.parse(uri).path) ?? [];
  if (scheme === undefined) return uri;
  return scheme === "env" ? `env:${rest}` : `${scheme}://${rest}`;
}
