// The type of a type, found from its value and memoised on records and unions.
import { step } from "../../limits";
import { EMPTY_SCOPE } from "../environment";
import { quote } from "../quote";
import { instantiate } from "../substitute";
import type { Term } from "../term";
import { fieldOf, KIND, SORT, TYPE, UNKNOWN, type Value } from "../value";
import { Checker } from "./checker";

/** `Type`, `Kind` or `Sort`, as an index into `UNIVERSES`. */
export type Universe = number;

export const UNIVERSES: readonly Value[] = [TYPE, KIND, SORT];

export function asUniverse(value: Value): Universe | undefined {
  if (value.kind !== "Builtin") return undefined;
  return value.name === "Type"
    ? 0
    : value.name === "Kind"
      ? 1
      : value.name === "Sort"
        ? 2
        : undefined;
}

/** Whether what has this type is a plain value, as opposed to a type or a kind. */
export function classifiesTerms(type: Value): boolean {
  return universeOf(type) === 0;
}

/** The standard's function check: a function that returns a term is a term. */
export function functionUniverse(domain: Universe, codomain: Universe): Universe {
  return codomain === 0 ? 0 : Math.max(domain, codomain);
}

function universeOf(type: Value): Universe {
  switch (type.kind) {
    case "Builtin":
      return (asUniverse(type) ?? -1) + 1;
    case "RecordType":
    case "Union":
      if (type.universe < 0) {
        let highest = 0;
        for (const field of type.fields) if (field) highest = Math.max(highest, universeOf(field));
        type.universe = highest;
      }
      return type.universe;
    case "Forall": {
      step();
      // Function types have no memo, so a parameter that cannot matter is not walked.
      const codomain = universeOf(type.codomain);
      return codomain === 0 ? 0 : functionUniverse(universeOf(type.domain), codomain);
    }
    case "Variable":
    case "Stuck":
      return asUniverse(typeOfNeutral(type)) ?? 0;
    default:
      return 0;
  }
}

function typeOfNeutral(value: Value): Value {
  if (value.kind === "Variable") return value.type;
  if (value.kind === "Stuck") {
    if (value.form === "===") return TYPE;
    if (value.form === "application" || value.form === "field") {
      const head = typeOfNeutral(value.operands[0]);
      if (head.kind === "Forall") return instantiate(head, value.operands[1]);
      return (head.kind === "RecordType" && fieldOf(head, value.path[0].name)) || UNKNOWN;
    }
  }
  // A type computed by a stuck `if`, `merge` or record operation is rare enough to check again.
  return new Checker({ problem: () => undefined }).check(embeddingParts(value), EMPTY_SCOPE);
}

/** A free variable has no binder to refer to, and a record or union type may be huge as a tree. */
function embeddingParts(value: Value): Term {
  const replace = (part: Value): Term | undefined => {
    const isType = part.kind === "RecordType" || part.kind === "Union";
    if (part.free > value.free || !(isType || part.kind === "Variable")) return undefined;
    const type = isType ? UNIVERSES[universeOf(part)] : part.type;
    return { kind: "Embedded", origin: undefined, type, value: part };
  };
  return quote(value, { replace });
}
