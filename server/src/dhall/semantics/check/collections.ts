// The rules for lists, `Some` and `toMap`.
import type { Scope } from "../environment";
import { equivalent } from "../equivalence";
import type { ListTerm, SomeTerm, Term, ToMapTerm } from "../term";
import {
  isBuiltin,
  listType,
  MAP_ENTRY,
  mapType,
  optionalType,
  recordType,
  UNKNOWN,
  type Value,
} from "../value";
import type { Checker } from "./checker";
import { asHint, type Expectation, expecting, inside, isBinding, type Reason } from "./facts";
import { classifiesTerms } from "./universe";

export function checkSome(
  checker: Checker,
  term: SomeTerm,
  scope: Scope,
  expected: Expectation | undefined,
): Value {
  const inner =
    expected?.type.kind === "OptionalType"
      ? inside(expected, expected.type.element)
      : asHint(expected);
  const found = checker.check(term.value, scope, inner);
  if (!classifiesTerms(found))
    return checker.fail({ code: "not-a-value", place: "Some", term: term.value, scope, found });
  return found.kind === "Unknown" && !isBinding(inner) ? UNKNOWN : optionalType(found);
}

export function checkList(
  checker: Checker,
  term: ListTerm,
  scope: Scope,
  expected: Expectation | undefined,
): Value {
  const list = expecting("ListType", expected);
  const found = checkAlike(
    checker,
    term.items,
    scope,
    list && inside(list, list.type.element),
    "element",
  );
  if (classifiesTerms(found)) return listType(found);
  return checker.fail({ code: "not-a-value", place: "list", term: term.items[0], scope, found });
}

export function checkEmptyList(checker: Checker, annotation: Term, scope: Scope): Value {
  const value = checker.checkType(annotation, scope);
  if (value.kind === "ListType" || value.kind === "Unknown") return value;
  return checker.fail({ code: "wrong-annotation", form: "list", term: annotation, scope, value });
}

/**
 * The one type of terms that must agree. Where nothing is expected of them, the first sets it,
 * unless the next two agree against it: then the first is the odd one.
 */
export function checkAlike(
  checker: Checker,
  terms: readonly Term[],
  scope: Scope,
  expected: Expectation | undefined,
  reason: Reason,
): Value {
  let agreed: Expectation | undefined = isDecisive(expected) ? expected : undefined;
  let result: Value = UNKNOWN;
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index];
    const before = checker.failures;
    const type = checker.check(term, scope, agreed ?? expected);
    if (result.kind === "Unknown") result = type;
    if (agreed || type.kind === "Unknown") continue;
    agreed = { type, reason, origin: term.origin };
    if (checker.failures !== before || index + 1 === terms.length) continue;

    const [second, third] = [terms[index + 1], terms.at(index + 2)];
    if (checker.attempt(second, scope, agreed)) {
      index++;
      continue;
    }
    const rival = checker.attempt(second, scope);
    if (!rival) continue;
    const majority: Expectation = { type: rival, reason, origin: second.origin };
    if (third ? checker.attempt(third, scope, majority) : lacksOptional(type, rival)) {
      checker.check(term, scope, (agreed = majority));
      result = rival;
      index += 2;
    } else if (!third) {
      // Either of the two may be the wrong one, so nothing follows from the first.
      checker.check(second, scope, agreed);
      return UNKNOWN;
    }
  }
  return result;
}

/**
 * Whether any two terms that meet it have the same type. What the first handler of a `merge` must
 * meet leaves the result unknown, and so matches terms that do not match each other.
 */
export function isDecisive(expected: Expectation | undefined): expected is Expectation {
  if (!isBinding(expected)) return false;
  let result = expected.type;
  while (result.kind === "Forall") result = result.codomain;
  return result.kind !== "Unknown";
}

/** Whether a `Some`, or the type after a `None`, is all that it would take to become `other`. */
function lacksOptional(type: Value, other: Value): boolean {
  return other.kind === "OptionalType" && (isTypeOfNone(type) || equivalent(type, other.element));
}

/** `forall (A : Type) -> Optional A`. */
export function isTypeOfNone(type: Value): boolean {
  if (type.kind !== "Forall" || type.codomain.kind !== "OptionalType") return false;
  return type.codomain.element === type.variable;
}

export function checkToMap(
  checker: Checker,
  term: ToMapTerm,
  scope: Scope,
  outer: Expectation | undefined,
): Value {
  let expected = outer;
  if (term.type) {
    const value = checker.checkType(term.type, scope);
    if (value.kind !== "Unknown" && !mapValueOf(value)) {
      checker.report({ code: "wrong-annotation", form: "toMap", term: term.type, scope, value });
      checker.check(term.record, scope);
      return UNKNOWN;
    }
    expected = { type: value, reason: "annotation", origin: term.type.origin };
  }
  const list = expecting("ListType", expected);
  const wanted = list && mapValueOf(list.type);
  const values = checkMapValues(
    checker,
    term.record,
    scope,
    list && wanted && inside(list, wanted),
  );
  if (values === undefined) {
    if (term.type && expected) return expected.type;
    return checker.fail({ code: "missing-annotation", form: "toMap", term, scope, expected });
  }
  if (values.kind === "Unknown") return UNKNOWN;
  if (classifiesTerms(values)) return mapType(values);
  return checker.fail({
    code: "not-a-value",
    place: "toMap",
    term: term.record,
    scope,
    found: values,
  });
}

/** The one type of a record's fields. Undefined when it has none. */
function checkMapValues(
  checker: Checker,
  term: Term,
  scope: Scope,
  expected: Expectation | undefined,
): Value | undefined {
  if (term.kind === "Record" && term.fields.length > 0) {
    const written = term.shape.writtenOrder().map((index) => term.fields[index]);
    const type = checkAlike(checker, written, scope, expected, "element");
    checker.note(
      term,
      scope,
      recordType(
        term.shape,
        written.map(() => type),
      ),
      undefined,
    );
    return type;
  }
  const found = checker.check(term, scope);
  if (found.kind === "Unknown" || (term.kind === "Record" && term.damaged)) return UNKNOWN;
  if (found.kind !== "RecordType")
    return checker.fail({ code: "not-a-record", use: "toMap", term, scope, found });
  if (found.fields.length === 0) return undefined;
  const first: Expectation = {
    type: found.fields[0],
    reason: "element",
    origin: found.shape.sites[0],
  };
  const agreed = isBinding(expected) ? expected : first;
  if (found.fields.every((field) => equivalent(field, agreed.type))) return first.type;
  const uniform = recordType(
    found.shape,
    found.fields.map(() => agreed.type),
  );
  return checker.fail({
    code: "type-mismatch",
    term,
    scope,
    expected: inside(agreed, uniform),
    found,
  });
}

/** The `T` of `List { mapKey : Text, mapValue : T }`. */
export function mapValueOf(type: Value): Value | undefined {
  if (type.kind !== "ListType" || type.element.kind !== "RecordType") return undefined;
  const { shape, fields } = type.element;
  return shape.sameLabels(MAP_ENTRY) && isBuiltin(fields[0], "Text") ? fields[1] : undefined;
}
