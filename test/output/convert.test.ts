import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { LimitExceeded, polling } from "../../server/src/dhall/limits";
import { toData } from "../../server/src/output/convert";
import { yamlExcerpt } from "../../server/src/output/excerpt";
import { hasShared, shared } from "../shared";
import { generated, problems, valueOf } from "./generated";

const json = (text, options) =>
  generated(text, { format: "json", compact: true, ...options }).text?.trimEnd();

const tagged = (nesting, contents) =>
  `{ field = "t", nesting = < Inline | Nested : Text >.${nesting}, contents = ${contents} }`;

const preludeJson = (body) => `\\(J : Type) -> \\(j :
  { array : List J -> J, bool : Bool -> J, double : Double -> J, integer : Integer -> J, null : J
  , object : List { mapKey : Text, mapValue : J } -> J, string : Text -> J }) -> ${body}`;

/** A record that holds the one before it twice, `levels` times over. */
const doubling = (levels, leaf) =>
  `let r = ${leaf} ${"let r = { a = r, b = r } ".repeat(levels)} in r`;

describe("conversion", () => {
  test.each([
    ['{ b = 1, a = -2, c = True, d = "x" }', '{"a":-2,"b":1,"c":true,"d":"x"}'],
    ["{ `10` = 1, `9` = 2, __proto__ = 3 }", '{"10":1,"9":2,"__proto__":3}'],
    ["{ a = None Bool, b = Some (None Bool), c = [ None Bool ] }", '{"c":[null]}'],
    ["[ 1.0, 0.05, 1e21, 1e-7, -0.0 ]", "[1,0.05,1.0e+21,1.0e-7,0]"],
    ["123456789012345678901234567890", "123456789012345678901234567890"],
    ["let U = < A | B : Natural > in [ U.A, U.B 1 ]", '["A",1]'],
    ["toMap { b = 1, a = 2 }", '{"a":2,"b":1}'],
    ["[ { mapKey = < A | B >.B, mapValue = 1 } ]", '{"B":1}'],
    ["[ { mapKey = 1, mapValue = 1 } ]", '[{"mapKey":1,"mapValue":1}]'],
    ["[] : List { mapKey : Text, mapValue : Bool }", "{}"],
    ["[] : List Bool", "[]"],
    [
      '[ { mapKey = "🙂", mapValue = 1 }, { mapKey = "\\uFF21", mapValue = 2 } ]',
      '{"Ａ":2,"🙂":1}',
    ],
    ["[ 2020-01-02T03:04:05.60-07:00 ]", '["2020-01-02T03:04:05.60-07:00"]'],
    ["{ time = 03:04:05, other = 1 }", '{"other":1,"time":"03:04:05"}'],
    [tagged("Inline", "< A : { x : Bool } >.A { x = True }"), '{"t":"A","x":true}'],
    [tagged("Inline", "< A : { t : Bool } >.A { t = True }"), '{"t":"A"}'],
    [
      tagged("Inline", "< A : List { mapKey : Text, mapValue : Bool } >.A (toMap { x = True })"),
      '{"t":"A","x":true}',
    ],
    [tagged('Nested "v"', "< A : Natural >.A 1"), '{"t":"A","v":1}'],
    [tagged('Nested "v"', "< A >.A"), '{"t":"A"}'],
    [tagged("Inline", "1"), '{"contents":1,"field":"t","nesting":"Inline"}'],
    [
      preludeJson("j.object (toMap { a = j.null, b = j.array [ j.integer -1, j.null ] })"),
      '{"b":[-1,null]}',
    ],
  ])("%s", (text, expected) => expect(json(text)).toBe(expected));

  test.each([
    ["{ a = None Bool }", { "preserve-null": true }, '{"a":null}'],
    [
      '{ a = [ None Bool, Some True ], b.c = None Bool, d = [ {=} ], e = "" }',
      { "omit-empty": true },
      '{"a":[true],"e":""}',
    ],
    ["{=}", { "omit-empty": true }, "null"],
    ["toMap { a = 1 }", { "no-maps": true }, '[{"mapKey":"a","mapValue":1}]'],
    [preludeJson("j.object (toMap { a = j.bool True })"), { "no-maps": true }, '{"a":true}'],
    ['[ { k = "a", v = 1 } ]', { key: "k", value: "v" }, '{"a":1}'],
    [
      "{ a = NaN, b = [ -Infinity, NaN ] }",
      { "approximate-special-doubles": true },
      '{"b":[-1.7976931348623157e+308,null]}',
    ],
  ])("%s with %j", (text, options, expected) => expect(json(text, options)).toBe(expected));

  test.each([
    ["{ z = 1, a = { y = 1, b = 1 } }", '{"z":1,"a":{"y":1,"b":1}}'],
    ["{ z = 1, m = 1 } // { a = 2, z = 2 }", '{"z":2,"m":1,"a":2}'],
    ["toMap { z = 1, a = 1 } # toMap { m = 1, b = 1 }", '{"z":1,"a":1,"m":1,"b":1}'],
    ['let a = { mapKey = "a", mapValue = 1 } in [ a // { mapKey = "z" }, a ]', '{"z":1,"a":1}'],
    [
      'let z = "z" in [ { mapKey = "a", mapValue = 1 }, { mapKey = z, mapValue = 1 } ]',
      '{"a":1,"z":1}',
    ],
  ])("source order of %s", (text, expected) => {
    expect(json(text, { "source-order": true })).toBe(expected);
  });
});

