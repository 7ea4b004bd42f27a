import { afterEach, describe, expect, test } from "vitest";
import { rootCause } from "../../server/src/dhall/diagnostic";
import { DEFAULT_LIMITS, limits } from "../../server/src/dhall/limits";
import { textOf } from "../../server/src/dhall/source";
import { Workspace } from "../../server/src/workspace/workspace";
import { errorsOf, hashOf, shown } from "../engine";
import { memoryWorkspace } from "../memory";

const SITE = "https://a.test";

async function load(main, others = {}, options = {}) {
  const { workspace, host, uri } = memoryWorkspace({ "main.dhall": main, ...others }, options);
  const again = (more = options) => new Workspace(host, more).load(uri("main.dhall"));
  return { module: await workspace.load(uri("main.dhall")), workspace, host, uri, again };
}

afterEach(() => Object.assign(limits, DEFAULT_LIMITS));

describe("resolves", () => {
  test.each([
    ["no extension, and :: in a path", "./lib/a::b", { "lib/a::b": "../c", c: "1" }, "1"],
    ["odd characters", './"é %20#"/x', { "é %20#/x": "1" }, "1"],
    ["the home folder", "~/x", { "file:///home/x": "1" }, "1"],
    [
      "a variable, relative to the working folder",
      "./lib/a",
      { "lib/a": "env:A", "env:A": "./c", c: "1" },
      "1",
    ],
    ["text exactly as it is", "./t as Text", { t: "\ufeffa\r" }, '"\\uFEFFa\\r"'],
    ["bytes", "./t as Bytes", { t: Uint8Array.of(0, 255) }, '0x"00FF"'],
    ["UTF-16", "./a", { a: Buffer.from('\ufeff"é"', "utf16le") }, '"é"'],
    ["a byte-order mark", "./a", { a: "\ufeff1" }, "1"],
    [
      "a relative import under a URL",
      `${SITE}/x/a`,
      { [`${SITE}/x/a`]: '../"b c"', [`${SITE}/b%20c`]: "1" },
      "1",
    ],
    [
      "a variable with a fallback, in a remote file",
      `${SITE}/a`,
      { [`${SITE}/a`]: "env:A ? 1", "env:A": "2" },
      "1",
    ],
    ["a fallback for an absence deep inside", "./a ? 1", { a: "./gone + True" }, "1"],
  ])("%s", async (_, main, others, value) =>
    expect(shown((await load(main, others)).module)).toBe(value),
  );
});

describe("refuses", () => {
  test.each([
    ["./gone", {}, "file-not-found"],
    ["env:GONE", {}, "variable-unset"],
    ["./a ? 1", { a: "1 + True" }, "type-mismatch"],
    ["./a ? 1", { a: "./main.dhall" }, "import-cycle"],
    [`./a ${hashOf("2")} ? 1`, { a: "1" }, "hash-mismatch"],
    ["./a", { a: Uint8Array.of(0x22, 0xe9, 0x22) }, "bad-encoding"],
    [`${SITE}/a`, { [`${SITE}/a`]: "/project/b", b: "1" }, "local-from-remote"],
    [`${SITE}/a using 1`, {}, "bad-headers"],
  ])("%s", async (main, others, code) =>
    expect(errorsOf((await load(main, others)).module)).toEqual([code]),
  );

  test.each([
    "env:A",
    `${SITE}/a using (toMap { A = env:A })`,
    `${SITE}/a using (toMap { A = ./a })`,
  ])("%s without quoting a plain text, which may be a secret", async (main) => {
    for (const secret of ["hunter2", "hunter2=/+"]) {
      const { diagnostics } = (await load(main, { "env:A": secret, a: secret })).module;
      expect(diagnostics).toHaveLength(1);
      expect(diagnostics[0].cause).toBeUndefined();
      expect(diagnostics[0].message).not.toContain("hunter2");
    }
  });

  test("with the chain of imports that leads to the mistake", async () => {
    const [error] = (await load("./a", { a: "[ ./b ]", b: "1 + True" })).module.diagnostics;
    expect([error, error.cause, error.cause.cause].map(({ span }) => textOf(span))).toEqual([
      "./a",
      "./b",
      "True",
    ]);
  });

  test.each(["{ a : T, b : T }", "T -> T"])(
    "a pin that would take years to hash: %s",
    async (type) => {
      const a = `let T = Bool ${`let T = ${type} `.repeat(60)} in T`;
      expect(errorsOf((await load(`./a ${hashOf("1")}`, { a })).module)).toEqual([
        "limit-exceeded",
      ]);
    },
  );

  test("imports past the depth limit", async () => {
    limits.importDepth = 2;
    expect(errorsOf((await load("./a", { a: "./b", b: "1" })).module)).toEqual([]);
    expect(errorsOf((await load("./a", { a: "./b", b: "./c", c: "1" })).module)).toEqual([
      "limit-exceeded",
    ]);
  });
});

