import { mkdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { project } from "./cli/run";

const { load, TadkaError } = createRequire(import.meta.url)("../dist/index.js");

test("works with `import` and with `require`, and lets the program end", () => {
  const { node, path } = project({ "a.dhall": "{ a = 1 }" });
  mkdirSync(path("node_modules"));
  symlinkSync(fileURLToPath(new URL("..", import.meta.url)), path("node_modules/tadka"));
  const imported = 'import { load } from "tadka"; console.log(await load("a.dhall"))';
  const required = 'require("tadka").load("a.dhall").then(console.log)';
  const expected = { status: 0, stdout: "{ a: 1 }\n" };
  expect(node(["--input-type=module", "-e", imported])).toMatchObject(expected);
  expect(node(["-e", required])).toMatchObject(expected);
});

test("gives plain data, under the file's options and its own", async () => {
  const { path } = project({
    "a b#.dhall": `-- tadka: preserve-null
      { z = None Bool, big = 9007199254740993, __proto__ = { x = Infinity }, m = toMap { k = 1 } # toMap { k = 2 } }`,
  });
  const warnings = [];
  const onWarning = ({ code }) => warnings.push(code);
  const data = await load(pathToFileURL(path("a b#.dhall")), { sourceOrder: true, onWarning });
  expect(Object.entries(data)).toEqual([
    ["z", null],
    ["big", 9007199254740993n],
    ["__proto__", { x: Infinity }],
    ["m", { k: 2 }],
  ]);
  expect(warnings).toEqual(["duplicate-key"]);
});

test("takes more calls at once than it has threads", async () => {
  const numbers = Array.from({ length: 10 }, (_, number) => number);
  const { path } = project(Object.fromEntries(numbers.map((n) => [`${n}`, `${n}`])));
  expect(await Promise.all(numbers.map((n) => load(path(`${n}`))))).toEqual(numbers);
});

test("rejects with the place of a mistake", async () => {
  const { path } = project({ "a.dhall": "[ 1\n, True ]" });
  const error = await load(path("a.dhall")).catch((error) => error);
  expect(error).toBeInstanceOf(TadkaError);
  expect(error.message).toContain("a.dhall:2:3: error: ");
  expect(error.diagnostics).toMatchObject([{ line: 2, column: 3, severity: "error" }]);
  await expect(load(path("absent.dhall"))).rejects.toThrow("There is no such file");
  await expect(load(path("a.dhall"), { omitEmty: true })).rejects.toThrow(
    "Did you mean `omitEmpty`?",
  );
});

test("each call has its own limits and a deep stack, and none blocks the caller", async () => {
  const { path } = project({
    endless: "Natural/fold 100000000000 Natural (\\(x : Natural) -> x + 1) 0",
    deep: `let F = Natural -> Natural
      in Natural/fold 50000 F (\\(f : F) -> \\(n : Natural) -> f n + 1) (\\(n : Natural) -> n) 0`,
    outside: "env:PATH as Text",
  });
  const settled = [];
  setImmediate(() => settled.push("caller"));
  await Promise.all([
    expect(
      load(path("endless"), { timeout: 0.2 }).finally(() => settled.push("load")),
    ).rejects.toThrow("time limit of 0.2 s"),
    expect(load(path("deep"))).resolves.toBe(50000),
    expect(load(path("outside"), { sandbox: path() })).rejects.toThrow("import-blocked"),
  ]);
  expect(settled).toEqual(["caller", "load"]);
});
