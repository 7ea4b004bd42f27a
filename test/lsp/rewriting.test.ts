import { afterAll, beforeAll, expect, it } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { EDITOR_CAPABILITIES, positionOf, startServer } from "./client";

let server;
let opened = 0;

beforeAll(async () => {
  const workspaceEdit = { documentChanges: true, resourceOperations: ["create"] };
  server = await startServer({
    files: { "one.dhall": "1", "greek/tadka.json": '{ "format": { "characters": "unicode" } }' },
    capabilities: { ...EDITOR_CAPABILITIES, workspace: { workspaceEdit } },
  });
});
afterAll(() => server.stop());

function open(text, folder = ".") {
  const name = `${folder}/file${opened++}.dhall`;
  server.open(name, text);
  return server.document(name);
}

const applied = (text, edits) =>
  TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);

function formatting(text, folder?) {
  const options = { tabSize: 2, insertSpaces: true };
  return server.request("textDocument/formatting", { ...open(text, folder), options });
}

function actions(text, selected, context) {
  const range = {
    start: positionOf(text, selected),
    end: positionOf(text, selected, selected.length),
  };
  const params = { ...open(text), range, context: { diagnostics: [], ...context } };
  return server.request("textDocument/codeAction", params);
}

async function results(text, selected, kind) {
  const offered = await actions(text, selected, { only: [kind] });
  return offered.map(({ edit }) => applied(text, Object.values(edit.changes)[0]));
}

it("formats with edits that touch white space alone", async () => {
  const text = '{ a = "😀",b=2 }\r\n';
  const edits = await formatting(text);
  expect(edits.map(({ newText }) => newText)).toEqual([" ", " ", " "]);
  expect(applied(text, edits)).toBe('{ a = "😀", b = 2 }\r\n');
  expect(applied("A -> B", await formatting("A -> B", "greek"))).toBe("A → B\n");
});

it("says why it does not format a broken file", async () => {
  expect(await formatting("{ a = 1\n, b = }")).toEqual([]);
  expect((await server.waitFor("window/showMessage")).message).toContain("syntax error on line 2");
});

it.each([
  ["source.fixAll", "let a = 1 in True", "True", "True"],
  ["refactor.rewrite", "let a = 1 in a", "a", "let a : Natural = 1 in a"],
  ["refactor.inline", "let a = 1 in [ a ]", "a ]", "[ 1 ]"],
  ["refactor.extract.let", "{ port = 80 }\n", "80", "let port = 80 in { port }\n"],
])("offers %s", async (kind, text, selected, expected) => {
  expect(await results(text, selected, kind)).toEqual([expected]);
});

it("freezes the import at the cursor, or all of them", async () => {
  const text = "[ ./one.dhall, ./one.dhall ]";
  const pins = async (kind) =>
    (await results(text, "./one", kind)).map((result) => result.match(/ sha256:\w{64}/g).length);
  expect([await pins("refactor.rewrite"), await pins("source.freeze")]).toEqual([[1], [2]]);
});

it("creates the file that it extracts to", async () => {
  const [{ edit }] = await actions("{ port = 80 }", "80", { only: ["refactor.extract.file"] });
  const [created, filled, changed] = edit.documentChanges;
  expect(created).toEqual({ kind: "create", uri: server.uri("port.dhall") });
  expect(applied("", filled.edits)).toBe("80\n");
  expect(applied("{ port = 80 }", changed.edits)).toBe("{ port = ./port.dhall }");
});

it("does no work on the whole file when the cursor merely moves", async () => {
  const offered = await actions("let a = ./one.dhall in True", "True", { triggerKind: 2 });
  expect(offered).toEqual([]);
});
