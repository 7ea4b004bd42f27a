// The names by which generated Dhall can speak of types: those that packages and the scope offer,
// and those that it declares for itself.
import * as make from "../../dhall/format/synthetic";
import { step } from "../../dhall/limits";
import { equivalent } from "../../dhall/semantics/equivalence";
import { valueToSyntax } from "../../dhall/semantics/print";
import { fieldOf, none, record } from "../../dhall/semantics/value";
import type { RecordType, RecordValue, Union, Value } from "../../dhall/semantics/value";
import type { Binding, Expression } from "../../dhall/syntax/tree";
import { JSON_DESCRIPTION, jsonModule } from "../json-module";
import { NameSupply, singular, typeName, variableName } from "../spelling";

/** A variable that holds types, perhaps deep in records. */
export interface Offer {
  readonly name: string;
  readonly value: Value;
}

/** A variable, then fields. */
type Path = readonly string[];

interface Term {
  readonly path: Path;
  readonly type: Value;
  /** With defaults, the path leads to a schema for `::`, and not to the type itself. */
  readonly defaults?: RecordValue;
}

export interface RecordSchema {
  readonly defaults: RecordValue;
  syntax(): Expression;
}

const DEEPEST_SEARCH = 4;
/** A record with no more than this is written out, `None`s and all, and gets no name. */
const MOST_INLINE_FIELDS = 2;

export class Vocabulary {
  /** In an order in which each comes after those that it uses. */
  readonly declarations: Binding[] = [];
  /** The offers that the generated syntax refers to. */
  readonly used = new Set<string>();
  private readonly byIdentity = new Map<Value, Term>();
  private readonly byLabels = new Map<string, Term[]>();
  private readonly names: NameSupply;
  /** The words for the types that are being spelt out, outermost first. */
  private readonly holders: string[] = [];
  private jsonPath: Path | undefined;

  constructor(offers: readonly Offer[], taken: Iterable<string> = []) {
    this.names = new NameSupply([...offers.map(({ name }) => name), ...taken]);
    const queue = offers.map(({ name, value }) => ({ path: [name], value }));
    const seen = new Set<Value>();
    for (const { path, value } of queue) {
      step();
      if (value.kind === "Union" || value.kind === "RecordType") this.learn({ path, type: value });
      if (value.kind !== "Record" || seen.has(value)) continue;
      seen.add(value);
      const schema = asSchema(value);
      if (schema) this.learn({ path, ...schema });
      else if (isJsonModule(value)) this.jsonPath ??= path;
      else if (path.length < DEEPEST_SEARCH) {
        value.shape.labels.forEach((label, at) =>
          queue.push({ path: [...path, label], value: value.fields[at] }),
        );
      }
    }
  }

  hasName(type: Value): boolean {
    return this.find(type) !== undefined;
  }

  /** What to write before `::`. A type with many optional fields gets a schema if it has none. */
  schemaOf(type: RecordType, hint: string): RecordSchema | undefined {
    const term = this.find(type, hint);
    if (term?.defaults) return { defaults: term.defaults, syntax: () => this.refer(term.path) };
    if (!deservesSchema(type)) return undefined;
    return {
      defaults: nonesOf(type),
      syntax: () => this.refer(this.declareSchema(type, hint).path),
    };
  }

  /** `hint` is the word for a value of the type, from which it is named if it needs a name. */
  typeSyntax(type: Value, hint: string): Expression {
    step();
    switch (type.kind) {
      case "OptionalType":
        return make.apply(make.builtin("Optional"), this.typeSyntax(type.element, hint));
      case "ListType":
        return make.apply(make.builtin("List"), this.typeSyntax(type.element, singular(hint)));
      case "RecordType":
      case "Union": {
        const term = this.find(type, hint) ?? this.declareType(type, hint);
        if (!term) return this.spell(type, hint);
        return this.refer(term.defaults ? [...term.path, "Type"] : term.path);
      }
      default:
        return isJsonType(type) ? this.json("Type") : valueToSyntax(type);
    }
  }

  /** A member of the JSON module. */
  json(member: string): Expression {
    this.jsonPath ??= [this.declare("JSON", jsonModule(), JSON_DESCRIPTION)];
    return this.refer([...this.jsonPath, member]);
  }

  /** Binds an expression with `let`, and gives the name that it got. */
  declare(wish: string, value: Expression, comment?: string): string {
    const name = this.names.claim(variableName(wish, "value"));
    this.declarations.push(make.commented(make.binding(name, value), comment));
    return name;
  }

  /** The second `Spec` is named after the type that holds it. */
  private declareAs(hint: string, type: Expression): string {
    const word = variableName(typeName(hint), "Item");
    const holder = typeName(this.holders.at(-1) ?? "");
    const name = this.names.claim(word, word.startsWith(holder) ? word : holder + word);
    this.declarations.push(make.binding(name, type));
    return name;
  }

  private declareType(type: RecordType | Union, hint: string): Term | undefined {
    if (type.kind === "RecordType") {
      if (deservesSchema(type)) return this.declareSchema(type, hint);
      if (
        type.fields.length <= MOST_INLINE_FIELDS &&
        (type.shape.has("mapKey") || type.fields.every((field) => field.kind === "Builtin"))
      )
        return undefined;
    }
    return this.learn({ path: [this.declareAs(hint, this.spell(type, hint))], type });
  }

