// Bidirectional type checking. It accepts exactly the standard's programs and infers its types.
// The expected type flows inwards only to put an error on the smallest term at fault.
import { step } from "../../limits";
import type { Span } from "../../source";
import { lookup, type Scope } from "../environment";
import { equivalent } from "../equivalence";
import { evaluate } from "../evaluate";
import type { Term } from "../term";
import { isBuiltin, TEXT, TYPE, UNKNOWN, type Value } from "../value";
import { typeOfLiteral } from "./builtin-types";
import { checkEmptyList, checkList, checkSome, checkToMap } from "./collections";
import { withoutNote } from "./comments";
import { readAsRecord } from "./colons";
import { checkAssert, checkIf, checkOperator } from "./operators";
import { type Expectation, type Fact, isBinding } from "./facts";
import {
  checkAnnotation,
  checkApplication,
  checkBinding,
  checkForall,
  checkLambda,
} from "./functions";
import type { Problem } from "./problem";
import { checkCompletion, checkFieldTypes, checkRecord } from "./records";
import { checkField, checkProject, checkProjectType } from "./selection";
import { checkMerge, checkShowConstructor } from "./unions";
import { asUniverse, type Universe } from "./universe";
import { checkWith } from "./with";

export interface Listener {
  problem(problem: Problem): void;
  /** Left out where nobody will ask. */
  fact?(origin: Span, fact: Fact): void;
}

export class Checker {
  /** Counts every failure, including those that an earlier one keeps silent. */
  failures = 0;
  private trying = false;

  constructor(private readonly listener: Listener) {}

  /**
   * The type of a term. A term that fails is overwritten as `Invalid` and gets the unknown type,
   * so that evaluation never meets an ill-typed term and no second error follows from it.
   */
  check(term: Term, scope: Scope, expected?: Expectation): Value {
    step();
    const type = this.infer(term, scope, expected);
    if (this.listener.fact && term.origin) {
      this.listener.fact(term.origin, { term, type, expected, scope });
    }
    if (type.kind === "Unknown") return this.invalidate(term);
    if (!isBinding(expected) || equivalent(type, expected.type)) return type;
    return this.fail({ code: "type-mismatch", term, scope, expected, found: type });
  }

  /** Checks that a term is a type, and gives its universe. Undefined when it failed. */
  checkUniverse(term: Term, scope: Scope): Universe | undefined {
    const found = this.check(term, scope, A_TYPE);
    const universe = asUniverse(found);
    if (universe === undefined && found.kind !== "Unknown") {
      this.fail({ code: "not-a-type", term, scope, found });
    }
    return universe;
  }

  /** Checks that a term is a type, and evaluates it. */
  checkType(term: Term, scope: Scope): Value {
    this.checkUniverse(term, scope);
    return evaluate(term, scope);
  }

  /** Checks a term whose type must itself have a type, which rules out only `Sort`. */
  checkBelowSort(term: Term, scope: Scope, expected?: Expectation): Value {
    const type = this.check(term, scope, expected);
    return isBuiltin(type, "Sort") ? this.fail({ code: "untyped-sort", term, scope }) : type;
  }

  /** The type of a term, or undefined, with nothing reported, if it would fail. */
  attempt(term: Term, scope: Scope, expected?: Expectation): Value | undefined {
    // Attempts within attempts could repeat work once for every level of nesting.
    if (this.trying) return undefined;
    this.trying = true;
    try {
      return this.check(term, scope, expected);
    } catch (error) {
      if (error === ATTEMPT_FAILED) return undefined;
      throw error;
    } finally {
      this.trying = false;
    }
  }

  /** Reports a problem, and leaves its term for the caller to deal with. */
  report(problem: Problem): void {
    if (this.trying) throw ATTEMPT_FAILED;
    this.failures++;
    this.listener.problem(problem);
  }

  fail(problem: Problem): Value {
    this.report(problem);
    return this.invalidate(problem.term);
  }

  invalidate(term: Term): Value {
    if (this.trying) throw ATTEMPT_FAILED;
    this.failures++;
    (term as { kind: Term["kind"] }).kind = "Invalid";
    return UNKNOWN;
  }

  /** Records a fact about a term that is not checked as a whole. */
  note(term: Term, scope: Scope, type: Value, expected: Expectation | undefined): void {
    if (term.origin) this.listener.fact?.(term.origin, { term, type, expected, scope });
  }

  private infer(term: Term, scope: Scope, expected: Expectation | undefined): Value {
    switch (term.kind) {
      case "Literal":
        return typeOfLiteral(term.value) ?? this.fail({ code: "untyped-sort", term, scope });
      case "Embedded":
        return term.type;
      case "Variable":
        if (term.index >= 0) return lookup(scope, term.index).type;
        return this.fail({ code: "unbound-variable", term, scope, expected });
      case "Application":
        return checkApplication(this, term, scope);
      case "Field":
        return checkField(this, term, scope);
      case "Record":
        return checkRecord(this, term, scope, expected);
      case "RecordType": {
        const record = readAsRecord(this, term, scope, expected);
        if (record) return checkRecord(this, record, scope, expected);
        return checkFieldTypes(this, term, scope);
      }
      case "Union":
        return checkFieldTypes(this, term, scope);
      case "Template": {
        const interpolation: Expectation = {
          type: TEXT,
          reason: "interpolation",
          origin: undefined,
        };
        for (const part of term.parts) this.check(part, scope, interpolation);
        return TEXT;
      }
      case "Lambda":
        return checkLambda(this, term, scope, expected);
      case "Forall":
        return checkForall(this, term, scope);
      case "Let": {
        const inner = term.bindings.reduce(
          (outer, binding) => checkBinding(this, binding, outer),
          scope,
        );
        return this.check(term.body, inner, expected);
      }
      case "Annotation": {
        const rest = withoutNote(this, term.term, term.type, scope);
        return rest
          ? this.check(rest, scope, expected)
          : checkAnnotation(this, term.term, term.type, scope);
      }
      case "If":
        return checkIf(this, term, scope, expected);
      case "Operator":
        return checkOperator(this, term, scope, expected);
      case "Some":
        return checkSome(this, term, scope, expected);
      case "List":
        return checkList(this, term, scope, expected);
      case "EmptyList":
        return checkEmptyList(this, term.type, scope);
      case "ToMap":
        return checkToMap(this, term, scope, expected);
      case "Merge":
        return checkMerge(this, term, scope, expected);
      case "ShowConstructor":
        return checkShowConstructor(this, term.union, scope);
      case "Assert":
        return checkAssert(this, term, scope);
      case "Project":
        return checkProject(this, term, scope);
      case "ProjectType":
        return checkProjectType(this, term, scope);
      case "Completion":
        return checkCompletion(this, term, scope);
      case "With":
        return checkWith(this, term, scope, expected);
      case "Shared":
        return this.check(term.term, scope, expected);
      case "Invalid":
        for (const part of term.parts ?? []) this.check(part, scope);
        return UNKNOWN;
      case "Import":
        return UNKNOWN;
    }
  }
}

const A_TYPE: Expectation = { type: TYPE, reason: "annotation", origin: undefined, hint: true };

const ATTEMPT_FAILED = new Error("The attempt failed.");
