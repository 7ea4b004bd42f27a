import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { project } from "./cli/run";
import { hasShared, shared } from "./shared";

function examples() {
  const copy = project();
  cpSync(fileURLToPath(new URL("../examples", import.meta.url)), copy.path(), { recursive: true });
  return copy;
}

test.each([
  ["build", "--check"],
  ["check", "."],
  ["format", "--check", "."],
  ["lint", "--check", "."],
])("`tadka %s` passes offline", (...words) => {
  const { status, stdout, stderr } = examples().run([...words, "--offline"]);
  expect(status, stdout + stderr).toBe(0);
});

test("a third database is a one-line change", () => {
  const { read, write, run } = examples();
  const file = "buckets/buckets.dhall";
  write(file, read(file).replace('"bravo" ]', '"bravo", "charlie" ]'));
  expect(run(["build", "--check"]).status).toBe(1);
  expect(parse(run(["yaml", file]).stdout).buckets.slice(6)).toEqual([
    { name: "charlie-hourly", region: "eu-west", retentionSeconds: 345600 },
    { name: "charlie-daily", region: "eu-west", retentionSeconds: 2592000 },
    { name: "charlie-monthly", region: "eu-west", retentionSeconds: 31536000 },
  ]);
});

describe.skipIf(!hasShared)("public schemas", () => {
  test.each([
    [
      "kubernetes/app.dhall",
      "kubernetes-1.36.swagger.json",
      "kubernetes/library/mkService.dhall",
      '"Service"',
      '"Pod"',
    ],
    ["ci/workflow.dhall", "github-workflow.json", "ci/workflow.dhall", "runs-on", "runs-in"],
  ])("%s passes %s, and fails it after a wrong edit", (entry, schema, file, right, wrong) => {
    const { read, write, run } = examples();
    const words = ["yaml", entry, "--schema", shared("data", "schemas", schema)];
    expect(run(words)).toMatchObject({ status: 0, stderr: "" });
    write(file, read(file).replace(right, wrong));
    expect(run(words)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("schema-violation"),
    });
  });
});
