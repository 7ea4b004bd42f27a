// Translates what was read from YAML or JSON into a Dhall expression that generates the same data.
import type { Diagnostic } from "../../dhall/diagnostic";
import { step } from "../../dhall/limits";
import type { Value } from "../../dhall/semantics/value";
import { textOf, type Span } from "../../dhall/source";
import { codePointName } from "../../dhall/syntax/characters";
import type { Expression } from "../../dhall/syntax/tree";
import type { Data } from "../../output/data";
import { STANDARD_MAP, type MapFields } from "../../output/encodings";
import { childAt } from "../json";
import { describeInvisible } from "../read/causes";
import { InputError, type Reading } from "../read/reading";
import { readingsOf } from "../read/scalars";
import { UNSPELLABLE } from "../spelling";
import { essentialFailures, report } from "../validation/report";
import { inferType, type Conventions } from "./infer";
import type { Vocabulary } from "./vocabulary";
import { Writer } from "./writer";

export interface Translation extends Conventions {
  /** Undefined when the data does not have the type. */
  readonly expression: Expression | undefined;
  /** The extension fields that the type does not list, as a record to merge with the rest. */
  readonly extensions?: Expression;
  /** The comments before the data and after it. */
  readonly opening?: string;
  readonly closing?: string;
  readonly diagnostics: Diagnostic[];
}

export interface Target {
  /** Inferred from the data when absent. */
  readonly type: Value | undefined;
  readonly vocabulary: Vocabulary;
  /** A word for the whole. */
  readonly hint: string;
  /** Whether nulls are kept, if the file that will hold the result has settled that already. */
  readonly keepsNull?: boolean;
  /** The data gives only some of the fields of the type. */
  readonly isPart?: boolean;
  /** Keys of the data that need not be in the type. */
  readonly extensions?: ReadonlySet<string>;
}

export function translate(data: Data, reading: Reading, whole: Span, target: Target): Translation {
  const { hasNullField, mapFields } = survey(data);
  const site = { hint: target.hint, inKubernetes: false, isPart: target.isPart };
  const [main, extra] = split(data, target.extensions);
  const attempt = (keepsNull: boolean) => {
    const conventions = { keepsNull, mapFields: target.type ? STANDARD_MAP : mapFields };
    const writer = new Writer(reading, target.vocabulary, conventions);
    const fit = writer.fit(main, target.type ?? inferType([main], conventions), site);
    return { conventions, writer, fit };
  };
  // Nulls can be kept only if no field has to be left out.
  const exact =
    hasNullField && !(target.type && target.keepsNull === false) ? attempt(true) : undefined;
  const { conventions, writer, fit } = exact?.fit.failures.length === 0 ? exact : attempt(false);
  if (fit.failures.length > 0) {
    const findings = essentialFailures(fit.failures).map(
      (fault) => ({ path: [], fault, code: "import-mismatch", severity: "error" }) as const,
    );
    return { ...conventions, expression: undefined, diagnostics: report(findings, data, whole) };
  }
  const opening = writer.comments.above(data.origin);
  const extensions = extra && writer.fit(extra, inferType([extra], conventions), site).write();
  const expression = fit.write();
  noteKeys(writer);
  for (const span of reading.invisibles) {
    const message = `This has ${describeInvisible(textOf(span))}, which YAML takes as part of the text.`;
    writer.note("data-invisible", span, message);
  }
  const diagnostics = [...writer.notes.values()].sort((a, b) => a.span.start - b.span.start);
  return {
    ...conventions,
    expression,
    extensions,
    opening,
    closing: writer.comments.rest(),
    diagnostics,
  };
}

/** Several documents as one list. */
export function asList(documents: readonly Data[]): Data {
  return { kind: "array", items: documents, origin: documents[0].origin };
}

function split(data: Data, keys: ReadonlySet<string> | undefined): [Data, Data?] {
  if (data.kind !== "object" || !keys?.size) return [data];
  const part = (wanted: boolean) => ({
    ...data,
    entries: data.entries.filter(({ key }) => keys.has(key) === wanted),
  });
  return [part(false), part(true)];
}

/** Finds what decides the output options, and refuses text that Dhall cannot hold. */
function survey(root: Data): { hasNullField: boolean; mapFields: MapFields } {
  let hasNullField = false;
  const lookalikes = new Set<string>();
  const all = new Set([root]);
  for (const data of all) {
    step();
    if (data.kind === "string") refuseUnspellable(data.value, data.origin);
    for (const item of data.kind === "array" ? data.items : []) {
      all.add(item);
      if (item.kind === "object" && childAt(item, "mapKey") && childAt(item, "mapValue"))
        lookalikes.add("mapKey");
    }
    for (const { key, keyOrigin, value } of data.kind === "object" ? data.entries : []) {
      refuseUnspellable(key, keyOrigin);
      if (key.startsWith("entryKey")) lookalikes.add(key);
      hasNullField ||= value.kind === "null";
      all.add(value);
    }
  }
  if (!lookalikes.has("mapKey")) return { hasNullField, mapFields: STANDARD_MAP };
  // A list of mapKey and mapValue must stay a list, so maps go by other names.
  let key = "entryKey";
  while (lookalikes.has(key)) key += "_";
  return { hasNullField, mapFields: { key, value: "entryValue" } };
}

function refuseUnspellable(text: string, origin: Span | undefined): void {
  const point = UNSPELLABLE.exec(text)?.[0].codePointAt(0);
  if (point === undefined || !origin) return;
  const message = `Dhall text cannot hold ${codePointName(point)}, which is not a character.`;
  throw new InputError("data-unsupported", origin, message);
}

function noteKeys(writer: Writer): void {
  for (const { key, keyOrigin } of writer.reading.unusualKeys) {
    // Every tool that has a key `on` means the word.
    if (key === "on" || !keyOrigin) continue;
    const readings = readingsOf(key, keyOrigin);
    const message =
      readings?.["1.2"].kind === "string"
        ? `The key ${key} is taken as text, as in YAML 1.2. YAML 1.1 does not read it as text.`
        : `The key ${key} is taken as text, since Dhall has no other keys.`;
    writer.note(readings ? "yaml-version" : "import-changed", keyOrigin, message);
  }
}

export function headerOptions({ keepsNull, mapFields }: Conventions, documents: boolean): string[] {
  return [
    ...(documents ? ["documents"] : []),
    ...(keepsNull ? ["preserve-null"] : []),
    ...(mapFields === STANDARD_MAP ? [] : [`key=${mapFields.key}`, `value=${mapFields.value}`]),
  ];
}

export function commentLines(comment: string | undefined): string {
  return (
    comment
      ?.split("\n")
      .map((line) => `${`-- ${line}`.trimEnd()}\n`)
      .join("") ?? ""
  );
}
