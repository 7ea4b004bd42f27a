// Puts the checker's problems into words.
import type { Diagnostic } from "../../diagnostic";
import type { Span } from "../../source";
import type { Problem } from "../check/problem";
import { showValue } from "../print";

/** `whole` is the expression being checked, which is blamed for a term that has no origin. */
export function explain(problem: Problem, whole: Span): Diagnostic {
  const { code, site, term } = problem;
  const outer = term.origin ?? whole;
  const isInside =
    site?.source === outer.source && site.start >= outer.start && site.end <= outer.end;
  const span = site && (isInside || code === "missing-fields") ? site : outer;
  const message =
    problem.code === "type-mismatch"
      ? `Expected ${showValue(problem.expected.type, { budget: 40 })}, found ${showValue(problem.found, { budget: 40 })}.`
      : code.replaceAll("-", " ");
  return { code, severity: "error", message, span };
}
