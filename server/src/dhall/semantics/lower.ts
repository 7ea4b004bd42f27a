// From syntax to terms: removes the sugar, finds each variable's binder and resolves the imports.
import { step } from "../limits";
import type { Span } from "../source";
import type * as Syntax from "../syntax/tree";
import type { Expression } from "../syntax/tree";
import { Binders } from "./binders";
import { Shape } from "./shape";
import type { BindingTerm, Name, Term, Typed } from "./term";
import * as make from "./value";

export interface ImportResolver {
  /** Undefined when it fails, which the resolver reports. `fallback` is the operand after a `?`. */
  resolve(node: Syntax.Import, fallback?: Expression): Typed | undefined;
  /** Lowers the operands of `?` in turn, and returns the first that lacks no import. */
  firstPresent(count: number, lower: (index: number) => Term): Term;
}

/** Leaves imports and `?` in place, as the binary encoding of a source file does. */
export function lowerUnresolved(expression: Expression): Term {
  return new Lowering(undefined).term(expression);
}

export class Lowering {
  readonly binders = new Binders();

  constructor(private readonly imports: ImportResolver | undefined) {}

  term(origin: Expression): Term {
    step();
    switch (origin.kind) {
      case "Variable": {
        const { name, index: nameIndex } = origin;
        return {
          kind: "Variable",
          origin,
          name,
          nameIndex,
          index: this.binders.find(name, nameIndex),
        };
      }
      case "Builtin": {
        const { name } = origin;
        const isBool = name === "True" || name === "False";
        return literal(isBool ? make.bool(name === "True", origin) : make.builtin(name, origin));
      }
      case "Application":
        return {
          kind: "Application",
          origin,
          callee: this.term(origin.callee),
          arguments: this.all(origin.arguments),
        };
      case "Import":
        return this.import(origin);
      case "Text": {
        const { chunks, interpolations } = origin;
        if (interpolations.length === 0) return literal(make.text(chunks[0], origin));
        return { kind: "Template", origin, chunks, parts: this.all(interpolations) };
      }
      case "Field": {
        const record = this.term(origin.record);
        if (origin.label.missing) return { kind: "Invalid", origin, parts: [record] };
        return { kind: "Field", origin, record, name: origin.label.name, site: origin.label };
      }
      case "Record":
        return this.record(origin.fields, 0, origin, origin.damaged === true);
      case "RecordType": {
        const entries = origin.fields.filter(({ label }) => !label.missing);
        const [shape, fields] = sortFields(entries, ({ type }) => this.term(type));
        return { kind: "RecordType", origin, shape, fields, damaged: origin.damaged === true };
      }
      case "Union": {
        const entries = origin.alternatives.filter(({ label }) => !label.missing);
        const [shape, fields] = sortFields(entries, ({ type }) => this.optional(type));
        return { kind: "Union", origin, shape, fields, damaged: origin.damaged === true };
      }
      case "Parenthesized":
        return this.term(origin.expression);
      case "Natural":
        return literal(make.natural(origin.value, origin));
      case "Integer":
        return literal(make.integer(origin.value, origin));
      case "Double":
        return literal(make.double(origin.value, origin));
      case "Bytes":
        return literal(make.bytes(origin.value, origin));
      case "Temporal":
        return temporal(origin);
      case "Lambda":
      case "Forall": {
        const name = origin.label?.name ?? "_";
        const site = origin.label;
        const domain = this.lazy(origin.domain);
        const binder = this.binders.push(name);
        const body = this.lazy(origin.body);
        this.binders.pop();
        return origin.kind === "Lambda"
          ? { kind: "Lambda", origin, name, site, domain, body, lazy: false }
          : { kind: "Forall", origin, name, site, domain, body, dependent: binder.used };
      }
      case "Let": {
        const bindings = origin.bindings.map((binding) => this.binding(binding));
        const body = this.term(origin.body);
        this.binders.truncate(this.binders.size - bindings.length);
        return { kind: "Let", origin, bindings, body };
      }
      case "If": {
        const conditions: Term[] = [];
        const outcomes: Term[] = [];
        for (const { condition, consequent } of origin.branches) {
          conditions.push(conditions.length === 0 ? this.term(condition) : this.lazy(condition));
          outcomes.push(this.lazy(consequent));
        }
        outcomes.push(this.lazy(origin.otherwise));
        return { kind: "If", origin, conditions, outcomes };
      }
      case "Annotation":
        return {
          kind: "Annotation",
          origin,
          term: this.term(origin.expression),
          type: this.lazy(origin.type),
        };
      case "Operator": {
        const { operator, operands } = origin;
        if (operator === "||" || operator === "&&") {
          const terms = operands.map((operand, at) =>
            at === 0 ? this.term(operand) : this.lazy(operand),
          );
          return { kind: "Operator", origin, operator, operands: terms };
        }
        if (operator !== "?" || !this.imports)
          return { kind: "Operator", origin, operator, operands: this.all(operands) };
        return this.imports.firstPresent(operands.length, (index) => {
          const operand = operands[index];
          return operand.kind === "Import"
            ? this.import(operand, operands.at(index + 1))
            : this.term(operand);
        });
      }
      case "Some":
        return { kind: "Some", origin, value: this.term(origin.value) };
      case "ToMap":
        return {
          kind: "ToMap",
          origin,
          record: this.term(origin.record),
          type: this.optional(origin.type),
        };
      case "Merge": {
        const [handlers, union] = [this.lazy(origin.handlers), this.term(origin.union)];
        return { kind: "Merge", origin, handlers, union, type: this.optional(origin.type) };
      }
      case "ShowConstructor":
        return { kind: "ShowConstructor", origin, union: this.term(origin.union) };
      case "Assert":
        return { kind: "Assert", origin, type: this.term(origin.type) };
      case "EmptyList":
        return origin.type
          ? { kind: "EmptyList", origin, type: this.term(origin.type) }
          : { kind: "Invalid", origin };
      case "List":
        return { kind: "List", origin, items: this.all(origin.items) };
      case "Project": {
        const record = this.term(origin.record);
        if (origin.labels.some(({ missing }) => missing))
          return { kind: "Invalid", origin, parts: [record] };
        return { kind: "Project", origin, record, labels: origin.labels.map(nameOf) };
      }
      case "ProjectType":
        return {
          kind: "ProjectType",
          origin,
          record: this.term(origin.record),
          type: this.term(origin.type),
        };
      case "Completion":
        return {
          kind: "Completion",
          origin,
          schema: this.term(origin.schema),
          record: this.term(origin.record),
        };
      case "With":
        return this.with(origin);
      case "Invalid":
        return { kind: "Invalid", origin, parts: this.all(origin.parts) };
    }
  }

