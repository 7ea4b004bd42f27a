import * as fs from "node:fs";
import { expect, test } from "vitest";
import { project, TADKA } from "./run";

const BUILD = "{ `out/a.json` = ./a.dhall, `b.txt` = ./b.dhall }";

/** A project whose outputs are there, and out of date. */
const stale = (more = {}) =>
  project({
    "build.dhall": BUILD,
    "a.dhall": "1",
    "b.dhall": '"new\\n"',
    "out/a.json": "0\n",
    "b.txt": "old\n",
    ...more,
  });
const outputs = ({ read }) => [read("out/a.json"), read("b.txt")];
const [OLD, NEW] = [
  ["0\n", "old\n"],
  ["1\n", "new\n"],
];

test("writes what has changed, keeps its mode, and does not touch the rest", () => {
  const p = stale({ "out/a.json": "1\n" });
  fs.chmodSync(p.path("b.txt"), 0o751);
  const before = fs.statSync(p.path("out/a.json"));
  expect(p.run(["build"])).toMatchObject({
    status: 0,
    stdout: "wrote b.txt\n2 targets: 1 written, 1 unchanged.\n",
  });
  expect(outputs(p)).toEqual(NEW);
  expect(fs.statSync(p.path("out/a.json"))).toMatchObject({
    ino: before.ino,
    mtimeMs: before.mtimeMs,
  });
  expect(fs.statSync(p.path("b.txt")).mode & 0o777).toBe(0o751);
  expect(p.run(["build", "..", "--check"], { cwd: "out" })).toMatchObject({
    status: 0,
    stdout: "2 targets: all up to date.\n",
  });
});

test("--check prints the drift and writes nothing", () => {
  const p = stale({ "b.txt": "old\x1b[2J\n" });
  fs.rmSync(p.path("out"), { recursive: true });
  const { status, stdout } = p.run(["build", "--check"]);
  expect(status).toBe(1);
  expect(stdout).toBe(`out/a.json is missing.
--- out/a.json\t(on disk)
+++ out/a.json\t(generated)
@@ -0,0 +1,1 @@
+1
--- b.txt\t(on disk)
+++ b.txt\t(generated)
@@ -1,1 +1,1 @@
-old\\u{1b}[2J
+new
2 targets: 2 out of date. Run \`tadka build\`.
`);
  expect(p.list()).toEqual(["a.dhall", "b.dhall", "b.txt", "build.dhall"]);
});

test("--only selects targets, and a glob that selects none is an error", () => {
  const p = stale();
  expect(p.run(["build", "--only", "*.json"]).status).toBe(0);
  expect(p.run(["build", "--only", "*.txt", "--only", "*.yml"]).stderr).toContain(
    "No target matches *.yml",
  );
  expect(outputs(p)).toEqual([NEW[0], OLD[1]]);
});

test.each([
  ["a type error", "{ c = 1 + True }", "type-mismatch"],
  ["a value that is not data", "{ `z.yaml` = Natural/even }", "not-data"],
  [
    "a schema violation",
    '{ `z.yaml` = { tadka.schema = "s.json", contents = 1 } }',
    "schema-violation",
  ],
  ["a path that climbs out", '{ `../z.txt` = "" }', "escaping-path"],
  ["a link that leads out", '{ `up/z.txt` = "" }', "escaping-path"],
  ["a link out to nowhere", '{ dangling = "" }', "escaping-path"],
  ["a link to a source", '{ alias = "" }', "overwrites-source"],
  ["a folder in the way", '{ full = "" }', "It is a folder"],
])("%s changes no file", (_, target, message) => {
  const p = stale({
    "build.dhall": `${BUILD} // { \`new/c\` = "" } // ${target}`,
    "s.json": '{ "type": "string" }',
    "full/x": "",
  });
  fs.mkdirSync(p.path("../outside"));
  fs.symlinkSync("../outside", p.path("up"));
  fs.symlinkSync("../outside/absent", p.path("dangling"));
  fs.symlinkSync("a.dhall", p.path("alias"));
  const before = fs.readdirSync(p.path(".."), { recursive: true });
  expect(p.run(["build"])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(outputs(p)).toEqual(OLD);
  expect(fs.readdirSync(p.path(".."), { recursive: true })).toEqual(before);
});

test.skipIf(process.platform === "win32")("an unwritable folder changes no file", () => {
  const p = stale({ "build.dhall": "{ `b.txt` = ./b.dhall, `out/a.json` = ./a.dhall }" });
  // Root may write anywhere, so the command gives that up once it has been loaded.
  p.write("../drop.cjs", "queueMicrotask(() => process.getuid() || process.setuid(65534))");
  for (const [name, mode] of [
    ["..", 0o755],
    [".", 0o777],
    ["out", 0o555],
  ])
    fs.chmodSync(p.path(name), mode);
  const before = p.list();
  const { status, stderr } = p.node(["--require", "../drop.cjs", TADKA, "build"]);
  fs.chmodSync(p.path("out"), 0o755);
  expect(stderr).toBe(
    "tadka: error: Cannot write out/a.json. Permission is denied. No file was changed.\n",
  );
  expect([status, outputs(p), p.list()]).toEqual([1, OLD, before]);
});

test.each([
  ["halfway through writing", "writeFileSync", "real(path, data.subarray(0, 2));", OLD],
  ["between two renames", "renameSync", "", [NEW[0], OLD[1]]],
])(
  "a kill %s leaves every output whole, and the next build tidies up",
  (_, call, last, expected) => {
    const p = stale();
    const before = p.list();
    p.write(
      "../kill.cjs",
      `const fs = require("fs"), real = fs.${call};
     let calls = 0;
     fs.${call} = (path, data, ...rest) => {
       if (++calls < 2) return real(path, data, ...rest);
       ${last} process.kill(process.pid, "SIGKILL");
     };`,
    );
    expect(p.node(["--require", "../kill.cjs", TADKA, "build"]).signal).toBe("SIGKILL");
    expect(outputs(p)).toEqual(expected);
    expect(p.run(["build"]).status).toBe(0);
    expect([outputs(p), p.list()]).toEqual([NEW, before]);
  },
);

test("--watch follows edits, errors and files that appear", async () => {
  const p = stale();
  const { seen } = p.start(["build", "--watch"]);
  const sees = async (stream, text) => {
    await expect.poll(() => seen[stream], { timeout: 30_000 }).toContain(text);
    seen[stream] = "";
  };
  await sees("stdout", "2 written");
  p.write("a.dhall", "./lib/two.dhall");
  await sees("stderr", "file-not-found");
  expect(outputs(p)).toEqual(NEW);
  p.write("lib/two.dhall", "[ 2 ]");
  await sees("stdout", "wrote out/a.json\n2 targets: 1 written, 1 unchanged.");
  p.write("tadka.json", '{ "files": { "a.dhall": { "compact": true } } }');
  await sees("stdout", "1 written");
  expect(outputs(p)).toEqual(["[2]\n", NEW[1]]);
});
