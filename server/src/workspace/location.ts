// Where an import points, once it is chained to its importer and made canonical.
import type { ImportTarget } from "../dhall/syntax/tree";
import type { Header, Host } from "./host";
import {
  isFileUri,
  isRemoteUri,
  joinUri,
  parentUri,
  relativeSegments,
  rootUri,
  showPath,
  showRelativePath,
} from "./uri";

export type Location =
  | FileLocation
  | RemoteLocation
  | EnvironmentLocation
  | { readonly kind: "Missing"; readonly uri: string };

export interface FileLocation {
  readonly kind: "File";
  readonly uri: string;
  /** What the chain of imports that led here starts from. Only `as Location` can tell. */
  readonly anchor: "relative" | "absolute" | "home";
}

export interface RemoteLocation {
  readonly kind: "Remote";
  readonly uri: string;
  /** `scheme://authority`. */
  readonly origin: string;
  readonly path: readonly string[];
  /** From a `using` clause, here or on the import that this one is relative to. */
  readonly headers: readonly Header[];
}

export interface EnvironmentLocation {
  readonly kind: "Environment";
  readonly uri: string;
  readonly name: string;
}

const MISSING: Location = { kind: "Missing", uri: "missing" };

export function locationOf(uri: string, anchor: FileLocation["anchor"] = "relative"): Location {
  if (uri.startsWith("env:")) return { kind: "Environment", uri, name: uri.slice("env:".length) };
  const url = isRemoteUri(uri) ? /^([^/]*\/\/[^/?]*)\/?([^?]*)(?:\?(.*))?$/s.exec(uri) : null;
  return url ? remote(url[1], url[2].split("/"), url.at(3), []) : { kind: "File", uri, anchor };
}

export function chain(parent: Location, target: ImportTarget, host: Host): Location {
  switch (target.kind) {
    case "Missing":
      return MISSING;
    case "Environment":
      return locationOf(`env:${target.name}`);
    case "Remote":
      return remote(`${target.scheme}://${target.authority}`, target.path, target.query, []);
    case "Local": {
      const { anchor } = target;
      const path = anchor === "parent" ? ["..", ...target.path] : target.path;
      if (anchor === "absolute")
        return { kind: "File", uri: joinUri(rootUri(host.directory), ...path), anchor };
      if (anchor === "home")
        return host.home ? { kind: "File", uri: joinUri(host.home, ...path), anchor } : MISSING;
      if (parent.kind === "Remote") {
        return remote(
          parent.origin,
          [...parent.path.slice(0, -1), ...path.map(encodeUrlSegment)],
          undefined,
          parent.headers,
        );
      }
      const isFile = parent.kind === "File" && isFileUri(parent.uri);
      const uri = joinUri(isFile ? parentUri(parent.uri) : host.directory, ...path);
      return { kind: "File", uri, anchor: isFile ? parent.anchor : "relative" };
    }
  }
}

/** As it would be written in an import, and as `as Location` gives it. */
export function showLocation(location: Location, host: Host): string {
  if (location.kind !== "File" || !isFileUri(location.uri)) return location.uri;
  const { anchor, uri } = location;
  if (anchor === "home" && host.home) return `~${showPath(relativeSegments(host.home, uri))}`;
  if (anchor === "relative") return showRelativePath(relativeSegments(host.directory, uri));
  return showPath(relativeSegments("file:///", uri));
}

/** Tells apart the modules that one place can be read as. */
export function keyOf(location: Location): string {
  if (location.kind === "File")
    return location.anchor === "relative" ? location.uri : `${location.anchor} ${location.uri}`;
  const hasHeaders = location.kind === "Remote" && location.headers.length > 0;
  return hasHeaders ? `${location.uri} ${JSON.stringify(location.headers)}` : location.uri;
}

/** `host:port`, with the scheme's port when none is written, as origin headers are keyed. */
export function hostAndPort({ origin }: RemoteLocation): string {
  const authority = origin
    .replace(/^[^/]*\/\/(.*@)?/, "")
    .replace(/:$/, "")
    .toLowerCase();
  return /:\d+$/.test(authority)
    ? authority
    : `${authority}:${origin.startsWith("https") ? 443 : 80}`;
}

/** A URL fit for a message, without the password that it may hold. */
export function redact(url: string): string {
  return url.replace(/^([^/]*\/\/)[^/?]*@/, "$1…@");
}

function remote(
  origin: string,
  written: readonly string[],
  query: string | undefined,
  headers: readonly Header[],
): RemoteLocation {
  const path: string[] = [];
  written.forEach((segment, index) => {
    const isDirectory = index < written.length - 1;
    if (isDirectory && segment === ".." && path.length > 0 && path.at(-1) !== "..") path.pop();
    else if (!isDirectory || segment !== ".") path.push(segment);
  });
  const uri = `${origin}/${path.join("/")}${query === undefined ? "" : `?${query}`}`;
  return { kind: "Remote", uri, origin, path, headers };
}

function encodeUrlSegment(segment: string): string {
  return segment.replace(/[^\w.~!$&'*+;=:@-]+/g, encodeURIComponent);
}