  private declareSchema(type: RecordType, hint: string): Term {
    const known = this.find(type, hint);
    if (known?.defaults) return known;
    const defaults = nonesOf(type);
    const spelt = known ? this.refer(known.path) : this.spell(type, hint);
    const nones = defaults.shape.writtenOrder().map((at) => {
      const label = defaults.shape.labels[at];
      const field = defaults.fields[at];
      return make.fieldValue(
        label,
        make.none(this.typeSyntax(field.kind === "None" ? field.element : field, label)),
      );
    });
    const schema = make.record([
      make.fieldValue("Type", spelt),
      make.fieldValue("default", make.record(nones)),
    ]);
    return this.learn({ path: [this.declareAs(hint, schema)], type, defaults });
  }

  private spell(type: RecordType | Union, hint: string): Expression {
    this.holders.push(hint);
    const parts = type.shape.writtenOrder().map((at) => {
      const label = type.shape.labels[at];
      const field = type.fields[at];
      const syntax =
        field &&
        this.typeSyntax(
          field,
          type.kind === "Union"
            ? hintInUnion(hint, label)
            : label === "mapValue"
              ? valueHint(hint)
              : label,
        );
      return { label, syntax };
    });
    this.holders.pop();
    return type.kind === "Union"
      ? make.union(parts.map(({ label, syntax }) => make.alternative(label, syntax)))
      : make.recordType(
          parts.flatMap(({ label, syntax }) => (syntax ? make.fieldType(label, syntax) : [])),
        );
  }

  private refer([name, ...fields]: Path): Expression {
    this.used.add(name);
    return fields.reduce<Expression>(make.field, make.variable(name));
  }

  /** A schema is a better name than a bare type, and otherwise the first name stays. */
  private learn(term: Term): Term {
    const known = this.byIdentity.get(term.type);
    if (!known || (term.defaults && !known.defaults)) this.byIdentity.set(term.type, term);
    const key = labelsOf(term.type);
    if (!this.byLabels.get(key)?.push(term)) this.byLabels.set(key, [term]);
    return term;
  }

  /** Many types of a package are alike, so the very same one is preferred, then one like the hint. */
  private find(type: Value, hint = ""): Term | undefined {
    const known = this.byIdentity.get(type);
    if (known?.defaults) return known;
    const alike =
      this.byLabels.get(labelsOf(type))?.filter((term) => equivalent(term.type, type)) ?? [];
    const schemas = alike.filter((term) => term.defaults);
    const word = typeName(hint);
    return (
      schemas.find(({ path }) => path[path.length - 1].includes(word)) ??
      schemas.at(0) ??
      known ??
      alike.at(0)
    );
  }
}

export function asSchema(value: Value): { type: RecordType; defaults: RecordValue } | undefined {
  if (value.kind !== "Record") return undefined;
  const type = fieldOf(value, "Type");
  const defaults = fieldOf(value, "default");
  return type?.kind === "RecordType" && defaults?.kind === "Record"
    ? { type, defaults }
    : undefined;
}

export function isJsonType(type: Value): boolean {
  if (type.kind !== "Forall" || type.codomain.kind !== "Forall") return false;
  const builders = type.codomain.domain;
  return (
    builders.kind === "RecordType" &&
    builders.shape.labels.join() === "array,bool,double,integer,null,object,string"
  );
}

/** The word for the payload of an alternative. Labels that only say its shape add to the union's. */
export function hintInUnion(hint: string, label: string): string {
  return /^(Record|Object|List|Map|Plain)\d*$/.test(label) ? `${hint} ${label}` : label;
}

/** The word for a value of a map, given that for the map or for one of its entries. */
export function valueHint(hint: string): string {
  return `${singular(hint).replace(/(Item)+$/, "")} value`;
}

function isJsonModule(value: RecordValue): boolean {
  const type = fieldOf(value, "Type");
  const members = ["array", "bool", "double", "integer", "natural", "null", "object", "string"];
  return type !== undefined && isJsonType(type) && members.every((name) => value.shape.has(name));
}

function labelsOf(type: Value): string {
  return type.kind === "RecordType" || type.kind === "Union" ? type.shape.labels.join() : "";
}

/** Whether its `None`s would be too many, or too long, to write each time. */
function deservesSchema(type: RecordType): boolean {
  const { fields } = nonesOf(type);
  const isLong = (field: Value) => field.kind === "None" && field.element.kind !== "Builtin";
  return fields.length > MOST_INLINE_FIELDS || fields.some(isLong);
}

const nones = new WeakMap<RecordType, RecordValue>();

/** A `None` for each optional field. */
function nonesOf(type: RecordType): RecordValue {
  const known = nones.get(type);
  if (known) return known;
  const indices = type.fields.flatMap((field, at) => (field.kind === "OptionalType" ? at : []));
  const fields = type.fields.flatMap((field) =>
    field.kind === "OptionalType" ? none(field.element) : [],
  );
  const defaults = record(type.shape.select(indices), fields);
  nones.set(type, defaults);
  return defaults;
}
