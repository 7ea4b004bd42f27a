import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { printExpression } from "../../../server/src/dhall/format/print";
import { expressions } from "../generate";
import { cbor, commentsOf, format, parsed } from "./check";
import { scribble } from "./scribble";

const runs = { seed: 7, numRuns: 1000 };

const seeds = fc.integer({ min: 1, max: 2 ** 30 });
const files = fc
  .tuple(expressions(), fc.noShrink(seeds), fc.constantFrom(1, 4, 16, 1000))
  .map(([tree, seed, sparseness]) => {
    let state = seed;
    const choose = (count) => ((state = (state * 48271) % 0x7fffffff) >>> 8) % count;
    return scribble(tree, choose, sparseness);
  });

describe("printing", () => {
  it("gives text that parses as the same expression, at any width", () => {
    const options = fc.record({ unicode: fc.boolean(), width: fc.constantFrom(1, 80, Infinity) });
    const property = fc.property(expressions(), options, (tree, chosen) => {
      expect(cbor(parsed(printExpression(tree, chosen)).root)).toBe(cbor(tree));
    });
    fc.assert(property, runs);
  });

  it("gives text that is already formatted", () => {
    const property = fc.property(expressions(), (tree) => {
      const text = `${printExpression(tree)}\n`;
      expect(format(text)).toBe(text);
    });
    fc.assert(property, runs);
  });
});

describe("formatting, with comments between any two tokens", () => {
  it("keeps the CBOR", () => {
    const property = fc.property(files, (text) => {
      expect(cbor(parsed(format(text)).root)).toBe(cbor(parsed(text).root));
    });
    fc.assert(property, runs);
  });

  it("keeps every comment, in order", () => {
    const property = fc.property(files, (text) => {
      expect(commentsOf(format(text))).toEqual(commentsOf(text));
    });
    fc.assert(property, runs);
  });

  it("is idempotent", () => {
    const property = fc.property(files, (text) => {
      const once = format(text);
      expect(format(once)).toBe(once);
    });
    fc.assert(property, runs);
  });
});
