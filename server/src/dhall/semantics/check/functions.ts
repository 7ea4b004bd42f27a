// The rules for functions, applications, `let` and annotations.
import { bind, type Scope } from "../environment";
import { equivalent } from "../equivalence";
import { delay, evaluate } from "../evaluate";
import { instantiate } from "../substitute";
import type { ApplicationTerm, BindingTerm, ForallTerm, LambdaTerm, Term } from "../term";
import { forall, freshVariable, isBuiltin, SORT, UNKNOWN, type Value } from "../value";
import type { Checker } from "./checker";
import { natureOf } from "./colons";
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
    const parameter: Expectation = { ...inside(expected, wanted.domain), reason: "parameter" };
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
  // `(x : T) -> x` lacks its backslash, and the uses of `x` are no further mistakes.
  const isFunction = term.domain.kind === "Annotation" && isUnbound(term.domain.term);
  const input = checker.checkUniverse(term.domain, scope);
  if (isFunction) return UNKNOWN;
  const domain = evaluate(term.domain, scope);
  const variable = freshVariable(term.name, domain, term.site);
  const output = checker.checkUniverse(
    term.body,
    bind(scope, term.name, domain, variable, term.site),
  );
  return UNIVERSES[functionUniverse(input ?? 0, output ?? 0)];
}

export function checkApplication(checker: Checker, term: ApplicationTerm, scope: Scope): Value {
  const callee = checker.check(term.callee, scope);
  let type = callee;
  let isCounted = false;
  term.arguments.forEach((argument, index) => {
    if (type.kind !== "Forall") {
      // In `a and b`, the word is the mistake.
      if (type.kind !== "Unknown" && !isUnbound(argument))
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
      callee: type,
    });
    type = instantiate(type, delay(argument, scope));
    if (found.kind !== "Unknown" || isCounted) return;
    // A forgotten argument or parenthesis shifts all the others, which is still one mistake.
    isCounted = true;
    if (arityOf(callee) !== term.arguments.length) type = UNKNOWN;
  });
  return type;
}

export function arityOf(type: Value): number {
  let arity = 0;
  for (let rest = type; rest.kind === "Forall"; rest = rest.codomain) arity++;
  return arity;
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

/** A colon is often not meant as an annotation, and then nothing follows from it. */
export function checkAnnotation(checker: Checker, term: Term, type: Term, scope: Scope): Value {
  // In YAML's `name: web`, what follows the key is no second mistake.
  if (isUnbound(term)) return checker.check(term, scope, hintFrom(checker, type, scope));
  // `c ? a : b`, `Schema : { … }`, and in a record type that lacks a comma, `A b : B`.
  const isValue = natureOf(type, scope) === "value";
  const endsInName = term.kind === "Application" && term.arguments.at(-1)?.kind === "Variable";
  const before = checker.failures;
  // `Sort` has no type, yet may annotate an expression, though not a `let`.
  const isSort = type.kind === "Literal" && isBuiltin(type.value, "Sort");
  const inferred = checkAnnotated(checker, term, type, scope, isSort ? SORT : undefined);
  return isValue || (endsInName && checker.failures !== before) ? UNKNOWN : inferred;
}

function hintFrom(checker: Checker, type: Term, scope: Scope): Expectation | undefined {
  const found = checker.attempt(type, scope);
  if (!found || asUniverse(found) === undefined) return undefined;
  return { type: evaluate(type, scope), reason: "annotation", origin: type.origin };
}

function isUnbound(term: Term): boolean {
  return term.kind === "Variable" && term.index < 0;
}

/** The inferred type, as the standard has it. After an error the annotation is the better guess. */
function checkAnnotated(
  checker: Checker,
  term: Term,
  annotation: Term,
  scope: Scope,
  type = checker.checkType(annotation, scope),
): Value {
  const before = checker.failures;
  const inferred = checker.check(term, scope, {
    type,
    reason: "annotation",
    origin: annotation.origin,
  });
  return checker.failures === before || type.kind === "Unknown" ? inferred : type;
}
