// Labels: the fields that a record still lacks, the members after a dot, and the steps of a `with`.
import { bounded } from "../../dhall/bounded";
import { printFieldLabel, printSelector } from "../../dhall/format/tokens";
import { type Expectation, expecting } from "../../dhall/semantics/check/facts";
import { asUniverse } from "../../dhall/semantics/check/universe";
import { equivalent } from "../../dhall/semantics/equivalence";
import { evaluate } from "../../dhall/semantics/evaluate";
import { arrow, fieldOf, type RecordType, type Value } from "../../dhall/semantics/value";
import type { Expression, FieldValue, Label, RecordLiteral, With } from "../../dhall/syntax/tree";
import type { Place } from "./place";
import { Rank, type Suggestion } from "./suggestion";
import { templateOf } from "./templates";

const MOST_STEPS = 200_000;

/**
 * For `label`, one of the labels of `field`. Without them, for a new field. Undefined when nothing
 * is expected of the record. The handlers of a `merge` are the fields that are expected of theirs.
 */
export function missingFields(
  record: RecordLiteral,
  at: { field: FieldValue; label: Label } | undefined,
  place: Place,
): Suggestion[] | undefined {
  const depth = at ? at.field.path.indexOf(at.label) : 0;
  const prefix = at?.field.path.slice(0, depth) ?? [];
  const expected = expecting("RecordType", place.draft.factOf(prefix.at(-1) ?? record)?.expected);
  if (!expected) return undefined;
  const given = new Set(
    record.fields
      .filter(({ path }) => prefix.every(({ name }, index) => path[index]?.name === name))
      .flatMap(({ path }) => (path.length === depth + 1 ? [path[depth].name] : [])),
  );
  const hasValue = at && at.field.end > at.label.end && !at.field.punned;
  return membersOf(expected.type).flatMap(({ name, type, site }) => {
    if (given.has(name)) return [];
    const label = printFieldLabel(name);
    const required = isRequired(name, type, expected);
    return {
      ...place.describe(type, site),
      kind: expected.reason === "handler" ? "alternative" : "field",
      label,
      rank: required ? Rank.called : Rank.ordinary,
      required,
      get template() {
        return hasValue ? label : `${label} = ${templateOf(type, place.writer).text}`;
      },
    };
  });
}

function isRequired(
  name: string,
  type: Value,
  { defaults, partial, reason }: Expectation,
): boolean {
  if (defaults) return !defaults.shape.has(name);
  return reason === "handler" || (!partial && type.kind !== "OptionalType");
}

/** The fields of a record, or the alternatives of a union type. */
export function members(
  owner: Expression,
  expected: Expectation | undefined,
  place: Place,
): Suggestion[] {
  const fact = place.draft.factOf(owner);
  if (!fact) return [];
  const wanted = expected?.type.kind === "OptionalType" ? expected.type.element : expected?.type;
  if (fact.type.kind === "RecordType") {
    const path = wanted && place.writer.names.pathOf(wanted);
    return membersOf(fact.type).map(({ name, type, site }) => {
      const { kind, detail, site: label } = place.describe(type, site);
      const fits =
        path?.includes(name, 1) || (wanted && isKnown(type, wanted) && equivalent(type, wanted));
      return {
        label: printSelector(name),
        kind: kind === "variable" ? "field" : kind,
        detail,
        site: label,
        rank: fits ? Rank.fitting : Rank.ordinary,
      };
    });
  }
  const isType = asUniverse(fact.type) !== undefined;
  const union = isType ? bounded(MOST_STEPS, () => evaluate(fact.term, fact.scope)) : undefined;
  if (union?.kind !== "Union") return [];
  return union.shape.writtenOrder().map((index) => {
    const payload = union.fields[index];
    return {
      ...place.describe(payload ? arrow(payload, union) : union, union.shape.sites[index]),
      kind: "alternative",
      label: printSelector(union.shape.labels[index]),
      rank: Rank.ordinary,
    };
  });
}

/** What may follow `before` in the path of a `with`. */
export function withSteps(
  node: With,
  before: With["clauses"][number]["path"],
  place: Place,
): Suggestion[] {
  const type = before.reduce<Value | undefined>((outer, { name, optional }) => {
    if (optional) return outer?.kind === "OptionalType" ? outer.element : undefined;
    return outer?.kind === "RecordType" ? fieldOf(outer, name) : undefined;
  }, place.draft.factOf(node.record)?.type);
  const isOptional = type?.kind === "OptionalType";
  const record = isOptional ? type.element : type;
  const steps = (record?.kind === "RecordType" ? membersOf(record) : []).map(
    ({ name, type, site }): Suggestion => ({
      ...place.describe(type, site),
      kind: "field",
      label: printFieldLabel(name),
      template: (isOptional ? "?." : "") + printFieldLabel(name),
      rank: Rank.ordinary,
    }),
  );
  if (!isOptional) return steps;
  const documentation = "The value inside the `Optional`, if there is one.";
  const inside = { ...place.describe(type.element, undefined), documentation };
  return [{ ...inside, kind: "keyword", label: "?", rank: Rank.fitting }, ...steps];
}

export function isKnown(...types: Value[]): boolean {
  return types.every(({ kind }) => kind !== "Unknown");
}

function membersOf({ shape, fields }: RecordType) {
  return shape
    .writtenOrder()
    .map((index) => ({ name: shape.labels[index], type: fields[index], site: shape.sites[index] }));
}
