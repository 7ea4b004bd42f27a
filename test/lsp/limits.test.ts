import { describe, expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver/node.js";
import { textIn } from "./client";
import { codes, serve, website } from "./servers";

const ENDLESS = "Natural/fold 100000000000 Natural (\\(n : Natural) -> Natural/subtract n 7) 0";
const CAPPED = { limits: { time: 1, memory: 200 } };

async function expectRefusal(server, text, words) {
  server.change("a.dhall", text);
  const problems = await server.diagnostics("a.dhall");
  expect(problems.map(({ message }) => message)).toEqual([expect.stringMatching(words)]);
  server.change("a.dhall", "1 + 1");
  expect(await server.preview("a.dhall")).toMatchObject({ text: "2\n", stale: false });
  expect(await server.diagnostics("a.dhall")).toEqual([]);
}

async function capped(files = {}, limits = {}) {
  const server = await serve({ files, options: { limits: { ...CAPPED.limits, ...limits } } });
  server.open("a.dhall", "1");
  return server;
}

describe("an endless evaluation", () => {
  test("is refused by name, in the preview and the status too", async () => {
    const server = await capped();
    await server.preview("a.dhall");
    server.change("a.dhall", ENDLESS);
    const [preview, problems] = await Promise.all([
      server.preview("a.dhall"),
      server.diagnostics("a.dhall"),
    ]);
    expect(preview).toMatchObject({ text: "1\n", stale: true });
    expect(preview.problem).toContain("time limit of 1 s");
    expect(codes(problems)).toEqual(["limit-exceeded"]);
    await server.waitFor("tadka/status", ({ state }) => state === "working");
    await server.waitFor("tadka/status", ({ state }) => state === "limited");
    const since = server.received.length;
    server.change("a.dhall", "2");
    await server.waitFor("tadka/status", ({ state }) => state === "ready", since);
  });

  test("in an assert is blamed on its binding", async () => {
    const server = await capped();
    const text = `let fine = 1\nlet slow = assert : ${ENDLESS} === 0\nin fine`;
    server.change("a.dhall", text);
    const [problem] = await server.diagnostics("a.dhall");
    expect([problem.code, textIn(text, problem.range)]).toEqual(["limit-exceeded", "slow"]);
  });

  // The limit is far beyond the test's own, so an answer cannot have waited for it.
  test("starves no other file, and gives way to a cancellation and to an edit", async () => {
    const server = await capped({ "b.dhall": "2" }, { time: 3600 });
    server.change("a.dhall", ENDLESS);
    const cancellation = new CancellationTokenSource();
    const params = { ...server.document("a.dhall"), format: "json" };
    const cancelled = server.request("tadka/preview", params, cancellation.token);
    const preview = server.preview("a.dhall");
    await server.waitFor("tadka/status", ({ state }) => state === "working");
    expect((await server.preview("b.dhall")).text).toBe("2\n");
    server.open(
      "c.dhall",
      "Natural/fold 500000 Natural (\\(n : Natural) -> Natural/subtract n 7) 0",
    );
    expect((await server.preview("c.dhall")).text).toBe("0\n");
    const site = await website({ "/d.dhall": "./e.dhall", "/e.dhall": "5" });
    server.open("d.dhall", `${site.url}/d.dhall`);
    expect((await server.preview("d.dhall")).text).toBe("5\n");

    cancellation.cancel();
    await expect(cancelled).rejects.toMatchObject({ code: -32800 });
    const position = { line: 0, character: 0 };
    const outdated = server.request("tadka/previewOrigin", { ...params, position });
    server.change("a.dhall", "3");
    await expect(outdated).rejects.toMatchObject({ code: -32801 });
    expect((await preview).text).toBe("3\n");
  });

  test("meets its limit although other requests keep interrupting it", async () => {
    const server = await capped({ "b.dhall": "2" });
    server.change("a.dhall", ENDLESS);
    let problems;
    void server.diagnostics("a.dhall").then((found) => (problems = found));
    while (!problems) await server.preview("b.dhall");
    expect(codes(problems)).toEqual(["limit-exceeded"]);
    // Interruptions may be all that was wrong, so it gets one try in peace.
    await server.waitFor("workspace/diagnostic/refresh", undefined, server.received.length);
    expect(codes(await server.diagnostics("a.dhall"))).toEqual(["limit-exceeded"]);
  });

  test("spoils no search of the workspace, and is tried again when its import changes", async () => {
    const server = await capped({ "slow.dhall": ENDLESS, "z.dhall": '"needle"' });
    server.change("a.dhall", "./slow.dhall");
    expect(codes(await server.diagnostics("a.dhall"))).toEqual(["limit-exceeded"]);
    const { matches } = await server.request("tadka/findInOutput", { query: "needle" });
    expect(matches.map(({ uri }) => uri)).toEqual([server.uri("z.dhall")]);
    const since = server.received.length;
    server.write("slow.dhall", "1");
    expect(await server.diagnostics("a.dhall")).toEqual([]);
    await server.waitFor("tadka/status", ({ state }) => state === "ready", since);
  });
});

test("sizes, depths and cycles are refused by name", async () => {
  const chain = Array.from({ length: 12 }, (_, index) => [
    `${index}.dhall`,
    `./${index + 1}.dhall`,
  ]);
  const server = await capped(
    {
      ...Object.fromEntries(chain),
      "12.dhall": "1",
      big: "x".repeat(2 ** 20 + 1),
      "b.dhall": "./a.dhall",
    },
    { fileSize: 1, importDepth: 10, time: 60 },
  );
  const doubling = 'Natural/fold 60 Text (\\(t : Text) -> t ++ t) "x"';
  await expectRefusal(server, doubling, /output size limit of 256 MiB/);
  await expectRefusal(server, "./big as Text", /file size limit of 1 MiB/);
  await expectRefusal(server, "./0.dhall", /import depth limit of 10/);
  await expectRefusal(server, "./b.dhall", /cycle/);
  await expectRefusal(server, `${"[".repeat(2500)}1${"]".repeat(2500)}`, /nesting limit of 2000/);

  server.change("a.dhall", `${"(".repeat(1900)}1${")".repeat(1900)}`);
  expect((await server.preview("a.dhall")).text).toBe("1\n");
  server.configure({ limits: { nesting: 100 } });
  expect((await server.preview("a.dhall")).problem).toContain("nesting limit of 100");
});

test("an evaluation that fills the heap is refused, and the memory comes back", async () => {
  const server = await capped({}, { memory: 64, time: 60 });
  const growing =
    "Natural/fold 100000000000 (List Natural) (\\(l : List Natural) -> l # [ 1 ]) [ 1 ]";
  await expectRefusal(server, growing, /memory limit of 64 MiB/);
  expect((await server.request("tadka/statistics", {})).heapBytes).toBeLessThan(32 * 2 ** 20);
});

test("an endless download is cut off", async () => {
  const site = await website({
    "/endless.dhall": (response) => {
      const write = () => void (response.write(" ".repeat(65536)) && setImmediate(write));
      response.on("drain", write);
      write();
    },
  });
  const server = await capped({}, { fileSize: 1 });
  await expectRefusal(server, `${site.url}/endless.dhall`, /file size limit of 1 MiB/);
});

test("a schema can neither explode by aliases nor backtrack for ever", async () => {
  const levels = Array.from({ length: 30 }, (_, n) => `  l${n + 1}: &l${n + 1} [*l${n}, *l${n}]`);
  const server = await capped(
    {
      "bomb.yaml": ["definitions:", "  l0: &l0 [a]", ...levels, "enum: *l30"].join("\n"),
      "pattern.json": JSON.stringify({ pattern: "^(a+)+$" }),
    },
    { time: 20 },
  );
  await expectRefusal(server, "-- tadka: schema=./bomb.yaml\n1", /alias/i);
  await expectRefusal(
    server,
    `-- tadka: schema=./pattern.json\n"${"a".repeat(60)}!"`,
    /pattern|match/,
  );
});
