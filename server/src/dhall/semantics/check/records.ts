// The rules for record literals, record and union types, and `::`.
import type { Span } from "../../source";
import type { Scope } from "../environment";
import { equivalent } from "../equivalence";
import { evaluate } from "../evaluate";
import { prefer, select } from "../records";
import type { Shape } from "../shape";
import { similarNames } from "../spelling";
import type { CompletionTerm, Name, RecordTerm, UnionTerm } from "../term";
import { fieldOf, MAP_ENTRY, type RecordType, recordType, UNKNOWN, type Value } from "../value";
import type { Checker } from "./checker";
import { asHint, type Expectation, expecting, isBinding } from "./facts";
import { asUniverse, UNIVERSES } from "./universe";

type RecordExpectation = Expectation & { type: RecordType };

export function checkRecord(
  checker: Checker,
  term: RecordTerm,
  scope: Scope,
  outer: Expectation | undefined,
): Value {
  const expected = expecting("RecordType", outer);
  const types = term.fields.map((field, index) =>
    checker.checkBelowSort(
      field,
      scope,
      expected && fieldExpectation(expected, term.shape.labels[index]),
    ),
  );
  const type = recordType(term.shape, types, term.origin);
  if (!expected || expected.hint) return term.damaged ? UNKNOWN : type;
  if (term.shape.sameLabels(expected.type.shape)) return type;
  if (!expected.partial && isAnotherRecord(term.shape, expected.type.shape))
    return term.damaged ? UNKNOWN : type;
  return checkLabels(checker, term, scope, type, expected) && !term.damaged ? type : UNKNOWN;
}

export function checkFieldTypes(
  checker: Checker,
  term: RecordTerm<"RecordType"> | UnionTerm,
  scope: Scope,
): Value {
  let highest = 0;
  let isWhole = !term.damaged;
  term.fields.forEach((field, index) => {
    // Without a comma, `a : A b : B` is one field, whose type is annotated.
    const mayHideField = field?.kind === "Annotation";
    const universe = field && checker.checkUniverse(field, scope);
    if (mayHideField && universe === undefined) isWhole = false;
    highest = Math.max(highest, universe ?? 0);
    const label = nameAt(term.shape, index);
    if (index === 0 || label.name !== term.shape.labels[index - 1]) return;
    const first = term.shape.sites[index - 1];
    checker.report({ code: "duplicate-label", term, scope, site: label.site, label, first });
    isWhole = false;
  });
  return isWhole ? UNIVERSES[highest] : UNKNOWN;
}

/** `T::r` is `(T.default // r) : T.Type`. */
export function checkCompletion(checker: Checker, term: CompletionTerm, scope: Scope): Value {
  const schema = checkSchema(checker, term, scope);
  if (!schema) {
    // In `Env::Prod`, the alternative is no second mistake.
    const isAlternative = term.record.kind === "Variable" && term.record.index < 0;
    if (!isAlternative || term.schema.kind === "Invalid") checker.check(term.record, scope);
    return UNKNOWN;
  }
  const { type, defaults } = schema;
  const expected: Expectation = { type, reason: "field", origin: term.schema.origin };
  const before = checker.failures;
  const found = checker.check(term.record, scope, {
    ...expected,
    partial: "shallow",
    defaults,
    completed: term.record,
  });
  if (found.kind !== "RecordType") {
    if (found.kind !== "Unknown")
      checker.fail({ code: "not-a-record", use: "::", term: term.record, scope, found });
    return type;
  }
  const merged = prefer(defaults, found, undefined, "right");
  if (equivalent(merged, type))
    return checker.failures === before && hasFunctionField(type) ? merged : type;
  const labels = type.shape.labels.filter(
    (label) => !defaults.shape.has(label) && !found.shape.has(label),
  );
  if (labels.length > 0) {
    const site = term.schema.origin;
    checker.fail({
      code: "missing-fields",
      term: term.record,
      scope,
      site,
      labels,
      expected: { ...expected, defaults },
      owner: type,
    });
  } else {
    const fits = (label: string, index: number) => {
      const wanted = fieldOf(type, label);
      return wanted !== undefined && equivalent(found.fields[index], wanted);
    };
    const reason = found.shape.labels.every(fits) ? "default" : "field";
    const mismatch = { expected: { ...expected, reason }, found: merged } as const;
    checker.fail({ code: "type-mismatch", term: term.record, scope, ...mismatch });
  }
  return type;
}

export function nameAt(shape: Shape, index: number): Name {
  return { name: shape.labels[index], site: shape.sites[index] };
}

