// The value of one import: its location, its mode, and its hash with the semantic cache.
import { type Diagnostic, type Fix, rootCause } from "../dhall/diagnostic";
import { force } from "../dhall/semantics/evaluate";
import { Shape } from "../dhall/semantics/shape";
import * as make from "../dhall/semantics/value";
import { textOf } from "../dhall/source";
import type { Expression, Hash, Import } from "../dhall/syntax/tree";
import { broken, type Failure, PENDING } from "./failure";
import { withHeaders } from "./headers";
import type { Loader } from "./loader";
import { chain, type Location, redact, showLocation } from "./location";
import type { Module, ModuleNode } from "./module";
import type { Resolution, Success } from "./resolver";
import { exactBytes, exactText } from "./resource";

type Loaded = Pick<Resolution, "result" | "module" | "warnings">;

const NO_WARNINGS: readonly Diagnostic[] = [];

export function importValue(
  loader: Loader,
  importer: ModuleNode,
  node: Import,
  fallback: Expression | undefined,
): Resolution {
  const location = chain(importer.location, node.target, loader.host);
  const { result, module, warnings } =
    node.mode === "Location"
      ? only(typed(LOCATION, locationValue(loader, location, node)))
      : node.hash
        ? loadPinned(loader, importer, node, node.hash, location, fallback)
        : load(loader, importer, node, location);
  return { node, fallback, uri: location.uri, result, module, warnings };
}

/**
 * The standard takes a cached value without looking at the source. Where origins matter, the source
 * is tried first, but the cache still decides when the two differ, so the value is always the same.
 */
function loadPinned(
  loader: Loader,
  importer: ModuleNode,
  node: Import,
  hash: Hash,
  location: Location,
  fallback: Expression | undefined,
): Loaded {
  const { cache } = loader;
  const sourceFirst = loader.wantsSource(location, importer);
  let cached = sourceFirst ? undefined : cache.read(hash.digest);
  if (cached)
    return (
      sourceOfFallback(loader, importer, hash, fallback) ?? only({ kind: "typed", typed: cached })
    );

  const loaded = load(loader, importer, node, location);
  const { result, module } = loaded;
  const actual = result.kind === "typed" ? cache.hash(force(result.typed.value)) : undefined;
  if (result.kind === "typed" && actual === hash.digest) {
    cache.write(hash.digest, result.typed, !loader.options.preferSource);
    return loaded;
  }
  cached = sourceFirst ? cache.read(hash.digest) : undefined;
  if (cached && isCycle(result)) {
    // The cache cuts the cycle, so the files that met it on the way are not at fault.
    loader.contextual.invalidate();
    return only({ kind: "typed", typed: cached });
  }
  if (cached) {
    const hasChanged = actual !== undefined || (result.kind === "failed" && isMistake(result));
    const warnings =
      hasChanged && location.kind === "File" ? [stalePin(hash, actual)] : NO_WARNINGS;
    const source =
      result.kind === "failed" && result.absent
        ? sourceOfFallback(loader, importer, hash, fallback)
        : undefined;
    return source ?? { result: { kind: "typed", typed: cached }, module, warnings };
  }
  if (actual === undefined) return loaded;
  const message =
    `${nameOf(node)} does not match its hash.\nExpected sha256:${hash.digest}\nFound    sha256:${actual}\n` +
    "If the change is intended, update the pin.";
  return {
    ...loaded,
    result: { ...broken("hash-mismatch", message), fixes: [updatePin(hash, actual)] },
  };
}

/** In `missing sha256:… ? ./file`, the file is where the cached value came from. */
function sourceOfFallback(
  loader: Loader,
  importer: ModuleNode,
  hash: Hash,
  fallback: Expression | undefined,
): Loaded | undefined {
  if (fallback?.kind !== "Import" || fallback.mode !== "Code") return undefined;
  const location = chain(importer.location, fallback.target, loader.host);
  if (!loader.wantsSource(location, importer)) return undefined;
  const loaded = load(loader, importer, fallback, location);
  const isSame =
    loaded.result.kind === "typed" &&
    loader.cache.hash(force(loaded.result.typed.value)) === hash.digest;
  return isSame ? loaded : undefined;
}

