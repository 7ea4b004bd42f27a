// Puts the checker's problems into words: what was expected, what was found, and what to do.
import type { Diagnostic } from "../../diagnostic";
import type { Span } from "../../source";
import type { Expression } from "../../syntax/tree";
import type { Problem } from "../check/problem";
import { assertionFailed, notAnEquivalence } from "./assertions";
import { notAFunction } from "./calls";
import { colonInRecord, duplicateLabel, missingFields, unexpectedField } from "./fields";
import { dependentHandler, missingHandlers, notAUnion, unusedHandler } from "./handlers";
import { typeMismatch } from "./mismatch";
import {
  fieldCollision,
  foreignComment,
  notAList,
  someBeforeOperator,
  wrongOperator,
} from "./operators";
import { contains, type Explanation, Scene } from "./scene";
import { noSuchField, notAnOptional, notARecord, notASchema } from "./selections";
import {
  missingAnnotation,
  notARecordType,
  notAType,
  notAValue,
  untypedSort,
  wrongAnnotation,
} from "./types";
import { unboundVariable } from "./variables";

/** Searches cost a pass over what came before, so in a file with very many errors only the first get them. */
const MOST_THOROUGH = 100;
const MOST_SEARCHED_CHARACTERS = 4_000_000;

/** `root` is the expression being checked, in which `earlier` problems have been found already. */
export function explain(problem: Problem, root: Expression, earlier = 0): Diagnostic {
  const whole = problem.term.origin ?? root;
  const isThorough = earlier < MOST_THOROUGH && earlier * whole.end < MOST_SEARCHED_CHARACTERS;
  const scene = new Scene(root, whole, problem.scope, isThorough);
  const { code = problem.code, lines, span, related = [], fixes = [] } = describe(problem, scene);
  const place = span ?? (contains(whole, problem.site) ? problem.site : whole);
  return {
    code,
    severity: "error",
    message: present(lines).join("\n"),
    span: opening(place),
    related: present(related).filter((note) => !contains(place, note.span)),
    fixes: present(fixes),
  };
}

function describe(problem: Problem, scene: Scene): Explanation {
  switch (problem.code) {
    case "unbound-variable":
      return unboundVariable(problem, scene);
    case "type-mismatch":
      return typeMismatch(problem, scene);
    case "not-a-type":
      return notAType(problem, scene);
    case "not-a-value":
      return notAValue(problem, scene);
    case "untyped-sort":
      return untypedSort();
    case "not-a-function":
      return notAFunction(problem, scene);
    case "not-a-record":
      return notARecord(problem, scene);
    case "not-a-record-type":
      return notARecordType(problem, scene);
    case "not-a-list":
      return notAList(problem, scene);
    case "not-a-union":
      return notAUnion(problem, scene);
    case "not-an-optional":
      return notAnOptional(problem, scene);
    case "not-a-schema":
      return notASchema(problem, scene);
    case "wrong-operator":
      return wrongOperator(problem, scene);
    case "no-such-field":
      return noSuchField(problem, scene);
    case "unexpected-field":
      return unexpectedField(problem, scene);
    case "missing-fields":
      return missingFields(problem, scene);
    case "duplicate-label":
      return duplicateLabel(problem);
    case "colon-in-record":
      return colonInRecord(problem, scene);
    case "foreign-comment":
      return foreignComment(problem, scene);
    case "missing-parentheses":
      return someBeforeOperator(scene);
    case "field-collision":
      return fieldCollision(problem, scene);
    case "missing-handlers":
      return missingHandlers(problem, scene);
    case "unused-handler":
      return unusedHandler(problem, scene);
    case "dependent-handler":
      return dependentHandler(problem);
    case "missing-annotation":
      return missingAnnotation(problem, scene);
    case "wrong-annotation":
      return wrongAnnotation(problem, scene);
    case "not-an-equivalence":
      return notAnEquivalence(problem, scene);
    case "assertion-failed":
      return assertionFailed(problem, scene);
  }
}

const MOST_MARKED_LINES = 3;
const FIRST_LINES = new RegExp(`(?:[^\\n]{0,1000}\\n){${MOST_MARKED_LINES}}`, "y");

/** A mark over fifty lines would hide the mistakes inside it, so only its opening gets one. */
function opening(span: Span): Span {
  const { source, start } = span;
  FIRST_LINES.lastIndex = start;
  if (!FIRST_LINES.test(source.text) || FIRST_LINES.lastIndex > span.end) return span;
  const line = source.text.slice(start, source.text.indexOf("\n", start)).trimEnd();
  return { source, start, end: start + (/^\S+(?=::)/.exec(line)?.[0] ?? line).length };
}

function present<Item>(items: readonly (Item | undefined)[]): Item[] {
  return items.filter((item) => item !== undefined);
}
