import { describe, expect, test } from "vitest";
import { LimitExceeded, polling } from "../../../server/src/dhall/limits";
import { textOf } from "../../../server/src/dhall/source";
import { errorsOf, moduleOf, typeOf, valueOf } from "../../engine";

const FOREVER = "Natural/fold 100000000000 Natural (\\(n : Natural) -> n + 1) 0";
const times = (count, piece) => Array.from({ length: count }, (_, index) => piece(index));
const tower = (name, base, level) =>
  `let ${name} = ${base} ${`let ${name} = ${level} `.repeat(60)}`;
const records = (name, base) => tower(name, base, `{ l : ${name}, r : ${name} }`);

/** Fails, instead of hanging, when work that should be skipped is done. */
function within(polls, work) {
  let left = polls;
  return polling(() => expect(left--).toBeGreaterThan(0), work);
}

describe("values", () => {
  test.each([
    ["18446744073709551615 + 1", "18446744073709551616"],
    ["Integer/toDouble +9007199254740993", "9.007199254740992e15"],
    ["[ Double/show 1e21, Double/show 0.05, Double/show -0.0 ]", '[ "1.0e21", "5.0e-2", "-0.0" ]'],
    ["{ `__proto__` = 1, `10` = 2, `9` = 3 }.`__proto__`", "1"],
    ['Text/replace "a" "$&" "ban"', '"b\\$&n"'],
    ["{ a.b = 1 } with a.c = 2 with d = 3 with a.b = 4", "{ a = { b = 4, c = 2 }, d = 3 }"],
    ["{ a = 1 } // { b = 2 } // { a = 3 } // { c = 4 }", "{ a = 3, b = 2, c = 4 }"],
    [
      "\\(x : Bool) -> \\(x : Bool) -> (\\(y : Bool) -> \\(x : Bool) -> y) x@1",
      "\\(x : Bool) -> \\(x : Bool) -> \\(x : Bool) -> x@2",
    ],
  ])("%s", (text, value) => expect(valueOf(text)).toBe(value));

  test("that cannot be merged yet nest to the left, however many there are", () => {
    const under = times(4, (n) => `\\(r${n} : { f${n} : Bool }) -> `).join("");
    expect(valueOf(`${under}{ a.b = r0, a.b = r1, a = { b = r2, c = 1 }, a.b = r3 }`)).toBe(
      `${under}{ a = { b = r0 /\\ r1 /\\ r2 /\\ r3, c = 1 } }`,
    );
  });

  test("remember the expression that built them", () => {
    const { fields } = moduleOf(
      'let name = "a" in { copied = name, joined = name ++ "b" }',
    ).value();
    expect(fields.map(({ origin }) => textOf(origin))).toEqual(['"a"', 'name ++ "b"']);
  });

  test("remember the order of their fields, with defaults first", () => {
    const { shape } = moduleOf(
      "let T = { Type = { a : Bool, m : Bool, y : Bool, z : Bool }, default = { y = True, m = True } } in T::{ z = True, y = True, a = True }",
    ).value();
    expect(shape.writtenOrder().map((index) => shape.labels[index])).toEqual(["m", "z", "y", "a"]);
  });
});

