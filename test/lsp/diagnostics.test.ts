import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { EDITOR_CAPABILITIES, textIn } from "./client";
import { codes, serve } from "./servers";

const some = (diagnostics) => diagnostics.length > 0;
const none = (diagnostics) => diagnostics.length === 0;
const PORT_SCHEMA = JSON.stringify({ properties: { port: { maximum: 65535 } } });

describe("pulled", () => {
  test("follow unsaved text, in the file and in its imports", async () => {
    const server = await serve({ files: { "main.dhall": "./lib.dhall + 1", "lib.dhall": "1" } });
    expect(server.capabilities.diagnosticProvider.interFileDependencies).toBe(true);
    server.open("main.dhall");
    server.open("lib.dhall");
    expect(await server.diagnostics("main.dhall")).toEqual([]);

    const since = server.received.length;
    server.change("lib.dhall", '1 + "two"');
    await server.waitFor("workspace/diagnostic/refresh", undefined, since);
    const [problem, ...others] = await server.diagnostics("main.dhall");
    expect(others).toEqual([]);
    expect(textIn(server.text("main.dhall"), problem.range)).toBe("./lib.dhall");
    expect(server.textAt(problem.relatedInformation[0].location)).toBe('"two"');

    server.close("lib.dhall");
    expect(await server.diagnostics("main.dhall")).toEqual([]);
    const methods = server.received.map(({ method }) => method);
    expect(methods).not.toContain("textDocument/publishDiagnostics");
  });

  test("cover options, settings and duplicate keys, and leave libraries alone", async () => {
    const server = await serve({ files: { "bad/tadka.json": '{ "fils": {} }' } });
    const check = (name, text) => (server.open(name, text), server.diagnostics(name));
    expect(codes(await check("a.dhall", "-- tadka: documnts\n1"))).toEqual(["invalid-option"]);
    const entry = '{ mapKey = "a", mapValue = 1 }';
    expect(codes(await check("b.dhall", `[ ${entry}, ${entry} ]`))).toEqual(["duplicate-key"]);
    expect(await check("c.dhall", "{ T = Text, f = \\(x : Bool) -> x }")).toEqual([]);
    expect(await check("d.dhall", "< A : Text >.A")).toEqual([]);
    expect(await check("List/build.dhall", "List/build")).toEqual([]);
    expect(await check("image/build.dhall", "{ Type = Text, make = Text/show }")).toEqual([]);

    const [problem] = await check("bad/e.dhall", "1");
    expect(problem.code).toBe("invalid-config");
    expect(server.textAt(problem.relatedInformation[0].location)).toBe('"fils"');
  });

  test("show a schema violation in the file that produced the value", async () => {
    const server = await serve({
      files: {
        "main.dhall": "-- tadka: schema=./s.json\n{ port = ./port.dhall }",
        "port.dhall": "80000",
        "s.json": PORT_SCHEMA,
      },
    });
    server.open("main.dhall");
    const pushed = server.published("port.dhall", some);
    expect((await server.diagnostics("main.dhall"))[0].message).toMatch(/^In \.\/port\.dhall: /);
    expect(codes(await pushed)).toEqual(["schema-violation"]);

    const withdrawn = server.published("port.dhall", none);
    server.open("port.dhall");
    await withdrawn;
    const [violation] = await server.diagnostics("port.dhall");
    expect(textIn("80000", violation.range)).toBe("80000");

    server.change("port.dhall", "8000");
    expect(await server.diagnostics("port.dhall")).toEqual([]);
    expect(await server.diagnostics("main.dhall")).toEqual([]);
  });

  test("take stand-ins from tadka.json as it changes", async () => {
    const server = await serve({ files: { "a.dhall": "env:TADKA_TEST_PORT + 1" } });
    server.open("a.dhall");
    expect(codes(await server.diagnostics("a.dhall"))).toEqual(["variable-unset"]);
    server.write("tadka.json", '{ "env": { "TADKA_TEST_PORT": "79" } }');
    expect((await server.preview("a.dhall")).text).toBe("80\n");
  });

  test("offer their fixes, for the kinds asked for", async () => {
    const server = await serve();
    server.open("a.dhall", "{ on = true }");
    const [{ range }] = await server.diagnostics("a.dhall");
    const ask = (only) =>
      server.request("textDocument/codeAction", {
        ...server.document("a.dhall"),
        range,
        context: { diagnostics: [], only },
      });
    const [fix] = await ask(["quickfix"]);
    expect(fix.edit.changes[server.uri("a.dhall")]).toEqual([{ range, newText: "True" }]);
    expect((await ask(["source"])).filter(({ kind }) => kind === "quickfix")).toEqual([]);
  });
});

