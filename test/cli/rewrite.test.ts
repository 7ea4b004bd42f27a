import * as fs from "node:fs";
import { createServer } from "node:http";
import { describe, expect, it, onTestFinished } from "vitest";
import { project } from "./run";

const [MESSY, TIDY] = ["{a=1 -- é\n}", "{ a = 1 -- é\n}\n"];

describe("format", () => {
  it("takes standard input to standard output", () => {
    expect(project().run(["format"], { input: MESSY })).toMatchObject({ status: 0, stdout: TIDY });
  });

  it("lists what would change with --check, and then changes only that", () => {
    const { run, read, path } = project({ "a/messy.dhall": MESSY, "tidy.dhall": TIDY });
    const { ino } = fs.statSync(path("tidy.dhall"));
    expect(run(["format", "--check", "."])).toMatchObject({ status: 1, stdout: "a/messy.dhall\n" });
    expect(read("a/messy.dhall")).toBe(MESSY);
    expect(run(["format", "."])).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(read("a/messy.dhall")).toBe(TIDY);
    expect(fs.statSync(path("tidy.dhall")).ino).toBe(ino);
    expect(run(["format", "--check", "."]).status).toBe(0);
  });

  it("leaves a broken file alone, says where it is broken, and goes on", () => {
    const files = { "a.dhall": "{ a = \n", "b.dhall": Buffer.from([0x22, 0xe9]), "c.dhall": MESSY };
    const { run, read } = project(files);
    const { status, stderr } = run(["format", "."]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a\.dhall:\d+:\d+: error: /);
    expect(stderr).toContain("Cannot read b.dhall. The file is not UTF-8");
    expect([read("a.dhall"), read("c.dhall")]).toEqual([files["a.dhall"], TIDY]);
  });

  it("keeps the mode, a link, the encoding and the line endings", () => {
    const forms = {
      "bom.dhall": (text) => Buffer.from(`\ufeff${text}`),
      "little.dhall": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      "big.dhall": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      "crlf.dhall": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    };
    const { run, path, write, read, list } = project({ script: MESSY });
    for (const [name, form] of Object.entries(forms)) write(name, form(MESSY));
    fs.chmodSync(path("script"), 0o750);
    fs.symlinkSync("script", path("link.dhall"));
    expect(run(["format", "."]).status).toBe(0);
    for (const [name, form] of Object.entries(forms)) {
      expect(fs.readFileSync(path(name)), name).toEqual(form(TIDY));
    }
    expect([read("script"), fs.statSync(path("script")).mode & 0o777]).toEqual([TIDY, 0o750]);
    expect(list()).toHaveLength(6);
  });

  it("takes its characters from a flag, or else from tadka.json", () => {
    const { run, write } = project({ "tadka.json": '{ "format": { "characters": "unicode" } }' });
    const input = "A -> B";
    expect(run(["format"], { input }).stdout).toBe("A → B\n");
    expect(run(["format", "--ascii"], { input: "A → B" }).stdout).toBe("A -> B\n");
    expect(run(["format", "--ascii", "--unicode"], { input }).status).toBe(2);
    write("tadka.json", '{ "format": { "characters": "greek" } }');
    expect(run(["format"], { input })).toMatchObject({ status: 1, stdout: "" });
  });

  it("handles the deepest nesting that the limit allows", () => {
    const input = `${"[".repeat(1990)}1${"]".repeat(1990)}`;
    const { status, stdout } = project().run(["format"], { input });
    expect([status, stdout.replace(/\s/g, "")]).toEqual([0, input]);
  });
});

describe("lint", () => {
  it("fails --check until it has been run", () => {
    const { run, read } = project({ "a.dhall": "let unused = 1 in True", "b.dhall": MESSY });
    expect(run(["lint", "--check", "."])).toMatchObject({ status: 1, stdout: "a.dhall\n" });
    expect(run(["lint", "."]).status).toBe(0);
    expect([read("a.dhall"), read("b.dhall")]).toEqual(["True", MESSY]);
  });

  it("refuses a file whose syntax it cannot mend", () => {
    const { status, stdout, stderr } = project().run(["lint"], { input: "let a = 1 in [" });
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^\(stdin\):1:\d+: error: /);
  });
});

describe("freeze", () => {
  it("pins a URL, refreshes the pin past the cache, and then works offline", async () => {
    let body = "1";
    const server = createServer((_, response) => response.end(body));
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${server.address().port}/a`;
    const { start, run, read } = project({ "a.dhall": `[${url},  ./b.dhall]`, "b.dhall": "0" });
    const pinned = (input) => `[${url} ${run(["hash"], { input }).stdout.trim()},  ./b.dhall]`;

    expect(await start(["freeze", "a.dhall"]).ended).toMatchObject({ status: 0, stderr: "" });
    expect(read("a.dhall")).toBe(pinned("1"));
    body = "2";
    expect((await start(["freeze", "--check", "a.dhall"]).ended).status).toBe(1);
    await start(["freeze", "a.dhall"]).ended;
    expect(read("a.dhall")).toBe(pinned("2"));
    expect(run(["eval", "--offline", "a.dhall"]).stdout).toBe("[ 2, 0 ]\n");
  });

  it("carries a change through a chain of pinned files in one run", () => {
    const files = { "a.dhall": "./b.dhall", "b.dhall": "[ ./c.dhall ]", "c.dhall": "1" };
    const { run, write } = project(files);
    expect(run(["freeze", "--all", "."]).status).toBe(0);
    write("c.dhall", "2");
    expect(run(["freeze", "--all", "--check", "."]).stdout).toBe("b.dhall\na.dhall\n");
    expect(run(["freeze", "--all", "."]).status).toBe(0);
    expect(run(["eval", "a.dhall"]).stdout).toBe("[ 2 ]\n");
  });

  it("leaves a file alone when one of its imports fails", () => {
    const text = "[ ./b.dhall, ./absent.dhall ]";
    const { run, read } = project({ "a.dhall": text, "b.dhall": "1" });
    const { status, stderr } = run(["freeze", "--all", "a.dhall"]);
    expect([status, read("a.dhall")]).toEqual([1, text]);
    expect(stderr).toMatch(/^a\.dhall:1:14: error: /);
  });
});
