// Values and navigation, as a client sees them.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { fixture } from "../ide/fixture";
import { hasShared, shared } from "../shared";
import { EDITOR_CAPABILITIES, textIn } from "./client";
import { serve, website } from "./servers";

const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

function temporaryCache() {
  const folder = mkdtempSync(join(tmpdir(), "tadka-cache-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return { XDG_CACHE_HOME: folder };
}

function commandsIn({ contents }) {
  const links = contents.value.matchAll(/\]\(command:([\w.]+)\?([^)]*)\)/g);
  return [...links].map(([, name, given]) => [name, ...JSON.parse(decodeURIComponent(given))]);
}

test("the links of a hover lead to the call and to the whole value", async () => {
  const files = {
    "f.dhall":
      "\\(n : Natural) -> Natural/fold n (List Bool) (\\(l : List Bool) -> l # l) [ True ]",
    "a (1).dhall": '{ a = "😀", all = ./f.dhall 6 }',
  };
  const server = await serve({ files, options: { clientCommands: true } });
  for (const name of Object.keys(files)) server.open(name);
  const outer = await server.request("textDocument/hover", server.at("f.dhall", "n (List"));
  expect(outer.contents.value).toMatch(/In \[a \\\(1\\\).dhall\\:1\]\(.*\): `6`/);
  expect(server.textAt(commandsIn(outer)[0][1])).toBe("./f.dhall 6");

  const [[name, uri, position]] = commandsIn(
    await server.request("textDocument/hover", server.at("a (1).dhall", "all")),
  );
  expect(name).toBe("tadka.openValue");
  const whole = await server.request("tadka/value", { textDocument: { uri }, position });
  expect(whole).toMatchObject({ language: "yaml", text: "- true\n".repeat(64) });
});

test("a plain client gets plain answers", async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ["plaintext"] } } };
  const server = await serve({
    files: { "a.dhall": "let n = 2 * 3\nin { a.b = n }" },
    capabilities,
  });
  server.open("a.dhall");
  const ask = (method, extra = {}) =>
    server.request(method, { ...server.at("a.dhall", "n }"), ...extra });

  expect((await ask("textDocument/hover")).contents).toEqual({
    kind: "plaintext",
    value: "n : Natural\n\n6",
  });
  expect((await ask("textDocument/definition")).map((found) => server.textAt(found))).toEqual([
    "n",
  ]);
  expect(
    await ask("textDocument/references", { context: { includeDeclaration: false } }),
  ).toHaveLength(1);
  expect(
    (await ask("textDocument/documentSymbol")).map(({ location }) => server.textAt(location)),
  ).toEqual(["let n = 2 * 3", "a.b = n"]);
  expect((await ask("textDocument/semanticTokens/full")).data).toEqual([
    0, 4, 1, 0, 1, 1, 5, 1, 6, 0, 0, 2, 1, 6, 0, 0, 4, 1, 0, 0,
  ]);
  expect((await ask("tadka/evaluate", { range: EVERYTHING })).text).toBe("a:\n  b: 6\n");

  const labels = async () =>
    (await ask("textDocument/inlayHint", { range: EVERYTHING })).map(({ label }) => label);
  expect(await labels()).toEqual(["= 6"]);
  server.configure({ inlayHints: { values: false, types: true } });
  expect(await labels()).toEqual([": Natural"]);
});

test("a rename that changes output is confirmed where a client can ask, and else refused", async () => {
  const files = { "a.dhall": "{ port = 1 } : ./T.dhall", "T.dhall": "{ port : Natural }" };
  const renameIn = async (capabilities) => {
    const server = await serve({ files, capabilities });
    server.open("a.dhall");
    return server.request("textDocument/rename", {
      ...server.at("a.dhall", "port"),
      newName: "gate",
    });
  };
  await expect(renameIn(EDITOR_CAPABILITIES)).rejects.toThrow(/output of a.dhall/);
  const { changeAnnotations, documentChanges } = await renameIn({
    textDocument: { rename: { honorsChangeAnnotations: true } },
    workspace: { workspaceEdit: { documentChanges: true } },
  });
  const edits = documentChanges.flatMap(({ edits }) => edits);
  expect(
    edits.map(({ annotationId }) => changeAnnotations[annotationId].needsConfirmation),
  ).toEqual([true, true]);
});

