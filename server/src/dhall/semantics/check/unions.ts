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
import { MOST_GUESSES, nameAt } from "./records";
import { classifiesTerms } from "./universe";

export function checkShowConstructor(checker: Checker, term: Term, scope: Scope): Value {
  const found = checker.check(term, scope);
  if (!alternativesOf(found) && found.kind !== "Unknown")
    checker.fail({ code: "not-a-union", term, scope, found });
  return make.TEXT;
}

export function checkMerge(
  checker: Checker,
  term: MergeTerm,
  scope: Scope,
  outer: Expectation | undefined,
): Value {
  const found = checker.check(term.union, scope);
  const union = alternativesOf(found);
  const annotation = term.type && checker.checkType(term.type, scope);
  const expected: Expectation | undefined = annotation
    ? { type: annotation, reason: "annotation", origin: term.type?.origin }
    : outer;
  if (!union) {
    const handlers = checker.check(term.handlers, scope);
    if (found.kind === "Unknown") return UNKNOWN;
    return checker.fail({ code: "not-a-union", term: term.union, scope, found, handlers });
  }
  const before = checker.failures;
  const handled = checkHandlers(checker, term.handlers, scope, union, expected);
  if (!handled) return UNKNOWN;
  const result = handled.result ?? expected?.type;
  if (!checkCoverage(checker, term, scope, union, handled.shape, result)) return UNKNOWN;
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

  // A function for an alternative that holds nothing is the likelier mistake, so it sets no type.
  const isSuspect = (index: number) =>
    literal?.fields[index].kind === "Lambda" && !make.fieldOf(union, shape.labels[index]);
  const order = shape.writtenOrder().sort((a, b) => Number(isSuspect(a)) - Number(isSuspect(b)));
  for (const index of order) {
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
  result: Value | undefined,
): boolean {
  if (handlers.sameLabels(union.shape)) return true;
  const absent = new Set(union.shape.labels.filter((label) => !handlers.has(label)));
  const unused = handlers.labels.filter((name) => !union.shape.has(name));
  const guesses = unused.map((name, count) => {
    const meant = count < MOST_GUESSES ? similarNames(name, absent).at(0) : undefined;
    if (meant !== undefined) absent.delete(meant);
    return meant;
  });
  // A handler that resembles none, such as a catch-all, is an attempt at those that are missing.
  const attempt = guesses.indexOf(undefined);
  const coverage = { union, result, missing: [...absent] };
  unused.forEach((name, count) => {
    const label = nameAt(handlers, handlers.indexOf(name));
    checker.report({
      code: "unused-handler",
      term: term.handlers,
      scope,
      site: label.site,
      label,
      meant: guesses[count],
      ...coverage,
      missing: count === attempt ? coverage.missing : [],
    });
  });
  if (absent.size > 0 && attempt < 0)
    checker.report({ code: "missing-handlers", term, scope, ...coverage });
  return false;
}
