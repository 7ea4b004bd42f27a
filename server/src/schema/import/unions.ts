// Fits data to a union, by choosing the alternative that bends it least.
import * as make from "../../dhall/format/synthetic";
import { fieldOf, type Union, type Value } from "../../dhall/semantics/value";
import type { Data } from "../../output/data";
import { childAt, textAt } from "../json";
import { bestAlternative } from "../validation/alternatives";
import { failure, under } from "../validation/failure";
import { fits, misfit, type Context, type Fit, type Site } from "./fit";
import { hintInUnion } from "./vocabulary";

interface Option {
  readonly label: string;
  readonly type: Value;
}

export function fitUnion(context: Context, data: Data, union: Union, site: Site): Fit {
  const constructor = (label: string) =>
    make.field(context.vocabulary.typeSyntax(union, site.hint), label);
  const texts = union.shape.labels.filter((_, at) => union.fields[at] === undefined);
  const text = data.kind === "string" ? data.value : context.reading.ambiguities.get(data)?.text;
  if (text !== undefined && texts.includes(text)) return fits(() => constructor(text));

  const options = union.shape.writtenOrder().flatMap((at): Option[] => {
    const type = union.fields[at];
    return type ? [{ label: union.shape.labels[at], type }] : [];
  });
  const candidates = resourcesLike(context, data, options) ?? options;
  if (candidates.length === 0 && options.length > 0) return unknownKind(context, data, options);
  let best: { label: string; fit: Fit } | undefined;
  const attempts = [];
  for (const { label, type } of candidates) {
    const fit = context.fit(data, type, { ...site, hint: hintInUnion(site.hint, label) });
    if (fit.failures.length > 0) attempts.push(fit.failures);
    else if (!best || fit.cost < best.fit.cost) best = { label, fit };
    if (best?.fit.cost === 0) break;
  }
  if (best) {
    const { label, fit } = best;
    return fits(() => make.apply(constructor(label), fit.write()), fit.cost);
  }
  if (texts.length > 0 || attempts.length === 0) {
    const cause = data.kind === "string" ? "value" : "type";
    attempts.unshift([failure(data, { kind: "mismatch", cause, expected: [], values: texts })]);
  }
  return misfit(bestAlternative(data, attempts));
}

/**
 * Many resources have the same fields, so a document goes by its kind and version. Undefined
 * for other data.
 */
function resourcesLike(
  context: Context,
  data: Data,
  options: readonly Option[],
): Option[] | undefined {
  const kind = textAt(data, "kind");
  const apiVersion = textAt(data, "apiVersion");
  if (kind === undefined || apiVersion === undefined) return undefined;
  if (!options.some((option) => fixedText(context, option, "kind"))) {
    return options.toSorted((a, b) => Number(b.label === kind) - Number(a.label === kind));
  }
  const ofKind = options.filter(
    (option) => (fixedText(context, option, "kind") ?? option.label) === kind,
  );
  const exact = ofKind.filter((option) => fixedText(context, option, "apiVersion") === apiVersion);
  return exact.length > 0 ? exact : ofKind;
}

function unknownKind(context: Context, data: Data, options: readonly Option[]): Fit {
  const values = [
    ...new Set(options.flatMap((option) => fixedText(context, option, "kind") ?? [])),
  ];
  const problem = { kind: "mismatch", cause: "value", expected: [], values } as const;
  return misfit([under("kind", failure(childAt(data, "kind") ?? data, problem))]);
}

function fixedText(
  { vocabulary }: Context,
  { label, type }: Option,
  field: string,
): string | undefined {
  if (type.kind !== "RecordType" || !type.shape.has("apiVersion")) return undefined;
  const schema = vocabulary.schemaOf(type, label);
  const fallback = schema && fieldOf(schema.defaults, field);
  const value = fallback?.kind === "Some" ? fallback.value : fallback;
  return value?.kind === "Text" ? value.value : undefined;
}
