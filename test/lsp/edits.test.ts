import fc from "fast-check";
import { expect, test } from "vitest";
import { startServer } from "./client";
import { serve } from "./servers";

const NAMES = ["a.dhall", "b.dhall", "c.dhall", "lib/d.dhall", "lib/e"];
const SETTINGS = [
  "{}",
  '{ "env": { "TADKA_TEST": "7" } }',
  '{ "files": { "*": { "quoted": true } } }',
  "{",
];
const SCHEMAS = ["{}", '{ "properties": { "n": { "maximum": 3 } } }'];
const ROUNDS = 8;
const STEPS = 25;

/** Mostly sound files of one type, which import each other, in cycles too. */
function fileOf(name) {
  const up = name.startsWith("lib/") ? "../" : "./";
  const later = NAMES.slice(NAMES.indexOf(name) + 1);
  const operand = fc.oneof(
    { weight: 8, arbitrary: fc.nat(5).map(String) },
    { weight: 8, arbitrary: fc.constantFrom("1", ...later.map((other) => `(${up}${other}).n`)) },
    {
      weight: 2,
      arbitrary: fc.constantFrom(...NAMES).map((other) => `(${up}${other} ? { n = 0 }).n`),
    },
    {
      weight: 1,
      arbitrary: fc.constantFrom("True", "(", "env:TADKA_TEST", "(env:TADKA_TEST ? 2)"),
    },
  );
  const header = fc.constantFrom("", "-- a comment\n", `-- tadka: schema=${up}s.json\n`);
  return fc
    .tuple(header, operand, operand, operand)
    .map(([top, x, y, z]) => `${top}let x = ${x}\nlet y = x + ${y}\nin { n = y + ${z}, t = "t" }`);
}

const step = fc.constantFrom(...NAMES).chain((name) =>
  fc.record({
    name: fc.constant(name),
    text: fileOf(name),
    action: fc.constantFrom(
      "edit",
      "edit",
      "line",
      "line",
      "write",
      "write",
      "save",
      "close",
      "delete",
      "settings",
    ),
    pick: fc.nat(100),
  }),
);

test("after random edits, the server answers as a fresh one does", async () => {
  const server = await serve({ files: { "s.json": "{}" } });
  const open = new Set<string>();
  const steps = fc.sample(step, { seed: 2026, numRuns: ROUNDS * STEPS });
  const outcomes = new Set();
  for (const [index, { name, text, action, pick }] of steps.entries()) {
    if (action === "write") server.write(name, text);
    else if (action === "delete") server.remove(name);
    else if (action === "settings") {
      server.write("tadka.json", SETTINGS[pick % SETTINGS.length]);
      server.write("s.json", SCHEMAS[pick % 3 ? 1 : 0]);
    } else if (!open.has(name)) {
      open.add(name);
      server.open(name, text);
    } else if (action === "save") server.save(name);
    else if (action === "close") {
      open.delete(name);
      server.close(name);
    } else {
      const fromEnd = -1 - (pick % 3);
      const line = text.split("\n").at(fromEnd);
      server.change(
        name,
        action === "edit" ? text : server.text(name).split("\n").with(fromEnd, line).join("\n"),
      );
    }
    server.reportFiles(name, "tadka.json", "s.json");
    const asked = server.diagnostics(NAMES[pick % NAMES.length]);
    if (pick % 2 === 0) await asked;
    if ((index + 1) % STEPS !== 0) continue;

    const fresh = await startServer({ root: server.root });
    for (const name of open) fresh.open(name, server.text(name));
    const [running, expected] = await Promise.all([answers(server), answers(fresh)]);
    await fresh.stop();
    expect(running, `after step ${index}`).toEqual(expected);
    for (const { preview } of running) outcomes.add(preview.stale);
  }
  expect(outcomes).toEqual(new Set([true, false]));
});

async function answers(server) {
  const all = [];
  for (const name of NAMES) {
    const { text, ...preview } = await server.preview(name);
    const diagnostics = await server.diagnostics(name);
    // Only a server that has been running has a last good text.
    all.push({ name, diagnostics, preview, text: preview.stale ? undefined : text });
  }
  return all;
}

test("a keystroke checks the edited file and its importers, and nothing else", async () => {
  const server = await serve({
    files: {
      "main.dhall": "./a.dhall + ./b.dhall",
      "a.dhall": "1",
      "b.dhall": "./c.dhall",
      "c.dhall": "1",
    },
  });
  const checksAfter = async (text) => {
    server.change("a.dhall", text);
    await Promise.all(["a.dhall", "main.dhall", "b.dhall"].map((name) => server.diagnostics(name)));
    await server.preview("main.dhall");
    return (await server.request("tadka/statistics", {})).modulesChecked;
  };
  for (const name of ["main.dhall", "a.dhall", "b.dhall"]) server.open(name);
  const before = await checksAfter("2");
  expect((await checksAfter("3")) - before).toBe(2);
});

test("5,000 edits leave the heap within a fifth of where 100 did", async () => {
  const server = await serve({ files: { "lib.dhall": "{ make = \\(n : Natural) -> { n } }" } });
  const textOf = (count) =>
    `let lib = ./lib.dhall\nlet v${count} = ${count % 7 ? count : "True"}\n` +
    `in { \`key ${count}\` = lib.make v${count}, more = ./missing${count}.dhall ? 1 }`;
  server.open("a.dhall", textOf(0));
  const heapAfter = async (first, last) => {
    for (let count = first; count <= last; count++) {
      server.change("a.dhall", textOf(count));
      await Promise.all([server.diagnostics("a.dhall"), server.preview("a.dhall")]);
    }
    return (await server.request("tadka/statistics", {})).heapBytes;
  };
  const early = await heapAfter(1, 100);
  expect((await heapAfter(101, 5000)) / early).toBeLessThan(1.2);
});

test("closed files that nothing imports are let go", async () => {
  const names = Array.from({ length: 50 }, (_, index) => `parts/${index}.dhall`);
  const server = await serve({ files: Object.fromEntries(names.map((name) => [name, "1"])) });
  const loaded = async () => (await server.request("tadka/statistics", {})).filesLoaded;
  server.open("stays.dhall", `./${names[0]}`);
  await Promise.all([server.diagnostics("stays.dhall"), server.preview("stays.dhall")]);
  const before = await loaded();
  server.open("goes.dhall", names.map((name) => `./${name}`).join(" + "));
  await server.preview("goes.dhall");
  expect(await loaded()).toBe(before + 50);
  server.close("goes.dhall");
  await expect.poll(loaded, { timeout: 20_000, interval: 500 }).toBe(before);
});
