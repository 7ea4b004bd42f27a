// The text that a type calls for, with holes where the author goes on: `Some (toMap { ▯ })`.
import { Level } from "../../dhall/format/precedence";
import { printLabel } from "../../dhall/format/tokens";
import { mapValueOf } from "../../dhall/semantics/check/collections";
import { atLevel, atom, call, type Code, completion } from "../../dhall/semantics/explain/code";
import { showPath } from "../../dhall/semantics/explain/display";
import type { Writer } from "../../dhall/semantics/explain/writer";
import type { Value } from "../../dhall/semantics/value";
import { escapeSnippet } from "../escape";

/** No name, path or escaped text can hold a NUL, so it can delimit holes in any of them. */
const EDGE = "\0";
const DEEPEST = 6;

/** A place for the cursor to stop, which may hold a default. */
export function hole(text = ""): string {
  return EDGE + text + EDGE;
}

export function asSnippet(template: string): string {
  return template
    .split(EDGE)
    .map((piece, index) => {
      if (index % 2 === 0) return escapeSnippet(piece);
      const number = (index + 1) / 2;
      return piece === "" ? `\${${number}}` : `\${${number}:${escapeSnippet(piece)}}`;
    })
    .join("");
}

export function asPlainText(template: string): string {
  if (!hasHoles(template)) return template;
  return template.replaceAll(`{ ${hole()} }`, "{ }").replaceAll(EDGE, "");
}

export function hasHoles(template: string): boolean {
  return template.includes(EDGE);
}

/** Whether its first hole is for a field or an alternative, which completion can offer in turn. */
export function continues(template: string): boolean {
  const before = template.slice(0, Math.max(0, template.indexOf(EDGE)));
  return before.endsWith(".") || (before.endsWith("{ ") && !before.endsWith("toMap { "));
}

const SCALARS = new Map([
  ["Text", `"${hole()}"`],
  ["Bool", hole("True")],
  ["Natural", hole("0")],
  ["Integer", hole("+0")],
  ["Double", hole("0.0")],
]);

export function templateOf(type: Value, writer: Writer, depth = 0): Code {
  const blank = atom(hole());
  if (depth > DEEPEST) return blank;
  const inner = (part: Value) => templateOf(part, writer, depth + 1);
  switch (type.kind) {
    case "Builtin":
      return atom(SCALARS.get(type.name) ?? hole());
    case "OptionalType":
      return call("Some", inner(type.element));
    case "ListType":
      if (mapValueOf(type)) return call("toMap", atom(`{ ${hole()} }`));
      return atom(`[ ${inner(type.element).text} ]`);
    case "RecordType": {
      const record = atom(type.fields.length === 0 ? "{=}" : `{ ${hole()} }`);
      const schema = writer.names.schemaOf(type);
      return schema ? completion(showPath(schema.path), record) : record;
    }
    case "Union": {
      const union = writer.type(type);
      if (!union) return blank;
      const level = type.fields.some(Boolean) ? Level.application : Level.selector;
      return { text: `${atLevel(Level.selector, union)}.${hole()}`, level };
    }
    case "Forall": {
      const name = hole(type.name === "_" ? "x" : printLabel(type.name));
      return writer.lambda(name, writer.type(type.domain) ?? blank, inner(type.codomain));
    }
    default:
      return blank;
  }
}
