// What to write so that an expression of one type gets another: a `Some`, a `toMap`, a sign.
import { Level, operatorLevel } from "../../format/precedence";
import { quoteText } from "../../format/tokens";
import { textOf } from "../../source";
import type { Expression } from "../../syntax/tree";
import { unparenthesized } from "../../syntax/walk";
import { isTypeOfNone, mapValueOf } from "../check/collections";
import { equivalent } from "../equivalence";
import { fieldOf, type RecordType, type Union, type Value } from "../value";
import { atLevel, atom, call, type Code, completion, loose, written } from "./code";
import { quoted, showPath } from "./display";
import { isSchema } from "./names";
import type { Advice, Scene } from "./scene";
import { writtenLabels } from "./writer";

/** Gives the new code, from the code that `quote` gives for the parts that stay. */
type Conversion = (quote: (node: Expression) => Code) => Code;

const LONGEST_QUOTED = 32;
const LONGEST_PREVIEW = 100;
const DEEPEST = 4;

/** "Write `Some (toMap …)`", with the fix that does so. */
export function adviseConversion(
  node: Expression | undefined,
  found: Value,
  wanted: Value,
  scene: Scene,
): Advice | undefined {
  if (!node || !scene.isThorough) return undefined;
  const conversion = new Converter(scene).convert(node, found, wanted, 0);
  if (!conversion) return undefined;
  const { text } = conversion(abridged);
  const preview = quoted(
    text.length > LONGEST_PREVIEW ? `${text.slice(0, LONGEST_QUOTED)}…` : text,
  );
  const fix = scene.rewrite(`Change to ${preview}`, node, conversion(written));
  const reason = reasonFor(node, found, wanted);
  return { line: reason ? `${reason}: write ${preview}.` : `Write ${preview}.`, fixes: [fix] };
}

export const MAY_BE_NONE =
  "It may be `None`. Say what happens then, with `merge { None = …, Some = … } …`.";

/** For `{}` where a value belongs. */
export function adviseEmptyRecord(scene: Scene): Advice | undefined {
  const { node } = scene;
  if (node?.kind !== "RecordType" || node.fields.length > 0) return undefined;
  const fix = scene.rewrite("Change to `{=}`", node, atom("{=}"));
  return { line: "`{}` is a type. The empty record is `{=}`.", fixes: [fix] };
}

/** The rule of the language that a newcomer has just met. */
function reasonFor(node: Expression, found: Value, wanted: Value): string | undefined {
  if (wanted.kind === "OptionalType") {
    if (found.kind === "OptionalType" || isTypeOfNone(found))
      return "`None` takes the type of the absent value";
    return "An optional value that is present needs `Some`";
  }
  if (node.kind === "Some") return "It is not optional, so it takes no `Some`";
  if (node.kind === "List") return "One value belongs here, and not a list";
  if (node.kind === "RecordType") return "`{}` is a type";
  if (wanted.kind === "Union") return "A value of a union names its alternative";
  if (wanted.kind === "RecordType") return "A schema fills in the defaults";
  if (wanted.kind === "ListType")
    return mapValueOf(wanted) && found.kind === "RecordType" && !found.shape.has("mapKey")
      ? "A map is a list of keys and values"
      : "One element is still a list";
  if (isSchema(found)) return "A schema is not a type, but holds one";
  if (node.kind === "Text") return "Only text has quotes";
  if (wanted.kind !== "Builtin" || !["Natural", "Integer", "Double"].includes(node.kind))
    return undefined;
  return SPELLINGS.get(wanted.name);
}

const SPELLINGS = new Map([
  ["Text", "Text needs quotes"],
  ["Natural", "A `Natural` has no sign and no point"],
  ["Integer", "An `Integer` always has a sign"],
  ["Double", "A `Double` always has a point"],
]);

/** The source of an expression, if it is short enough for a message. */
export function abridged(node: Expression): Code {
  const code = written(node);
  if (code.text.length <= LONGEST_QUOTED && !code.text.includes("\n")) return code;
  if (node.kind === "Completion") return completion(abridged(node.schema).text, atom("{ … }"));
  return atom(node.kind === "Record" ? "{ … }" : node.kind === "List" ? "[ … ]" : "…");
}

class Converter {
  constructor(private readonly scene: Scene) {}

