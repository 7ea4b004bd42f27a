// The rules for functions, applications, `let` and annotations.
import { bind, type Scope } from "../environment";
import { equivalent } from "../equivalence";
import { delay, evaluate } from "../evaluate";
import { instantiate } from "../substitute";
import type { ApplicationTerm, BindingTerm, ForallTerm, LambdaTerm, Term } from "../term";
import { forall, freshVariable, isBuiltin, SORT, UNKNOWN, type Value } from "../value";
import type { Checker } from "./checker";
import { type Expectation, inside, isBinding } from "./facts";
import { asUniverse, functionUniverse, UNIVERSES } from "./universe";

export function checkLambda(
  checker: Checker,
  term: LambdaTerm,
  scope: Scope,
  expected: Expectation | undefined,
): Value {
  let domain = checker.checkType(term.domain, scope);
  const wanted = expected?.type.kind === "Forall" ? expected.type : undefined;
  if (wanted && isBinding(expected) && !equivalent(domain, wanted.domain)) {
    const parameter = inside(expected, wanted.domain);
    domain = checker.fail({
      code: "type-mismatch",
      term: term.domain,
      scope,
      expected: parameter,
      found: domain,
    });
  }
  const variable = freshVariable(term.name, domain, term.site);
  const inner = bind(scope, term.name, domain, variable, term.site);
  const result = expected && wanted && inside(expected, instantiate(wanted, variable));
  return forall(
    variable,
    checker.checkBelowSort(term.body, inner, result),
    scope.free,
    term.origin,
  );
}

export function checkForall(checker: Checker, term: ForallTerm, scope: Scope): Value {
  const input = checker.checkUniverse(term.domain, scope);
  const domain = evaluate(term.domain, scope);
  const variable = freshVariable(term.name, domain, term.site);
  const output = checker.checkUniverse(
    term.body,
    bind(scope, term.name, domain, variable, term.site),
  );
  return UNIVERSES[functionUniverse(input ?? 0, output ?? 0)];
}

export function checkApplication(checker: Checker, term: ApplicationTerm, scope: Scope): Value {
  let type = checker.check(term.callee, scope);
  term.arguments.forEach((argument, index) => {
    if (type.kind !== "Forall") {
      if (type.kind !== "Unknown")
        checker.report({ code: "not-a-function", term, scope, index, found: type });
      checker.check(argument, scope);
      type = UNKNOWN;
      return;
    }
    const { domain } = type;
    const found = checker.check(argument, scope, {
      type: domain,
      reason: "argument",
      origin: domain.origin,
    });
    // A forgotten type argument shifts all the others, which is still one mistake.
    const lacksType = found.kind === "Unknown" && asUniverse(domain) !== undefined;
    type = lacksType ? UNKNOWN : instantiate(type, delay(argument, scope));
  });
  return type;
}

/** The scope of what follows the binding. */
export function checkBinding(
  checker: Checker,
  { name, site, type, value }: BindingTerm,
  scope: Scope,
): Scope {
  const inferred = type ? checkAnnotated(checker, value, type, scope) : checker.check(value, scope);
  return bind(scope, name, inferred, delay(value, scope), site);
}

/** The inferred type, as the standard has it. After an error the annotation is the better guess. */
export function checkAnnotated(
  checker: Checker,
  term: Term,
  annotation: Term,
  scope: Scope,
): Value {
  const isSort = annotation.kind === "Literal" && isBuiltin(annotation.value, "Sort");
  const type = isSort ? SORT : checker.checkType(annotation, scope);
  const before = checker.failures;
  const inferred = checker.check(term, scope, {
    type,
    reason: "annotation",
    origin: annotation.origin,
  });
  return checker.failures === before || type.kind === "Unknown" ? inferred : type;
}
