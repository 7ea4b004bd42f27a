// The rules for `merge` and `showConstructor`.
import type { Scope } from "../environment";
import { equivalent } from "../equivalence";
import { Shape } from "../shape";
import { similarNames } from "../spelling";
import { instantiate } from "../substitute";
import type { MergeTerm, RecordTerm, Term } from "../term";
import * as make from "../value";
import { type RecordType, type Union, UNKNOWN, type Value } from "../value";
import type { Checker } from "./checker";
import { isDecisive } from "./collections";
import { asHint, type Expectation } from "./facts";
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

/** The labels that are handled, and the one type of their results. Undefined after an error. */
function checkHandlers(
  checker: Checker,
  term: Term,
  scope: Scope,
  union: Union,
  outer: Expectation | undefined,
): { shape: Shape; result: Value | undefined } | undefined {
  const handlers = new Handlers(checker, term, scope, union, outer);
  if (term.kind === "Record") return handlers.checkLiteral(term);
  const found = checker.check(term, scope);
  if (found.kind === "RecordType") return handlers.checkType(found);
  if (found.kind !== "Unknown")
    checker.fail({ code: "not-a-record", use: "merge", term, scope, found });
  return undefined;
}

class Handlers {
  /** What each must return. Where nothing is expected, the first sets it. */
  private agreed: Expectation;
  private readonly results: (Value | undefined)[] = [];

  constructor(
    private readonly checker: Checker,
    private readonly term: Term,
    private readonly scope: Scope,
    private readonly union: Union,
    private readonly outer: Expectation | undefined,
  ) {
    this.agreed = isDecisive(outer) ? outer : ANY_RESULT;
  }

  checkType({ shape, fields }: RecordType) {
    const { checker, term, scope } = this;
    for (const index of shape.writtenOrder()) {
      const expected = this.expectation(shape.labels[index]);
      if (expected && !equivalent(fields[index], expected.type)) {
        checker.fail({ code: "type-mismatch", term, scope, expected, found: fields[index] });
        return undefined;
      }
      if (!this.accept(shape, index, fields[index])) return undefined;
    }
    return this.outcome(shape);
  }

  /** One by one, so that an error lands inside the wrong one. */
  checkLiteral(literal: RecordTerm) {
    const { checker, scope, union } = this;
    const { shape, fields } = literal;
    // A function for an alternative that holds nothing is the likelier mistake, so it sets no type.
    const isSuspect = (index: number) =>
      fields[index].kind === "Lambda" && !make.fieldOf(union, shape.labels[index]);
    const order = shape.writtenOrder().sort((a, b) => Number(isSuspect(a)) - Number(isSuspect(b)));
    const types = fields.map((): Value => UNKNOWN);
    const before = checker.failures;
    for (const [position, index] of order.entries()) {
      const mayOutvote = position === 1 && order.length > 2 && checker.failures === before;
      types[index] =
        (mayOutvote ? this.vote(literal, order) : undefined) ??
        checker.checkBelowSort(fields[index], scope, this.expectation(shape.labels[index]));
      if (!this.accept(shape, index, types[index])) return undefined;
    }
    const whole = union.fields.map((payload) => handlerType(payload, this.agreed.type));
    const expected = { ...this.agreed, type: make.recordType(union.shape, whole) };
    checker.note(
      literal,
      scope,
      make.recordType(shape, types),
      asHint({ ...expected, reason: "handler" }),
    );
    return literal.damaged ? undefined : this.outcome(shape);
  }

  /** The second handler's type. If it and the third agree against the first, that is the odd one. */
  private vote({ shape, fields }: RecordTerm, [first, second, third]: readonly number[]) {
    const { checker, scope } = this;
    if (isDecisive(this.outer) || this.agreed === ANY_RESULT) return undefined;
    const attempt = (index: number, result: Expectation) => {
      const expected = this.expectation(shape.labels[index], result);
      return expected && checker.attempt(fields[index], scope, expected);
    };
    const agreeing = attempt(second, this.agreed);
    if (agreeing) return agreeing;
    const rival = attempt(second, ANY_RESULT);
    const type =
      rival && (make.fieldOf(this.union, shape.labels[second]) ? resultOf(rival) : rival);
    const majority = type && { ...ANY_RESULT, type, origin: shape.sites[second] };
    if (!majority || !attempt(third, majority)) return undefined;
    this.agreed = majority;
    this.results[first] = undefined;
    checker.check(fields[first], scope, this.expectation(shape.labels[first]));
    return rival;
  }

  private expectation(label: string, result = this.agreed): Expectation | undefined {
    if (!this.union.shape.has(label)) return undefined;
    return { ...result, type: handlerType(make.fieldOf(this.union, label), result.type) };
  }

  /** Takes in a handler of this type. False when it has no one type of result. */
  private accept(shape: Shape, index: number, type: Value): boolean {
    const { checker, term, scope, union } = this;
    const label = nameAt(shape, index);
    if (!union.shape.has(label.name)) return true;
    const result = make.fieldOf(union, label.name) ? resultOf(type) : type;
    if (!result)
      checker.report({ code: "dependent-handler", term, scope, site: label.site, label });
    else if (result.kind !== "Unknown") {
      this.results[index] = result;
      if (this.agreed.type.kind === "Unknown")
        this.agreed = { ...ANY_RESULT, type: result, origin: label.site };
    }
    return result !== undefined;
  }

  private outcome(shape: Shape) {
    return { shape, result: this.results.find((result) => result !== undefined) };
  }
}

const ANY_RESULT: Expectation = { type: UNKNOWN, reason: "handler", origin: undefined };

function handlerType(payload: Value | undefined, result: Value): Value {
  return payload ? make.arrow(payload, result) : result;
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
