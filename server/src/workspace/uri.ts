// Paths as URIs, spelt as `vscode-uri` spells them, so that equal places are equal strings.
import { URI } from "vscode-uri";

/** URLs and other names that are not files are left as they are. */
export function normalizeUri(uri: string): string {
  return isFileUri(uri) && !PLAIN_URI.test(uri) ? URI.parse(uri).toString() : uri;
}

export function isFileUri(uri: string): boolean {
  return uri.startsWith("file:");
}

export function isRemoteUri(uri: string): boolean {
  return uri.startsWith("https://") || uri.startsWith("http://");
}

/** The root of a file system is its own parent. */
export function parentUri(uri: string): string {
  const root = rootUri(uri);
  const end = uri.lastIndexOf("/", uri.length - 2);
  return end < root.length ? root : uri.slice(0, end);
}

/** `file:///`, or on Windows the drive or the server. It ends in a slash. */
export function rootUri(uri: string): string {
  return /^[^:]*:\/\/[^/]*\/(?:[a-z]%3A\/)?/.exec(`${uri}/`)?.[0] ?? uri;
}

/** The segments are plain names, `.` or `..`. */
export function joinUri(folder: string, ...segments: readonly string[]): string {
  let uri = folder;
  for (const segment of segments) {
    if (segment === "..") uri = parentUri(uri);
    else if (segment !== "." && segment !== "")
      uri += (uri.endsWith("/") ? "" : "/") + encodeSegment(segment);
  }
  return uri;
}

/** A folder is inside itself. */
export function isInside(folder: string, uri: string): boolean {
  return (
    uri.startsWith(folder) &&
    (uri.length === folder.length || folder.endsWith("/") || uri[folder.length] === "/")
  );
}

/** The plain names from a folder to a place, starting with as many `..` as it takes. */
export function relativeSegments(folder: string, uri: string): string[] {
  const from = segmentsOf(folder);
  const to = segmentsOf(uri);
  let common = 0;
  while (common < from.length && from[common] === to[common]) common++;
  return [...from.slice(common).map(() => ".."), ...to.slice(common)];
}

/** How a Dhall file at `from` imports `to`. */
export function relativeImport(from: string, to: string): string {
  return showRelativePath(relativeSegments(parentUri(from), to));
}

export function showRelativePath(segments: readonly string[]): string {
  return segments[0] === ".." ? `..${showPath(segments.slice(1))}` : `.${showPath(segments)}`;
}

/** Each segment after a slash, in quotes where Dhall needs them. */
export function showPath(segments: readonly string[]): string {
  return segments
    .map((segment) => (UNQUOTED.test(segment) ? `/${segment}` : `/"${segment}"`))
    .join("");
}

const PLAIN_URI = /^file:\/\/\/[\w.~/-]*$/;
const UNQUOTED = /^[!$-'*+\-.0-;=@-Z^-z|~]+$/;

function segmentsOf(uri: string): string[] {
  const path = uri.replace(/^[^:]*:(\/\/[^/]*)?/, "");
  return path.split("/").filter(Boolean).map(decodeSegment);
}

function encodeSegment(segment: string): string {
  if (/^[\w.~-]*$/.test(segment)) return segment;
  // Half a surrogate pair, which an editor's buffer can hold, has no encoding.
  return encodeURIComponent(segment.replace(/\p{Cs}/gu, "\ufffd")).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