  convert(node: Expression, found: Value, wanted: Value, depth: number): Conversion | undefined {
    if (depth > DEEPEST) return undefined;
    if (depth > 0 && equivalent(found, wanted)) return (quote) => quote(node);
    const inner = (part: Expression, from: Value, to: Value) =>
      this.convert(unparenthesized(part), from, to, depth + 1);

    if (wanted.kind === "OptionalType") {
      const isNone = node.kind === "Application" && textOf(node.callee) === "None";
      if (isNone || isTypeOfNone(found)) return this.toNone(node, found, wanted.element);
      if (found.kind === "OptionalType") return undefined;
      // What is wrong inside a list shows in its own place, once the `Some` is there.
      const isList = node.kind === "List" && wanted.element.kind === "ListType";
      const element = inner(node, isList ? wanted.element : found, wanted.element);
      return then(element, (code) => call("Some", code));
    }
    if (node.kind === "Some" && found.kind === "OptionalType")
      return inner(node.value, found.element, wanted);
    if (node.kind === "List" && found.kind === "ListType" && wanted.kind !== "ListType")
      return node.items.length === 1 ? inner(node.items[0], found.element, wanted) : undefined;
    if (node.kind === "RecordType" && node.fields.length === 0) {
      const isEmpty = wanted.kind === "ListType" || wanted.kind === "RecordType";
      return isEmpty ? constant(this.scene.writer.sample(wanted)) : undefined;
    }

    switch (wanted.kind) {
      case "ListType": {
        if (found.kind === "ListType" || found.kind === "OptionalType") return undefined;
        const value = mapValueOf(wanted);
        if (!value || found.kind !== "RecordType" || found.shape.has("mapKey"))
          return then(inner(node, found, wanted.element), ({ text }) => atom(`[ ${text} ]`));
        if (found.fields.length === 0) return constant(this.scene.writer.emptyList(wanted));
        const fits = node.kind === "Record" || found.fields.every((f) => equivalent(f, value));
        return fits ? (quote) => call("toMap", quote(node)) : undefined;
      }
      case "Union":
        return this.toUnion(node, found, wanted);
      case "RecordType":
        return this.toSchema(node, found, wanted);
      case "Builtin":
        return toLiteral(node, wanted.name) ?? toScalar(node, found, wanted.name);
      default:
        return undefined;
    }
  }

  private toNone(node: Expression, found: Value, element: Value): Conversion | undefined {
    const type = this.scene.writer.type(element);
    if (!type) return undefined;
    if (found.kind === "OptionalType") return () => call("None", type);
    return (quote) => call(atLevel(Level.application, quote(node)), type);
  }

  private toUnion(node: Expression, found: Value, union: Union): Conversion | undefined {
    const { writer } = this.scene;
    const labels = writtenLabels(union);
    const simplified = (name: string) => name.toLowerCase().replace(/[-_ ]/g, "");
    const text = plainText(node);
    const empty = labels.filter((label) => !fieldOf(union, label));
    const named =
      text === undefined
        ? undefined
        : empty.find((label) => simplified(label) === simplified(text));
    const alternative = named && writer.alternative(union, named);
    if (alternative) return () => atom(alternative);

    const holding = (fits: (payload: Value) => Conversion | undefined) => {
      for (const label of labels) {
        const payload = fieldOf(union, label);
        const conversion = payload && fits(payload);
        const constructor = conversion && writer.alternative(union, label);
        if (constructor) return then(conversion, (code) => call(constructor, code));
      }
      return undefined;
    };
    const isNumber = node.kind === "Natural" || node.kind === "Integer";
    const slip = text === undefined ? undefined : this.scene.guess(text, empty).at(0);
    const meant = slip && writer.alternative(union, slip);
    return (
      holding((payload) => (equivalent(found, payload) ? (quote) => quote(node) : undefined)) ??
      holding((payload) => {
        if (payload.kind !== "Builtin" || payload.name === "Text") return undefined;
        return isNumber ? toLiteral(node, payload.name) : toScalar(node, found, payload.name);
      }) ??
      constant(meant ? atom(meant) : undefined)
    );
  }

