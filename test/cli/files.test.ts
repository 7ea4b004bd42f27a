// Files as people save them.
import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "./run";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  ["CRLF and tabs", (text) => text.replaceAll("\n", "\r\n").replaceAll("  ", "\t")],
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16", utf16],
  ["big-endian UTF-16", (text) => utf16(text).swap16()],
])("%s, in Dhall, standard input, tadka.json and a schema", (_, save) => {
  const { run } = project({
    "name.dhall": save("''\n  é🙂\n  ''\n"),
    "tadka.json": save('{\n  "files": { "a.dhall": { "quoted": true, "schema": "s.json" } }\n}\n'),
    "s.json": save('{\n  "items": { "const": "é🙂\\n" }\n}\n'),
    "a.dhall": save("-- tadka: documents\n[  ./name.dhall ]\n"),
  });
  expect(run(["yaml", "a.dhall"])).toMatchObject({ stdout: '---\n"é🙂\\n"\n', stderr: "" });
  expect(run(["yaml"], { input: save("-- tadka: documents\n[ 1 ]\n") }).stdout).toBe("---\n1\n");
});

test("`as Text` takes a file exactly as it is", () => {
  const { run } = project({ "a.txt": "\ufeffa\r\n" });
  expect(run(["text"], { input: "./a.txt as Text" }).stdout).toBe("\ufeffa\r\n");
});

test.each([
  ["another encoding", Buffer.from('\n"caf\xe9"', "latin1"), /not UTF-8: line 2 has the byte 0xE9/],
  ["an invisible character", "{ a =\u00a01 }", /^a\.dhall:1:6: error: .*U\+00A0/],
  ["an empty file", "", /^a\.dhall:1:1: error: /],
])("%s gets a message that names the cause", (_, content, message) => {
  const { status, stderr } = project({ "a.dhall": content }).run(["yaml", "a.dhall"]);
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
});

test("paths with spaces, accents, %, # and links", () => {
  const folder = "my é%20#1";
  const { run, path, read } = project({
    [`${folder}/build.dhall`]: '[ { mapKey = "ü %41#.yaml", mapValue = ./"a b#.dhall" } ]',
    [`${folder}/a b#.dhall`]: "{ a = 1 }",
    [`${folder}/bad%.dhall`]: "1 + True",
  });
  symlinkSync(folder, path("link"));
  expect(run(["build", "link"]).stdout).toContain("wrote link/ü %41#.yaml");
  expect(read(`${folder}/ü %41#.yaml`)).toMatch(/^# .* from a b#\.dhall .*\na: 1\n$/);
  expect(run(["check", folder]).stderr).toMatch(/^my é%20#1\/bad%\.dhall:1:5: /);
});

test("a closed pipe is no crash", async () => {
  const { start } = project({ "a.dhall": 'Natural/fold 20 Text (\\(x : Text) -> x ++ x) "a"' });
  const { child, ended } = start(["text", "a.dhall"]);
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});