function load(loader: Loader, importer: ModuleNode, node: Import, place: Location): Loaded {
  const location =
    place.kind === "Remote" && node.headers
      ? withHeaders(loader, importer, place, node.headers)
      : place;
  if (location.kind === "failed" || location.kind === "pending") return only(location);
  const resource = loader.open(importer, location);
  if ("kind" in resource) return only(resource);

  const content = node.mode === "Code" ? resource.document() : resource.read();
  if (content.kind === "pending") return only(content);
  if (content.kind === "failed") return only(unreadable(node, location, content));
  if (content.kind === "content") {
    if (node.mode === "Bytes") return only(typed(BYTES, make.bytes(exactBytes(content), node)));
    const text = exactText(content);
    return only(
      typeof text === "string"
        ? typed(make.TEXT, make.text(text, node))
        : unreadable(node, location, text),
    );
  }

  const module = loader.import(importer, location, resource);
  if ("kind" in module) return only(module);
  if (module.pending) return { result: PENDING, module, warnings: NO_WARNINGS };
  if (!module.error)
    return { result: { kind: "typed", typed: module.typed }, module, warnings: NO_WARNINGS };
  const { diagnostic: cause, absent } = module.error;
  if (location.kind === "Environment" && isPlainText(module, cause)) return only(notCode(node));
  const message = `${nameOf(node)} has an error: ${rootCause(cause).message}`;
  return {
    result: { kind: "failed", absent, code: "import-failed", message, cause },
    module,
    warnings: NO_WARNINGS,
  };
}

function isPlainText({ tree }: Module, error: Diagnostic): boolean {
  return tree.diagnostics.includes(error) || error.code === "unbound-variable";
}

/** A variable that holds plain text may hold a secret, so its value is not quoted. */
function notCode(node: Import): Failure {
  const message = `The value of ${nameOf(node)} is not a Dhall expression.\nTo read it as text, add \`as Text\` to the import.`;
  const fixes = [
    { title: "Add `as Text`", edits: [{ start: node.end, end: node.end, text: " as Text" }] },
  ];
  return { ...broken("variable-not-code", message), fixes };
}

function unreadable(node: Import, location: Location, failure: Failure): Failure {
  if (failure.code === "file-not-found")
    return { ...failure, message: `There is no file ${nameOf(node)}.` };
  const isNamed = location.kind !== "File" && failure.code !== "bad-encoding";
  return isNamed
    ? failure
    : { ...failure, message: `Cannot read ${nameOf(node)}. ${failure.message}` };
}

/** As opposed to a file that is fine but cannot be had, or whose own imports cannot. */
function isMistake({ absent, code }: Failure): boolean {
  return !absent && code === "import-failed";
}

function isCycle(result: Loaded["result"]): boolean {
  if (result.kind !== "failed") return false;
  return (result.cause ? rootCause(result.cause) : result).code === "import-cycle";
}

function stalePin(hash: Hash, actual: string | undefined): Diagnostic {
  return {
    code: "stale-pin",
    severity: "warning",
    span: hash,
    message:
      "The file has changed since it was pinned, and the cached old version hides the change.\nUpdate the pin, or remove it.",
    fixes: actual === undefined ? [] : [updatePin(hash, actual)],
  };
}

function updatePin({ start, end }: Hash, digest: string): Fix {
  return { title: "Update the pin", edits: [{ start, end, text: `sha256:${digest}` }] };
}

function nameOf({ source, start, targetEnd }: Import): string {
  return redact(textOf({ source, start, end: targetEnd }));
}

const BYTES = make.builtin("Bytes");
const LOCATION = make.union(Shape.of(["Environment", "Local", "Missing", "Remote"]), [
  make.TEXT,
  make.TEXT,
  undefined,
  make.TEXT,
]);

function locationValue(loader: Loader, location: Location, node: Import): make.Value {
  if (location.kind === "Missing") return make.alternative(LOCATION, "Missing", undefined, node);
  const text =
    location.kind === "Environment" ? location.name : showLocation(location, loader.host);
  return make.alternative(
    LOCATION,
    location.kind === "File" ? "Local" : location.kind,
    make.text(text, node),
    node,
  );
}

function typed(type: make.Value, value: make.Value): Success {
  return { kind: "typed", typed: { type, value } };
}

function only(result: Loaded["result"]): Loaded {
  return { result, module: undefined, warnings: NO_WARNINGS };
}
