// Puts a value in a variable's place and reduces again. Parts without the variable stay shared.
import { step } from "../limits";
import { type Environment, extend } from "./environment";
import { apply, force } from "./evaluate";
import { listItems } from "./lists";
import { choose, operate } from "./operators";
import { project, projectType, select, toMap, update } from "./records";
import { interpolate } from "./text";
import { merge, showConstructor } from "./unions";
import * as make from "./value";
import type { Forall, Lazy, Stuck, Union, Value, Variable } from "./value";

/** The result type of a function for one argument. The argument is forced only if it matters. */
export function instantiate({ variable, codomain }: Forall, argument: Lazy): Value {
  if (variable === undefined) return codomain;
  const value = force(argument);
  // `None T` is by far the commonest instantiation.
  if (codomain.kind === "OptionalType" && codomain.element === variable)
    return make.optionalType(value);
  return new Substitution(variable, value).value(codomain);
}

class Substitution {
  /** Every part that was rebuilt. */
  private readonly results = new Map<Value, Value>();
  private readonly environments = new Map<Environment, Environment>();

  constructor(
    private readonly variable: Variable,
    private readonly replacement: Value,
    /** Under a binder: the substitution around it, which serves the parts without its variable. */
    private readonly outer?: Substitution,
  ) {}

  value(value: Value): Value {
    if (value.free < this.variable.free) return this.outer?.value(value) ?? value;
    if (value === this.variable) return this.replacement;
    let result = this.results.get(value);
    if (result === undefined) {
      step();
      result = this.rebuild(value);
      this.results.set(value, result);
    }
    return result;
  }

  private all(values: readonly Value[]): Value[] {
    return values.map((value) => this.value(value));
  }

  private rebuild(value: Value): Value {
    const { origin } = value;
    switch (value.kind) {
      case "ListType":
        return make.listType(this.value(value.element), origin);
      case "OptionalType":
        return make.optionalType(this.value(value.element), origin);
      case "Forall":
        return this.forall(value);
      case "Record":
        return make.record(value.shape, this.all(value.fields), origin);
      case "RecordType":
        return make.recordType(value.shape, this.all(value.fields), origin);
      case "Union":
        return make.union(
          value.shape,
          value.fields.map((field) => field && this.value(field)),
          origin,
        );
      case "Builtin":
        return this.all(value.arguments).reduce(
          (callee, argument) => apply(callee, argument, origin),
          make.builtin(value.name),
        );
      case "Lambda": {
        const environment = this.environment(value.environment);
        return { kind: "Lambda", free: environment.free, origin, term: value.term, environment };
      }
      case "Template":
        return interpolate(value.chunks, this.all(value.parts), origin);
      case "EmptyList":
        return make.emptyList(this.value(value.type), origin);
      case "List":
        return make.list(this.all(listItems(value)), origin);
      case "None":
        return make.none(this.value(value.element), origin);
      case "Some":
        return make.some(this.value(value.value), origin);
      case "Constructor":
        return select(this.value(value.union), value.label, origin);
      case "Alternative": {
        const payload = value.payload && this.value(value.payload);
        return make.alternative(this.value(value.union) as Union, value.label, payload, origin);
      }
      case "Stuck":
        return resume(value, this.all(value.operands));
      default:
        return value;
    }
  }

  /** The binder gets a new variable, so that its id stays above those of all that is free in it. */
  private forall({ name, domain, variable, codomain, free, origin }: Forall): Value {
    if (variable === undefined)
      return make.arrow(this.value(domain), this.value(codomain), name, origin);
    const renamed: Variable = make.freshVariable(name, this.value(domain), variable.origin);
    const body = new Substitution(variable, renamed, this).value(codomain);
    return make.forall(renamed, body, Math.max(free, this.replacement.free), origin);
  }

  private environment(environment: Environment): Environment {
    const stale: Environment[] = [];
    let entry = environment;
    while (entry.free >= this.variable.free && !this.environments.has(entry)) {
      stale.push(entry);
      entry = entry.parent;
    }
    let result = this.environments.get(entry) ?? this.outer?.environment(entry) ?? entry;
    for (const old of stale.reverse()) {
      result = extend(result, this.lazy(old.value));
      this.environments.set(old, result);
    }
    return result;
  }

  /** A `let` that none of the variables can reach stays unevaluated. */
  private lazy(lazy: Lazy): Lazy {
    if (lazy.free >= this.variable.free) return this.value(force(lazy));
    return this.outer?.lazy(lazy) ?? lazy;
  }
}

function resume({ form, path, origin }: Stuck, operands: readonly Value[]): Value {
  const [a, b] = operands;
  switch (form) {
    case "application":
      return apply(a, b, origin);
    case "if":
      return choose(a, b, operands[2], origin);
    case "field":
      return select(a, path[0].name, origin);
    case "project":
      return project(
        a,
        path.map(({ name }) => name),
        origin,
      );
    case "projectType":
      return projectType(a, b, origin);
    case "with":
      return update(a, [path], [b], origin);
    case "merge":
      return merge(a, b, operands.at(2), origin);
    case "toMap":
      return toMap(a, operands.at(1), origin);
    case "showConstructor":
      return showConstructor(a, origin);
    case "assert":
      return make.stuck(form, operands, origin);
    default:
      return operate(form, a, b, origin);
  }
}
