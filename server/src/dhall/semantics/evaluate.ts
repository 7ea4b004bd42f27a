// Normalisation by evaluation. Arguments are eager, `let`s are lazy, and tail calls cost no stack.
import { step } from "../limits";
import { applyBuiltin } from "./builtins";
import { EMPTY_SCOPE, type Environment, extend, lookup } from "./environment";
import { choose, operate, operateAll } from "./operators";
import { complete, project, projectType, select, toMap, update } from "./records";
import type { IfTerm, LambdaTerm, ListTerm, OperatorTerm, Term } from "./term";
import { interpolate } from "./text";
import { merge, showConstructor } from "./unions";
import * as make from "./value";
import type { Lambda, Lazy, Origin, Thunk, Value } from "./value";

/** The term must have been checked, or evaluation may not end. */
export function evaluate(term: Term, environment: Environment): Value {
  // Only the forms that loops are made of are here, which keeps this frame small and optimisable.
  tail: for (;;) {
    switch (term.kind) {
      case "Variable":
        return term.index < 0 ? make.UNKNOWN : force(lookup(environment, term.index).value);
      case "Literal":
        return term.value;
      case "Application": {
        const { origin, arguments: given } = term;
        let callee = operand(term.callee, environment);
        let index = 0;
        while (index < given.length) {
          if (callee.kind !== "Lambda") {
            callee = apply(callee, operand(given[index++], environment), origin);
            continue;
          }
          // A curried function takes all the arguments that it can, with no closures in between.
          let inner = callee.environment;
          let body: Term = callee.term;
          for (; body.kind === "Lambda" && index < given.length; body = body.body) {
            const next = given[index++];
            const value = body.lazy ? delay(next, environment) : operand(next, environment);
            inner = enter(body, inner, value, origin);
          }
          if (index === given.length) {
            term = body;
            environment = inner;
            continue tail;
          }
          callee = evaluate(body, inner);
        }
        return callee;
      }
      case "Lambda":
        return { kind: "Lambda", free: environment.free, origin: term.origin, term, environment };
      case "Operator":
        return evaluateOperator(term, environment);
      case "Field":
        return select(operand(term.record, environment), term.name, term.origin);
      case "Let":
        for (let index = 0; index < term.bindings.length; index++) {
          const { value, usage } = term.bindings[index];
          environment = extend(
            environment,
            usage?.needed ? evaluate(value, environment) : delay(value, environment),
          );
        }
        term = term.body;
        continue;
      case "If": {
        let index = 0;
        for (; index < term.conditions.length; index++) {
          const condition = evaluate(term.conditions[index], environment);
          if (condition.kind !== "Bool") return evaluateStuckIf(term, index, environment);
          if (condition.value) break;
        }
        term = term.outcomes[index];
        continue;
      }
      case "Annotation":
      case "Shared":
        term = term.term;
        continue;
      default:
        return evaluateData(term, environment);
    }
  }
}

/** `site` is the expression that makes the call. It becomes the origin of a builtin's result. */
export function apply(callee: Value, value: Lazy, site?: Origin): Value {
  switch (callee.kind) {
    case "Lambda":
      return evaluate(callee.term.body, enter(callee.term, callee.environment, value, site));
    case "Builtin":
      return applyBuiltin(callee, force(value), site);
    case "Constructor":
      return make.alternative(callee.union, callee.label, force(value), site);
    default:
      return make.stuck("application", [callee, force(value)], site);
  }
}

export function domainOf({ term, environment }: Lambda): Value {
  return evaluate(term.domain, environment);
}

export function delay(term: Term, environment: Environment): Lazy {
  if (term.kind === "Literal" || term.kind === "Embedded") return term.value;
  if (term.kind === "Variable" && term.index >= 0) return lookup(environment, term.index).value;
  return { kind: "Thunk", free: environment.free, term, environment, value: undefined };
}

export function force(lazy: Lazy): Value {
  return lazy.kind !== "Thunk" ? lazy : (lazy.value ?? run(lazy));
}

/** Sees each call of a function: its term, the environment of its body, and the calling expression. */
export type CallObserver = (lambda: LambdaTerm, environment: Environment, site: Origin) => void;

let observer: CallObserver | undefined;

/** Memoised values make no calls, so `work` should evaluate a term anew. */
export function observingCalls<Result>(observe: CallObserver, work: () => Result): Result {
  const outer = observer;
  observer = observe;
  try {
    return work();
  } finally {
    observer = outer;
  }
}

function enter(lambda: LambdaTerm, outer: Environment, value: Lazy, site: Origin): Environment {
  step();
  const environment = extend(outer, value);
  if (observer !== undefined) observer(lambda, environment, site);
  return environment;
}

/** `evaluate`, small enough to be inlined for the two forms that most operands have. */
function operand(term: Term, environment: Environment): Value {
  const { kind } = term;
  if (kind === "Variable" && term.index >= 0) return force(lookup(environment, term.index).value);
  return kind === "Literal" ? term.value : evaluate(term, environment);
}

/** How many thunks may wait on one another before their environment is forced oldest first. */
const DEEPEST_FORCING = 200;
let forcingDepth = 0;

function run(thunk: Thunk): Value {
  step();
  forcingDepth++;
  try {
    if (forcingDepth === DEEPEST_FORCING) forceOldestFirst(thunk.environment);
    thunk.value = evaluate(thunk.term, thunk.environment);
  } finally {
    forcingDepth--;
  }
  thunk.environment = EMPTY_SCOPE;
  return thunk.value;
}

