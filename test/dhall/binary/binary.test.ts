import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, DecodeError } from "../../../server/src/dhall/binary/decode";
import { encode, encodeNormalForm } from "../../../server/src/dhall/binary/encode";
import { fromHex, toHex } from "../../../server/src/dhall/binary/hex";
import { lowerUnresolved } from "../../../server/src/dhall/semantics/lower";
import { termToSyntax } from "../../../server/src/dhall/semantics/print";
import { parse } from "../../../server/src/dhall/syntax/parser";
import { moduleOf } from "../../engine";
import { expressions } from "../generate";

const bytesOf = (text) => encode(lowerUnresolved(parse({ uri: "", text }).root));

test.each([
  ["0.0", "f90000"],
  ["-0.0", "f98000"],
  ["NaN", "f97e00"],
  ["65504.0", "f97bff"],
  ["5.960464477539063e-8", "f90001"],
  ["100000.0", "fa47c35000"],
  ["1.1", "fb3ff199999999999a"],
  ["4294967296", "820f1b0000000100000000"],
  ["18446744073709551615", "820f1bffffffffffffffff"],
  ["18446744073709551616", "820fc249010000000000000000"],
  ["-18446744073709551617", "8210c349010000000000000000"],
  ['"é"', "821262c3a9"],
])("%s is %s", (text, hex) => {
  expect(toHex(bytesOf(text))).toBe(hex);
  expect(toHex(encode(decode(fromHex(hex))))).toBe(hex);
});

test("encoding, decoding and turning back into syntax loses nothing", () => {
  fc.assert(
    fc.property(expressions(), (expression) => {
      const bytes = encode(lowerUnresolved(expression));
      expect(toHex(encode(lowerUnresolved(termToSyntax(decode(bytes)))))).toBe(toHex(bytes));
    }),
    { seed: 23, numRuns: 500 },
  );
});

test("every double comes back", () => {
  fc.assert(
    fc.property(
      fc.oneof(
        fc.double(),
        fc.float(),
        fc.integer({ min: -70000, max: 70000 }).map((n) => n / 64),
      ),
      (value) => {
        expect(
          decode(encode({ kind: "Literal", value: { kind: "Double", value } })).value.value,
        ).toBe(value);
      },
    ),
    { seed: 23, numRuns: 2000 },
  );
});

test("data that ends early is refused wherever it ends", () => {
  const bytes = bytesOf(
    'let x = { a = [ 1.1, 2.5 ], b = "text${y}" } in x with c = 2024-02-29T10:00:00.5Z',
  );
  for (let end = 0; end < bytes.length; end++)
    expect(() => decode(bytes.subarray(0, end))).toThrow(DecodeError);
});

test("a type that recurs is decoded once, unless it has a free variable", () => {
  const closed = "{ alpha : Natural, bravo : Text }";
  const open = "{ alpha : T, bravo : Optional T }";
  const shared = [];
  const text = `\\(T : Type) -> { a = ${closed}, b = ${open}, c = ${closed}, d = ${open} }`;
  const term = decode(bytesOf(text), (type) => (shared.push(type), type));
  expect(shared).toHaveLength(1);
  expect(term.body.fields[2]).toBe(term.body.fields[0]);
  expect(toHex(encode(term))).toBe(toHex(bytesOf(text)));
});

test("a value that is huge as a tree is encoded as a graph", () => {
  const lets = Array.from({ length: 40 }, () => "let T = { l : T, r : T }").join("\n");
  // `Bool` takes 5 bytes, and each level doubles that and adds 7.
  expect(encodeNormalForm(moduleOf(`let T = Bool ${lets} in T`).value()).length).toBe(
    12 * 2 ** 40 - 7,
  );
});
