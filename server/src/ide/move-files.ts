// Keeps imports right when files or folders move: those of them, and the relative ones in them.
import type { Edit } from "../dhall/diagnostic";
import type { Source } from "../dhall/source";
import type { ImportTarget } from "../dhall/syntax/tree";
import { readHeader } from "../output/header";
import type { Host } from "../workspace/host";
import { chain, locationOf } from "../workspace/location";
import {
  isFileUri,
  isInside,
  parentUri,
  relativeImport,
  relativeSegments,
  rootUri,
  showPath,
} from "../workspace/uri";
import type { Editor } from "./editor";
import { Survey } from "./navigation/survey";

export interface Move {
  readonly from: string;
  readonly to: string;
}

type Destination = (uri: string) => string;

/** The edits are to the files as they are before the moves. */
export function moveFiles(editor: Editor, moves: readonly Move[]): Map<Source, Edit[]> {
  const { host } = editor.workspace;
  const destination = destinations(moves);
  const changes = new Map<Source, Edit[]>();
  for (const [uri, { source, imports }] of new Survey(editor).files) {
    const importer = destination(uri);
    const edits = schemaEdits(source, destination);
    for (const { node, uri: imported } of imports) {
      const { target, start, targetEnd: end } = node;
      const wanted = destination(imported);
      if (target.kind !== "Local" || chain(locationOf(importer), target, host).uri === wanted)
        continue;
      edits.push({ start, end, text: pathTo(wanted, importer, target, host) });
    }
    if (edits.length > 0) changes.set(source, edits);
  }
  return changes;
}

function destinations(moves: readonly Move[]): Destination {
  const trimmed = (uri: string) => uri.replace(/\/$/, "");
  const targets = new Map(moves.map(({ from, to }) => [trimmed(from), trimmed(to)]));
  return (uri) => {
    for (let end = uri.length; end > 0; end = uri.lastIndexOf("/", end - 1)) {
      const target = targets.get(uri.slice(0, end));
      if (target !== undefined) return target + uri.slice(end);
    }
    return uri;
  };
}

/** From the same starting point as before, where that is possible. */
function pathTo(
  uri: string,
  importer: string,
  { anchor }: ImportTarget & { kind: "Local" },
  host: Host,
): string {
  if (anchor === "home" && host.home && isInside(host.home, uri))
    return `~${showPath(relativeSegments(host.home, uri))}`;
  if (anchor === "home" || anchor === "absolute" || !isFileUri(importer))
    return showPath(relativeSegments(rootUri(uri), uri));
  return relativeImport(importer, uri);
}

/** The `schema=` of a header comment is a path too. */
function schemaEdits(source: Source, destination: Destination): Edit[] {
  const { schema } = readHeader(source).options;
  if (!schema?.mention || !isFileUri(schema.uri)) return [];
  const [, file, pointer] = /^([^#]*)(.*)$/s.exec(schema.uri) ?? [];
  const folder = parentUri(destination(source.uri));
  const wanted = destination(file);
  if (readHeader(source, folder).options.schema?.uri === wanted + pointer) return [];
  const path =
    relativeSegments(folder, wanted)
      .join("/")
      .replace(/^(?!\.\.\/)/, "./") + pointer;
  const { start, end } = schema.mention;
  return [{ start, end, text: `schema=${path.includes(",") ? `"${path}"` : path}` }];
}
