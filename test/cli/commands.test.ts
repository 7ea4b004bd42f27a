import { readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasShared, shared } from "../shared";
import { project, TADKA } from "./run";

const app = {
  "app.dhall": "-- tadka: documents\n[ { b = ./port.dhall, a = None Bool } ]",
  "port.dhall": "80",
};

test("a file is an argument, a flag or standard input, and flags win over its header", () => {
  const { run, read } = project(app);
  expect(run(["yaml", "app.dhall"])).toMatchObject({
    status: 0,
    stdout: "---\nb: 80\n",
    stderr: "",
  });
  const flags = ["--no-documents", "--preserve-null", "--source-order"];
  expect(run(["yaml", "--file", "app.dhall", "--output", "out/a.yaml", ...flags]).stdout).toBe("");
  expect(read("out/a.yaml")).toBe("- b: 80\n  a: null\n");
  expect(
    run(["json", "--compact", "--no-maps"], { input: "toMap { a = ./port.dhall }" }).stdout,
  ).toBe('[{"mapKey":"a","mapValue":80}]\n');
});

test.each([
  [["toml"], "{ a = 1 + 1 }", "a = 2\n"],
  [["text"], '"a${Natural/show 1}"', "a1"],
  [["eval"], "\\(x : Bool) -> x && True", "\\(x : Bool) -> x\n"],
  [["type", "--unicode"], "\\(x : Bool) -> [ x ]", "∀(x : Bool) → List Bool\n"],
  // The SHA-256 of the single byte F5, which is CBOR's `true`.
  [
    ["hash"],
    "True || False",
    "sha256:27abdeddfe8503496adeb623466caa47da5f63abd2bc6fa19f6cfcb73ecfed70\n",
  ],
])("%j", (words, input, stdout) => {
  expect(project().run(words, { input })).toMatchObject({ status: 0, stdout });
});

test("encode and decode leave imports unresolved", () => {
  const { run } = project();
  const { stdout: input } = run(["encode"], {
    input: Buffer.from("./absent ? 1 + 1"),
    encoding: "buffer",
  });
  expect(run(["decode"], { input }).stdout).toBe("./absent ? 1 + 1\n");
  expect(run(["decode"], { input: input.subarray(0, -1) })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Cannot decode (stdin)"),
  });
});

test.each([
  [["yml"], 2, "Did you mean yaml?"],
  [["yaml", "a", "b"], 2, "too many arguments"],
  [["json", "--omit-empty", "--preserve-null"], 2, "contradict"],
  [["yaml", "--timeout", "soon"], 2, "a number above zero"],
  [["yaml", "absent.dhall"], 1, "Cannot read absent.dhall. There is no such file"],
])("%j exits with %i", (words, status, message) => {
  expect(project().run(words)).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("--output leaves a source alone, and its old content when the input is wrong", () => {
  const { run, read } = project({ ...app, "old.yaml": "old" });
  expect(run(["yaml", "app.dhall", "--output", "port.dhall"]).status).toBe(1);
  expect(run(["yaml", "--output", "old.yaml"], { input: "1 + True" }).status).toBe(1);
  expect([read("port.dhall"), read("old.yaml")]).toEqual(["80", "old"]);
});

test("an error comes with the editor's advice", () => {
  expect(project(app).run(["yaml"], { input: "./prot.dhall" }).stderr).toContain("./port.dhall");
});

test("--schema refuses a value where it is written", () => {
  const schema = { properties: { b: { maximum: 10 } } };
  const { run } = project({ ...app, "s.json": JSON.stringify(schema) });
  const { status, stdout, stderr } = run(["yaml", "app.dhall", "--schema", "s.json"]);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^port\.dhall:1:1: error: .*\[schema-violation\]/);
});

test("--explain adds the manual's words", () => {
  const { stderr } = project().run(["json", "--explain"], { input: "NaN" });
  expect(stderr).toContain("About special-double, from docs/command-line.md");
});

test("--sandbox blocks files outside it and variables, and --offline the network", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`${++requests}`));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  const remote = `http://127.0.0.1:${server.address().port}/n`;
  const { start } = project({
    "box/a.dhall": `[ ./in.dhall, ../out.dhall ? 0, env:N ? 0, ${remote} ? 0 ]`,
    "box/in.dhall": "7",
    "out.dhall": "8",
  });
  const json = async (...flags) =>
    (await start(["json", "--compact", "box/a.dhall", ...flags], { env: { N: "9" } }).ended).stdout;
  expect(await json("--sandbox", "box")).toBe("[7,0,0,0]\n");
  expect(await json("--offline")).toBe("[7,8,9,0]\n");
  expect(await json()).toBe("[7,8,9,1]\n");
});

test("--sandbox also keeps a link from bringing in a file to start from", () => {
  const { run, path } = project({ "box/a.dhall": "1", secret: "hush hush" });
  symlinkSync("../secret", path("box/link.dhall"));
  const refusal = { status: 1, stderr: expect.stringContaining("outside the sandbox") };
  expect(run(["check", "box", "--sandbox", "box"])).toMatchObject(refusal);
  expect(run(["yaml", "box/link.dhall", "--sandbox", "box"])).toMatchObject(refusal);
});

test("a plain run loads neither ajv, the yaml package nor the protocol", () => {
  const { node, write } = project({
    ...app,
    "list.cjs": 'process.on("exit", () => console.error(Object.keys(require.cache).join()))',
  });
  const loaded = () => node(["--require", "./list.cjs", TADKA, "yaml", "app.dhall"]).stderr;
  expect(loaded()).not.toMatch(/dist.(vendor-|server)/);
  write("tadka.json", "{}");
  expect(loaded()).toContain("vendor-ajv");
});

test("lsp serves the protocol", async () => {
  const { child, seen, ended } = project().start(["lsp", "--stdio"]);
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  };
  send({
    id: 1,
    method: "initialize",
    params: { processId: null, rootUri: null, capabilities: {} },
  });
  await expect.poll(() => seen.stdout, { timeout: 30_000 }).toContain('"textDocumentSync"');
  send({ id: 2, method: "shutdown" });
  await expect.poll(() => seen.stdout, { timeout: 30_000 }).toContain('"id":2');
  send({ method: "exit" });
  expect((await ended).status).toBe(0);
});

describe.skipIf(!hasShared)("dhall-kubernetes", () => {
  test("an example is byte for byte what dhall-to-yaml gave, with an empty and a full cache", () => {
    const example = (name) => shared("data/dhall-kubernetes/examples", name);
    const { run } = project();
    const yaml = () =>
      run(["yaml", "--offline", example("aws-iam-authenticator-chart.dhall")]).stdout;
    const expected = readFileSync(example("out/aws-iam-authenticator-chart.yaml"), "utf8");
    expect([yaml(), yaml()]).toEqual([expected, expected]);
  });
});
