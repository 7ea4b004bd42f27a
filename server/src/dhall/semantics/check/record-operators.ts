// The rules for `//`, `/\` and `//\\`.
import type { Span } from "../../source";
import type { Scope } from "../environment";
import { evaluate } from "../evaluate";
import { reduceBalanced } from "../operators";
import { mergeFields, prefer } from "../records";
import type { OperatorTerm } from "../term";
import { type RecordType, UNKNOWN, type Value } from "../value";
import type { Checker } from "./checker";
import { asHint, type Expectation } from "./facts";
import { asUniverse, UNIVERSES } from "./universe";

export function checkPrefer(
  checker: Checker,
  term: OperatorTerm,
  scope: Scope,
  expected: Expectation | undefined,
): Value {
  const part: Expectation | undefined = expected && {
    ...expected,
    partial: expected.partial ?? "shallow",
  };
  const found: Value[] = [];
  term.operands.forEach((operand, index) => {
    // Only the last operand's fields are sure to reach the result. Overrides mostly mirror the first.
    const isLast = index === term.operands.length - 1;
    const like = found.at(0)?.kind === "RecordType" ? hintOf(found[0], term) : undefined;
    found.push(checker.check(operand, scope, (isLast ? part : asHint(part)) ?? like));
  });
  if (!allRecords(checker, term, scope, found, "//")) return UNKNOWN;
  return reduceBalanced(found, (left, right) => prefer(left, right, undefined));
}

export function checkCombine(
  checker: Checker,
  term: OperatorTerm,
  scope: Scope,
  expected: Expectation | undefined,
): Value {
  const part: Expectation | undefined = expected && { ...expected, partial: "deep" };
  const found = term.operands.map((operand) => checker.check(operand, scope, part));
  return allRecords(checker, term, scope, found, "/\\")
    ? combineTypes(checker, term, scope, found)
    : UNKNOWN;
}

export function checkCombineTypes(checker: Checker, term: OperatorTerm, scope: Scope): Value {
  const found = term.operands.map((operand) => checker.check(operand, scope));
  if (found.every(({ kind }) => kind === "RecordType")) {
    return checker.fail({ code: "wrong-operator", term, scope, found });
  }
  const types = term.operands.map((operand) => {
    const value = evaluate(operand, scope);
    if (value.kind === "RecordType" || value.kind === "Unknown") return value;
    return checker.fail({ code: "not-a-record-type", use: "//\\\\", term: operand, scope, value });
  });
  if (combineTypes(checker, term, scope, types).kind === "Unknown") return UNKNOWN;
  return UNIVERSES[found.reduce((highest, type) => Math.max(highest, asUniverse(type) ?? 0), 0)];
}

function hintOf(type: Value, term: OperatorTerm): Expectation {
  return {
    type,
    reason: "update",
    origin: term.operands[0].origin,
    hint: true,
    partial: "shallow",
  };
}

function allRecords(
  checker: Checker,
  term: OperatorTerm,
  scope: Scope,
  found: readonly Value[],
  use: "//" | "/\\",
): boolean {
  if (found.every(({ kind }) => kind === "RecordType")) return true;
  // A field that is given twice is an implicit `/\`, whose origin is a label and not a node.
  if (term.origin && !("kind" in term.origin)) {
    if (found.some(({ kind }) => kind !== "RecordType" && kind !== "Unknown"))
      checker.report({ code: "field-collision", term, scope, path: [], count: 1 });
    return false;
  }
  if (found.every(({ kind }) => kind !== "RecordType" && kind !== "Unknown")) {
    checker.report({ code: "wrong-operator", term, scope, found });
    return false;
  }
  found.forEach((type, index) => {
    if (type.kind === "RecordType" || type.kind === "Unknown") return;
    checker.report({ code: "not-a-record", use, term: term.operands[index], scope, found: type });
  });
  return false;
}

function combineTypes(
  checker: Checker,
  term: OperatorTerm,
  scope: Scope,
  types: readonly Value[],
): Value {
  let isKnown = true;
  let first: { path: readonly string[]; site: Span | undefined } | undefined;
  let count = 0;
  const merge = (left: RecordType, right: RecordType, outer: readonly string[]): Value =>
    mergeFields(left, right, undefined, (a, b, index) => {
      const path = [...outer, right.shape.labels[index]];
      if (a.kind === "RecordType" && b.kind === "RecordType") return merge(a, b, path);
      isKnown = false;
      if (a.kind === "Unknown" || b.kind === "Unknown") return UNKNOWN;
      first ??= { path, site: right.shape.sites[index] };
      count++;
      return UNKNOWN;
    });
  const result = reduceBalanced(types, (left, right) =>
    left.kind === "RecordType" && right.kind === "RecordType" ? merge(left, right, []) : UNKNOWN,
  );
  if (first) checker.report({ code: "field-collision", term, scope, ...first, count });
  return isKnown ? result : UNKNOWN;
}
