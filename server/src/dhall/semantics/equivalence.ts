// Judgmental equality. Identity is tried first, and values found the same remember it, so that
// comparing two graphs costs their size as graphs and not as trees.
import { step } from "../limits";
import { apply, domainOf, force } from "./evaluate";
import { lazyItems } from "./lists";
import { showDate, showTime, showZone } from "./show";
import { instantiate } from "./substitute";
import { freshVariable, type Grouped, type Lazy, type Value } from "./value";

/** An unknown value, or an unknown part, is equivalent to anything. */
export function equivalent(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (left.kind !== right.kind) {
    if (left.kind !== "Unknown" && right.kind !== "Unknown") return false;
    unknownsMet++;
    return true;
  }
  step();
  if (!("group" in left && "group" in right)) return sameParts(left, right);
  if (left.group !== 0 && left.group === right.group) return true;
  const before = unknownsMet;
  if (looseMatches.get(left)?.has(right)) unknownsMet++;
  else if (!sameParts(left, right)) return false;
  if (unknownsMet === before) joinGroups(left, right);
  else looseMatches.set(left, (looseMatches.get(left) ?? new WeakSet()).add(right));
  return true;
}

/** Matching through an unknown part is not transitive, so it is remembered pair by pair. */
const looseMatches = new WeakMap<Value, WeakSet<Value>>();

let unknownsMet = 0;
let lastGroup = 0;

function joinGroups(left: Grouped, right: Grouped): void {
  const older = Math.min(left.group || Infinity, right.group || Infinity);
  left.group = right.group = older === Infinity ? ++lastGroup : older;
}

/** `other` has the same kind as `left`, which the casts rely on. */
function sameParts(left: Value, other: Value): boolean {
  switch (left.kind) {
    case "Builtin":
      return (
        left.name === (other as typeof left).name &&
        all(left.arguments, (other as typeof left).arguments)
      );
    case "OptionalType":
    case "ListType":
    case "None":
      return equivalent(left.element, (other as typeof left).element);
    case "RecordType":
    case "Record":
    case "Union":
      return (
        left.shape.sameLabels((other as typeof left).shape) &&
        all(left.fields, (other as typeof left).fields)
      );
    case "Bool":
    case "Natural":
    case "Integer":
    case "Text":
      return left.value === (other as typeof left).value;
    case "Double":
      return Object.is(left.value, (other as typeof left).value);
    case "Bytes": {
      const { value } = other as typeof left;
      return (
        left.value.length === value.length && left.value.every((byte, at) => byte === value[at])
      );
    }
    case "Date":
      return showDate(left.value) === showDate((other as typeof left).value);
    case "Time":
      return showTime(left.value) === showTime((other as typeof left).value);
    case "TimeZone":
      return showZone(left.value) === showZone((other as typeof left).value);
    case "Variable":
      return false;
    case "Forall": {
      const right = other as typeof left;
      if (!equivalent(left.domain, right.domain)) return false;
      const variable = freshVariable(left.name, left.domain);
      return equivalent(instantiate(left, variable), instantiate(right, variable));
    }
    case "Lambda": {
      const domain = domainOf(left);
      if (!equivalent(domain, domainOf(other as typeof left))) return false;
      const variable = freshVariable(left.term.name, domain);
      return equivalent(apply(left, variable), apply(other, variable));
    }
    case "Template":
      return (
        all(left.parts, (other as typeof left).parts) &&
        left.chunks.every((chunk, at) => chunk === (other as typeof left).chunks[at])
      );
    case "EmptyList":
      return equivalent(left.type, (other as typeof left).type);
    case "List":
      return (
        left.length === (other as typeof left).length &&
        all(lazyItems(left), lazyItems(other as typeof left))
      );
    case "Some":
      return equivalent(left.value, (other as typeof left).value);
    case "Constructor":
      return (
        left.label === (other as typeof left).label &&
        equivalent(left.union, (other as typeof left).union)
      );
    case "Alternative": {
      const right = other as typeof left;
      return (
        left.label === right.label && all([left.payload, left.union], [right.payload, right.union])
      );
    }
    case "Stuck": {
      const { form, path, operands } = other as typeof left;
      return (
        left.form === form &&
        left.path.length === path.length &&
        left.path.every(
          ({ name, optional }, at) => name === path[at].name && optional === path[at].optional,
        ) &&
        all(left.operands, operands)
      );
    }
    case "Unknown":
      return true;
  }
}

function all(left: readonly (Lazy | undefined)[], right: readonly (Lazy | undefined)[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    const a = left[index];
    const b = right[index];
    if (a === b) continue;
    if (a === undefined || b === undefined || !equivalent(force(a), force(b))) return false;
  }
  return true;
}