/** A long chain of `let`s that each use the one before would otherwise cost a frame apiece. */
function forceOldestFirst(environment: Environment): void {
  const waiting: Thunk[] = [];
  for (let entry = environment; entry.size > 0; entry = entry.parent) {
    if (entry.value.kind === "Thunk" && entry.value.value === undefined) waiting.push(entry.value);
  }
  if (waiting.length > DEEPEST_FORCING) waiting.reverse().forEach(force);
}

function evaluateOperator(
  { operator, operands, origin }: OperatorTerm,
  environment: Environment,
): Value {
  if (operator === "?") return make.UNKNOWN;
  const isLogical = operator === "||" || operator === "&&";
  if (operands.length > 2 && !isLogical) {
    return operateAll(operator, evaluateAll(operands, environment), origin);
  }
  let result = operand(operands[0], environment);
  for (let index = 1; index < operands.length; index++) {
    if (isLogical && result.kind === "Bool" && result.value === (operator === "||")) {
      return make.bool(result.value, origin);
    }
    result = operate(operator, result, operand(operands[index], environment), origin);
  }
  return result;
}

function evaluateStuckIf(term: IfTerm, first: number, environment: Environment): Value {
  let result = evaluate(term.outcomes[term.conditions.length], environment);
  for (let index = term.conditions.length - 1; index >= first; index--) {
    const condition = evaluate(term.conditions[index], environment);
    result = choose(condition, evaluate(term.outcomes[index], environment), result, term.origin);
  }
  return result;
}

type ControlKind =
  | "Variable"
  | "Literal"
  | "Application"
  | "Lambda"
  | "Operator"
  | "Field"
  | "Let"
  | "If"
  | "Annotation"
  | "Shared";

function evaluateData(term: Exclude<Term, { kind: ControlKind }>, environment: Environment): Value {
  const { origin } = term;
  switch (term.kind) {
    case "Embedded":
      return force(term.value);
    case "Record":
      return make.record(term.shape, evaluateAll(term.fields, environment), origin);
    case "List":
      return term.constant ?? evaluateList(term, environment);
    case "Some":
      return make.some(evaluate(term.value, environment), origin);
    case "Template":
      return interpolate(term.chunks, evaluateAll(term.parts, environment), origin);
    case "RecordType":
      return make.recordType(term.shape, evaluateAll(term.fields, environment), origin);
    case "Union": {
      const fields = term.fields.map((field) => field && evaluate(field, environment));
      return make.union(term.shape, fields, origin);
    }
    case "Forall": {
      const domain = evaluate(term.domain, environment);
      if (!term.dependent) {
        const codomain = evaluate(term.body, extend(environment, make.UNKNOWN));
        return make.arrow(domain, codomain, term.name, origin);
      }
      const variable = make.freshVariable(term.name, domain, term.site);
      const codomain = evaluate(term.body, extend(environment, variable));
      return make.forall(variable, codomain, environment.free, origin);
    }
    case "EmptyList":
      return make.emptyList(evaluate(term.type, environment), origin);
    case "Completion":
      return complete(
        evaluate(term.schema, environment),
        evaluate(term.record, environment),
        origin,
      );
    case "Merge": {
      const union = evaluate(term.union, environment);
      return merge(
        handlersFor(union, term.handlers, environment),
        union,
        annotation(term.type, environment),
        origin,
      );
    }
    case "ToMap":
      return toMap(evaluate(term.record, environment), annotation(term.type, environment), origin);
    case "With": {
      const values = term.clauses.map(({ value }) => evaluate(value, environment));
      const paths = term.clauses.map(({ path }) => path);
      return update(evaluate(term.record, environment), paths, values, origin);
    }
    case "Project":
      return project(
        evaluate(term.record, environment),
        term.labels.map(({ name }) => name),
        origin,
      );
    case "ProjectType":
      return projectType(
        evaluate(term.record, environment),
        evaluate(term.type, environment),
        origin,
      );
    case "ShowConstructor":
      return showConstructor(evaluate(term.union, environment), origin);
    case "Assert":
      return make.stuck("assert", [evaluate(term.type, environment)], origin);
    case "Import":
    case "Invalid":
      return make.UNKNOWN;
  }
}

function evaluateAll(terms: readonly Term[], environment: Environment): Value[] {
  step();
  const values = new Array<Value>(terms.length);
  for (let index = 0; index < terms.length; index++) {
    values[index] = operand(terms[index], environment);
  }
  return values;
}

function evaluateList(term: ListTerm, environment: Environment): Value {
  const items = new Array<Lazy>(term.items.length);
  let isConstant = true;
  for (let index = 0; index < items.length; index++) {
    const item = term.items[index];
    isConstant &&= item.kind === "Literal";
    // An element that `List/build` received unevaluated stays so: `List/length` never needs it.
    items[index] = item.kind === "Variable" ? delay(item, environment) : operand(item, environment);
  }
  const list = make.list(items, term.origin);
  if (isConstant) term.constant = list;
  return list;
}

function annotation(type: Term | undefined, environment: Environment): Value | undefined {
  return type && evaluate(type, environment);
}

/** Like the branches of an `if`, handlers that are not chosen are not evaluated. */
function handlersFor(union: Value, handlers: Term, environment: Environment): Value {
  const chosen = showConstructor(union, undefined);
  if (handlers.kind !== "Record" || chosen.kind !== "Text") return evaluate(handlers, environment);
  const index = handlers.shape.indexOf(chosen.value);
  const fields = handlers.fields.map((field, at) =>
    at === index ? evaluate(field, environment) : make.UNKNOWN,
  );
  return make.record(handlers.shape, fields);
}
