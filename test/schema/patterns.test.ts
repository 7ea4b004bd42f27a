import fc from "fast-check";
import { expect, it } from "vitest";
import { SchemaFile } from "../../server/src/schema/model/file";
import { matcherFor } from "../../server/src/schema/model/patterns";
import { mistakes } from "./fixture";

const { root } = new SchemaFile({ uri: "file:///s.json", text: "{}" });
const TRAP = `${"a".repeat(60)}!`;

it("answers a pattern that would backtrack for ever", () => {
  expect(mistakes({ pattern: "^(a+)+$" }, TRAP)).toEqual([
    expect.stringContaining("Expected text that matches"),
  ]);
  expect(mistakes({ patternProperties: { "^(a|a)*$": false } }, `${TRAP}: 1`)).toEqual([]);
});

it("gives up, naming the limit, where only backtracking will do", () => {
  expect(mistakes({ pattern: "^(?=(a+)+$)" }, TRAP)).toEqual([
    expect.stringContaining("the pattern limit of 1,000,000 steps"),
  ]);
});

it.each([
  ["(?i)^get$", "GET", true],
  ["^[[:alpha:]]+$", "abc", true],
  ["^\\p{L}+$", "é", true],
  ["^(?!\\-)[\\w\\-]+$", "-a", false],
  ["^(?!x).*$", "a".repeat(50_000), true],
  ["^a{2000}$", "a".repeat(2000), true],
  ["^[^]$", "\n", true],
  ["^a$", "a\n", false],
  ["^.$", "😀", true],
])("matches pattern %# as its author meant", (pattern, text, expected) => {
  expect(matcherFor(pattern, root).test(text)).toBe(expected);
});

it("agrees with JavaScript's own engine", () => {
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "b", ".", "[ab]", "\\d", "^", "$", "\\b"),
      fc.tuple(tie("part"), fc.constantFrom("", "|"), tie("part")).map((parts) => parts.join("")),
      fc
        .tuple(tie("part"), fc.constantFrom("*", "+?", "?", "{2}"))
        .map(([inner, times]) => `(?:${inner})${times}`),
      fc
        .tuple(fc.constantFrom("=", "!", "<=", "<!"), tie("part"))
        .map(([kind, inner]) => `(?${kind}${inner})`),
    ),
  }));
  const pattern = fc.oneof(
    part,
    part.map((inner) => `(${inner})b?\\1$`),
  );
  const text = fc.string({ unit: fc.constantFrom("a", "b", "1", " "), maxLength: 6 });
  fc.assert(
    fc.property(
      pattern,
      text,
      (source, given) =>
        matcherFor(source, root).test(given) === new RegExp(source, "u").test(given),
    ),
    { seed: 10, numRuns: 1500 },
  );
});
