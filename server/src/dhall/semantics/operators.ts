// How the binary operators and `if` reduce.
import type { OperatorName } from "../syntax/tree";
import { equivalent } from "./equivalence";
import { append } from "./lists";
import { combine, type Fields, hasFields, prefer } from "./records";
import { interpolate } from "./text";
import { bool, natural, type Origin, stuck, type Value, withFields } from "./value";
import { LimitExceeded, step } from "../limits";

type Operator = Exclude<OperatorName, "?">;

export function operate(operator: Operator, left: Value, right: Value, origin: Origin): Value {
  switch (operator) {
    case "+":
      if (left.kind === "Natural" && right.kind === "Natural") {
        return natural(left.value + right.value, origin);
      }
      if (isNatural(left, 0n)) return right;
      if (isNatural(right, 0n)) return left;
      break;
    case "#":
      return append(left, right, origin);
    case "++":
      return interpolate(BETWEEN_TWO, [left, right], origin);
    case "//":
      return prefer(left, right, origin);
    case "/\\":
    case "//\\\\":
      return combine(operator, left, right, origin);
    case "*":
      if (left.kind === "Natural" && right.kind === "Natural") {
        return natural(multiply(left.value, right.value), origin);
      }
      if (isNatural(left, 0n) || isNatural(right, 1n)) return left;
      if (isNatural(right, 0n) || isNatural(left, 1n)) return right;
      break;
    case "||":
    case "&&": {
      const absorbing = operator === "||";
      if (left.kind === "Bool" && right.kind === "Bool") {
        return bool(left.value === absorbing ? absorbing : right.value, origin);
      }
      if (left.kind === "Bool") return left.value === absorbing ? left : right;
      if (right.kind === "Bool") return right.value === absorbing ? right : left;
      if (isSame(left, right)) return left;
      break;
    }
    case "==":
    case "!=": {
      const neutral = operator === "==";
      if (left.kind === "Bool" && right.kind === "Bool") {
        return bool((left.value === right.value) === neutral, origin);
      }
      if (left.kind === "Bool" && left.value === neutral) return right;
      if (right.kind === "Bool" && right.value === neutral) return left;
      if (isSame(left, right)) return bool(neutral, origin);
      break;
    }
    case "===":
      break;
  }
  return stuck(operator, [left, right], origin);
}

export function operateAll(operator: Operator, operands: readonly Value[], origin: Origin): Value {
  if (operator === "++") {
    return interpolate(new Array<string>(operands.length + 1).fill(""), operands, origin);
  }
  if (operator !== "===" && operands.every(hasFields)) {
    const last = reduceBalanced<Value>(operands, (left, right) => prefer(left, right, origin));
    return operator === "//" ? last : combineAll(operator, operands, last as Fields, origin);
  }
  return operands.reduce((left, right) => {
    step();
    return operate(operator, left, right, origin);
  });
}

/** Field by field, so that the parts that cannot reduce still nest to the left. */
function combineAll(
  operator: Operator,
  operands: readonly Fields[],
  { kind, shape }: Fields,
  origin: Origin,
): Value {
  const columns = shape.labels.map((): Value[] => []);
  for (const operand of operands) {
    step(operand.fields.length);
    operand.fields.forEach((field, at) =>
      columns[shape.indexOf(operand.shape.labels[at])].push(field),
    );
  }
  const fields = columns.map((column) =>
    column.length === 1 ? column[0] : operateAll(operator, column, origin),
  );
  return withFields(kind, shape, fields, origin);
}

/** Merging records pairwise from the left would copy the growing result once per operand. */
export function reduceBalanced<Item>(
  items: readonly Item[],
  join: (left: Item, right: Item) => Item,
): Item {
  const reduce = (start: number, end: number): Item => {
    step();
    if (end - start === 1) return items[start];
    const middle = (start + end + 1) >> 1;
    return join(reduce(start, middle), reduce(middle, end));
  };
  return reduce(0, items.length);
}

export function choose(
  condition: Value,
  consequent: Value,
  otherwise: Value,
  origin: Origin,
): Value {
  if (condition.kind === "Bool") return condition.value ? consequent : otherwise;
  if (isBool(consequent, true) && isBool(otherwise, false)) return condition;
  if (isSame(consequent, otherwise)) return consequent;
  return stuck("if", [condition, consequent, otherwise], origin);
}

/** An unknown value matches anything in a type, but must not decide a computation. */
export function isSame(left: Value, right: Value): boolean {
  return left.kind !== "Unknown" && right.kind !== "Unknown" && equivalent(left, right);
}

const BETWEEN_TWO = ["", "", ""];

function isNatural(value: Value, expected: bigint): boolean {
  return value.kind === "Natural" && value.value === expected;
}

function isBool(value: Value, expected: boolean): boolean {
  return value.kind === "Bool" && value.value === expected;
}

const LARGE = 1n << 4096n;

/** Squaring doubles a number's size, so a short loop can outgrow memory between two polls. */
function multiply(left: bigint, right: bigint): bigint {
  if (left < LARGE && right < LARGE) return left * right;
  step(1 << 20);
  try {
    return left * right;
  } catch {
    throw new LimitExceeded("outputSize");
  }
}
