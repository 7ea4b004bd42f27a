import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { expect, test } from "vitest";
import { dhallFiles } from "../../server/src/cli/paths";
import { project } from "./run";

const files = {
  "a.dhall": "./broken.dhall",
  "broken.dhall": "1 + True",
  "tests.dhall": `let one = assert : 1 === 2\nlet two = assert : 2 === 2\nlet six = assert : 6 === 7\nin 0`,
};

test("reports each mistake once, and counts asserts without stopping at a failure", () => {
  const { status, stdout, stderr } = project(files).run(["check"]);
  expect(status).toBe(1);
  expect(stderr.match(/^\S+:\d+(?=:\d+: error)/gm)).toEqual([
    "broken.dhall:1",
    "tests.dhall:1",
    "tests.dhall:3",
  ]);
  expect(stdout).toBe("Checked 3 files: 3 errors. 3 asserts: 1 passed, 2 failed.\n");
});

test("a mistake that its own file words differently is still reported once", () => {
  const { run } = project({ "a.dhall": "./b.dhall", "b.dhall": "./prot.dhall", "port.dhall": "1" });
  expect(JSON.parse(run(["check", "--format", "json"]).stdout).diagnostics).toMatchObject([
    { file: "b.dhall", message: expect.stringContaining("./port.dhall"), importedFrom: [] },
  ]);
});

test("--format json and --format github", () => {
  const { run } = project(files);
  expect(JSON.parse(run(["check", "a.dhall", "--format", "json"]).stdout)).toMatchObject({
    files: 1,
    errors: 1,
    diagnostics: [
      {
        file: "broken.dhall",
        line: 1,
        column: 5,
        endColumn: 9,
        importedFrom: [{ file: "a.dhall" }],
      },
    ],
  });
  expect(run(["check", "a.dhall", "--format", "github"]).stdout).toMatch(
    /^::error file=broken\.dhall,line=1,.*%0Aimported from a\.dhall:1\n/,
  );
});

test("a warning fails only with --strict", () => {
  const { run } = project({ "a.dhall": "toMap { a = 1 } # toMap { a = 2 }" });
  expect(run(["check"])).toMatchObject({ status: 0, stdout: "Checked 1 file: 1 warning.\n" });
  expect(run(["check", "--strict"]).status).toBe(1);
});

test("stand-ins for variables serve a check, and never generated output", () => {
  const { run } = project({
    "a.dhall": "env:PORT + 1",
    "tadka.json": '{ "env": { "PORT": "80" } }',
  });
  expect(run(["check"]).status).toBe(0);
  expect(run(["json", "a.dhall"])).toMatchObject({ status: 1, stdout: "" });
});

test("folders are searched as .gitignore says, and what is named is always taken", () => {
  const names = "a b.gen skip/c app/d app/e.gen app/f app/node_modules/g".split(" ");
  const { path } = project({
    ...Object.fromEntries(names.map((name) => [`${name}.dhall`, "1"])),
    ".git/HEAD": "",
    ".gitignore": "\ufeff*.gen.dhall\r\n/skip/\r\napp/f.dhall\r\n",
    "app/.gitignore": "!e.gen.dhall",
  });
  symlinkSync(path(), path("app/loop"));
  const found = (...names) => dhallFiles(names.map(path)).map((file) => relative(path(), file));
  expect(found(".", "a.dhall")).toEqual(["a.dhall", "app/d.dhall", "app/e.gen.dhall"]);
  expect(found("app")).toEqual(["app/d.dhall", "app/e.gen.dhall"]);
  expect(found("skip", "b.gen.dhall")).toEqual(["skip/c.dhall", "b.gen.dhall"]);
});
