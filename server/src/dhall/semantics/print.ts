// Shows values and terms as Dhall, by way of syntax that the formatter lays out.
import { printExpression } from "../format/print";
import { NOWHERE } from "../format/synthetic";
import { step } from "../limits";
import type { Span } from "../source";
import type * as Syntax from "../syntax/tree";
import type { Expression } from "../syntax/tree";
import { quote } from "./quote";
import type { Term } from "./term";
import type { Literal, Value } from "./value";

export interface ShowOptions {
  readonly unicode?: boolean;
  readonly width?: number;
  /** How many parts to show. The rest are cut, in bounded time, and shown as `…`. */
  readonly budget?: number;
  /** May name a value by a variable and the fields that lead to it: `["k8s", "Pod", "Type"]`. */
  readonly abbreviate?: (value: Value) => readonly string[] | undefined;
}

export function showValue(value: Value, options: ShowOptions = {}): string {
  return printExpression(valueToSyntax(value, options), options);
}

export function valueToSyntax(value: Value, { budget, abbreviate }: ShowOptions = {}): Expression {
  const replace = (part: Value) => {
    const path = abbreviate?.(part);
    return path && pathTerm(path);
  };
  return termToSyntax(quote(value, { budget, replace: abbreviate && replace }));
}

const sharedSyntax = new WeakMap<Term, Expression>();

export function termToSyntax(term: Term): Expression {
  step();
  switch (term.kind) {
    case "Variable":
      return node({ kind: "Variable", name: term.name, index: term.nameIndex });
    case "Literal":
      return literal(term.value);
    case "Template":
      return text(term.chunks, all(term.parts));
    case "Lambda":
    case "Forall": {
      const parts = { domain: termToSyntax(term.domain), body: termToSyntax(term.body) };
      if (term.kind === "Lambda") return node({ kind: "Lambda", label: label(term), ...parts });
      return node({ kind: "Forall", label: term.name === "_" ? undefined : label(term), ...parts });
    }
    case "Let": {
      const bindings = term.bindings.map((binding) =>
        node({
          label: label(binding),
          type: optional(binding.type),
          value: termToSyntax(binding.value),
        }),
      );
      return node({ kind: "Let", bindings, body: termToSyntax(term.body) });
    }
    case "If": {
      const outcomes = all(term.outcomes);
      const branches = all(term.conditions).map((condition, at) =>
        node({ condition, consequent: outcomes[at] }),
      );
      const otherwise = outcomes[branches.length];
      if (otherwise.kind !== "If") return node({ kind: "If", branches, otherwise });
      return { ...otherwise, branches: [...branches, ...otherwise.branches] };
    }
    case "Annotation":
      return node({
        kind: "Annotation",
        expression: termToSyntax(term.term),
        type: termToSyntax(term.type),
      });
    case "Operator": {
      const { operator } = term;
      const tails: (readonly Term[])[] = [];
      let first: Term = term;
      for (; first.kind === "Operator" && first.operator === operator; first = first.operands[0]) {
        tails.push(first.operands.slice(1));
      }
      return node({
        kind: "Operator",
        operator,
        operands: all([first, ...tails.reverse().flat()]),
      });
    }
    case "Application":
      return node({
        kind: "Application",
        callee: termToSyntax(term.callee),
        arguments: all(term.arguments),
      });
    case "Some":
      return node({ kind: "Some", value: termToSyntax(term.value) });
    case "ToMap":
      return node({ kind: "ToMap", record: termToSyntax(term.record), type: optional(term.type) });
    case "Merge": {
      const [handlers, union] = all([term.handlers, term.union]);
      return node({ kind: "Merge", handlers, union, type: optional(term.type) });
    }
    case "ShowConstructor":
      return node({ kind: "ShowConstructor", union: termToSyntax(term.union) });
    case "Assert":
      return node({ kind: "Assert", type: termToSyntax(term.type) });
    case "EmptyList":
      return node({ kind: "EmptyList", type: termToSyntax(term.type) });
    case "List":
      return node({ kind: "List", items: all(term.items) });
    case "RecordType": {
      const fields = term.shape.labels.map((name, at) =>
        node({ label: label({ name }), type: termToSyntax(term.fields[at]) }),
      );
      return node({ kind: "RecordType", fields });
    }
    case "Record": {
      const fields = term.shape.labels.map((name, at) =>
        node({ path: [label({ name })], value: termToSyntax(term.fields[at]), punned: false }),
      );
      return node({ kind: "Record", fields });
    }
    case "Union": {
      const alternatives = term.shape.labels.map((name, at) =>
        node({ label: label({ name }), type: optional(term.fields[at]) }),
      );
      return node({ kind: "Union", alternatives });
    }
    case "Field":
      return node({ kind: "Field", record: termToSyntax(term.record), label: label(term) });
    case "Project":
      return node({
        kind: "Project",
        record: termToSyntax(term.record),
        labels: term.labels.map(label),
      });
    case "ProjectType":
      return node({
        kind: "ProjectType",
        record: termToSyntax(term.record),
        type: termToSyntax(term.type),
      });
    case "Completion":
      return node({
        kind: "Completion",
        schema: termToSyntax(term.schema),
        record: termToSyntax(term.record),
      });
    case "With": {
      const clauses = term.clauses.map(({ path, value }) =>
        node({
          path: path.map(({ name, optional }) => node({ name, optional })),
          value: termToSyntax(value),
        }),
      );
      const record = termToSyntax(term.record);
      if (record.kind !== "With") return node({ kind: "With", record, clauses });
      return { ...record, clauses: [...record.clauses, ...clauses] };
    }
    case "Import": {
      const { target, digest, mode } = term;
      const hash = digest === undefined ? undefined : node({ digest });
      return node({
        kind: "Import",
        target,
        targetEnd: 0,
        headers: optional(term.headers),
        hash,
        mode,
      });
    }
    case "Shared": {
      let syntax = sharedSyntax.get(term);
      if (!syntax) sharedSyntax.set(term, (syntax = termToSyntax(term.term)));
      return syntax;
    }
    case "Embedded":
    case "Invalid":
      return node({ kind: "Invalid", parts: [] });
  }
}

