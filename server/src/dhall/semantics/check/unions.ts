// The rules for `merge` and `showConstructor`.
import type { Scope } from "../environment";
import { equivalent } from "../equivalence";
import { Shape } from "../shape";
import { similarNames } from "../spelling";
import { instantiate } from "../substitute";
import type { MergeTerm, Term } from "../term";
import * as make from "../value";
import { type Union, UNKNOWN, type Value } from "../value";
import type { Checker } from "./checker";
import { asHint, type Expectation, isBinding } from "./facts";
import { nameAt } from "./records";
import { classifiesTerms } from "./universe";

export function checkShowConstructor(checker: Checker, term: Term, scope: Scope): Value {
  checkUnion(checker, term, scope, "showConstructor");
  return make.TEXT;
}

export function checkMerge(
  checker: Checker,
  term: MergeTerm,
  scope: Scope,
  outer: Expectation | undefined,
): Value {
  const union = checkUnion(checker, term.union, scope, "merge");
  const annotation = term.type && checker.checkType(term.type, scope);
  const expected: Expectation | undefined = annotation
    ? { type: annotation, reason: "annotation", origin: term.type?.origin }
    : outer;
  if (!union) {
    checker.check(term.handlers, scope);
    return UNKNOWN;
  }
  const before = checker.failures;
  const handled = checkHandlers(checker, term.handlers, scope, union, expected);
  if (!handled || !checkCoverage(checker, term, scope, union, handled.shape)) return UNKNOWN;
  if (handled.result) return handled.result;
  if (checker.failures !== before) return UNKNOWN;
  if (!annotation)
    return checker.fail({ code: "missing-annotation", form: "merge", term, scope, expected });
  if (classifiesTerms(annotation)) return annotation;
  return checker.fail({ code: "not-a-value", place: "merge", term, scope, found: annotation });
}

const OPTIONAL = Shape.of(["None", "Some"]);

/** The alternatives of a union type, where an `Optional` counts as `< None | Some : T >`. */
export function alternativesOf(type: Value): Union | undefined {
  if (type.kind === "OptionalType") return make.union(OPTIONAL, [undefined, type.element]);
  return type.kind === "Union" ? type : undefined;
}

function checkUnion(
  checker: Checker,
  term: Term,
  scope: Scope,
  use: "merge" | "showConstructor",
): Union | undefined {
  const found = checker.check(term, scope);
  const union = alternativesOf(found);
  if (!union && found.kind !== "Unknown")
    checker.fail({ code: "not-a-union", use, term, scope, found });
  return union;
}

/** A literal's handlers are checked one by one, so that an error lands inside the wrong one. */
function checkHandlers(
  checker: Checker,
  term: Term,
  scope: Scope,
  union: Union,
  outer: Expectation | undefined,
) {
  const literal = term.kind === "Record" ? term : undefined;
  const found = literal ? undefined : checker.check(term, scope);
  if (found && found.kind !== "RecordType") {
    if (found.kind !== "Unknown")
      checker.fail({ code: "not-a-record", use: "merge", term, scope, found });
    return undefined;
  }
  const shape = (found ?? literal)?.shape ?? make.EMPTY_RECORD.shape;
  const types = [...(found?.fields ?? shape.labels.map(() => UNKNOWN))];
  const results = new Array<Value | undefined>(types.length).fill(undefined);
  let agreed: Expectation = isBinding(outer)
    ? outer
    : { type: UNKNOWN, reason: "handler", origin: undefined };
  const handlerType = (payload: Value | undefined) =>
    payload ? make.arrow(payload, agreed.type) : agreed.type;

  for (const index of shape.writtenOrder()) {
    const label = nameAt(shape, index);
    const payload = make.fieldOf(union, label.name);
    const expected = union.shape.has(label.name)
      ? { ...agreed, type: handlerType(payload) }
      : undefined;
    if (literal) types[index] = checker.checkBelowSort(literal.fields[index], scope, expected);
    const type = types[index];
    if (!expected) continue;
    if (!literal && !equivalent(type, expected.type)) {
      checker.fail({ code: "type-mismatch", term, scope, expected, found: type });
      return undefined;
    }
    const result = payload ? resultOf(type) : type;
    if (!result) {
      checker.report({ code: "dependent-handler", term, scope, site: label.site, label });
      return undefined;
    }
    if (result.kind === "Unknown") continue;
    results[index] = result;
    if (agreed.type.kind === "Unknown")
      agreed = { type: result, reason: "handler", origin: label.site };
  }
  if (literal) {
    const whole = make.recordType(union.shape, union.fields.map(handlerType));
    checker.note(
      literal,
      scope,
      make.recordType(shape, types),
      asHint({ ...agreed, type: whole, reason: "handler" }),
    );
  }
  return literal?.damaged
    ? undefined
    : { shape, result: results.find((result) => result !== undefined) };
}

/** Undefined when the result's type mentions the handler's parameter. */
function resultOf(handler: Value): Value | undefined {
  if (handler.kind !== "Forall") return UNKNOWN;
  if (!handler.variable) return handler.codomain;
  if (!equivalent(handler.codomain, instantiate(handler, make.freshVariable("_", handler.domain))))
    return undefined;
  return handler.codomain;
}

function checkCoverage(
  checker: Checker,
  term: MergeTerm,
  scope: Scope,
  union: Union,
  handlers: Shape,
): boolean {
  if (handlers.sameLabels(union.shape)) return true;
  const missing = new Set(union.shape.labels.filter((label) => !handlers.has(label)));
  handlers.labels.forEach((name, index) => {
    if (union.shape.has(name)) return;
    const meant = similarNames(name, missing).at(0);
    if (meant !== undefined) missing.delete(meant);
    const label = nameAt(handlers, index);
    checker.report({
      code: "unused-handler",
      term: term.handlers,
      scope,
      site: label.site,
      label,
      union,
      meant,
    });
  });
  if (missing.size > 0)
    checker.report({ code: "missing-handlers", term, scope, labels: [...missing], union });
  return false;
}