  /** Leaves the name in scope. */
  binding({ label, type, value }: Syntax.Binding): BindingTerm {
    return {
      name: label.name,
      site: label,
      type: type && this.lazy(type),
      value: this.lazy(value),
      usage: this.binders.push(label.name),
    };
  }

  /** Lowers a part that evaluation may skip. */
  private lazy(expression: Expression): Term {
    return this.binders.lazily(() => this.term(expression));
  }

  private all(expressions: readonly Expression[]): Term[] {
    return expressions.map((expression) => this.term(expression));
  }

  private optional(expression: Expression | undefined): Term | undefined {
    return expression && this.term(expression);
  }

  private import(origin: Syntax.Import, fallback?: Expression): Term {
    if (!this.imports) {
      const { target, hash, mode } = origin;
      return {
        kind: "Import",
        origin,
        target,
        headers: this.optional(origin.headers),
        digest: hash?.digest,
        mode,
      };
    }
    const resolved = this.imports.resolve(origin, fallback);
    if (!resolved) return { kind: "Invalid", origin };
    return { kind: "Embedded", origin, type: resolved.type, value: resolved.value };
  }

  /** `{ a.b = x }` means `{ a = { b = x } }`, and `{ a = x, a = y }` means `{ a = x /\ y }`. */
  private record(
    written: readonly Syntax.FieldValue[],
    depth: number,
    origin: Span,
    damaged: boolean,
  ): Term {
    const groups = new Map<string, { label: Syntax.Label; operands: Term[] }>();
    const unlabelled: Term[] = [];
    for (const field of written) {
      const label = field.path[depth];
      const isLast = depth === field.path.length - 1;
      const value = isLast
        ? this.term(field.value)
        : this.record([field], depth + 1, label, damaged);
      const group = groups.get(label.name);
      if (label.missing) unlabelled.push(value);
      else if (group) group.operands.push(value);
      else groups.set(label.name, { label, operands: [value] });
    }
    const [shape, fields] = sortFields([...groups.values()], ({ label, operands }): Term =>
      operands.length === 1
        ? operands[0]
        : { kind: "Operator", origin: label, operator: "/\\", operands },
    );
    return { kind: "Record", origin, shape, fields, damaged: damaged || unlabelled.length > 0 };
  }

  private with(origin: Syntax.With): Term {
    const record = this.term(origin.record);
    const clauses = origin.clauses.map(({ path, value }) => ({
      path: path.map((label) => ({ ...nameOf(label), optional: label.optional === true })),
      value: this.term(value),
    }));
    if (
      origin.clauses.some(({ path }) => path.length === 0 || path.some(({ missing }) => missing))
    ) {
      return { kind: "Invalid", origin, parts: [record, ...clauses.map(({ value }) => value)] };
    }
    return { kind: "With", origin, record, clauses };
  }
}

function literal(value: make.Literal): Term {
  return { kind: "Literal", origin: value.origin, value };
}

function nameOf(label: Syntax.Label): Name {
  return { name: label.name, site: label };
}

/** Lowers in the written order, which is the order in which imports must be tried. */
function sortFields<Entry extends { label: Syntax.Label }, Field>(
  entries: readonly Entry[],
  lower: (entry: Entry) => Field,
): [Shape, Field[]] {
  const written = entries.map(lower);
  const labels = entries.map(({ label }) => label);
  const shape = Shape.of(
    labels.map(({ name }) => name),
    labels,
  );
  return [shape, shape.ranks.map((rank) => written[rank])];
}

function temporal(origin: Syntax.TemporalLiteral): Term {
  const { date, time, zone } = origin;
  const parts = new Map<string, make.Literal>();
  if (date) parts.set("date", { kind: "Date", free: 0, origin, value: date });
  if (time) parts.set("time", { kind: "Time", free: 0, origin, value: time });
  if (zone) parts.set("timeZone", { kind: "TimeZone", free: 0, origin, value: zone });
  const fields = [...parts.values()].map(literal);
  if (fields.length === 1) return fields[0];
  return { kind: "Record", origin, shape: Shape.of([...parts.keys()]), fields, damaged: false };
}
