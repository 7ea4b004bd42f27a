import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { positionOf } from "./client";
import { codes, heldPage, serve, website } from "./servers";

test("a request waits for its downloads, while others are served", async () => {
  const inner = heldPage();
  const site = await website({
    "/outer.dhall": "{ a = ./inner.dhall }",
    "/inner.dhall": inner.page,
  });
  const server = await serve({ files: { "other.dhall": "1" } });
  server.open("main.dhall", `(${site.url}/outer.dhall).a + 1`);
  const preview = server.preview("main.dhall");
  const diagnostics = server.diagnostics("main.dhall");
  await inner.requested;
  expect((await server.preview("other.dhall")).text).toBe("1\n");
  await server.waitFor("tadka/status", ({ state }) => state === "working");
  await server.waitFor("$/progress", ({ value }) => value.kind === "begin");

  const since = server.received.length;
  await inner.answer("41");
  expect(await preview).toMatchObject({ text: "42\n", stale: false });
  expect(await diagnostics).toEqual([]);
  await server.waitFor("tadka/status", ({ state }) => state === "ready", since);
  await server.waitFor("$/progress", ({ value }) => value.kind === "end", since);
});

test("a stalled download hides no other error, and deleting it ends the wait", async () => {
  const site = await website({ "/a.dhall": heldPage().page });
  const server = await serve();
  server.open("main.dhall", `{ a = ${site.url}/a.dhall, b = 1 + True }`);
  expect(codes(await server.diagnostics("main.dhall"))).toEqual(["type-mismatch"]);
  server.change("main.dhall", `{ a = ${site.url}/a.dhall }`);
  const preview = server.preview("main.dhall");
  server.change("main.dhall", "{ a = 1 }");
  expect((await preview).text).toBe("a: 1\n");
});

test("remote files open read-only under their own scheme, and can be refreshed", async () => {
  const pages = { "/a%20b.dhall?v=1": '{ zone = "eu" }' };
  const site = await website(pages);
  const server = await serve({ options: { clientCommands: true } });
  server.open("main.dhall", `${site.url}/a%20b.dhall?v=1`);
  const { text } = await server.preview("main.dhall");
  const { uri } = await server.request("tadka/previewOrigin", {
    ...server.document("main.dhall"),
    format: "yaml",
    position: positionOf(text, "eu"),
  });
  expect(uri).toMatch(/^tadka-remote:/);
  expect(await server.request("tadka/remoteSource", { uri })).toBe('{ zone = "eu" }');
  server.open(uri, "the editor's copy is not believed");
  expect((await server.preview(uri)).text).toBe("zone: eu\n");

  pages["/a%20b.dhall?v=1"] = '{ zone = "us" }';
  expect((await server.preview("main.dhall")).text).toBe("zone: eu\n");
  await server.request("tadka/refreshRemote", {});
  expect((await server.preview("main.dhall")).text).toBe("zone: us\n");
  expect(site.requests).toHaveLength(2);
});

test("a pinned import that comes from the cache is downloaded only to follow an origin", async () => {
  const site = await website({ "/a.dhall": '{ zone = "eu" }' });
  const server = await serve({ files: { "copy.dhall": '{ zone = "eu" }' } });
  const command = fileURLToPath(new URL("../../dist/tadka.js", import.meta.url));
  const hash = String(
    execFileSync(process.execPath, [command, "hash", server.path("copy.dhall")]),
  ).trim();
  server.open("fill.dhall", `./copy.dhall ${hash}`);
  await server.preview("fill.dhall");

  const cached = await serve({ env: { XDG_CACHE_HOME: join(server.root, "..", "cache") } });
  cached.open("main.dhall", `${site.url}/a.dhall ${hash}`);
  const { text } = await cached.preview("main.dhall");
  expect([text, site.requests]).toEqual(["zone: eu\n", []]);
  const params = {
    ...cached.document("main.dhall"),
    format: "yaml",
    position: positionOf(text, "eu"),
  };
  expect(await cached.request("tadka/previewOrigin", params)).toMatchObject({
    uri: `${site.url}/a.dhall`,
    range: { start: { character: 9 } },
  });
});

test("a file with no extension counts as Dhall when it is imported as code", async () => {
  const server = await serve({
    files: { code: "1", words: "text", spare: "2", "closed.dhall": "./far", far: "3" },
  });
  server.open("main.dhall", "{ a = ./code, b = ./words as Text }");
  const ask = (name) => server.request("tadka/isImported", { uri: server.uri(name) });
  expect(await Promise.all(["code", "words", "spare", "far"].map(ask))).toEqual([
    true,
    false,
    false,
    true,
  ]);
});
