// Every run here is under a cap on its heap and on its time, so a limit that fails ends the test.
import { truncateSync } from "node:fs";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { project } from "./run";

const CAPPED = { env: { NODE_OPTIONS: "--max-old-space-size=512" }, timeout: 60_000 };

const fold = (count, type, step, start) =>
  `Natural/fold ${count} (${type}) (\\(x : ${type}) -> ${step}) ${start}`;
const ENDLESS = fold(10 ** 11, "Natural", "x + 1", "0");

function expectRefusal({ status, stdout, stderr }, limit, flag) {
  expect(stderr).toContain(limit);
  expect(stderr).toContain(`Raise it with ${flag}.`);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([1, ""]);
}

test.each([
  ["a fold of 10^11 steps", ENDLESS, ["--timeout", "0.2"], "time limit of 0.2 s", "--timeout"],
  [
    "arithmetic that never polls",
    fold(60, "Natural", "x * x", "3"),
    ["--timeout", "0.1"],
    "time limit",
    "--timeout",
  ],
  [
    "a text that doubles 60 times",
    fold(60, "Text", "x ++ x", '"a"'),
    [],
    "output size limit of 256 MiB",
    "--max-output-size",
  ],
  [
    "a list that doubles 40 times",
    fold(40, "List Bool", "x # x", "[ True ]"),
    [],
    "output size limit of 256 MiB",
    "--max-output-size",
  ],
  [
    "output beyond a chosen size",
    fold(11, "Text", "x ++ x", '"a"'),
    ["--max-output-size", "0.001"],
    "output size limit",
    "--max-output-size",
  ],
  [
    "a heap that keeps growing",
    fold(10 ** 9, "List Bool", "x # [ True ]", "[ True ]"),
    ["--max-memory", "40"],
    "memory limit of 40 MiB",
    "--max-memory",
  ],
  [
    "nesting beyond 2,000",
    `${"[".repeat(2001)}1${"]".repeat(2001)}`,
    [],
    "nesting limit of 2000",
    "--max-nesting",
  ],
  [
    "too much standard input",
    `"${"a".repeat(2000)}"`,
    ["--max-file-size", "0.001"],
    "file size limit",
    "--max-file-size",
  ],
])("%s", (_, input, flags, limit, flag) => {
  expectRefusal(project().run(["json", ...flags], { input, ...CAPPED }), limit, flag);
});

test("a file beyond 64 MiB", () => {
  const { run, path } = project({ "big.txt": "" });
  truncateSync(path("big.txt"), 64 * 2 ** 20 + 1);
  const result = run(["text"], { input: "./big.txt as Text", ...CAPPED });
  expectRefusal(result, "file size limit of 64 MiB", "--max-file-size");
});

test("imports go 1,000 deep and no deeper, and a cycle is named", () => {
  const chain = Array.from({ length: 1001 }, (_, at) => [`${at}`, `./${at + 1}`]);
  const { run } = project({ ...Object.fromEntries(chain), 1001: "True", a: "./b", b: "./a" });
  expect(run(["json", "1"], CAPPED).stdout).toBe("true\n");
  const refused = run(["json", "0"], CAPPED);
  expectRefusal(refused, "import depth limit of 1000", "--max-import-depth");
  expect(refused.stderr.split("\n").length).toBeLessThan(25);
  expect(run(["json", "a"], CAPPED).stderr).toContain("[import-cycle]");
});

test("an endless download, and one that stalls", async () => {
  const server = createServer((request, response) => {
    const pour = () => {
      while (response.write(Buffer.alloc(1 << 16, 32)));
    };
    if (request.url === "/endless") response.on("drain", pour).emit("drain");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  const { start } = project({ endless: `${url}/endless`, stalled: `${url}/stalled` });
  expectRefusal(
    await start(["json", "endless"], CAPPED).ended,
    "limit of 64 MiB",
    "--max-file-size",
  );
  expectRefusal(
    await start(["json", "stalled", "--timeout", "0.3"], CAPPED).ended,
    "time limit",
    "--timeout",
  );
});

test("what overflows the first stack runs again, with its input and without repeating itself", () => {
  const nested = `${"[".repeat(3000)}1${"]".repeat(3000)}`;
  const calls = fold(
    50_000,
    "Natural -> Natural",
    "\\(n : Natural) -> x n + 1",
    "(\\(n : Natural) -> n) 0",
  );
  const input = `{ a = toMap { k = 1 } # toMap { k = 2 }, calls = ${calls}, nested = ${nested} }`;
  const { stdout, stderr } = project().run(["json", "--compact", "--max-nesting", "4000"], {
    input,
    ...CAPPED,
  });
  expect(stdout).toBe(`{"a":{"k":2},"calls":50000,"nested":${nested}}\n`);
  expect(stderr.match(/duplicate-key/g)).toHaveLength(1);
});

test("a schema that is an alias bomb, and one whose pattern would backtrack for ever", () => {
  const levels = Array.from(
    { length: 40 },
    (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`,
  );
  const { run } = project({
    "bomb.yaml": ["a0: &a0 x", ...levels].join("\n"),
    "pattern.json": '{ "pattern": "^(a+)+$" }',
  });
  const check = (schema) =>
    run(["json", "--schema", schema], { input: `"${"a".repeat(99)}!"`, ...CAPPED });
  expect(check("bomb.yaml")).toMatchObject({ status: 1, stderr: expect.stringMatching(/alias/i) });
  expect(check("pattern.json").stderr).toContain("[schema-violation]");
});

test("long chains are not nesting", () => {
  const input = `let n = 0 ${"let n = n + 1 ".repeat(5000)} in n${" + 1".repeat(5000)}`;
  expect(project().run(["json"], { input, ...CAPPED }).stdout).toBe("10000\n");
});

test("a file that meets a limit does not keep the others from being checked", () => {
  const { run } = project({ "a.dhall": `assert : ${ENDLESS} === 0`, "b.dhall": "1 + True" });
  const { stdout } = run(["check", "--timeout", "1", "--format", "json"], CAPPED);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    { file: "a.dhall", code: "limit-exceeded" },
    { file: "b.dhall", code: "type-mismatch" },
  ]);
});
