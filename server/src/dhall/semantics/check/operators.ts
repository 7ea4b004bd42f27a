// The rules for operators, `if` and `assert`.
import type { Scope } from "../environment";
import { equivalent } from "../equivalence";
import { evaluate } from "../evaluate";
import type { AssertTerm, IfTerm, OperatorTerm } from "../term";
import { BOOL, isBuiltin, NATURAL, TEXT, TYPE, UNKNOWN, type Value } from "../value";
import type { Checker } from "./checker";
import { checkAlike } from "./collections";
import { dropComments } from "./comments";
import { asHint, type Expectation, expecting, isBinding } from "./facts";
import { checkCombine, checkCombineTypes, checkPrefer } from "./record-operators";
import { classifiesTerms } from "./universe";

export function checkOperator(
  checker: Checker,
  term: OperatorTerm,
  scope: Scope,
  expected: Expectation | undefined,
): Value {
  const mayBeComment = term.operator === "#" || term.operator === "//";
  if (mayBeComment && dropComments(checker, term, scope) && term.operands.length === 1)
    return checker.check(term.operands[0], scope, expected);
  if (lacksParentheses(term, expected)) {
    checker.report({ code: "missing-parentheses", term, scope });
    for (const operand of term.operands) checker.check(operand, scope);
    return UNKNOWN;
  }
  switch (term.operator) {
    case "||":
    case "&&":
    case "==":
    case "!=":
      return checkScalars(checker, term, scope, BOOL);
    case "+":
    case "*":
      return checkScalars(checker, term, scope, NATURAL);
    case "++":
      return checkScalars(checker, term, scope, TEXT);
    case "#":
      return checkAppend(checker, term, scope, expecting("ListType", expected));
    case "//":
      return checkPrefer(checker, term, scope, expecting("RecordType", expected));
    case "/\\":
      return checkCombine(checker, term, scope, expecting("RecordType", expected));
    case "//\\\\":
      return checkCombineTypes(checker, term, scope);
    case "===":
      return checkEquivalence(checker, term, scope);
    case "?":
      return UNKNOWN;
  }
}

export function checkIf(
  checker: Checker,
  term: IfTerm,
  scope: Scope,
  expected: Expectation | undefined,
): Value {
  const condition: Expectation = { type: BOOL, reason: "condition", origin: undefined };
  for (const test of term.conditions) checker.check(test, scope, condition);
  const type = checkAlike(checker, term.outcomes, scope, expected, "branch");
  return isBuiltin(type, "Sort")
    ? checker.fail({ code: "untyped-sort", term: term.outcomes[0], scope })
    : type;
}

export function checkAssert(checker: Checker, term: AssertTerm, scope: Scope): Value {
  const before = checker.failures;
  const found = checker.check(term.type, scope);
  if (checker.failures !== before) return UNKNOWN;
  const value = evaluate(term.type, scope);
  if (value.kind === "Unknown" && isBuiltin(found, "Type")) return UNKNOWN;
  if (value.kind !== "Stuck" || value.form !== "===") {
    return checker.fail({ code: "not-an-equivalence", term, scope, site: term.type.origin, value });
  }
  const [left, right] = value.operands;
  return equivalent(left, right)
    ? value
    : checker.fail({ code: "assertion-failed", term, scope, left, right });
}

const JOINING = new Set(["+", "*", "++", "#", "//", "/\\"]);

/** `Some a ++ b`, unless it is the `Some` that is not wanted. */
function lacksParentheses(term: OperatorTerm, expected: Expectation | undefined): boolean {
  const [first, second] = term.operands;
  if (first.kind !== "Some" || second.kind === "Some" || !JOINING.has(term.operator)) return false;
  return (
    first.origin?.start === term.origin?.start &&
    (!expected || expected.type.kind === "OptionalType")
  );
}

/** Wrong operands all round mean one wrong operator, as in `"a" + "b"`. */
function checkScalars(checker: Checker, term: OperatorTerm, scope: Scope, type: Value): Value {
  const expected: Expectation = { type, reason: "operand", origin: undefined };
  const hint = asHint(expected);
  const found = term.operands.map((operand) => checker.check(operand, scope, hint));
  if (found.every((operand) => equivalent(operand, type))) return type;
  const wrong = found.filter((operand) => !equivalent(operand, type));
  const addsTexts =
    term.operator === "+" &&
    wrong.length > 1 &&
    wrong.every((operand) => isBuiltin(operand, "Text"));
  if (
    addsTexts ||
    found.every((operand) => operand.kind === "Unknown" || !equivalent(operand, type))
  ) {
    return checker.fail({ code: "wrong-operator", term, scope, found });
  }
  term.operands.forEach((operand, index) => {
    if (equivalent(found[index], type)) return;
    checker.report({ code: "type-mismatch", term: operand, scope, expected, found: found[index] });
  });
  // The operator may be the mistake after all, so its type proves nothing.
  return UNKNOWN;
}

function checkAppend(
  checker: Checker,
  term: OperatorTerm,
  scope: Scope,
  expected: Expectation | undefined,
): Value {
  let agreed = expected;
  let result: Value | undefined;
  const found = term.operands.map((operand) => {
    const type = checker.check(operand, scope, agreed);
    if (type.kind !== "ListType") return type;
    result ??= type;
    if (!isBinding(agreed)) agreed = { type, reason: "operand", origin: operand.origin };
    return type;
  });
  if (!result && found.some(({ kind }) => kind !== "Unknown")) {
    return checker.fail({ code: "wrong-operator", term, scope, found });
  }
  found.forEach((type, index) => {
    if (type.kind === "ListType" || type.kind === "Unknown") return;
    checker.fail({ code: "not-a-list", term: term.operands[index], scope, found: type });
  });
  return result ?? UNKNOWN;
}

function checkEquivalence(checker: Checker, term: OperatorTerm, scope: Scope): Value {
  const [left, right, ...rest] = term.operands;
  const found = checkAlike(checker, [left, right], scope, undefined, "operand");
  if (!classifiesTerms(found))
    return checker.fail({ code: "not-a-value", place: "===", term: left, scope, found });
  for (const operand of rest) checker.check(operand, scope);
  // In `a === b === c`, the left side of the second is a type.
  return rest.length === 0
    ? TYPE
    : checker.fail({ code: "not-a-value", place: "===", term, scope, found: TYPE });
}