describe("what cannot be converted is named by its path and its place", () => {
  test.each([
    [
      "\\(env : Text) -> env",
      "yaml",
      [
        "not-data",
        "\\(env : Text) -> env",
        "The value is a function that still needs `env : Text`, so it has no YAML.",
      ],
    ],
    [
      "let T = { a : Bool } in { x = { `a.b` = T } }",
      "json",
      ["not-data", "`a.b`", 'The value at `x["a.b"]` is a type, so it has no JSON.'],
    ],
    [
      '{ a = [ 0x"00" ] }',
      "yaml",
      ["not-data", '0x"00"', "The value at `a[0]` is `Bytes`, so it has no YAML."],
    ],
    [
      "{ a = Infinity }",
      "json",
      ["special-double", "Infinity", "The value at `a` is Infinity, which JSON lacks."],
    ],
    ["[ 1 ]", "toml", ["not-toml", "[ 1 ]", "The value is a list."]],
    [
      "{ a = [ None Bool ] }",
      "toml",
      ["not-toml", "None Bool", "The value at `a[0]` is null, which TOML lacks."],
    ],
    [
      "{ a = 9223372036854775808 }",
      "toml",
      ["not-toml", "9223372036854775808", "The value at `a` is beyond TOML's 64-bit integers."],
    ],
    ["1", "text", ["not-text", "1", "The value is a `Natural`."]],
    [
      tagged("Inline", "< A : Natural >.A 1"),
      "yaml",
      [
        "invalid-nesting",
        "< A : Natural >.A 1",
        "The value has `Inline` nesting, which needs a record, but `A` holds a `Natural`.",
      ],
    ],
  ])("%s as %s", (text, format, expected) => {
    const result = generated(text, { format });
    expect(result.text).toBeUndefined();
    expect(problems(result)).toEqual([expected]);
  });
});

test("a duplicate key warns, and the last one wins", () => {
  const result = generated('{ m = toMap { a = 1 } # [ { mapKey = "a", mapValue = 2 } ] }');
  expect(result.text).toBe("m:\n  a: 2\n");
  expect(problems(result)).toEqual([
    ["duplicate-key", '"a"', "The key `m.a` is there twice. Only this value is kept."],
  ]);
});

test("an alternative without its value is written as the reference does, with a warning", () => {
  const result = generated("{ a = < A : Text >.A }");
  expect(result.text).toBe("a: A\n");
  expect(result.diagnostics).toMatchObject([{ code: "missing-payload", severity: "warning" }]);
});

describe("values that are small as graphs and huge as trees", () => {
  const withinPolls = (work) => {
    let polls = 0;
    return polling(() => expect(++polls).toBeLessThan(20), work);
  };
  const longList = "Natural/fold 50 (List Bool) (\\(l : List Bool) -> l # l) [ True ]";

  test.each([doubling(60, "1"), longList])("are refused at once", (text) => {
    const value = valueOf(text);
    expect(() => withinPolls(() => toData(value))).toThrow(new LimitExceeded("outputSize"));
  });

  test("convert at once when all of it is left out", () => {
    const value = valueOf(doubling(60, "None Bool"));
    expect(withinPolls(() => toData(value, { "omit-empty": true })).data.kind).toBe("null");
  });

  test("have an excerpt", () => {
    const excerpt = (text) => withinPolls(() => yamlExcerpt(valueOf(text), { lines: 2 }));
    expect(excerpt(longList)).toEqual({ text: "- true\n- true", truncated: true });
    expect(excerpt(doubling(60, "None Bool"))).toEqual({ text: "a:\n  a:", truncated: true });
    expect(excerpt("[ Natural/fold 20 Natural (\\(n : Natural) -> n * n) 10 ]")).toEqual({
      text: "- a number of about 1048576 digits",
      truncated: true,
    });
    expect(excerpt("[ 1, 2 ]")).toEqual({ text: "- 1\n- 2", truncated: false });
    expect(excerpt("{ f = Natural/even }")).toBeUndefined();
  });
});

describe.skipIf(!hasShared)("the reference's pairs", () => {
  const read = (name) => readFileSync(shared("data/dhall-haskell/json", name), "utf8");
  test.each(
    `emptyAlternative emptyList emptyListStrongType emptyObject emptyObjectStrongType issue48 time
     fromArbitraryJSON_12_0_0 fromArbitraryJSON_13_0_0 toArbitraryJSON_12_0_0 toArbitraryJSON_13_0_0
     nesting0 nesting1 nesting2 nesting3 nestingLegacy0 nestingLegacy1 unionKeys`.split(/\s+/),
  )("%s", (name) => {
    // The reference's own tests convert these without leaving nulls out.
    const text = json(read(`${name}.dhall`), { "preserve-null": true });
    expect(JSON.parse(text)).toEqual(JSON.parse(read(`${name}.json`)));
  });
});
