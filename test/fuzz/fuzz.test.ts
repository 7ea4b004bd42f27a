import fc from "fast-check";
import { test } from "vitest";
import { cbor, header, text } from "./targets";

test("the parser accepts valid programs and gives a sound tree for damaged ones", () => {
  fc.assert(text, { seed: 1, numRuns: 150 });
});

test("the decoder reads or refuses any bytes", () => {
  fc.assert(cbor, { seed: 1, numRuns: 40 });
});

test("the header reader gives known options or errors", () => {
  fc.assert(header, { seed: 1, numRuns: 1000 });
});
