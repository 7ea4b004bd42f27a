import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { BUILTIN_NAMES, KEYWORDS } from "../../server/src/dhall/syntax/names";
import { parse } from "../../server/src/dhall/syntax/parser";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const read = (name: string) => JSON.parse(readFileSync(here(`../../syntaxes/${name}`), "utf8"));

test("the grammar gives each marked stretch its scopes", () => {
  const runner = createRequire(import.meta.url).resolve("vscode-tmgrammar-test/dist/unit.js");
  const cases = readdirSync(here(".")).filter((name) => name.endsWith(".dhall.txt"));
  const grammar = here("../../syntaxes/dhall.tmLanguage.json");
  const run = spawnSync(process.execPath, [runner, "-g", grammar, ...cases], {
    cwd: here("."),
    encoding: "utf8",
  });
  expect(run.status, run.stdout + run.stderr).toBe(0);
  expect(run.stdout.match(/run successfu/g)).toHaveLength(cases.length);
});

test("the grammar knows every reserved word", () => {
  const { builtin, keyword, literal, import: imports } = read("dhall.tmLanguage.json").repository;
  const patterns = [builtin, keyword, literal, imports]
    .flatMap((rule) => rule.patterns)
    .map(({ match }) => new RegExp(`^(?:${match})$`));
  const words = [...BUILTIN_NAMES, ...KEYWORDS];
  expect(words.filter((word) => !patterns.some((pattern) => pattern.test(word)))).toEqual([]);
});

test.each(Object.entries(read("snippets.json")))("the snippet %s is valid Dhall", (_, { body }) => {
  const inserted = body
    .join("\n")
    .replace(/\$\d/g, "x")
    .replace(/\$\{\d[:|]([^},]*)[^}]*\}/g, "$1")
    .replaceAll("\\\\", "\\");
  const unfinished = inserted.startsWith("let") && !inserted.includes("\nin ");
  const rest = unfinished ? "\nin 1" : inserted.startsWith("--") ? "\n1" : "";
  expect(parse({ uri: "snippet", text: inserted + rest }).diagnostics).toEqual([]);
});
