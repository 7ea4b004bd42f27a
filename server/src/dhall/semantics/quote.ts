// Reads a value back to a term, for encoding and printing. Nothing else needs one.
import { step } from "../limits";
import { Binders } from "./binders";
import { apply, domainOf, force } from "./evaluate";
import { eachItem } from "./lists";
import { instantiate } from "./substitute";
import type { Term } from "./term";
import {
  builtin,
  type Builtin,
  freshVariable,
  type Stuck,
  type Value,
  type Variable,
} from "./value";

export interface QuoteOptions {
  /** Names every binder `_`, as the semantic hash wants. */
  readonly alpha?: boolean;
  /** How many parts to read. The rest become `Invalid` terms. */
  readonly budget?: number;
  /** May give a term to stand for a value. */
  readonly replace?: (value: Value) => Term | undefined;
}

export function quote(value: Value, options: QuoteOptions = {}): Term {
  return new Quoting(options).term(value);
}

const origin = undefined;
const OMITTED: Term = { kind: "Invalid", origin };

/** The terms of closed values, so that a graph is read back as a graph. */
const sharedAlpha = new WeakMap<Value, Term>();

class Quoting {
  private readonly binders = new Binders();
  /** For each variable bound on the way here: its level, and how many of its name came before. */
  private readonly bound = new Map<Variable, { name: string; level: number; ordinal: number }>();
  private readonly shared: WeakMap<Value, Term> | undefined;
  private budget: number;

  constructor(private readonly options: QuoteOptions) {
    this.budget = options.budget ?? Infinity;
    const isPlain = options.budget === undefined && options.replace === undefined;
    this.shared = !isPlain ? undefined : options.alpha ? sharedAlpha : new WeakMap();
  }

  term(value: Value): Term {
    step();
    if (this.budget-- <= 0) return OMITTED;
    const replaced = this.options.replace?.(value);
    if (replaced) return replaced;
    if (!this.shared || value.free !== 0 || !isWorthSharing(value)) return this.read(value);
    let term = this.shared.get(value);
    if (!term) this.shared.set(value, (term = { kind: "Shared", origin, term: this.read(value) }));
    return term;
  }

  private all(values: readonly Value[]): Term[] {
    return values.map((value) => this.term(value));
  }

  private read(value: Value): Term {
    switch (value.kind) {
      case "Builtin":
        if (value.arguments.length === 0) return { kind: "Literal", origin, value };
        return this.call(value.name, value.arguments);
      case "OptionalType":
        return this.call("Optional", [value.element]);
      case "ListType":
        return this.call("List", [value.element]);
      case "None":
        return this.call("None", [value.element]);
      case "Record":
      case "RecordType":
      case "Union": {
        // Past the budget, one field with an omitted value stands for all the rest.
        const fields: (Term | undefined)[] = [];
        for (const field of value.fields) {
          fields.push(field ? this.term(field) : this.budget-- > 0 ? undefined : OMITTED);
          if (fields.at(-1) === OMITTED) break;
        }
        const isWhole = fields.length === value.fields.length;
        const shape = isWhole ? value.shape : value.shape.select(fields.map((_, index) => index));
        return { kind: value.kind, origin, shape, fields, damaged: false } as Term;
      }
      case "Variable": {
        const binder = this.bound.get(value);
        const name = binder?.name ?? value.name;
        const nameIndex = this.binders.count(name) - (binder ? binder.ordinal + 1 : 0);
        const index = binder ? this.binders.size - 1 - binder.level : -1;
        return { kind: "Variable", origin, name, nameIndex, index };
      }
      case "Lambda": {
        const binder = this.binder(value.term.name, domainOf(value), (variable) =>
          apply(value, variable),
        );
        return { kind: "Lambda", origin, ...binder, lazy: false };
      }
      case "Forall": {
        const binder = this.binder(value.name, value.domain, (variable) =>
          instantiate(value, variable),
        );
        return { kind: "Forall", origin, ...binder, dependent: value.variable !== undefined };
      }
      case "Template":
        return { kind: "Template", origin, chunks: value.chunks, parts: this.all(value.parts) };
      case "EmptyList":
        return { kind: "EmptyList", origin, type: this.term(value.type) };
      case "List": {
        const items: Term[] = [];
        for (const item of eachItem(value)) {
          items.push(this.budget > 0 ? this.term(force(item)) : OMITTED);
          if (items.at(-1) === OMITTED) break;
        }
        return { kind: "List", origin, items };
      }
      case "Some":
        return { kind: "Some", origin, value: this.term(value.value) };
      case "Constructor":
      case "Alternative": {
        const callee: Term = {
          kind: "Field",
          origin,
          record: this.term(value.union),
          name: value.label,
          site: origin,
        };
        if (value.kind === "Constructor" || !value.payload) return callee;
        return { kind: "Application", origin, callee, arguments: [this.term(value.payload)] };
      }
      case "Stuck":
        return stuckTerm(value, this.all(value.operands));
      case "Unknown":
        return { kind: "Invalid", origin };
      default:
        return { kind: "Literal", origin, value };
    }
  }

  private call(name: Builtin["name"], given: readonly Value[]): Term {
    const callee: Term = { kind: "Literal", origin, value: builtin(name) };
    return { kind: "Application", origin, callee, arguments: this.all(given) };
  }

  private binder(written: string, type: Value, bodyFor: (variable: Variable) => Value) {
    const name = this.options.alpha ? "_" : written;
    const domain = this.term(type);
    const variable = freshVariable(name, type);
    this.bound.set(variable, { name, level: this.binders.size, ordinal: this.binders.count(name) });
    this.binders.push(name);
    const body = this.budget > 0 ? this.term(bodyFor(variable)) : OMITTED;
    this.binders.pop();
    return { name, site: origin, domain, body };
  }
}

function isWorthSharing({ kind }: Value): boolean {
  return (
    kind === "RecordType" ||
    kind === "Record" ||
    kind === "Union" ||
    kind === "Lambda" ||
    kind === "Forall" ||
    kind === "List"
  );
}

function stuckTerm({ form, path }: Stuck, operands: Term[]): Term {
  const [a, b] = operands;
  switch (form) {
    case "application":
      return a.kind === "Application"
        ? { ...a, arguments: [...a.arguments, b] }
        : { kind: "Application", origin, callee: a, arguments: [b] };
    case "if":
      return { kind: "If", origin, conditions: [a], outcomes: operands.slice(1) };
    case "field":
      return { kind: "Field", origin, record: a, name: path[0].name, site: origin };
    case "project":
      return { kind: "Project", origin, record: a, labels: path };
    case "projectType":
      return { kind: "ProjectType", origin, record: a, type: b };
    case "with":
      return { kind: "With", origin, record: a, clauses: [{ path, value: b }] };
    case "merge":
      return { kind: "Merge", origin, handlers: a, union: b, type: operands.at(2) };
    case "toMap":
      return { kind: "ToMap", origin, record: a, type: operands.at(1) };
    case "showConstructor":
      return { kind: "ShowConstructor", origin, union: a };
    case "assert":
      return { kind: "Assert", origin, type: a };
    default:
      return { kind: "Operator", origin, operator: form, operands };
  }
}