describe("types", () => {
  test.each([
    [
      "(\\(a : Type) -> \\(b : Type) -> \\(x : a) -> \\(y : b) -> { x, y }) Bool",
      "forall (b : Type) -> forall (x : Bool) -> forall (y : b) -> { x : Bool, y : b }",
    ],
    [
      "(\\(F : Type -> Type) -> \\(x : F Bool) -> [ x ]) Optional",
      "forall (x : Optional Bool) -> List (Optional Bool)",
    ],
    [
      "(\\(b : Bool) -> \\(x : if b then Text else Bool) -> Some x) True",
      "forall (x : Text) -> Optional Text",
    ],
    [
      "(\\(n : Natural) -> assert : (\\(m : Bool) -> n) === (\\(m : Bool) -> n)) 2",
      "(\\(m : Bool) -> 2) === (\\(m : Bool) -> 2)",
    ],
    [
      "(\\(n : Natural) -> \\(m : Natural) -> let k = n + 1 in assert : (\\(b : Bool) -> k + m) === (\\(b : Bool) -> k + m)) 2 4",
      "(\\(b : Bool) -> 7) === (\\(b : Bool) -> 7)",
    ],
    [
      "let id = \\(a : Type) -> \\(x : a) -> x in id (forall (a : Type) -> a -> a) id",
      "forall (a : Type) -> a -> a",
    ],
  ])("%s", (text, type) => expect(typeOf(text)).toBe(type));

  test("a list cannot hold types, even when their kind is computed", () => {
    expect(
      errorsOf(moduleOf("\\(b : Bool) -> \\(x : if b then Type else Type -> Type) -> [ x ]")),
    ).toEqual(["not-a-value"]);
  });

  test("are compared as graphs, however large they are as trees", () => {
    const text = `${records("A", "Bool")} ${records("B", "Bool")} let f = \\(x : A) -> [ x : B ] in 1`;
    expect(within(10, () => valueOf(text))).toBe("1");
  });

  const texts = (name) => tower(name, "x", `Text/show "\${${name}}\${${name}}"`);
  const polymorphic = "forall (b : Type) -> b -> T";

  test.each([
    ["functions", `${tower("T", "Bool", "T -> T")} in \\(x : T) -> [ x ]`, []],
    [
      "polymorphic functions",
      `(\\(a : Type) -> ${tower("T", "a", `{ l : ${polymorphic}, r : ${polymorphic} }`)} in \\(x : T) -> x) Bool`,
      [],
    ],
    [
      "a branch that is not chosen yet",
      `${records("T", "Bool")} in \\(b : Bool) -> \\(x : if b then T else Bool) -> [ x ]`,
      [],
    ],
    ["texts", `\\(x : Text) -> ${texts("a")} ${texts("b")} in assert : a === b`, []],
    [
      "a mistake",
      `${records("A", "Nope")} ${records("B", "Bool")} in \\(x : A) -> x : B`,
      ["unbound-variable"],
    ],
  ])("cost their size as graphs when they hold %s", (_, text, errors) =>
    expect(within(10, () => errorsOf(moduleOf(text)))).toEqual(errors),
  );

  test.each([
    'merge { A = if True then 1 else "a" } < A >.A',
    'merge { None = 1, `Some` = \\(b : Bool) -> if b then 1 else "a" } (Some True)',
    'merge { A = \\(b : Bool) -> if b then 1 else "a" } (< A : Bool >.A True)',
    "merge { A = if True then Natural/show else Natural/even } (< A : Natural >.A 1)",
    "merge { A = merge { B = Natural/show, C = Natural/even } < B | C >.B } (< A : Natural >.A 1)",
    'merge { A = 1, B = if True then 1 else "a", C = 1 } < A | B | C >.B',
  ])("must agree inside a handler, whichever sets the result: %s", (text) =>
    expect(errorsOf(moduleOf(text))).toEqual(["type-mismatch"]),
  );

  test("Sort may annotate an expression, but not a let", () => {
    expect(typeOf("Kind : Sort")).toBe("Sort");
    expect(errorsOf(moduleOf("let K : Sort = Kind in 1"))).toEqual(["untyped-sort"]);
  });

  test("an ill-typed term is never evaluated", () => {
    const module = within(10, () => moduleOf("let w = \\(x : Bool) -> x x let T = w w in 1 : T"));
    expect(errorsOf(module)).toContain("not-a-function");
    expect(within(10, () => module.value()).kind).toBe("Natural");
  });
});

describe("work that is not needed is not done", () => {
  test.each([
    `let unused = ${FOREVER} in 1`,
    `if True then 1 else ${FOREVER}`,
    `(\\(b : Bool) -> let x = ${FOREVER} let y = x in if b || Natural/even x then 1 else y) True`,
    `merge { A = 1, B = ${FOREVER} } < A | B >.A`,
    `List/length Natural (List/build Natural (\\(L : Type) -> \\(cons : Natural -> L -> L) -> \\(nil : L) -> cons (${FOREVER}) nil))`,
    "Natural/fold 100000000000 Natural (Natural/subtract 1) 100 + 1",
  ])("%s", (text) => expect(within(10, () => valueOf(text))).toBe("1"));
});

describe("long chains cost no stack", () => {
  const count = 20_000;
  test.each([
    ["lets", `let x = 0 ${times(count, () => "let x = x + 1").join("\n")} in x`],
    ["operands", times(count, () => "1").join(" + ")],
    ["else ifs", `${times(count, () => "if False then 0 else").join(" ")} ${count}`],
    ["withs", `({=} ${times(count, (n) => `with a.x${n} = ${n + 1}`).join(" ")}).a.x${count - 1}`],
    [
      "merged records",
      `(${times(count, (n) => `{ x${n} = ${n + 1} }`).join(" // ")}).x${count - 1}`,
    ],
    [
      "appends",
      `List/length Bool (List/reverse Bool (Natural/fold ${count} (List Bool) (\\(l : List Bool) -> l # [ True ]) ([] : List Bool)))`,
    ],
    [
      "composed functions",
      `Natural/fold ${count} (Natural -> Natural) (\\(f : Natural -> Natural) -> \\(n : Natural) -> f (n + 1)) (\\(n : Natural) -> n) 0`,
    ],
  ])("%s", (_, text) => expect(valueOf(text)).toBe(`${count}`));
});

describe("limits", () => {
  test.each([
    ['Natural/fold 60 Text (\\(t : Text) -> t ++ t) "x"', /output size limit/],
    [
      "List/reverse Bool (Natural/fold 40 (List Bool) (\\(l : List Bool) -> l # l) [ True ])",
      /memory limit/,
    ],
  ])("%s", (text, message) => expect(() => moduleOf(text).value()).toThrow(message));

  test("a stopped evaluation can be asked for again", () => {
    const module = moduleOf(
      "let n = Natural/fold 100000 Natural (\\(n : Natural) -> n + 1) 0 in n + 1",
    );
    const stop = () => {
      throw new LimitExceeded("time");
    };
    expect(() => polling(stop, () => module.value())).toThrow(LimitExceeded);
    expect(module.value().value).toBe(100001n);
  });
});
