import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as toml from "smol-toml";
import { afterEach, describe, expect, test } from "vitest";
import * as yaml from "yaml";
import { DEFAULT_LIMITS, limits } from "../../server/src/dhall/limits";
import { toPlain } from "../../server/src/output/plain";
import { writeData } from "../../server/src/output/write";
import { hasShared, shared } from "../shared";
import { dataOf, generated } from "./generated";

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 500);

const PIECES = [
  ..."aeExobTZyn019_.,:+-=<~#&*!|>'\"%@`?[]{}/\\$ \t\n\r\b\f\0\x1b\x7f\x85\xa0\u2028\u2029\u3000\ufeff\uffffé名🙂",
  ...["\n", "\n", " ", "  ", "---", "...", ": ", " #", "- ", "null", "Yes", "OFF", ".inf", ".NaN"],
  ...["2001-01-01", "12:30", "0x", "1e3", "word", "x".repeat(600)],
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((parts) => parts.join(""));
const lines = fc
  .array(fc.constantFrom("a", "\n", "\n", " ", "\t", "# b", "---"), { maxLength: 8 })
  .map((parts) => parts.join(""));

const tree = (...scalars) =>
  fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, text, lines, ...scalars, tie("list"), tie("table")),
    list: fc.array(tie("value"), { maxLength: 3 }),
    table: fc.array(fc.tuple(text, tie("value")), { maxLength: 3 }).map((pairs) => new Map(pairs)),
  }));
const sample = (arbitrary) => fc.sample(arbitrary, { seed: SEED, numRuns: RUNS });

/** A text as a document, as an item, as a key and as a value. */
const everywhere = (text) => [text, [[text], text], new Map([[text, new Map([[text, text]])]])];

const python = ["python3", "/usr/bin/python3"].find(
  (command) => spawnSync(command, ["-c", "import yaml"]).status === 0,
);

/** Each value with its type, in a form that JSON carries exactly. */
const READ_WITH_PYYAML = `
import json, struct, sys, yaml
def typed(v):
    if isinstance(v, dict): return {"map": [[typed(k), typed(x)] for k, x in v.items()]}
    if isinstance(v, list): return [typed(x) for x in v]
    if isinstance(v, float): return {"double": "NaN" if v != v else struct.pack(">d", v).hex()}
    if isinstance(v, (str, bool)) or v is None: return v
    return {type(v).__name__: str(v)}
def read(text, loader):
    try: return typed(yaml.load(text, loader))
    except Exception as error: return {"error": str(error)}
loaders = [yaml.SafeLoader, getattr(yaml, "CSafeLoader", yaml.SafeLoader)]
print(json.dumps([[read(text, loader) for loader in loaders] for text in json.load(sys.stdin.buffer)]))`;

function typed(value) {
  if (value instanceof Map) return { map: [...value].map((pair) => pair.map(typed)) };
  if (Array.isArray(value)) return value.map(typed);
  if (typeof value === "bigint") return { int: `${value}` };
  if (typeof value !== "number") return value;
  const bits = Buffer.from(Float64Array.of(value).buffer).reverse().toString("hex");
  return { double: Number.isNaN(value) ? "NaN" : bits };
}

function survives(name, values, options = {}) {
  const write = (value) => writeData(dataOf(value), "yaml", options);
  test.each(["1.1", "1.2"])(`${name} survive the yaml package, as YAML %s`, (version) => {
    for (const value of values()) {
      const read = yaml.parse(write(value), { version, mapAsMap: true, intAsBigInt: true });
      expect(typed(read), write(value)).toEqual(typed(value));
    }
  });
  test.skipIf(!python)(`${name} survive PyYAML and libyaml`, () => {
    const all = values();
    const input = JSON.stringify(all.map(write));
    const { stdout } = spawnSync(python, ["-c", READ_WITH_PYYAML], { input, maxBuffer: Infinity });
    const read = JSON.parse(stdout);
    all.forEach((value, at) =>
      expect(read[at], write(value)).toEqual([typed(value), typed(value)]),
    );
  });
}