function checkSchema(checker: Checker, term: CompletionTerm, scope: Scope) {
  const found = checker.check(term.schema, scope);
  if (found.kind === "Unknown") return undefined;
  const kind = found.kind === "RecordType" ? fieldOf(found, "Type") : undefined;
  const defaults = found.kind === "RecordType" ? fieldOf(found, "default") : undefined;
  if (kind?.kind === "Unknown" || defaults?.kind === "Unknown") return undefined;
  if (kind && asUniverse(kind) !== undefined && defaults?.kind === "RecordType") {
    const type = select(evaluate(term.schema, scope), "Type", undefined);
    if (type.kind === "RecordType") return { type, defaults };
    if (type.kind === "Unknown") return undefined;
  }
  checker.report({ code: "not-a-schema", term: term.schema, scope, found });
  return undefined;
}

const functionFields = new WeakMap<Value, boolean>();

/** Equivalent types differ only in the names of parameters, so without any, either will do. */
function hasFunctionField(type: Value | undefined): boolean {
  if (type?.kind === "ListType" || type?.kind === "OptionalType")
    return hasFunctionField(type.element);
  if (type?.kind !== "RecordType" && type?.kind !== "Union") return type?.kind === "Forall";
  let found = functionFields.get(type);
  if (found === undefined) functionFields.set(type, (found = type.fields.some(hasFunctionField)));
  return found;
}

function fieldExpectation(expected: RecordExpectation, label: string): Expectation | undefined {
  const index = expected.type.shape.indexOf(label);
  if (index < 0) return undefined;
  const type = expected.type.fields[index];
  const origin: Span | undefined = expected.type.shape.sites[index] ?? expected.origin;
  const partial = expected.partial === "deep" && type.kind === "RecordType" ? "deep" : undefined;
  const field: Expectation = { type, reason: "field", origin, partial };
  return expected.hint ? asHint(field) : field;
}

/** With no label even close, it is one wrong record and not several wrong fields. */
function isAnotherRecord(given: Shape, wanted: Shape): boolean {
  return (
    given.labels.length > (wanted.sameLabels(MAP_ENTRY) ? 0 : 1) &&
    given.labels.every((label) => !wanted.has(label)) &&
    given.labels
      .slice(0, MOST_GUESSES)
      .every((label) => similarNames(label, wanted.labels).length === 0)
  );
}

/** Guessing costs a pass over the expected labels, so it is done for the first few only. */
export const MOST_GUESSES = 20;

/** A wrong field is one mistake: the field that it was meant to be is not missing too. */
function checkLabels(
  checker: Checker,
  term: RecordTerm,
  scope: Scope,
  found: RecordType,
  expected: RecordExpectation,
): boolean {
  const owner = expected.type;
  const unexpected = term.shape.labels.filter((label) => !owner.shape.has(label));
  if (unexpected.length === 0 && !isBinding(expected)) return true;
  const isWhole = (isBinding(expected) || expected.completed === term) && !term.damaged;
  const absent = new Set(owner.shape.labels.filter((label) => !term.shape.has(label)));
  const required = () => [...absent].filter((label) => !expected.defaults?.shape.has(label));
  const guesses = unexpected.map((name, count) => {
    if (count >= MOST_GUESSES) return undefined;
    const given = fieldOf(found, name) ?? UNKNOWN;
    const fitting = required().filter((label) => equivalent(given, fieldOf(owner, label) ?? given));
    const meant =
      likelyLabels(name, absent).at(0) ??
      (isWhole && fitting.length === 1 ? fitting[0] : undefined);
    if (meant !== undefined) absent.delete(meant);
    return meant;
  });
  const missing = isWhole ? required() : [];
  const isExplained = missing.length <= guesses.filter((meant) => meant === undefined).length;
  unexpected.forEach((name, count) => {
    const index = term.shape.indexOf(name);
    const label = nameAt(term.shape, index);
    // A pun in a record that is still being typed has been reported as an unbound variable.
    const { kind, origin } = term.fields[index];
    if (kind === "Invalid" && origin?.start === label.site?.start) return;
    checker.report({
      code: "unexpected-field",
      term,
      scope,
      site: label.site,
      label,
      expected,
      owner,
      meant: guesses[count],
      missing: isExplained ? missing : [],
    });
  });
  if (!isExplained) {
    const site = expected.defaults && expected.origin;
    checker.report({ code: "missing-fields", term, scope, site, labels: missing, expected, owner });
  }
  return false;
}

/** Misspellings first, and then a label that only adds words, as `containerPort` does to `port`. */
export function likelyLabels(name: string, labels: Iterable<string>): string[] {
  const similar = similarNames(name, labels);
  if (similar.length > 0 || name.length < 3) return similar;
  const capitalized = name[0].toUpperCase() + name.slice(1);
  const longer = [...labels].filter(
    (label) => label.endsWith(capitalized) || (label.startsWith(name) && label !== name),
  );
  return longer.length === 1 ? longer : [];
}
