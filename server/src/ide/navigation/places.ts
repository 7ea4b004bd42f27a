// How a file and a line are named in a hover or a message.
import { positionAt, type Span } from "../../dhall/source";
import { redact } from "../../workspace/location";
import { isFileUri, parentUri, relativeSegments } from "../../workspace/uri";

/** `file.dhall:12`. */
export function placeName({ source, start }: Span): string {
  return `${fileName(source.uri)}:${positionAt(source, start).line + 1}`;
}

export function fileName(uri: string): string {
  return isFileUri(uri) ? relativeSegments(parentUri(uri), uri).join("/") : redact(uri);
}
