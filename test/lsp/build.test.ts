import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { positionOf, textIn } from "./client";
import { serve } from "./servers";

const files = {
  "build.dhall": '{ `out/app.yaml` = ./app.dhall, `note.txt` = "hello" }',
  "app.dhall": '{ name = "web", port = 80 }',
  "unrelated.dhall": "1",
};

test("a build writes what is saved, and only what has changed", async () => {
  const server = await serve({ files });
  const build = (extra = {}) =>
    server.request("tadka/build", { ...server.document("build.dhall"), ...extra });
  expect((await build({ onlyIfImports: server.uri("unrelated.dhall") })).written).toEqual([]);
  server.open("app.dhall", '{ name = "unsaved" }');
  expect((await build()).written.sort()).toEqual(
    ["note.txt", "out/app.yaml"].map((name) => server.uri(name)),
  );
  expect(server.text("out/app.yaml")).toContain("name: web");
  server.save("app.dhall");
  expect(await build({ onlyIfImports: server.uri("app.dhall") })).toEqual({
    written: [server.uri("out/app.yaml")],
    unchanged: 1,
    problems: [],
  });
});

test("a broken target is shown in the build file, and nothing is written", async () => {
  const text = '{ `a.txt` = "fine", `../b.txt` = "escapes" }';
  const server = await serve({ files: { "build.dhall": text } });
  const [problem] = await server.diagnostics("build.dhall");
  expect(textIn(text, problem.range)).toBe("`../b.txt`");
  const { problems } = await server.request("tadka/build", server.document("build.dhall"));
  expect(problems).toMatchObject([
    { message: problem.message, location: { range: problem.range } },
  ]);
  expect(existsSync(server.path("a.txt"))).toBe(false);
});

test("a generated file knows its build, its drift and the source of each line", async () => {
  const server = await serve({ files });
  const uri = server.uri("out/app.yaml");
  await server.request("tadka/build", server.document("build.dhall"));
  expect(await server.request("tadka/generatedFile", { uri })).toEqual({
    buildFile: server.uri("build.dhall"),
    text: server.text("out/app.yaml"),
    outOfDate: false,
  });
  expect(await server.request("tadka/generatedFile", { uri: server.uri("x.yaml") })).toBeNull();
  await expect.poll(async () => (await server.preview("app.dhall")).generatedFile).toBe(uri);

  server.open("app.dhall", '{ added = True, name = "web", port = 8080 }');
  expect((await server.request("tadka/generatedFile", { uri })).outOfDate).toBe(true);
  const text = server.text("out/app.yaml");
  const originOf = async (needle) =>
    server.textAt(
      await server.request("tadka/generatedOrigin", {
        uri,
        text,
        position: positionOf(text, needle),
      }),
    );
  expect([await originOf("web"), await originOf("80")]).toEqual(['"web"', "8080"]);
});

test("each assert has its own name and outcome", async () => {
  const server = await serve();
  server.open(
    "a.dhall",
    `let wrong = assert : { n = 1 + 1 } === { n = 3 }
     let right = assert : 2 === 2
     let broken = nowhere
     let undecided = assert : [ broken ] === [ 1 ]
     in { tests.inner = \\(x : Bool) -> assert : x === x }`,
  );
  expect(await server.request("tadka/asserts", server.document("a.dhall"))).toMatchObject([
    { name: "wrong", state: "failed", actual: "{ n = 2 }", expected: "{ n = 3 }" },
    { name: "right", state: "passed", range: { start: { line: 1, character: 17 } } },
    {
      name: "undecided",
      state: "errored",
      message: (await server.diagnostics("a.dhall")).find(({ code }) => code === "unbound-variable")
        .message,
    },
    { name: "tests.inner", state: "passed" },
  ]);
});