function literal(value: Literal): Expression {
  const untimed = { kind: "Temporal", date: undefined, time: undefined, zone: undefined } as const;
  switch (value.kind) {
    case "Builtin":
      return node({ kind: "Builtin", name: value.name });
    case "Bool":
      return node({ kind: "Builtin", name: value.value ? "True" : "False" });
    case "Natural":
    case "Integer":
      return node({ kind: value.kind, value: value.value });
    case "Double":
      return node({ kind: "Double", value: value.value });
    case "Bytes":
      return node({ kind: "Bytes", value: value.value });
    case "Text":
      return text([value.value], []);
    case "Date":
      return node({ ...untimed, date: value.value });
    case "Time":
      return node({ ...untimed, time: value.value });
    case "TimeZone":
      return node({ ...untimed, zone: value.value });
  }
}

function text(chunks: readonly string[], interpolations: readonly Expression[]): Expression {
  return node({ kind: "Text", multiline: false, chunks, interpolations });
}

function node<const Parts extends object>(parts: Parts): Parts & Span {
  return Object.assign(parts, NOWHERE);
}

function label({ name }: { name: string }): Syntax.Label {
  return node({ name });
}

function all(terms: readonly Term[]): Expression[] {
  return terms.map(termToSyntax);
}

function optional(term: Term | undefined): Expression | undefined {
  return term && termToSyntax(term);
}

export function pathTerm([variable, ...fields]: readonly string[]): Term {
  const origin = undefined;
  return fields.reduce<Term>(
    (record, name) => ({ kind: "Field", origin, record, name, site: origin }),
    { kind: "Variable", origin, name: variable, nameIndex: 0, index: -1 },
  );
}
