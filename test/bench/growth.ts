// How time and memory grow when a generated workload is made ten times as large.
import assert from "node:assert/strict";
import { join } from "node:path";
import { newFolder, repeat, run, showCost, showRatio, summarize, TADKA } from "./measure";

const chain = (count, separator, piece) => repeat(count, piece).join(separator);
const fold = (count, type, body, zero) =>
  `Natural/fold ${count} (${type}) (\\(x : ${type}) -> ${body}) (${zero})`;

/** Each gives a program whose output has `count` parts, or is that number. */
const PROGRAMS = {
  "`let`s, each using the last": (count) =>
    `let x0 = 0\n${chain(count, "\n", (n) => `let x${n + 1} = x${n} + 1`)}\nin x${count}`,
  "`let`s, all used at the end": (count) =>
    `${chain(count, "\n", (n) => `let x${n} = ${n}`)}\nin [ ${chain(count, ", ", (n) => `x${n}`)} ]`,
  "Record fields": (count) => `{ ${chain(count, "\n, ", (n) => `x${n} = ${n}`)} }`,
  "List elements": (count) =>
    `[ ${chain(count, "\n, ", (n) => `{ name = "x${n}", port = ${n} }`)} ]`,
  "Appends to a list": (count) => fold(count, "List Bool", "x # [ True ]", "[] : List Bool"),
  "Prepends to a list": (count) => fold(count, "List Bool", "[ True ] # x", "[] : List Bool"),
  "Appends to a text, at both ends": (count) => fold(count / 2, "Text", '"a" ++ x ++ "b"', '""'),
  "Operands of `+`": (count) => chain(count, " + ", () => "1"),
  "Operands of `#`": (count) => chain(count, " # ", (n) => `[ ${n} ]`),
  "Operands of `//`": (count) => chain(count, " // ", (n) => `{ x${n} = ${n} }`),
  "`with` clauses": (count) => `{=} ${chain(count, "\n", (n) => `with x${n} = ${n}`)}`,
};

export function* growth({ runs }) {
  const empty = measure({ "main.dhall": "0" }, 0, runs);
  const grow = (work, largest, filesFor) => {
    const [small, large] = [largest / 10, largest].map((count) =>
      measure(filesFor(count), count, runs),
    );
    // Start-up is taken off, as it would flatter the ratio. The floors keep noise out of it.
    const time = (large.time - empty.time) / Math.max(small.time - empty.time, 10);
    const memory = (large.memory - empty.memory) / Math.max(small.memory - empty.memory, 5);
    const ratio = `${showRatio(time)}, ${showRatio(memory)}`;
    return {
      work: `${work}: ${largest.toLocaleString("en")}`,
      ours: showCost(large),
      ratio,
      target: "at most 15×",
      met: time <= 15 && memory <= 15,
    };
  };
  for (const [work, program] of Object.entries(PROGRAMS))
    yield grow(work, 100_000, (count) => ({ "main.dhall": program(count) }));
  yield grow("Files", 10_000, manyFiles);
}

export function manyFiles(count) {
  const files = repeat(count, (n) => [`parts/${n}.dhall`, `(../lib.dhall) "x${n}"`]);
  return {
    ...Object.fromEntries(files),
    "lib.dhall": "\\(name : Text) -> { name, port = 80 }",
    "main.dhall": `[ ${chain(count, "\n, ", (n) => `./parts/${n}.dhall`)} ]`,
  };
}

function measure(files, count, runs) {
  const file = join(newFolder(files), "main.dhall");
  const results = repeat(runs, () => run([...TADKA, "json", file]));
  const data = JSON.parse(results[0].output);
  assert.equal(typeof data === "number" ? data : Object.keys(data).length, count);
  return summarize(results);
}
