// How the builtin functions reduce.
import { step } from "../limits";
import { EMPTY_SCOPE, extend } from "./environment";
import { apply, evaluate, force } from "./evaluate";
import { lazyItems, listItems } from "./lists";
import { isSame } from "./operators";
import { Shape } from "./shape";
import { showDate, showDouble, showInteger, showTime, showZone } from "./show";
import type { Term } from "./term";
import { replace, showText } from "./text";
import * as make from "./value";
import type { Builtin, Origin, Value } from "./value";

export const INDEXED = Shape.of(["index", "value"]);

export function applyBuiltin(callee: Builtin, last: Value, origin: Origin): Value {
  const given = callee.arguments.length === 0 ? [last] : callee.arguments.concat(last);
  const result = reduce(callee.name, given, origin);
  if (result !== undefined) return result;
  return last.kind === "Unknown" ? last : make.builtin(callee.name, origin, given);
}

/** Undefined while arguments are missing or not known. */
function reduce(name: Builtin["name"], given: readonly Value[], origin: Origin): Value | undefined {
  const [a, b, c] = given;
  switch (given.length) {
    case 1:
      return reduceUnary(name, a, origin);
    case 2:
      return name === "Natural/subtract" ? subtract(a, b, origin) : reduceList(name, a, b, origin);
    case 3:
      if (name !== "Text/replace" || a.kind !== "Text") return undefined;
      if (a.value === "") return c;
      return c.kind === "Text" ? replace(a.value, b, c.value, origin) : undefined;
    case 4:
      if (name !== "Natural/fold" || a.kind !== "Natural") return undefined;
      return foldNatural(Number(a.value), c, given[3], origin);
    case 5:
      if (name !== "List/fold") return undefined;
      if (b.kind === "EmptyList") return given[4];
      if (b.kind !== "List") return undefined;
      return lazyItems(b).reduceRight<Value>(
        (rest, item) => apply(apply(given[3], item, origin), rest, origin),
        given[4],
      );
    default:
      return undefined;
  }
}

function reduceUnary(name: Builtin["name"], value: Value, origin: Origin): Value | undefined {
  if (name === "Optional") return make.optionalType(value, origin);
  if (name === "List") return make.listType(value, origin);
  if (name === "None") return make.none(value, origin);
  if (name === "Natural/build") {
    const given = [
      make.NATURAL,
      evaluate(successor(origin), EMPTY_SCOPE),
      make.natural(0n, origin),
    ];
    return given.reduce((callee, next) => apply(callee, next, origin), value);
  }
  switch (value.kind) {
    case "Natural":
      if (name === "Natural/isZero") return make.bool(value.value === 0n, origin);
      if (name === "Natural/even") return make.bool((value.value & 1n) === 0n, origin);
      if (name === "Natural/odd") return make.bool((value.value & 1n) === 1n, origin);
      if (name === "Natural/toInteger") return make.integer(value.value, origin);
      return name === "Natural/show" ? make.text(`${value.value}`, origin) : undefined;
    case "Integer":
      if (name === "Integer/toDouble") return make.double(Number(value.value), origin);
      if (name === "Integer/negate") return make.integer(-value.value, origin);
      if (name === "Integer/clamp")
        return make.natural(value.value < 0n ? 0n : value.value, origin);
      return name === "Integer/show" ? make.text(showInteger(value.value), origin) : undefined;
    case "Double":
      return name === "Double/show" ? make.text(showDouble(value.value), origin) : undefined;
    case "Text":
      return name === "Text/show" ? make.text(showText(value.value), origin) : undefined;
    case "Date":
      return name === "Date/show" ? make.text(showDate(value.value), origin) : undefined;
    case "Time":
      return name === "Time/show" ? make.text(showTime(value.value), origin) : undefined;
    case "TimeZone":
      return name === "TimeZone/show" ? make.text(showZone(value.value), origin) : undefined;
    default:
      return undefined;
  }
}

function subtract(amount: Value, from: Value, origin: Origin): Value | undefined {
  if (amount.kind === "Natural" && from.kind === "Natural") {
    return make.natural(from.value > amount.value ? from.value - amount.value : 0n, origin);
  }
  if (amount.kind === "Natural" && amount.value === 0n) return from;
  if (from.kind === "Natural" && from.value === 0n) return from;
  return isSame(amount, from) ? make.natural(0n, origin) : undefined;
}

function reduceList(
  name: Builtin["name"],
  element: Value,
  list: Value,
  origin: Origin,
): Value | undefined {
  if (name === "List/build") {
    const type = make.listType(element, origin);
    const prepend = evaluate(cons(origin), extend(EMPTY_SCOPE, element));
    const given = [type, prepend, make.emptyList(type, origin)];
    return given.reduce((callee, next) => apply(callee, next, origin), list);
  }
  if (list.kind !== "List" && list.kind !== "EmptyList") return undefined;
  const filled = list.kind === "List" ? list : undefined;
  switch (name) {
    case "List/length":
      return make.natural(BigInt(filled?.length ?? 0), origin);
    case "List/head":
      return filled ? make.some(force(filled.first), origin) : make.none(element, origin);
    case "List/last":
      return filled ? make.some(force(filled.last), origin) : make.none(element, origin);
    case "List/reverse":
      step(filled?.length);
      return filled ? make.list(lazyItems(filled).toReversed(), origin) : list;
    case "List/indexed": {
      if (!filled) {
        return make.emptyList(
          make.listType(make.recordType(INDEXED, [make.NATURAL, element])),
          origin,
        );
      }
      const entries = listItems(filled).map((item, index) => {
        step();
        return make.record(INDEXED, [make.natural(BigInt(index), origin), item], origin);
      });
      return make.list(entries, origin);
    }
    default:
      return undefined;
  }
}

function foldNatural(count: number, successor: Value, zero: Value, origin: Origin): Value {
  let result = zero;
  for (let turn = 0; turn < count; turn++) {
    step();
    const next = apply(successor, result, origin);
    if (isFixedPoint(result, next)) break;
    result = next;
  }
  return result;
}

/** Only comparisons that cost O(1), since one is made on every turn. */
function isFixedPoint(before: Value, after: Value): boolean {
  if (before === after) return true;
  const isScalar = before.kind === "Natural" || before.kind === "Integer" || before.kind === "Bool";
  return isScalar && after.kind === before.kind && before.value === after.value;
}

/** `\(x : Natural) -> x + 1`. */
function successor(origin: Origin): Term {
  const operands = [variable("x", 0), literal(make.natural(1n))];
  return lambda("x", literal(make.NATURAL), { kind: "Operator", origin, operator: "+", operands });
}

/** `\(a : A) -> \(as : List A) -> [ a ] # as`, in an environment that holds `A`. */
function cons(origin: Origin): Term {
  const callee = literal(make.builtin("List"));
  const listType: Term = { kind: "Application", origin, callee, arguments: [variable("A", 1)] };
  const operands: Term[] = [{ kind: "List", origin, items: [variable("a", 1)] }, variable("as", 0)];
  const prepend = lambda("as", listType, { kind: "Operator", origin, operator: "#", operands });
  return lambda("a", variable("A", 0), prepend, true);
}

function lambda(name: string, domain: Term, body: Term, lazy = false): Term {
  return { kind: "Lambda", origin: undefined, name, site: undefined, domain, body, lazy };
}

function variable(name: string, index: number): Term {
  return { kind: "Variable", origin: undefined, name, nameIndex: 0, index };
}

function literal(value: make.Literal): Term {
  return { kind: "Literal", origin: undefined, value };
}