test("rename and moves reach unopened files, and leave the preview alone", async () => {
  const files = {
    "a.dhall": "(./b.dhall).port",
    "b.dhall": "{ port = 1 }",
    "c.dhall": "1 + (./b.dhall).port",
  };
  const server = await serve({ files });
  server.open("a.dhall");
  const { changes } = await server.request("textDocument/rename", {
    ...server.at("a.dhall", "port"),
    newName: "longer",
  });
  const replaced = Object.entries(changes).map(([uri, [{ range }]]) =>
    server.textAt({ uri, range }),
  );
  expect(replaced).toEqual(["port", "port", "port"]);
  expect(await server.preview("a.dhall")).toMatchObject({ text: "1\n", stale: false });

  const move = { oldUri: server.uri("b.dhall"), newUri: server.uri("lib/b.dhall") };
  const moved = await server.request("workspace/willRenameFiles", { files: [move] });
  expect(Object.values(moved.changes).map(([{ newText }]) => newText)).toEqual([
    "./lib/b.dhall",
    "./lib/b.dhall",
  ]);
});

test("a pinned remote file is entered, with an empty and a full cache, and navigated in turn", async () => {
  const site = await website({
    "/package.dhall": "./inner.dhall",
    "/inner.dhall": "let n = 1 in { a = n }",
  });
  const { workspace, analysis } = fixture("{ a = 1 }");
  const files = {
    "a.dhall": `(${site.url}/package.dhall sha256:${workspace.hash(analysis.value())}).a`,
  };
  const env = temporaryCache();
  for (let round = 0; round < 2; round++) {
    const server = await serve({ files, env, options: { clientCommands: true } });
    server.open("a.dhall");
    const [{ uri, range }] = await server.request(
      "textDocument/definition",
      server.at("a.dhall", ").a", 2),
    );
    const text = await server.request("tadka/remoteSource", { uri });
    expect([uri.split(":")[0], textIn(text, range)]).toEqual(["tadka-remote", "a"]);
    server.open(uri, text);
    const [binder] = await server.request("textDocument/definition", server.at(uri, "n }"));
    expect([binder.uri, textIn(text, binder.range)]).toEqual([uri, "n"]);
    await server.stop();
  }
});

test("an expression waits for the URL that it imports", async () => {
  const site = await website({ "/n.dhall": "20" });
  const server = await serve({ files: { "a.dhall": "1" } });
  server.open("a.dhall");
  const params = {
    ...server.document("a.dhall"),
    range: EVERYTHING,
    expression: `${site.url}/n.dhall + 1`,
  };
  expect(await server.request("tadka/evaluate", params)).toMatchObject({ text: "21\n" });
});

test.skipIf(!hasShared)(
  "in the Kubernetes bindings, with an empty and a full cache",
  async () => {
    const file = "examples/aws-iam-authenticator-chart.dhall";
    const env = temporaryCache();
    for (let round = 0; round < 2; round++) {
      const server = await serve({ root: shared("data", "dhall-kubernetes"), env });
      server.open(file);
      const hoverAt = async (...place) =>
        (await server.request("textDocument/hover", server.at(file, ...place))).contents.value;
      expect(await hoverAt("fullName")).toContain('"wintering-rodent-aws-iam-authenticator"');
      expect(await hoverAt("containers =")).toContain(
        "containers : List kubernetes.Container.Type",
      );
      const [{ uri }] = await server.request(
        "textDocument/definition",
        server.at(file, "kubernetes.Toleration", 12),
      );
      expect(uri).toMatch(/schemas\/io.k8s.api.core.v1.Toleration.dhall$/);
      await server.stop();
    }
  },
  60_000,
);
