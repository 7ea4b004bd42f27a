// The types of literals and builtins.
import { INDEXED } from "../builtins";
import * as make from "../value";
import {
  arrow,
  BOOL,
  type Builtin,
  KIND,
  type Literal,
  listType,
  NATURAL,
  optionalType,
  SORT,
  TEXT,
  TYPE,
  type Value,
} from "../value";

/** Undefined for `Sort`, which has no type. */
export function typeOfLiteral(literal: Literal): Value | undefined {
  if (literal.kind !== "Builtin") return SCALAR_TYPES[literal.kind];
  let type = builtinTypes.get(literal.name);
  if (!type && (type = typeOfBuiltin(literal.name))) builtinTypes.set(literal.name, type);
  return type;
}

const SCALAR_TYPES = {
  Bool: BOOL,
  Natural: NATURAL,
  Integer: make.builtin("Integer"),
  Double: make.builtin("Double"),
  Text: TEXT,
  Bytes: make.builtin("Bytes"),
  Date: make.builtin("Date"),
  Time: make.builtin("Time"),
  TimeZone: make.builtin("TimeZone"),
};

const builtinTypes = new Map<string, Value>();

function typeOfBuiltin(name: Builtin["name"]): Value | undefined {
  const { Integer, Double, Date, Time, TimeZone } = SCALAR_TYPES;
  switch (name) {
    case "Sort":
      return undefined;
    case "Kind":
      return SORT;
    case "Type":
      return KIND;
    case "Bool":
    case "Natural":
    case "Integer":
    case "Double":
    case "Text":
    case "Bytes":
    case "Date":
    case "Time":
    case "TimeZone":
      return TYPE;
    case "List":
    case "Optional":
      return arrow(TYPE, TYPE);
    case "None":
      return forAnyType("A", optionalType);
    case "Natural/build":
      return arrow(churchNatural(), NATURAL);
    case "Natural/fold":
      return arrow(NATURAL, churchNatural());
    case "Natural/isZero":
    case "Natural/even":
    case "Natural/odd":
      return arrow(NATURAL, BOOL);
    case "Natural/toInteger":
      return arrow(NATURAL, Integer);
    case "Natural/subtract":
      return arrow(NATURAL, arrow(NATURAL, NATURAL));
    case "Integer/toDouble":
      return arrow(Integer, Double);
    case "Integer/negate":
      return arrow(Integer, Integer);
    case "Integer/clamp":
      return arrow(Integer, NATURAL);
    case "Natural/show":
      return arrow(NATURAL, TEXT);
    case "Integer/show":
      return arrow(Integer, TEXT);
    case "Double/show":
      return arrow(Double, TEXT);
    case "Text/show":
      return arrow(TEXT, TEXT);
    case "Date/show":
      return arrow(Date, TEXT);
    case "Time/show":
      return arrow(Time, TEXT);
    case "TimeZone/show":
      return arrow(TimeZone, TEXT);
    case "Text/replace":
      return arrow(TEXT, arrow(TEXT, arrow(TEXT, TEXT, "haystack"), "replacement"), "needle");
    case "List/build":
      return forAnyType("a", (a) => arrow(churchList(a), listType(a)));
    case "List/fold":
      return fromList(churchList);
    case "List/length":
      return fromList(() => NATURAL);
    case "List/head":
    case "List/last":
      return fromList(optionalType);
    case "List/indexed":
      return fromList((a) => listType(make.recordType(INDEXED, [NATURAL, a])));
    case "List/reverse":
      return fromList(listType);
  }
}

function forAnyType(name: string, body: (type: Value) => Value, outer = 0): Value {
  const variable = make.freshVariable(name, TYPE);
  return make.forall(variable, body(variable), outer);
}

function fromList(result: (element: Value) => Value): Value {
  return forAnyType("a", (a) => arrow(listType(a), result(a)));
}

function churchNatural(): Value {
  return forAnyType("natural", (n) => arrow(arrow(n, n), arrow(n, n, "zero"), "succ"));
}

function churchList(a: Value): Value {
  const body = (list: Value) =>
    arrow(arrow(a, arrow(list, list)), arrow(list, list, "nil"), "cons");
  return forAnyType("list", body, a.free);
}
