import { describe, expect, it } from "vitest";
import { applyEdits } from "../../server/src/dhall/diagnostic";
import { freeze, pinnableImports, storePins } from "../../server/src/ide/freeze";
import { memoryWorkspace } from "../memory";
import { hashOf } from "./programs";

const RECORD = "{ a = 1 }";
const FILES = {
  "a.dhall": RECORD,
  "headers.dhall": "[] : List { mapKey : Text, mapValue : Text }",
  "https://example.test/a": RECORD,
  "wrong.dhall": "1 + True",
};
const PINS = { NEW: hashOf(RECORD), OLD: "0".repeat(64), TEXT: hashOf(`"${RECORD}"`) };

const spelt = (text) => text.replace(/NEW|OLD|TEXT/g, (name) => `sha256:${PINS[name]}`);

async function frozen(fixture, options?) {
  const text = spelt(fixture);
  const { workspace, host, uri } = memoryWorkspace({ ...FILES, "main.dhall": text });
  const result = await workspace.settled(() => {
    const analysis = workspace.analyze(uri("main.dhall"));
    const outcome = freeze(workspace, analysis, pinnableImports(analysis.tree), options);
    storePins(analysis, outcome);
    return outcome;
  });
  const problems = result.diagnostics.map(({ severity, code }) => `${severity} ${code}`);
  return { text: applyEdits(text, result.edits), problems, host };
}

describe("freeze", () => {
  it.each([
    ["{x=./a.dhall  -- kept\n}", "{x=./a.dhall NEW  -- kept\n}"],
    ["./a.dhall\n  OLD", "./a.dhall\n  NEW"],
    ["./a.dhall as Text", "./a.dhall TEXT as Text"],
    ["https://example.test/a", "https://example.test/a NEW"],
    [
      "https://example.test/a using ./headers.dhall",
      "https://example.test/a using (./headers.dhall) NEW",
    ],
    ["missing OLD ? ./a.dhall", "missing NEW ? ./a.dhall"],
    ["./a.dhall OLD ? ./a.dhall", "./a.dhall NEW ? ./a.dhall"],
    ["./a.dhall as Location", "./a.dhall as Location"],
  ])("pins %j", async (before, after) => {
    expect(await frozen(before)).toMatchObject({ text: spelt(after), problems: [] });
    expect((await frozen(after)).text).toBe(spelt(after));
  });

  it.each([
    ["./a.dhall", "missing NEW ? ./a.dhall"],
    ["./a.dhall OLD as Text", "missing TEXT ? ./a.dhall as Text"],
    ["Some ./a.dhall OLD", "Some (missing NEW ? ./a.dhall)"],
    ["missing ? ./a.dhall", "missing ? missing NEW ? ./a.dhall"],
    ["./a.dhall OLD ? ./a.dhall", "missing NEW ? ./a.dhall"],
  ])("pins %j for the cache alone", async (before, after) => {
    expect((await frozen(before, { cache: true })).text).toBe(spelt(after));
    expect((await frozen(after, { cache: true })).text).toBe(spelt(after));
  });

  it("stores what it pins in the semantic cache", async () => {
    const { host } = await frozen("https://example.test/a", { cache: true });
    expect([...host.semanticCache.entries.keys()]).toEqual([PINS.NEW]);
  });

  it.each([
    ["./absent.dhall", ["error file-not-found"]],
    ["./wrong.dhall", ["error import-failed"]],
    ["./absent.dhall ? 1", ["warning file-not-found"]],
    ["./absent.dhall ? env:UNSET", ["error file-not-found", "error variable-unset"]],
  ])("says why it cannot pin %j", async (text, problems) => {
    expect(await frozen(text)).toMatchObject({ text, problems });
  });
});
