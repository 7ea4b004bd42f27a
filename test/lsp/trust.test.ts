import { existsSync, symlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { textIn } from "./client";
import { codes, serve, website } from "./servers";

const RESTRICTED = { trusted: false, clientCommands: true };

async function commandsFor(server, name) {
  const diagnostics = await server.diagnostics(name);
  const actions = await server.request("textDocument/codeAction", {
    ...server.document(name),
    range: diagnostics[0].range,
    context: { diagnostics, only: ["quickfix"] },
  });
  return actions.flatMap(({ command }) =>
    command ? [[command.command, ...command.arguments]] : [],
  );
}

describe("Restricted Mode", () => {
  test("reads the workspace and nothing else, says why, and ends at once", async () => {
    const site = await website({ "/a.dhall": "1", "/s.json": "{}" });
    const server = await serve({
      files: { "app/own.dhall": "1", "secret.dhall": "1", "secret.json": "{}" },
      folders: ["app"],
      options: RESTRICTED,
      env: { TADKA_TEST: "1" },
    });
    symlinkSync(server.path("secret.dhall"), server.path("app/link.dhall"));
    server.open("app/fine.dhall", "./own.dhall");
    expect((await server.preview("app/fine.dhall")).text).toBe("1\n");

    const blocked = [
      `${site.url}/a.dhall`,
      "env:TADKA_TEST",
      "../secret.dhall",
      "./link.dhall",
      "Natural/subtract 0 (List/length Text [ ../secret.dhall as Text ])",
      "-- tadka: schema=../secret.json\n1",
      `-- tadka: schema=${site.url}/s.json\n1`,
    ].map((text, index) => (server.open(`app/${index}.dhall`, text), `app/${index}.dhall`));
    for (const name of blocked) {
      const messages = (await server.diagnostics(name)).map(({ message }) => message);
      expect(messages, server.text(name)).toEqual([expect.stringContaining("Restricted Mode")]);
      expect(await commandsFor(server, name)).toEqual([["tadka.manageTrust"]]);
    }
    expect(site.requests).toEqual([]);

    const since = server.received.length;
    server.notify("tadka/trustGranted", {});
    await server.waitFor("workspace/diagnostic/refresh", undefined, since);
    for (const name of blocked) {
      expect(await server.diagnostics(name)).toEqual([]);
      expect((await server.preview(name)).text).toBe("1\n");
    }
  });

  test("is not ended by settings, and builds nothing unasked", async () => {
    const server = await serve({
      files: { "build.dhall": "{ `out.yaml` = ./a.dhall }", "a.dhall": "1" },
      options: RESTRICTED,
      env: { TADKA_TEST: "1" },
    });
    server.configure({ trusted: true });
    server.open("b.dhall", "env:TADKA_TEST");
    expect(codes(await server.diagnostics("b.dhall"))).toEqual(["import-blocked"]);
    const onSave = { ...server.document("build.dhall"), onlyIfImports: server.uri("a.dhall") };
    expect((await server.request("tadka/build", onSave)).written).toEqual([]);
    expect(existsSync(server.path("out.yaml"))).toBe(false);
  });
});

test("headers go only to allowed hosts, a fix asks, and no message holds their values", async () => {
  const site = await website({ "/a.dhall": "1" });
  const server = await serve({ options: { clientCommands: true }, env: { TADKA_TEST: "s3cret" } });
  const using = "using (toMap { Authorization = env:TADKA_TEST as Text })";
  server.open("a.dhall", `${site.url}/a.dhall ${using}`);
  server.open("gone.dhall", `${site.url}/gone.dhall ${using}`);
  expect(codes(await server.diagnostics("a.dhall"))).toEqual(["headers-blocked"]);
  expect(await commandsFor(server, "a.dhall")).toEqual([["tadka.allowHeaders", site.host]]);
  server.configure({ allowHeadersTo: ["127.0.0.1:1"] });
  expect(codes(await server.diagnostics("a.dhall"))).toEqual(["headers-blocked"]);
  expect(site.requests).toEqual([]);

  server.configure({ allowHeadersTo: [site.host] });
  const preview = await server.preview("a.dhall");
  expect(preview.text).toBe("1\n");
  expect(site.requests[0].headers.authorization).toBe("s3cret");
  const failure = await server.diagnostics("gone.dhall");
  expect(codes(failure)).toEqual(["download-failed"]);
  expect(JSON.stringify([failure, preview, server.received])).not.toContain("s3cret");
});

test("a comment or a value adds no link, image or command to a hover", async () => {
  const server = await serve({ options: { clientCommands: true } });
  const markup = "``` [run](command:x) ![i](https://a.test/i) <img src=x>";
  server.open("a.dhall", `--| ${markup}\nlet name = "\\n${markup}\\n" in name`);
  const { contents } = await server.request(
    "textDocument/hover",
    server.at("a.dhall", "in name", 4),
  );
  const prose = contents.value.replace(/^(`{3,})\w*\n[^]*?\n\1$/gm, "");
  expect(prose).toContain("run");
  expect(prose.replace(/\\./g, "")).not.toMatch(/[[<`]/);
});

describe("a URL that is being typed", () => {
  /** The host is there from the start, so that no prefix names a server other than the test's. */
  async function typing(path, before = "") {
    const site = await website({ "/lib/a.dhall": "1", "/lib/map": "2", "/s.json": "false" });
    const server = await serve();
    const after = before ? "\n1" : "";
    server.open("a.dhall", after);
    for (let length = 0; length <= path.length; length++) {
      server.change("a.dhall", before + site.url + path.slice(0, length) + after);
      if (!/\.(dhall|json)$/.test(path.slice(0, length))) await server.diagnostics("a.dhall");
    }
    return { site, server };
  }

  test("is requested only once it is whole", async () => {
    const { site, server } = await typing("/lib/a.dhall");
    expect((await server.preview("a.dhall")).text).toBe("1\n");
    expect(site.paths()).toEqual(["/lib/a.dhall"]);
  });

  test("in a header is held back too", async () => {
    const { site, server } = await typing("/s.json", "-- tadka: schema=");
    await expect
      .poll(async () => codes(await server.diagnostics("a.dhall")), { timeout: 20_000 })
      .toEqual(["schema-violation"]);
    expect(site.paths()).toEqual(["/s.json"]);
  });

  test("waits through a pause and an automatic save if it may go on, and says so", async () => {
    const { site, server } = await typing("/lib/map");
    server.notify("textDocument/willSave", { ...server.document("a.dhall"), reason: 2 });
    server.save("a.dhall");
    await sleep(1200);
    const [note] = await server.diagnostics("a.dhall");
    expect([note.code, textIn(server.text("a.dhall"), note.range)]).toEqual([
      "url-being-typed",
      `${site.url}/lib/map`,
    ]);
    expect(site.requests).toEqual([]);
    server.save("a.dhall");
    expect((await server.preview("a.dhall")).text).toBe("2\n");
  });

  test("stays held back when the worker is replaced", async () => {
    const { site, server } = await typing("/lib/map");
    // A new memory limit takes a new worker.
    server.configure({ limits: { memory: 512 } });
    expect(codes(await server.diagnostics("a.dhall"))).toEqual(["url-being-typed"]);
    expect(site.requests).toEqual([]);
    server.save("a.dhall");
    expect((await server.preview("a.dhall")).text).toBe("2\n");
  });

  test("is finished by typing on after it", async () => {
    const { site, server } = await typing("/lib/map");
    server.change("a.dhall", `${server.text("a.dhall")} + 1`);
    expect((await server.preview("a.dhall")).text).toBe("3\n");
    expect(site.paths()).toEqual(["/lib/map"]);
  });
});
