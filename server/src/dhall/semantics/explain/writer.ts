// Writes types, and values to start from, as Dhall that is correct in a given scope.
import { Level, levelOf } from "../../format/precedence";
import { printExpression } from "../../format/print";
import { printFieldLabel, printSelector } from "../../format/tokens";
import { termToSyntax } from "../print";
import { quote } from "../quote";
import { fieldOf, type RecordType, type Union, type Value } from "../value";
import { atLevel, atom, call, type Code, completion, loose, recordOf } from "./code";
import { pathTerm } from "../print";
import { OMITTED, showPath } from "./display";
import type { Names } from "./names";

/** Past this many parts, a type without a name is not worth pasting into a file. */
const MOST_PARTS = 60;

const SCALARS = new Map([
  ["Text", '""'],
  ["Natural", "0"],
  ["Integer", "+0"],
  ["Double", "0.0"],
  ["Bool", "False"],
  ["Bytes", '0x""'],
  ["Date", "1970-01-01"],
  ["Time", "00:00:00"],
  ["TimeZone", "+00:00"],
  ["Type", "{}"],
]);

/** Each method gives undefined where there is no short and correct way to write the thing. */
export class Writer {
  constructor(
    readonly names: Names,
    readonly unicode: boolean,
  ) {}

  type(type: Value): Code | undefined {
    const replace = (part: Value) => {
      const isFree = part.kind === "Variable" && part.free <= type.free;
      if (isFree && this.names.visible.get(part.name)?.value !== part) return OMITTED;
      const path = this.names.pathOf(part);
      return path && pathTerm(path);
    };
    const syntax = termToSyntax(quote(type, { budget: MOST_PARTS, replace }));
    const text = printExpression(syntax, { width: Infinity, unicode: this.unicode });
    return text.includes("…") ? undefined : { text, level: levelOf(syntax) };
  }

  none(element: Value): Code | undefined {
    const type = this.type(element);
    return type && call("None", type);
  }

  emptyList(list: Value): Code | undefined {
    const type = this.type(list);
    return type && loose(`[] : ${type.text}`);
  }

  /** `Env.Prod`, which is still a function if the alternative holds a value. */
  alternative(union: Union, label: string): string | undefined {
    const type = this.type(union);
    return type && `${atLevel(Level.selector, type)}.${printSelector(label)}`;
  }

  lambda(name: string, domain: Code, body: Code): Code {
    const [lambda, arrow] = this.unicode ? ["λ", "→"] : ["\\", "->"];
    return loose(`${lambda}(${name} : ${domain.text}) ${arrow} ${body.text}`);
  }

  /** For a parameter that must not hide any variable. */
  unusedName(): string {
    let name = "_";
    while (this.names.visible.has(name)) name += "_";
    return name;
  }

  /** The plainest value of a type, for the author to replace. */
  sample(type: Value, budget = { parts: MOST_PARTS }): Code | undefined {
    if (budget.parts-- <= 0) return undefined;
    switch (type.kind) {
      case "Builtin": {
        const text = SCALARS.get(type.name);
        return text === undefined ? undefined : atom(text);
      }
      case "OptionalType":
        return this.none(type.element);
      case "ListType":
        return this.emptyList(type);
      case "RecordType": {
        const schema = this.names.schemaOf(type);
        const entries = this.entries(type, requiredLabels(type, schema?.defaults), budget);
        const record = entries && recordOf(entries);
        return record && schema ? completion(showPath(schema.path), record) : record;
      }
      case "Union": {
        const labels = writtenLabels(type);
        const label = labels.find((label) => !fieldOf(type, label)) ?? labels.at(0);
        const constructor = label === undefined ? undefined : this.alternative(type, label);
        if (label === undefined || constructor === undefined) return undefined;
        const payload = fieldOf(type, label);
        const value = payload && this.sample(payload, budget);
        return payload ? value && call(constructor, value) : atom(constructor);
      }
      case "Forall": {
        const [domain, body] = [this.type(type.domain), this.sample(type.codomain, budget)];
        return domain && body && this.lambda(this.unusedName(), domain, body);
      }
      default:
        return undefined;
    }
  }

  /** `label = sample`, for some fields of a record type. */
  entries(
    owner: RecordType,
    labels: readonly string[],
    budget = { parts: 4 * MOST_PARTS },
  ): string[] | undefined {
    const entries: string[] = [];
    for (const label of labels) {
      const type = fieldOf(owner, label);
      const value = type && this.sample(type, budget);
      if (!value) return undefined;
      entries.push(`${printFieldLabel(label)} = ${value.text}`);
    }
    return entries;
  }
}

export function writtenLabels({ shape }: RecordType | Union): string[] {
  return shape.writtenOrder().map((index) => shape.labels[index]);
}

export function requiredLabels(type: RecordType, defaults: RecordType | undefined): string[] {
  return writtenLabels(type).filter((label) => !defaults?.shape.has(label));
}