describe("YAML", () => {
  const scalars = [fc.double(), fc.bigInt(), fc.boolean(), fc.constant(null)];
  survives("random texts", () => sample(fc.oneof(text, lines)).flatMap(everywhere));
  survives("random data", () => [[1e21, 1e-7, -0, NaN], ...sample(tree(...scalars).value)]);
  describe.skipIf(!hasShared)("known traps", () => {
    const texts = () => JSON.parse(readFileSync(shared("cases/yaml-strings.json"), "utf8"));
    survives("as they are", () => texts().flatMap(everywhere));
    survives("quoted", () => texts().flatMap(everywhere), { quoted: true });
  });

  test("reads as people write it, with no anchors and no folding", () => {
    const long = "word ".repeat(30).trim();
    const source = `let shared = { name = "web", port = "80", args = [ "--all", "${long}" ] }
      in { a = [ [ shared ] ], b = shared, empty = {=}, script = "set -e\\n\\n\\tmake\\n" }`;
    expect(generated(source).text).toBe(`a:
  - - args:
        - "--all"
        - ${long}
      name: web
      port: '80'
b:
  args:
    - "--all"
    - ${long}
  name: web
  port: '80'
empty: {}
script: |
  set -e

  \tmake
`);
  });

  test.each([
    ["[ { a = 1 }, { a = 2 } ]", { documents: true }, "---\na: 1\n---\na: 2\n"],
    ["{ a = 1 }", { documents: true }, "---\na: 1\n"],
    ["[] : List Bool", { documents: true }, ""],
    ['{ a = "x", b = 1 }', { quoted: true }, 'a: "x"\nb: 1\n'],
    [
      "1",
      { "generated-comment": true },
      "# Code generated by tadka from main.dhall. DO NOT EDIT.\n1\n",
    ],
    [
      "#!/bin/tadka\n-- One\n-- tadka: preserve-header\n{-| Two\u2028b: 2\n\n  three\n-}\n{ a = 1 }",
      {},
      "# One\n# Two\ufffdb: 2\n#\n#  three\na: 1\n",
    ],
  ])("%j with %j", (source, options, expected) => {
    expect(generated(source, options).text).toBe(expected);
  });

  test("a file's name stays within the banner", () => {
    const { text } = generated("{ a = 1 }", { main: "x\nb: 2.dhall", "generated-comment": true });
    expect(yaml.parse(text)).toEqual({ a: 1 });
  });
});

test("JSON reads back, and is laid out as JavaScript would", () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((n) => n !== 0);
  for (const data of sample(tree(finite, fc.constant(null)).value).map(dataOf)) {
    expect(JSON.parse(writeData(data, "json"))).toEqual(toPlain(data));
    expect(JSON.parse(writeData(data, "json", { compact: true }))).toEqual(toPlain(data));
  }
  const { text } = generated("{ a = [ { b = {=} } ], c = [] : List Bool }", { format: "json" });
  expect(text).toBe(`${JSON.stringify({ a: [{ b: {} }], c: [] }, null, 2)}\n`);
});

test("a long text is not cut within a character", () => {
  const long = `\t${"🙂".repeat(40_000)}`;
  expect(writeData(dataOf(long), "json")).toBe(`${JSON.stringify(long)}\n`);
});

describe("TOML", () => {
  test("reads back", () => {
    const integer = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).filter((n) => n !== 0n);
    for (const data of sample(tree(fc.double(), integer, fc.boolean()).table).map(dataOf)) {
      const text = writeData(data, "toml");
      expect(toml.parse(text, { integersAsBigInt: "asNeeded" }), text).toEqual(toPlain(data));
    }
  });

  test("puts plain keys before tables", () => {
    const source = '{ a.b.c = 1.0, l = [ { x = [ 1, 2 ] }, { x = [ 3 ] } ], `z z` = "1" }';
    expect(generated(source, { format: "toml" }).text).toBe(
      '"z z" = "1"\n\n[a.b]\nc = 1.0\n\n[[l]]\nx = [1, 2]\n\n[[l]]\nx = [3]\n',
    );
  });
});

describe("the output size limit", () => {
  afterEach(() => Object.assign(limits, DEFAULT_LIMITS));

  test("counts the bytes that are written", () => {
    limits.outputSize = 10;
    expect(writeData(dataOf("名名名"), "yaml")).toBe("名名名\n");
    expect(() => writeData(dataOf("名名名a"), "yaml")).toThrow("output size limit");
    expect(() => writeData(dataOf("\0\0"), "json")).toThrow("output size limit");
  });
});
