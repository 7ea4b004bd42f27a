import fc from "fast-check";
import { expect, it } from "vitest";
import { applyEdits } from "../../server/src/dhall/diagnostic";
import { minimalEdits } from "../../server/src/ide/minimal-edits";

it("touches only what differs", () => {
  expect(minimalEdits("{ a=1, b = (two) }", "{ a = 1, b = two }")).toEqual([
    { start: 3, end: 3, text: " " },
    { start: 4, end: 4, text: " " },
    { start: 11, end: 12, text: "" },
    { start: 15, end: 16, text: "" },
  ]);
});

it("gives the new text, and never splits a line ending or a character", () => {
  const text = fc
    .array(fc.constantFrom("a", "b", "(", " ", "\n", "\r\n", "😀", "😁"), { maxLength: 30 })
    .map((pieces) => pieces.join(""));
  const property = fc.property(text, text, (before, after) => {
    const edits = minimalEdits(before, after);
    expect(applyEdits(before, edits)).toBe(after);
    for (const offset of edits.flatMap(({ start, end }) => [start, end])) {
      expect(before.slice(0, offset)).not.toMatch(/[\r\ud83d]$/);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 2000 });
});
