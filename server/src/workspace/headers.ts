// The headers of a request: from a `using` clause, and from the user's origin headers.
// Their values are secrets, so no message here quotes one, or the source around one.
import { isError, rootCause } from "../dhall/diagnostic";
import { checkExpression } from "../dhall/semantics/check/program";
import { EMPTY_SCOPE } from "../dhall/semantics/environment";
import { equivalent } from "../dhall/semantics/equivalence";
import { force } from "../dhall/semantics/evaluate";
import { listItems } from "../dhall/semantics/lists";
import { Shape } from "../dhall/semantics/shape";
import { listType, mapType, recordType, TEXT, type Value } from "../dhall/semantics/value";
import { positionAt } from "../dhall/source";
import type { Expression } from "../dhall/syntax/tree";
import type { Dependency } from "./dependency";
import { broken, type Failure, PENDING, type Pending } from "./failure";
import type { Header } from "./host";
import type { Loader } from "./loader";
import { hostAndPort, locationOf, type RemoteLocation } from "./location";
import type { ModuleNode } from "./module";
import { Resolver } from "./resolver";

const HEADERS = mapType(TEXT);
const OLDER_HEADERS = listType(recordType(Shape.of(["header", "value"]), [TEXT, TEXT]));

/** The expression is closed: it is resolved before any variable has a value. */
export function withHeaders(
  loader: Loader,
  importer: ModuleNode,
  location: RemoteLocation,
  expression: Expression,
): RemoteLocation | Failure | Pending {
  const resolver = new Resolver(loader, importer);
  const { type, value, diagnostics } = checkExpression(expression, EMPTY_SCOPE, resolver);
  const imports = resolver.summarize();
  if (imports.pending) return PENDING;
  const error = [...imports.diagnostics, ...diagnostics].find(isError);
  if (error) {
    const isAbsent = imports.absences.has(error);
    const { code, message } = rootCause(error);
    const isHarmless = isAbsent || (code === "unbound-variable" && !error.cause);
    const why = isHarmless ? message : `They have an error (${code}).`;
    const hint =
      code === "unbound-variable"
        ? "\nHeaders cannot use variables from outside the using clause."
        : "";
    return {
      ...broken("bad-headers", `The headers cannot be used. ${why}${hint}`),
      absent: isAbsent,
    };
  }
  if (
    force(value).kind === "Unknown" ||
    !(equivalent(type, HEADERS) || equivalent(type, OLDER_HEADERS))
  ) {
    return broken(
      "bad-headers",
      "Headers must have the type List { mapKey : Text, mapValue : Text }.",
    );
  }
  return { ...location, headers: textPairs(force(value)) };
}

/** The user's headers for an origin come first, and replace `using` headers of the same name. */
export function requestHeaders(
  loader: Loader,
  reader: Dependency,
  location: RemoteLocation,
): readonly Header[] | Failure {
  const configured = originHeaders(loader, reader, hostAndPort(location));
  if ("kind" in configured) return configured;
  const names = new Set(configured.map(([name]) => name.toLowerCase()));
  return [...configured, ...location.headers.filter(([name]) => !names.has(name.toLowerCase()))];
}

function originHeaders(loader: Loader, reader: Dependency, origin: string): Header[] | Failure {
  const { host, policy } = loader;
  const uri = host.variable("DHALL_HEADERS") !== undefined ? "env:DHALL_HEADERS" : host.headersFile;
  // They are read even offline, since a kept copy is found by the headers that asked for it.
  if (uri === undefined || !policy.environment) return [];
  const location = locationOf(uri, "absolute");
  const resource = loader.resource(location);
  reader.dependOn(resource);
  const content = resource.read();
  if (content.kind === "failed" && content.absent) return [];

  const name = location.kind === "Environment" ? "DHALL_HEADERS" : "dhall/headers.dhall";
  const module = loader.import(reader, location, resource);
  if ("kind" in module)
    return broken("bad-headers", `The origin headers in ${name} cannot have remote imports.`);
  if (module.error) {
    const { code, span } = rootCause(module.error.diagnostic);
    const { line, character } = positionAt(module.source, module.error.diagnostic.span.start);
    const why =
      code === "bad-headers" && span.source === module.source
        ? "a remote import"
        : `an error (${code})`;
    return broken(
      "bad-headers",
      `The origin headers in ${name} have ${why} at ${line + 1}:${character + 1}.`,
    );
  }
  if (
    !equivalent(module.type, mapType(HEADERS)) &&
    !equivalent(module.type, mapType(OLDER_HEADERS))
  ) {
    return broken(
      "bad-headers",
      `The origin headers in ${name} must be a map from "host:port" to a map of Text.`,
    );
  }
  const entry = pairs(module.value()).find(([key]) => key.toLowerCase() === origin);
  return entry ? textPairs(entry[1]) : [];
}

function textPairs(map: Value): Header[] {
  return pairs(map).flatMap(([name, value]) =>
    value.kind === "Text" ? [[name, value.value] as const] : [],
  );
}

function pairs(map: Value): [string, Value][] {
  return (map.kind === "List" ? listItems(map) : []).flatMap((entry): [string, Value][] =>
    entry.kind === "Record" && entry.fields[0].kind === "Text"
      ? [[entry.fields[0].value, entry.fields[1]]]
      : [],
  );
}
