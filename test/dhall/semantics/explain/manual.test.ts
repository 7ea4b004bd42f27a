import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { applyEdits, rootCause } from "../../../../server/src/dhall/diagnostic";
import { diagnose } from "../../../../server/src/ide/diagnostics";
import { memoryWorkspace } from "../../../memory";
import { FILES } from "./library";
import { render } from "./report";

const read = (path) => readFileSync(new URL(`../../../../${path}`, import.meta.url), "utf8");
const list = (path) =>
  readdirSync(new URL(`../../../../${path}`, import.meta.url), { recursive: true });

const examples = read("docs/errors.md")
  .split("\n### ")
  .slice(1)
  .flatMap((section) => {
    const [, wrong, right] =
      /```dhall\n-- Wrong.*\n([^]*?)\n-- Right\n([^]*?)```/.exec(section) ?? [];
    return wrong ? [{ code: section.split("\n")[0], wrong, right }] : [];
  });

const WORLD = {
  ...FILES,
  "logo.png": Uint8Array.of(0x89, 0x50, 0x4e, 0x47),
  "../outside.dhall": "1",
  "https://example.org/port.dhall": "80",
  "https://example.com/elsewhere.dhall": "https://example.org/port.dhall",
  "https://example.com/user.dhall": "env:USER as Text",
  "https://example.com/greet.dhall": '\\(name : Text) -> "Hello, ${name}"',
};

const POLICIES = {
  "headers-blocked": { maySendHeaders: () => false },
  "import-blocked": { network: false, environment: false, roots: ["file:///project"] },
};

async function diagnosticsOf(code, text) {
  const options = { preferSource: true, policy: POLICIES[code] };
  const { workspace, host, uri } = memoryWorkspace(WORLD, options);
  const { readFile, fetch } = host;
  host.readFile = (file) => {
    if (file === uri("shared")) throw new Error("It is a folder.");
    return readFile(file);
  };
  host.fetch = async (url, headers) => ({ ...(await fetch(url, headers)), allowOrigin: [] });
  const open = (text) => {
    workspace.setBuffer(uri("main.dhall"), text);
    return workspace.settled(() => diagnose(workspace, uri("main.dhall")).diagnostics);
  };
  if (code === "stale-pin") {
    // Checking an earlier version under its pin puts it in the cache.
    workspace.setBuffer(uri("settings.dhall"), "{ port = 8080 }");
    const pin = workspace.hash(workspace.module(uri("settings.dhall")).value());
    await open(`./settings.dhall sha256:${pin}`);
    workspace.closeBuffer(uri("settings.dhall"));
  }
  return open(text);
}

test.each(examples)(
  "the manual's example gives $code, which its repair and its fixes mend",
  async ({ code, wrong, right }) => {
    const found = await diagnosticsOf(code, wrong);
    const codes = found.map((each) => (each.code === code ? code : rootCause(each).code));
    expect(codes, render(found)).toEqual([code]);
    expect(render(await diagnosticsOf(code, right))).toBe("");
    for (const { edits } of found[0].fixes ?? [])
      expect(render(await diagnosticsOf(code, applyEdits(wrong, edits)))).toBe("");
  },
);

test("each code's source and message", async () => {
  const sections = [];
  for (const { code, wrong } of examples)
    sections.push(`=== ${code}\n${render(await diagnosticsOf(code, wrong))}\n`);
  await expect(sections.join("\n")).toMatchFileSnapshot("codes.snapshot.txt");
});

const KEBAB = "[a-z]+(?:-[a-z]+)+";

/** Wherever the source gives a diagnostic its code: as a property, in a type, or to a constructor. */
function codesIn(text) {
  const places = [
    new RegExp(`\\bcode\\??(?::| =) (?:[^\\n"]*\\? )?"${KEBAB}"(?: [|:] "${KEBAB}")*`, "g"),
    /\btype \w*Code =[^;]*;/g,
    /\b\w+_CODES = \[[^\]]*\]/g,
    new RegExp(`\\b(?:absent|broken|report|fail|problem|refuse|warn|error)\\(\\s*"${KEBAB}"`, "g"),
  ];
  const found = places.flatMap((pattern) => text.match(pattern) ?? []).join(" ");
  return [...found.matchAll(new RegExp(`"(${KEBAB})"`, "g"))].map(([, code]) => code);
}

test("no code is left out of the manual", () => {
  const sources = list("server/src").filter((name) => name.endsWith(".ts"));
  const codes = new Set(sources.flatMap((name) => codesIn(read(`server/src/${name}`))));
  expect([...codes]).toEqual(
    expect.arrayContaining(["not-a-list", "cors-denied", "missing-in", "not-data"]),
  );
  const pages = list("docs").filter((name) => name.endsWith(".md"));
  const entries = pages.flatMap(
    (name) => read(`docs/${name}`).match(/^(?:##+ .*|\|[^|]*\|)/gm) ?? [],
  );
  const documented = new Set(entries.join(" ").match(new RegExp(KEBAB, "g")));
  expect([...codes].filter((code) => !documented.has(code))).toEqual([]);
});

test("every code of the checker and of imports has an example", () => {
  const files = [
    "dhall/semantics/check/problem.ts",
    "dhall/semantics/explain/scene.ts",
    "workspace/failure.ts",
  ];
  const shared = read("docs/syntax-errors.md");
  const codes = files.flatMap((name) => codesIn(read(`server/src/${name}`)));
  const lacking = codes.filter(
    (code) =>
      !examples.some((example) => example.code === code) && !shared.includes(`### ${code}\n`),
  );
  expect(lacking).toEqual([]);
});
