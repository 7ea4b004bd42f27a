// Says why a value has no place in the output, and what to do about it.
import { domainOf } from "../dhall/semantics/evaluate";
import { showValue } from "../dhall/semantics/print";
import type { Value } from "../dhall/semantics/value";
import type { Format } from "./options";

/** `subject` opens the sentence, as in "The value at `spec.ports`". */
export function whyNotData(value: Value, subject: string, format: Format): string {
  const lacks = `so it has no ${format === "text" ? "text" : format.toUpperCase()}`;
  return `${subject} is ${describeValue(value)}, ${lacks}.\n${advice(value)}`;
}

export function describeValue(value: Value): string {
  switch (value.kind) {
    case "Lambda":
      return `a function that still needs \`${value.term.name} : ${brief(domainOf(value))}\``;
    case "Constructor":
      return `the alternative \`${value.label}\` without its value`;
    case "Builtin":
      return /\/|^None$|^List$|^Optional$/.test(value.name)
        ? `the function \`${value.name}\`, short of an argument`
        : `the type \`${value.name}\``;
    case "Forall":
    case "ListType":
    case "OptionalType":
    case "RecordType":
    case "Union":
      return "a type";
    case "Stuck":
      if (value.form === "assert") return "an assertion";
      return value.form === "===" ? "a type" : "not known yet";
    case "Variable":
    case "Template":
    case "Unknown":
      return "not known yet";
    case "Record":
      return "a record";
    case "List":
    case "EmptyList":
      return "a list";
    case "Some":
    case "None":
      return "an `Optional`";
    case "Alternative":
      return "an alternative of a union";
    case "Bytes":
      return "`Bytes`";
    case "Integer":
      return "an `Integer`";
    default:
      return `a \`${value.kind}\``;
  }
}

function advice(value: Value): string {
  switch (value.kind) {
    case "Lambda":
      return "Only data can be written. Apply the function to its arguments.";
    case "Builtin":
      if (value.name === "None") return "`None` needs the type of what is absent: `None Text`.";
      return "Only data can be written. Use a value here.";
    case "Bytes":
      return "Import it `as Text`, or give it a file of its own with `tadka build`.";
    case "Stuck":
      return "Only data can be written. Move it into a `let`.";
    default:
      return "A type describes values, and only values can be written. Use one of them here.";
  }
}

function brief(type: Value): string {
  const text = showValue(type, { budget: 12 }).replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
