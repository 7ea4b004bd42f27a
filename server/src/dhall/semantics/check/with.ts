// The rule for `with`.
import { Draft } from "../draft";
import type { Scope } from "../environment";
import { similarNames } from "../spelling";
import type { Step, WithTerm } from "../term";
import { EMPTY_RECORD_TYPE, fieldOf, UNKNOWN, type Value } from "../value";
import type { Checker } from "./checker";
import { asHint, type Expectation, isBinding } from "./facts";
import { equivalent } from "../equivalence";

type Clause = WithTerm["clauses"][number];

export function checkWith(
  checker: Checker,
  term: WithTerm,
  scope: Scope,
  expected: Expectation | undefined,
): Value {
  let draft: Value | Draft = checker.check(term.record, scope, asHint(expected));
  term.clauses.forEach((clause, index) => {
    const goal = isBinding(expected) && isFinal(term.clauses, index) ? expected.type : undefined;
    draft = new Update(checker, term, scope, clause).at(0, draft, goal);
  });
  return Draft.finish(draft, undefined);
}

class Update {
  constructor(
    private readonly checker: Checker,
    private readonly term: WithTerm,
    private readonly scope: Scope,
    private readonly clause: Clause,
  ) {}

  /** The new type at `depth` steps down the path. `goal` is what it must become, if that is known. */
  at(depth: number, current: Value | Draft | undefined, goal: Value | undefined): Value | Draft {
    const { checker, term, scope, clause } = this;
    if (depth === clause.path.length) {
      const type = goal ?? (current?.kind === "Draft" ? undefined : current);
      const origin = type?.origin;
      return checker.checkBelowSort(
        clause.value,
        scope,
        type && { type, reason: "update", origin, hint: !goal },
      );
    }
    const label = clause.path[depth];
    const { site } = label;
    const target = current ?? EMPTY_RECORD_TYPE;
    if (target.kind === "Unknown") return this.giveUp();
    if (label.optional) return this.inOptional(depth, Draft.finish(target, undefined));
    if (target.kind !== "RecordType" && target.kind !== "Draft") {
      checker.report({ code: "not-a-record", use: "with", term, scope, site, found: target });
      return this.giveUp();
    }
    if (goal?.kind === "RecordType" && !goal.shape.has(label.name)) {
      const expected: Expectation = { type: goal, reason: "update", origin: goal.origin };
      const meant = similarNames(label.name, goal.shape.labels).at(0);
      checker.report({
        code: "unexpected-field",
        term,
        scope,
        site,
        label,
        expected,
        owner: goal,
        meant,
        missing: [],
      });
      return this.giveUp();
    }
    const draft = target.kind === "Draft" ? target : new Draft(target);
    const innerGoal = goal?.kind === "RecordType" ? fieldOf(goal, label.name) : undefined;
    return draft.set(label, this.at(depth + 1, draft.get(label.name), innerGoal));
  }

  /** What is inside an `Optional` must keep its type. */
  private inOptional(depth: number, found: Value): Value {
    const { checker, term, scope, clause } = this;
    if (found.kind !== "OptionalType") {
      checker.report({
        code: "not-an-optional",
        term,
        scope,
        site: clause.path[depth].site,
        found,
      });
      return this.giveUp();
    }
    const updated = Draft.finish(this.at(depth + 1, found.element, found.element), undefined);
    if (updated.kind === "Unknown") return UNKNOWN;
    if (equivalent(updated, found.element)) return found;
    const expected: Expectation = { type: found.element, reason: "update", origin: found.origin };
    checker.report({
      code: "type-mismatch",
      term,
      scope,
      site: clause.value.origin,
      expected,
      found: updated,
    });
    return UNKNOWN;
  }

  private giveUp(): Value {
    this.checker.check(this.clause.value, this.scope);
    return UNKNOWN;
  }
}

/** In longer chains only the last clauses are examined, which keeps the search linear. */
const MOST_LATER_CLAUSES = 64;

/** Whether what a clause sets reaches the result unchanged. */
function isFinal(clauses: readonly Clause[], index: number): boolean {
  if (clauses.length - index > MOST_LATER_CLAUSES) return false;
  return clauses.slice(index + 1).every(({ path }) => !overlap(path, clauses[index].path));
}

function overlap(a: readonly Step[], b: readonly Step[]): boolean {
  return a.every((step, depth) => depth >= b.length || step.name === b[depth].name);
}
