// The rules for selecting and projecting fields, and for union constructors.
import type { Scope } from "../environment";
import { equivalent } from "../equivalence";
import { evaluate } from "../evaluate";
import { pick } from "../records";
import type { FieldTerm, Name, ProjectTerm, ProjectTypeTerm, Term } from "../term";
import { arrow, fieldOf, type RecordType, type Union, UNKNOWN, type Value } from "../value";
import type { Checker } from "./checker";
import type { Expectation } from "./facts";
import { asUniverse } from "./universe";

export function checkField(checker: Checker, term: FieldTerm, scope: Scope): Value {
  const found = checker.check(term.record, scope);
  if (found.kind === "RecordType")
    return fieldOf(found, term.name) ?? lacks(checker, term, scope, found, term);
  const union = asUniverse(found) === undefined ? found : evaluate(term.record, scope);
  if (union.kind === "Unknown") return UNKNOWN;
  if (union === found || union.kind !== "Union") {
    return checker.fail({
      code: "not-a-record",
      use: "field",
      term,
      scope,
      site: term.site,
      found,
    });
  }
  if (!union.shape.has(term.name)) return lacks(checker, term, scope, union, term);
  const payload = fieldOf(union, term.name);
  return payload ? arrow(payload, union, term.name) : union;
}

export function checkProject(checker: Checker, term: ProjectTerm, scope: Scope): Value {
  const record = checkProjected(checker, term.record, scope);
  if (!record) return UNKNOWN;
  const seen = new Map<string, Name>();
  const before = checker.failures;
  for (const label of term.labels) {
    const first = seen.get(label.name);
    if (first) {
      const { site } = label;
      checker.report({ code: "duplicate-label", term, scope, site, label, first: first.site });
    } else if (!record.shape.has(label.name)) lacks(checker, term, scope, record, label);
    seen.set(label.name, label);
  }
  return checker.failures === before ? pick(record, [...seen.keys()], undefined) : UNKNOWN;
}

export function checkProjectType(checker: Checker, term: ProjectTypeTerm, scope: Scope): Value {
  const record = checkProjected(checker, term.record, scope);
  const value = checker.checkType(term.type, scope);
  if (!record || value.kind === "Unknown") return UNKNOWN;
  if (value.kind !== "RecordType") {
    return checker.fail({
      code: "not-a-record-type",
      use: "projection",
      term: term.type,
      scope,
      value,
    });
  }
  const expected: Expectation = { type: value, reason: "annotation", origin: term.type.origin };
  const labels = value.shape.labels.filter((label) => !record.shape.has(label));
  if (labels.length > 0) {
    return checker.fail({
      code: "missing-fields",
      term: term.record,
      scope,
      labels,
      expected,
      owner: value,
    });
  }
  const found = pick(record, value.shape.labels, undefined);
  return equivalent(found, value)
    ? value
    : checker.fail({ code: "type-mismatch", term: term.record, scope, expected, found });
}

function checkProjected(checker: Checker, term: Term, scope: Scope): RecordType | undefined {
  const found = checker.check(term, scope);
  if (found.kind === "RecordType") return found;
  if (found.kind !== "Unknown")
    checker.fail({ code: "not-a-record", use: "projection", term, scope, found });
  return undefined;
}

function lacks(
  checker: Checker,
  term: Term,
  scope: Scope,
  owner: RecordType | Union,
  { name, site }: Name,
): Value {
  checker.report({ code: "no-such-field", term, scope, site, label: { name, site }, owner });
  return UNKNOWN;
}
