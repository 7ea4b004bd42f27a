// Turns failures into diagnostics: one for each mistake, on the source that made it.
import type { Diagnostic, Fix } from "../../dhall/diagnostic";
import { printFieldLabel } from "../../dhall/format/tokens";
import { step } from "../../dhall/limits";
import { textOf, type Span } from "../../dhall/source";
import { showPath, type Data, type DataPath } from "../../output/data";
import { childAt } from "../json";
import { closestName, describeData, quoted, series, showJson } from "../wording";
import type { Failure } from "./failure";

export interface SchemaDiagnostic extends Diagnostic {
  /** Where the faulty value is in the output, and whether the fault is in its key. */
  readonly places: { readonly path: DataPath; readonly key: boolean }[];
}

export interface Finding {
  /** Of the document within the output. The fault's own path continues it. */
  readonly path: DataPath;
  readonly fault: Failure;
  readonly code: string;
  readonly severity: Diagnostic["severity"];
}

/** A value that is wrong in several places of the output is still one mistake. */
export function report(
  findings: readonly Finding[],
  root: Data,
  mention: Span,
): SchemaDiagnostic[] {
  const diagnostics = new Map<string, SchemaDiagnostic>();
  for (const { path: documentPath, fault, code, severity } of findings) {
    step();
    const path = [...documentPath, ...fault.path];
    const own = fault.entry?.keyOrigin ?? fault.data.origin;
    const span = own ?? nearestOrigin(root, path) ?? mention;
    const reason = explain(fault);
    const key = JSON.stringify([span.source.uri, span.start, span.end, reason, own ? [] : path]);
    const diagnostic = diagnostics.get(key) ?? {
      code,
      severity,
      span,
      message: fault.path.length > 0 ? `${showPath(fault.path)}: ${reason}` : capitalize(reason),
      related:
        span.source.uri === mention.source.uri
          ? undefined
          : [{ span: mention, message: "This file's output is checked against the schema." }],
      fixes: own && fixesFor(fault, own),
      places: [],
    };
    diagnostic.places.push({ path, key: fault.entry !== undefined });
    diagnostics.set(key, diagnostic);
  }
  return [...diagnostics.values()];
}

/** Keeps one failure for each value, and drops a missing field that is there but misspelled. */
export function essentialFailures(failures: readonly Failure[]): Failure[] {
  const misspelled = new Set<string>();
  for (const fault of failures) {
    const meant = fault.kind === "unknown" ? suggestion(fault) : undefined;
    if (meant !== undefined) misspelled.add(JSON.stringify([...fault.path.slice(0, -1), meant]));
  }
  const byPlace = new Map<string, Failure>();
  for (let fault of failures) {
    step();
    const { path } = fault;
    if (fault.kind === "missing") {
      const fields = fault.fields.filter(
        (field) => !misspelled.has(JSON.stringify([...path, field])),
      );
      if (fields.length < (fault.anyOne ? fault.fields.length : 1)) continue;
      fault = { ...fault, fields };
    }
    const place = JSON.stringify([path, fault.entry !== undefined]);
    if (!byPlace.has(place)) byPlace.set(place, fault);
  }
  return [...byPlace.values()];
}

function explain(fault: Failure): string {
  const meant = suggestion(fault);
  const advice = meant === undefined ? "" : `\nDid you mean ${quoted(meant)}?`;
  switch (fault.kind) {
    case "mismatch": {
      const expected = series([...fault.values.map(showJson), ...fault.expected], "or");
      const found = fault.found ?? describeData(fault.data);
      const text = fault.data.kind === "string" ? fault.data.value.normalize() : undefined;
      if (fault.values.some((value) => typeof value === "string" && value.normalize() === text)) {
        return `expected ${expected}, found ${found} with its accents composed differently in Unicode.`;
      }
      return `expected ${expected}${fault.entry ? " as the key" : ""}, found ${found}.${advice}`;
    }
    case "missing": {
      const fields = series(fault.fields.map(quoted), fault.anyOne ? "or" : "and");
      if (fault.anyOne) return `one of the fields ${fields} is required.`;
      const subject =
        fault.fields.length > 1 ? `the fields ${fields} are` : `the field ${fields} is`;
      return `${subject} required${fault.because ? ` with ${quoted(fault.because)}` : ""}.`;
    }
    case "unknown": {
      const allowed = [...fault.known, ...fault.patterns.map((each) => `names that match ${each}`)];
      const known = allowed.length > 0 ? `\nThe fields are ${series(allowed, "and")}.` : "";
      return `there is no field ${quoted(fault.key)} here.${advice || known}`;
    }
    case "other":
      return fault.message;
  }
}

function suggestion(fault: Failure): string | undefined {
  if (fault.kind === "unknown") return closestName(fault.key, fault.known);
  if (fault.kind !== "mismatch" || fault.data.kind !== "string") return undefined;
  return closestName(
    fault.data.value,
    fault.values.filter((value) => typeof value === "string"),
  );
}

/** Only where the source spells out the wrong word, so that replacing it is all there is to do. */
function fixesFor(fault: Failure, span: Span): Fix[] | undefined {
  const meant = suggestion(fault);
  if (meant === undefined || !/^[\w./-]+$/.test(meant)) return undefined;
  const written = textOf(span);
  const isKey = fault.kind === "unknown" && written === fault.key;
  const isText =
    !fault.entry && fault.data.kind === "string" && written === `"${fault.data.value}"`;
  if (!isKey && !isText) return undefined;
  const text = isKey ? printFieldLabel(meant) : `"${meant}"`;
  return [{ title: `Change to ${text}`, edits: [{ start: span.start, end: span.end, text }] }];
}

/** A value read from the cache has no origin, but something around it may. */
function nearestOrigin(root: Data, path: DataPath): Span | undefined {
  let data: Data | undefined = root;
  let origin = root.origin;
  for (const key of path) {
    data = data && childAt(data, key);
    origin = data?.origin ?? origin;
  }
  return origin;
}

function capitalize(sentence: string): string {
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}