describe("a pinned import", () => {
  const pinned = `./a ${hashOf("{ x = 1 }")}`;

  test("comes from the cache once it has been verified", async () => {
    const { host, uri, again } = await load(pinned, { a: "{ x = 1 }" });
    host.files.delete(uri("a"));
    expect(shown(await again())).toBe("{ x = 1 }");
  });

  test("keeps its origins with a full cache, where they are wanted", async () => {
    const { again } = await load(`[ ${pinned}, missing ${hashOf("{ x = 1 }")} ? ./b ]`, {
      a: "{ x = 1 }",
      b: "{ x = 0 + 1 }",
    });
    const { items } = (await again({ preferSource: true })).value();
    expect(items.map(({ fields }) => textOf(fields[0].origin))).toEqual(["1", "0 + 1"]);
  });

  test("warns when the cache hides an edit, and offers the new pin", async () => {
    const { host, uri, again } = await load(pinned, { a: "{ x = 1 }" });
    host.files.set(uri("a"), "{ x = 2 }");
    const module = await again({ preferSource: true });
    expect(shown(module)).toBe("{ x = 1 }");
    expect(module.diagnostics).toMatchObject([
      { code: "stale-pin", fixes: [{ edits: [{ text: hashOf("{ x = 2 }") }] }] },
    ]);
  });

  test("cuts a cycle when it is cached, even where sources are read", async () => {
    const { host, uri, again } = await load(pinned, { a: "{ x = 1 }", b: pinned });
    host.files.set(uri("a"), "./b");
    host.files.set(uri("main.dhall"), "[ ./b, ./a ]");
    for (const preferSource of [false, true])
      expect(shown(await again({ preferSource }))).toBe("[ { x = 1 }, { x = 1 } ]");
  });

  test("reports a corrupt entry, does not use it, and repairs it", async () => {
    const { host, again } = await load(pinned, { a: "{ x = 1 }" });
    const [[key, intact]] = host.semanticCache.entries;
    host.semanticCache.entries.set(key, Buffer.from("820f02", "hex"));
    const warnings = [];
    expect(shown(await again({ onWarning: (message) => warnings.push(message) }))).toBe(
      "{ x = 1 }",
    );
    expect(warnings).toEqual([expect.stringContaining("corrupt")]);
    expect(host.semanticCache.entries.get(key)).toEqual(intact);
  });

  test("that is remote and cached is downloaded only when navigation asks", async () => {
    const { host, uri } = await load(`${SITE}/a ${hashOf("1")}`, { [`${SITE}/a`]: "0 + 1" });
    const editor = new Workspace(host, { preferSource: true });
    expect((await editor.load(uri("main.dhall"))).value().origin).toBeUndefined();
    expect(host.requests).toHaveLength(1);
    editor.loadRemoteSources();
    expect(textOf((await editor.load(uri("main.dhall"))).value().origin)).toBe("0 + 1");
  });
});

describe("downloads", () => {
  test("of siblings start together", () => {
    const { workspace, host, uri } = memoryWorkspace({
      "main.dhall": `[ ${SITE}/a, ${SITE}/b, ${SITE}/a ]`,
    });
    expect(workspace.module(uri("main.dhall")).pending).toBe(true);
    expect(host.requests.map(({ url }) => url)).toEqual([`${SITE}/a`, `${SITE}/b`]);
  });

  test("of a fallback wait until it is needed", async () => {
    const { host } = await load(`${SITE}/a ? ${SITE}/b`, { [`${SITE}/a`]: "1" });
    expect(host.requests).toHaveLength(1);
  });

  test("are kept for the editor to use offline, and can be refreshed", async () => {
    const { workspace, host, uri, again } = await load(
      `${SITE}/a`,
      { [`${SITE}/a`]: "1" },
      { keepRemote: true },
    );
    host.files.set(`${SITE}/a`, "2");
    workspace.refreshRemote();
    expect(shown(await workspace.load(uri("main.dhall")))).toBe("2");
    host.fetch = () => Promise.reject(new Error("offline"));
    expect(shown(await again())).toBe("2");
    expect(errorsOf(await again({}))).toEqual(["download-failed"]);
  });

  test("that were made with origin headers are found offline", async () => {
    const others = {
      [`${SITE}/a`]: "1",
      "env:DHALL_HEADERS": 'toMap { `a.test:443` = toMap { Authorization = "token" } }',
    };
    const { host, again } = await load(`${SITE}/a`, others, { keepRemote: true });
    expect(shown(await again({ policy: { network: false } }))).toBe("1");
    expect(host.requests).toHaveLength(1);
  });

  test("never show a header or a password in a message", async () => {
    for (const main of [
      `${SITE}/a using (toMap { A = "hunter2" })`,
      `${SITE}/a using [ "hunter2" + 1 ]`,
      "https://me:hunter2@a.test/a",
    ]) {
      const [error] = (await load(main)).module.diagnostics;
      expect(rootCause(error).message).not.toContain("hunter2");
    }
  });
});

describe("a policy", () => {
  const others = { "env:A": "1", "file:///outside/a": "1", [`${SITE}/a`]: "1" };
  const policy = { network: false, environment: false, roots: ["file:///project"] };

  test.each(["env:A", "../outside/a", `${SITE}/a`])(
    "blocks %s until it is lifted",
    async (main) => {
      const { module, workspace, host, uri } = await load(main, others, { policy });
      expect([errorsOf(module), host.requests]).toEqual([["import-blocked"], []]);
      workspace.setPolicy({});
      expect(shown(await workspace.load(uri("main.dhall")))).toBe("1");
    },
  );

  test("warns of a fallback in any imported file that is not pinned", async () => {
    const files = { ...others, a: "./b", b: "env:A ? 2" };
    const { module } = await load(`[ ./a, ./a ${hashOf("2")} ]`, files, { policy });
    expect(module.diagnostics).toMatchObject([{ severity: "warning", span: { start: 2 } }]);
    expect(textOf(rootCause(module.diagnostics[0]).span)).toBe("env:A");
  });

  test("warns when a fallback stands in for what it blocked", async () => {
    const { module } = await load("env:A ? 2", others, { policy });
    expect([shown(module), module.diagnostics]).toMatchObject([
      "2",
      [{ code: "import-blocked", severity: "warning" }],
    ]);
  });
});
