import fc from "fast-check";
import { expect, test } from "vitest";
import { hashOf, typeOf, valueOf } from "../../engine";

const TYPES = {
  natural: "Natural",
  bool: "Bool",
  text: "Text",
  list: "List Natural",
  optional: "Optional Text",
  record: "{ a : Natural, b : { c : Text } }",
  union: "< A | B : Natural >",
  function: "Natural -> Text",
};

const LITERALS = {
  natural: ["0", "1", "3"],
  bool: ["True", "False"],
  text: ['""', '"a"', '"ab\\n"'],
  list: ["[] : List Natural", "[ 1, 2 ]"],
  optional: ["None Text", 'Some "s"'],
  record: ['{ a = 2, b.c = "c" }'],
  union: [`${TYPES.union}.A`],
  function: ["Natural/show"],
};

/** `<kind>` is a hole for any expression of that kind. A variable is named after its kind. */
const FORMS = {
  natural: [
    "<natural> + <natural>",
    "<natural> * <natural>",
    "Natural/subtract <natural> <natural>",
    "List/length Natural <list>",
    "<record>.a",
    "merge { A = <natural>, B = \\(natural : Natural) -> <natural> } <union>",
    "List/fold Natural <list> Natural (\\(natural : Natural) -> \\(m : Natural) -> m + <natural>) <natural>",
  ],
  bool: [
    "<bool> && <bool>",
    "<bool> || <bool>",
    "<bool> == <bool>",
    "<bool> != <bool>",
    "Natural/even <natural>",
  ],
  text: [
    "<text> ++ <text>",
    '"(${<text>})"',
    "<function> <natural>",
    "<record>.b.c",
    "showConstructor <union>",
    'Text/replace "a" <text> <text>',
    "merge { None = <text>, Some = \\(text : Text) -> <text> } <optional>",
  ],
  list: [
    "<list> # <list>",
    "[ <natural>, <natural> ]",
    "List/reverse Natural <list>",
    "List/build Natural (List/fold Natural <list>)",
  ],
  optional: ["Some <text>", "List/head Text [ <text> ]", "<optional> with ? = <text>"],
  record: [
    "<record> // { a = <natural> }",
    "<record> // <record>",
    "<record> with b.c = <text> with a = <natural>",
    "<record>.{ a } /\\ <record>.({ b : { c : Text } })",
    `{ Type = ${TYPES.record}, default = <record> }::{ a = <natural> }`,
  ],
  union: [`${TYPES.union}.B <natural>`],
  function: ["\\(natural : Natural) -> <text>"],
};

const kinds = Object.keys(TYPES);

function expression(kind, depth) {
  const leaf = fc.constantFrom(kind, kind, ...LITERALS[kind]);
  if (depth === 0) return leaf;
  const general = [
    `if <bool> then <${kind}> else <${kind}>`,
    `let ${kind} = <${kind}> in <${kind}>`,
    `(\\(T : Type) -> \\(x : T) -> x) (${TYPES[kind]}) <${kind}>`,
  ];
  return fc.constantFrom(...FORMS[kind], ...FORMS[kind], ...general).chain((form) => {
    const pieces = form
      .split(/<([a-z]+)>/)
      .map((piece, index) =>
        index % 2 ? expression(piece, depth - 1).map((inner) => `(${inner})`) : fc.constant(piece),
      );
    return fc.oneof(
      { arbitrary: leaf, weight: 1 },
      { arbitrary: fc.tuple(...pieces).map((parts) => parts.join("")), weight: 5 },
    );
  });
}

const PARAMETERS = kinds.map((kind) => `\\(${kind} : ${TYPES[kind]}) -> `).join("");
const functions = fc
  .constantFrom(...kinds)
  .chain((kind) => expression(kind, 3))
  .map((body) => PARAMETERS + body);
const argumentLists = fc
  .tuple(...kinds.map((kind) => fc.constantFrom(...LITERALS[kind])))
  .map((all) => all.map((one) => `(${one})`).join(" "));
const RUNS = { seed: 23, numRuns: 200 };

test("evaluation keeps the type, and a normal form stays as it is", () => {
  fc.assert(
    fc.property(functions, (text) => {
      const normal = valueOf(text);
      expect(hashOf(typeOf(normal))).toBe(hashOf(typeOf(text)));
      expect(valueOf(normal)).toBe(normal);
    }),
    RUNS,
  );
});

test("normalising a function first does not change what it returns", () => {
  fc.assert(
    fc.property(functions, argumentLists, (text, given) => {
      expect(valueOf(`(${valueOf(text)}) ${given}`)).toBe(valueOf(`(${text}) ${given}`));
    }),
    RUNS,
  );
});

test("putting arguments into a type agrees with evaluating", () => {
  fc.assert(
    fc.property(functions, argumentLists, (text, given) => {
      const body = text.slice(PARAMETERS.length);
      const value = valueOf(`(${text}) ${given}`);
      const proof = `(${PARAMETERS}assert : (${body}) === (${body})) ${given}`;
      expect(hashOf(typeOf(proof))).toBe(hashOf(`(${value}) === (${value})`));
    }),
    RUNS,
  );
});