  private toSchema(node: Expression, found: Value, wanted: RecordType): Conversion | undefined {
    const schema = this.scene.names.schemaOf(wanted);
    if (!schema) return undefined;
    const name = showPath(schema.path);
    if ([name, `${name}.Type`].includes(textOf(node)))
      return constant(this.scene.writer.sample(wanted));
    if (found.kind !== "RecordType" || node.kind === "Completion") return undefined;
    const fits = found.shape.labels.every((label, index) => {
      const type = fieldOf(wanted, label);
      return type && (node.kind === "Record" || equivalent(found.fields[index], type));
    });
    const isWhole = wanted.shape.labels.every(
      (label) => found.shape.has(label) || schema.defaults.shape.has(label),
    );
    return fits && isWhole ? (quote) => completion(name, quote(node)) : undefined;
  }
}

/** The same number, truth or text, spelt as the other type spells it. */
function toLiteral(node: Expression, wanted: string): Conversion | undefined {
  const isNumber = node.kind === "Natural" || node.kind === "Integer" || node.kind === "Double";
  const isBool = node.kind === "Builtin" && (node.name === "True" || node.name === "False");
  const spelling = isNumber || isBool ? textOf(node) : plainText(node);
  if (spelling === undefined) return undefined;
  const [, sign, digits] = /^([+-]?)(0|[1-9]\d*)(?:\.0+)?$/.exec(spelling) ?? [];
  const spellings = new Map([
    ["Text", quoteText(isBool ? spelling.toLowerCase() : spelling)],
    ["Natural", sign === "-" ? undefined : digits],
    ["Integer", digits && `${sign || "+"}${digits}`],
    ["Double", digits ? `${sign}${digits}.0` : /^-?\d+\.\d+$/.exec(spelling)?.[0]],
    ["Bool", isNumber ? undefined : truthOf(spelling)],
  ]);
  const text = spellings.get(wanted);
  return constant(text === undefined ? undefined : atom(text));
}

export function truthOf(word: string): "True" | "False" | undefined {
  if (/^(?:true|yes|on)$/i.test(word)) return "True";
  return /^(?:false|no|off)$/i.test(word) ? "False" : undefined;
}

const SHOWN_BY_BUILTINS = ["Natural", "Integer", "Double", "Date", "Time", "TimeZone"];

function toScalar(node: Expression, found: Value, wanted: string): Conversion | undefined {
  const wrap = (write: (code: Code) => Code): Conversion => (quote) => write(quote(node)); // prettier-ignore
  const from = found.kind === "Builtin" ? found.name : found.kind;
  if (wanted === "Type") {
    if (isSchema(found)) return wrap((code) => atom(`${atLevel(Level.selector, code)}.Type`));
    return node.kind === "Record" && node.fields.length === 0 ? () => atom("{}") : undefined;
  }
  if (wanted === "Text" && SHOWN_BY_BUILTINS.includes(from))
    return wrap((code) => call(`${from}/show`, code));
  switch (`${from} ${wanted}`) {
    case "Bool Text":
      return wrap(({ text }) => loose(`if ${text} then "true" else "false"`));
    case "Union Text":
      return found.kind === "Union" && found.fields.every((payload) => !payload)
        ? wrap((code) => call("showConstructor", code))
        : undefined;
    case "Natural Integer":
      return wrap((code) => call("Natural/toInteger", code));
    case "Natural Double":
      return wrap((code) => call("Integer/toDouble", call("Natural/toInteger", code)));
    case "Integer Double":
      return wrap((code) => call("Integer/toDouble", code));
    case "Integer Natural":
      return node.kind === "Integer" ? undefined : wrap((code) => call("Integer/clamp", code));
    case "Natural Bool":
      if (node.kind === "Natural") return () => atom(node.value > 0n ? "True" : "False");
      return wrap((code) => ({
        text: `${call("Natural/isZero", code).text} == False`,
        level: operatorLevel("=="),
      }));
    default:
      return undefined;
  }
}

function plainText(node: Expression): string | undefined {
  const isPlain = node.kind === "Text" && node.chunks.length === 1;
  return isPlain && node.chunks[0].length <= LONGEST_PREVIEW ? node.chunks[0] : undefined;
}

function constant(code: Code | undefined): Conversion | undefined {
  return code && (() => code);
}

function then(first: Conversion | undefined, next: (code: Code) => Code): Conversion | undefined {
  return first && ((quote) => next(first(quote)));
}
