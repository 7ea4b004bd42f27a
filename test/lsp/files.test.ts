import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { toRemoteScheme, toWorkspaceUri } from "../../server/src/lsp/convert";
import { EDITOR_CAPABILITIES, positionOf, textIn } from "./client";
import { codes, serve } from "./servers";

const SAVED_AS = {
  "CRLF and tabs": (text) => text.replaceAll("\n", "\r\n").replaceAll(" ", "\t"),
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

describe("encodings", () => {
  test("make no difference to Dhall, schemas or tadka.json", async () => {
    const server = await serve();
    const project = {
      "main.dhall": "let lib = ./lib.dhall\nin { a = lib, b = None Text, port = 80000 }\n",
      "lib.dhall": "''\né😀\n''\n",
      "tadka.json":
        '{\n"files": { "main.dhall": { "preserve-null": true, "schema": "s.yaml" } }\n}\n',
      "s.yaml": '{\n"properties": { "port": { "$ref": "port.json" } }\n}\n',
      "port.json": '{\n"maximum": 65535\n}\n',
    };
    for (const [index, [name, save]] of Object.entries(SAVED_AS).entries()) {
      for (const [file, text] of Object.entries(project))
        server.write(`${index}/${file}`, save(text));
      const { text, violations } = await server.preview(`${index}/main.dhall`, { format: "json" });
      expect(JSON.parse(text), name).toEqual({ a: "é😀\n", b: null, port: 80000 });
      expect(violations[0].origin.range.start, name).toEqual({ line: 1, character: 36 });
    }
  });

  test("that other tools refuse are noted, whether or not the editor passes the mark on", async () => {
    const server = await serve({
      files: { "bom.dhall": "\ufeff1", "wide.dhall": SAVED_AS["UTF-16LE"]("1") },
    });
    server.open("bom.dhall", "1");
    server.open("wide.dhall", "1");
    server.open("passed.dhall", "\ufeff1 + True");
    expect(await server.diagnostics("bom.dhall")).toMatchObject([
      { severity: 3, message: expect.stringContaining("byte-order mark") },
    ]);
    expect((await server.diagnostics("wide.dhall"))[0].message).toContain("UTF-16");
    const [note, error] = await server.diagnostics("passed.dhall");
    expect([note.code, textIn("\ufeff1 + True", error.range)]).toEqual([
      "unportable-encoding",
      "True",
    ]);
    server.save("bom.dhall");
    expect(await server.diagnostics("bom.dhall")).toEqual([]);
  });

  test("leave `as Text` exact, and are named when they are not supported", async () => {
    const server = await serve({
      files: { words: "\ufeffa\r\n", "old.dhall": Buffer.from('"caf\xe9"', "latin1") },
    });
    server.open("a.dhall", "./words as Text");
    expect((await server.preview("a.dhall", { format: "text" })).text).toBe("\ufeffa\r\n");
    server.change("a.dhall", "./old.dhall");
    expect((await server.diagnostics("a.dhall"))[0].message).toContain("Windows-1252");
    server.change("a.dhall", "1 +\u00a02");
    expect((await server.diagnostics("a.dhall"))[0].message).toMatch(/U\+00A0|no-break/i);
  });
});

test("positions are right after emoji and CRLF, in the source and in the output", async () => {
  const server = await serve();
  const text = '{ a = "😀😀",\r\n  `b` = [ "😀", "x" ], c = 1 + True }';
  server.open("a.dhall", text);
  expect(textIn(text, (await server.diagnostics("a.dhall"))[0].range)).toBe("True");
  server.change("a.dhall", text.replace("True", "1"));
  const params = { ...server.document("a.dhall"), format: "json", options: { compact: true } };
  const position = positionOf((await server.request("tadka/preview", params)).text, "x");
  expect(server.textAt(await server.request("tadka/previewOrigin", { ...params, position }))).toBe(
    '"x"',
  );
});

test("paths may hold spaces, accents, % and #, however the editor spells their URIs", async () => {
  const folder = "my café (100%41) #1+";
  const server = await serve({
    files: { [`${folder}/lib.dhall`]: "1", "main.dhall": `./"${folder}"/lib.dhall + 1` },
  });
  server.open("main.dhall");
  server.open(`${folder}/lib.dhall`, "1 + True");
  const [{ relatedInformation }] = await server.diagnostics("main.dhall");
  expect(relatedInformation[0].location.uri).toBe(server.uri(`${folder}/lib.dhall`));
  server.change(`${folder}/lib.dhall`, "41");
  expect((await server.preview("main.dhall")).text).toBe("42\n");
});

test("a Windows drive is the same drive in either spelling", async () => {
  const server = await serve();
  server.open("file:///C:/work/main.dhall", "../work/lib.dhall + 1");
  server.open("file:///c%3A/work/lib.dhall", "1");
  expect((await server.preview("file:///c%3A/work/main.dhall")).text).toBe("2\n");
});

test("a link follows its target, on disk and in an unsaved buffer", async () => {
  const server = await serve({
    files: { "real/lib.dhall": "1", "main.dhall": "./link/lib.dhall" },
  });
  symlinkSync(server.path("real"), server.path("link"));
  expect((await server.preview("main.dhall")).text).toBe("1\n");
  server.write("real/lib.dhall", "22");
  expect((await server.preview("main.dhall")).text).toBe("22\n");
  server.open("real/lib.dhall", "3");
  expect((await server.preview("main.dhall")).text).toBe("3\n");
  server.close("real/lib.dhall");
  expect((await server.preview("main.dhall")).text).toBe("22\n");
});

test("untitled buffers import from the first folder, and an empty file has one error", async () => {
  const server = await serve({ files: { "lib.dhall": "1" } });
  server.open("untitled:Untitled-1", "./lib.dhall + 1");
  expect((await server.preview("untitled:Untitled-1")).text).toBe("2\n");
  server.change("untitled:Untitled-1", "");
  expect(await server.diagnostics("untitled:Untitled-1")).toHaveLength(1);
});

test("a single file works with no folder", async () => {
  const server = await serve({ files: { "a.dhall": "./b.dhall", "b.dhall": '"x1"' }, folders: [] });
  server.open("a.dhall");
  expect((await server.preview("a.dhall")).text).toBe("x1\n");
  expect((await server.request("tadka/findInOutput", { query: "x1" })).matches).toHaveLength(1);
});

test("folders may be several, and may come and go", async () => {
  const server = await serve({
    files: {
      "a/main.dhall": "../b/lib.dhall ++ ../c/lib.dhall",
      "b/lib.dhall": '"b"',
      "c/lib.dhall": '"c"',
    },
    folders: ["a", "b"],
    options: { trusted: false },
  });
  const move = (added, removed) => {
    const folders = (names) => names.map((name) => ({ name, uri: server.uri(name) }));
    const event = { added: folders(added), removed: folders(removed) };
    server.notify("workspace/didChangeWorkspaceFolders", { event });
  };
  expect(codes(await server.diagnostics("a/main.dhall"))).toEqual(["import-blocked"]);
  move(["c"], []);
  expect((await server.preview("a/main.dhall")).text).toBe("bc\n");
  move([], ["b"]);
  expect(codes(await server.diagnostics("a/main.dhall"))).toEqual(["import-blocked"]);
});

test("a branch switch of 1,000 files checks each once, whether or not it is reported", async () => {
  const names = Array.from({ length: 1000 }, (_, index) => `parts/${index}.dhall`);
  const server = await serve({
    files: Object.fromEntries(names.map((name) => [name, "1"])),
    capabilities: {
      ...EDITOR_CAPABILITIES,
      workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
    },
  });
  const checked = async () => (await server.request("tadka/statistics", {})).modulesChecked;
  server.open("main.dhall", names.map((name) => `./${name}`).join(" + "));
  expect((await server.preview("main.dhall")).text).toBe("1000\n");
  const before = await checked();
  for (const name of names) server.write(name, "2");
  server.reportFiles(...names);
  expect((await server.preview("main.dhall")).text).toBe("2000\n");
  // The importer starts again whenever it is interrupted, but no finished file does.
  expect((await checked()) - before).toBeLessThan(1100);

  for (const name of names) server.write(name, "30");
  await expect
    .poll(async () => (await server.preview("main.dhall")).text, { timeout: 60_000 })
    .toBe("30000\n");
});

test("the server ends quietly when its pipes close", async () => {
  const server = await serve();
  server.open("a.dhall", "1");
  await server.waitFor("tadka/changed");
  const closed = new Promise((done) => server.process.once("close", done));
  server.process.stdout.destroy();
  // An edit makes it write to the pipe that nobody reads.
  await server.connection.sendNotification("textDocument/didChange", {
    textDocument: { uri: server.uri("a.dhall"), version: 2 },
    contentChanges: [{ text: "2" }],
  });
  await new Promise((resume) => setTimeout(resume, 300));
  server.process.stdin.end();
  await closed;
  expect(server.errorOutput).toBe("");
});

test.each(["https://example.test/a%2Fb/c.dhall?x=1&y=%20", "http://[::1]:80/", "env:NAME"])(
  "%s survives as a document's URI",
  (url) => expect(toWorkspaceUri(toRemoteScheme(url))).toBe(url),
);
