// Fits mappings to record types, with `::` where there are defaults to leave out.
import * as make from "../../dhall/format/synthetic";
import { fieldOf, recordType, type RecordType, type Value } from "../../dhall/semantics/value";
import type { Expression, FieldValue } from "../../dhall/syntax/tree";
import { toData } from "../../output/convert";
import type { Data, Entry, ObjectData } from "../../output/data";
import { childAt, fingerprint, textAt } from "../json";
import { failure, keyFailure } from "../validation/failure";
import { quoted } from "../wording";
import {
  fits,
  misfit,
  siteOfField,
  together,
  within,
  type Context,
  type Fit,
  type Site,
} from "./fit";
import { fitEntry, isLeftOut } from "./nulls";

export function fitRecord(context: Context, data: ObjectData, type: RecordType, outer: Site): Fit {
  const { vocabulary, comments } = context;
  const kind = textAt(data, "apiVersion") === undefined ? undefined : textAt(data, "kind");
  const site = kind === undefined ? outer : { ...outer, hint: kind, inKubernetes: true };
  const schema = site.isPart ? undefined : vocabulary.schemaOf(type, site.hint);
  const defaultOf = (label: string) => schema && fieldOf(schema.defaults, label);
  const parts = data.entries.map((entry) => ({ entry, fit: fitField(context, entry, type, site) }));
  const keys = new Set(data.entries.map(({ key }) => key));
  const absent = site.isPart ? [] : type.shape.labels.filter((label) => !keys.has(label));
  const absence = fitAbsent(context, data, type, absent, defaultOf);

  const usual = defaultOf("kind");
  if (
    kind !== undefined &&
    usual?.kind === "Text" &&
    usual.value !== kind &&
    parts.some(({ fit }) => fit.failures.length > 0)
  ) {
    return otherKind(data, kind, usual.value);
  }

  return together([...parts.map(({ fit }) => fit), ...absence], () => {
    const bases = site.isPart ? [] : mergedBases(context, data, type, site);
    const inherited = new Set(bases.flatMap(({ data: base }) => base.entries));
    const given = new Set<string>();
    const fields: FieldValue[] = [];
    for (const { entry, fit } of parts) {
      if (isLeftOut(context, entry, fit)) continue;
      given.add(entry.key);
      if (
        inherited.has(entry) ||
        (bases.length === 0 && isDefault(context, entry.value, defaultOf(entry.key)))
      )
        continue;
      const comment = comments.around(entry.keyOrigin, entry.value);
      fields.push(make.commented(make.fieldValue(entry.key, fit.write()), comment));
    }
    for (const at of site.isPart ? [] : type.shape.writtenOrder()) {
      const label = type.shape.labels[at];
      const field = type.fields[at];
      if (given.has(label) || defaultOf(label)?.kind === "None") continue;
      if (field.kind === "OptionalType") {
        fields.push(make.fieldValue(label, make.none(vocabulary.typeSyntax(field.element, label))));
      } else {
        context.note(
          "import-changed",
          data.origin,
          `${quoted(label)} is absent here, and gets its default in the output.`,
        );
      }
    }
    const operands: Expression[] = bases.map(({ fit }) => fit.write()).reverse();
    if (fields.length > 0 || bases.length === 0) operands.push(make.record(fields));
    const record = operands.length > 1 ? make.operator("//", operands) : operands[0];
    return schema ? make.completion(schema.syntax(), record) : record;
  });
}

/** Every field of another kind of resource would be a mismatch, and none of them the mistake. */
function otherKind(data: ObjectData, found: string, expected: string): Fit {
  const advice = "With a whole package as the type, each document finds its own kind.";
  const message = `expected ${quoted(expected)}, found ${quoted(found)}.\n${advice}`;
  return within(
    "kind",
    misfit([failure(childAt(data, "kind") ?? data, { kind: "other", message })]),
  );
}

function fitField(context: Context, entry: Entry, type: RecordType, site: Site): Fit {
  const { key } = entry;
  const field = fieldOf(type, key);
  if (field) return within(key, fitEntry(context, entry, field, siteOfField(site, key)));
  return misfit([
    keyFailure(entry, { kind: "unknown", key, known: type.shape.labels, patterns: [] }),
  ]);
}

/** What the fields that the data lacks add to the fit. They are written with the record. */
function fitAbsent(
  context: Context,
  data: ObjectData,
  type: RecordType,
  absent: readonly string[],
  defaultOf: (label: string) => Value | undefined,
): Fit[] {
  const isOptional = (label: string) => fieldOf(type, label)?.kind === "OptionalType";
  const fields = absent.filter((label) =>
    isOptional(label) ? context.keepsNull : !defaultOf(label),
  );
  if (fields.length > 0)
    return [misfit([failure(data, { kind: "missing", fields, anyOne: false })])];
  return absent.filter((label) => !isOptional(label)).map(() => fits(() => make.ELLIPSIS, 3));
}

function isDefault(context: Context, data: Data, fallback: Value | undefined): boolean {
  if (!fallback || context.reading.ambiguities.has(data)) return false;
  if (fallback.kind === "None") return data.kind === "null" && context.keepsNull;
  const written = toData(fallback, { "preserve-null": context.keepsNull }).data;
  return written?.kind === data.kind && fingerprint(written) === fingerprint(data);
}

/** `<<: *base` becomes `base // { … }`, if each base is a record of the same fields' types. */
function mergedBases(
  context: Context,
  data: Data,
  type: RecordType,
  site: Site,
): { data: ObjectData; fit: Fit }[] {
  const bases = [];
  for (const base of context.reading.merges.get(data) ?? []) {
    const indices = base.entries.map(({ key }) => type.shape.indexOf(key)).sort((a, b) => a - b);
    const fields = indices.map((at) => type.fields[at]);
    if (fields.some((field) => field.kind === "OptionalType")) return [];
    const fit = context.fit(base, recordType(type.shape.select(indices), fields), site);
    if (fit.failures.length > 0) return [];
    bases.push({ data: base, fit });
  }
  return bases;
}