describe("pushed", () => {
  test("come on opening, on editing an import, and go on closing", async () => {
    const files = { "main.dhall": "./lib.dhall + 1", "lib.dhall": "1" };
    const server = await serve({ files, capabilities: {} });
    expect(server.capabilities.diagnosticProvider).toBeUndefined();
    server.open("main.dhall");
    expect(await server.published("main.dhall")).toEqual([]);
    server.open("lib.dhall", "True");
    await server.published("main.dhall", some);
    server.close("main.dhall");
    await server.published("main.dhall", none);
  });

  test("end on the last of a burst of edits", async () => {
    const server = await serve({ capabilities: {} });
    server.open("a.dhall", "0");
    for (let count = 1; count <= 200; count++) server.change("a.dhall", `${count} + True`);
    const last = await server.waitFor("textDocument/publishDiagnostics", (p) => p.version === 201);
    expect(textIn("200 + True", last.diagnostics[0].range)).toBe("True");
  });

  test("follow the disk for a client that watches nothing, in and out of the folder", async () => {
    const server = await serve({
      files: { "app/main.dhall": "../outside/port + ./new/extra.dhall", "outside/port": "1" },
      folders: ["app"],
      capabilities: {},
    });
    server.open("app/main.dhall");
    expect(codes(await server.published("app/main.dhall"))).toEqual(["file-not-found"]);
    server.write("app/new/extra.dhall", "2");
    await server.published("app/main.dhall", none);
    server.write("outside/port", "True");
    await server.published("app/main.dhall", some);
  });

  test("follow a schema on disk, and are withdrawn from other files on closing", async () => {
    const server = await serve({
      files: {
        "main.dhall": "-- tadka: schema=./s.json\n./lib",
        lib: "{ port = 80000 }",
        "s.json": "{}",
      },
      capabilities: {},
    });
    server.open("main.dhall");
    expect(await server.published("main.dhall")).toEqual([]);
    server.write("s.json", PORT_SCHEMA);
    await server.published("lib", some);
    server.close("main.dhall");
    await server.published("lib", none);
  });
});

test("a client that watches files is asked to, and is believed about folders", async () => {
  const workspace = { didChangeWatchedFiles: { dynamicRegistration: true } };
  const server = await serve({
    files: { "main.dhall": "./lib/a.dhall", "lib/a.dhall": "1" },
    capabilities: { ...EDITOR_CAPABILITIES, workspace },
  });
  const { registrations } = await server.waitFor("client/registerCapability");
  expect(registrations[0].method).toBe("workspace/didChangeWatchedFiles");
  expect(await server.diagnostics("main.dhall")).toEqual([]);
  server.remove("lib");
  server.reportFiles("lib");
  expect(codes(await server.diagnostics("main.dhall"))).toEqual(["file-not-found"]);
});

test("the command line starts the same server", async () => {
  const command = [
    fileURLToPath(new URL("../../dist/tadka.js", import.meta.url)),
    "lsp",
    "--stdio",
  ];
  const server = await serve({ command, files: { "a.dhall": "1 + 1" } });
  expect((await server.preview("a.dhall")).text).toBe("2\n");
});

test("an unknown request is refused, and a malformed one does no harm", async () => {
  const server = await serve({ files: { "a.dhall": "1" } });
  await expect(server.request("tadka/nothing", {})).rejects.toMatchObject({ code: -32601 });
  await expect(server.preview("a.dhall", { format: "xml" })).rejects.toThrow("yaml, json");
  expect((await server.preview("a.dhall")).text).toBe("1\n");
});
