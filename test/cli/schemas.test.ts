import { symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { project } from "./run";

const schema = (name) =>
  JSON.stringify({
    title: "App",
    properties: {
      [name]: { properties: { port: { type: "integer", minimum: 1, maximum: 65535 } } },
    },
  });

describe("tadka import", () => {
  it("goes from YAML to typed Dhall in another folder, and back through the schema", () => {
    const { run, read, write } = project({
      "app.json": schema("web"),
      "app.yaml": Buffer.from("\ufeffweb:\r\n  port: 80\r\n", "utf16le"),
    });
    expect(run(["bindings", "app.json", "--output", "app"]).status).toBe(0);
    expect(
      run(["import", "app.yaml", "--type", "./app/package.dhall", "-o", "src/app.dhall"]).status,
    ).toBe(0);
    expect(read("src/app.dhall")).toBe(
      "let app = ../app/package.dhall\n\nin  app.App::{ web = Some app.Web::{ port = Some 80 } }\n",
    );
    expect(run(["yaml", "src/app.dhall", "--schema", "app.json"])).toMatchObject({
      status: 0,
      stdout: "web:\n  port: 80\n",
    });
    write("src/app.dhall", read("src/app.dhall").replace("80", "70000"));
    const refused = run(["yaml", "src/app.dhall", "--schema", "app.json"]);
    expect(refused).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(
        /^src.app.dhall:3:50: error: web.port: expected a number of at most 65535/,
      ),
    });
  });

  it("names the YAML line of a mismatch, and writes nothing", () => {
    const { run, list } = project({ "a.yaml": "a: 1\nb: x\n" });
    const result = run([
      "import",
      "a.yaml",
      "--type",
      "{ a : Natural, b : Bool }",
      "-o",
      "a.dhall",
    ]);
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^a.yaml:2:4: error: b: expected Bool/),
    });
    expect(list()).toEqual(["a.yaml"]);
  });

  it("reads nesting that is deep but within the limit", () => {
    const { status, stdout } = project().run(["import"], {
      input: `a: ${"[".repeat(1800)}1${"]".repeat(1800)}`,
    });
    expect([status, stdout.split("[").length]).toEqual([0, 1801]);
  });

  it("reads standard input in the version that is asked for", () => {
    const result = project().run(["import", "--yaml-version", "1.1"], { input: "mode: 0644" });
    expect(result).toMatchObject({
      status: 0,
      stdout: "{ mode = 420 }\n",
      stderr: expect.stringContaining("as in YAML 1.1"),
    });
  });
});

describe("tadka bindings", () => {
  const generate = ["bindings", "app.json", "--output", "app"];

  it("replaces and removes its own files, and no others", () => {
    const { run, write, list } = project({
      "app.json": schema("web"),
      "app/types/Mine.dhall": "Text",
    });
    run(generate);
    write("app.json", schema("db"));
    expect(run(generate).status).toBe(0);
    expect(
      list()
        .filter((name) => /types[\\/]/.test(name))
        .map((name) => name.slice("app/types/".length)),
    ).toEqual(["App.dhall", "Db.dhall", "Mine.dhall"]);
  });

  it("writes nothing when a file or a link that it did not make is in the way", () => {
    const { run, read, list, path } = project({
      "app.json": schema("web"),
      "app/package.dhall": "1",
      "other/keep": "",
      "linked/keep": "",
    });
    symlinkSync(path("other"), path("linked/types"), "junction");
    const before = list();
    expect(run(generate)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/did not generate app.package.dhall/),
    });
    expect(run(["bindings", "app.json", "--output", "linked"]).status).toBe(1);
    expect([list(), read("app/package.dhall")]).toEqual([before, "1"]);
  });

  it("points at the mistake in a schema", () => {
    const { run } = project({ "app.json": '{ "type":\n  "objet" }' });
    expect(run(generate)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^app.json:2:3: error: /),
    });
    expect(run(["bindings", "app.json"]).status).toBe(2);
  });
});
