import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../server/src/dhall/diagnostic";
import { polling } from "../../../server/src/dhall/limits";
import { textOf } from "../../../server/src/dhall/source";
import { SYNTAX_CODES } from "../../../server/src/dhall/syntax/codes";
import { parse } from "../../../server/src/dhall/syntax/parser";
import { walk } from "../../../server/src/dhall/syntax/walk";
import { memoryWorkspace } from "../../memory";
import { readMistakes } from "./mistakes";
import { assertSound } from "./soundness";

const mistakes = readMistakes();
const treeOf = (text: string) => parse({ uri: "file:///a.dhall", text });

describe.each(mistakes)("$name", ({ text, stretches }) => {
  test("gets one error in each marked stretch, and none from the type checker", () => {
    const tree = treeOf(text);
    assertSound(tree);
    const places = tree.diagnostics.map(({ span }) =>
      stretches.findIndex(({ start, end }) => start <= span.start && span.end <= end),
    );
    expect(places).toEqual(stretches.map((_, index) => index));

    const { workspace, uri } = memoryWorkspace({
      "a.dhall": text,
      "b.dhall": "{ a = 1 }",
      "env:HOME": "",
    });
    const errors = workspace.module(uri("a.dhall")).diagnostics;
    expect(
      errors.filter(({ code }) => !SYNTAX_CODES.includes(code)).map(({ message }) => message),
    ).toEqual([]);
  });

  test("loses the error with each of its fixes", () => {
    const { diagnostics } = treeOf(text);
    for (const { code, message, fixes = [] } of diagnostics) {
      const count = (errors) =>
        errors.filter((other) => other.code === code && other.message === message).length;
      for (const { edits } of fixes) {
        const after = treeOf(applyEdits(text, edits)).diagnostics;
        expect(count(after)).toBe(count(diagnostics) - 1);
        expect(after.length).toBeLessThanOrEqual(diagnostics.length);
      }
    }
  });
});

test("messages and fixes read as they should", async () => {
  const show = (text) =>
    text.replace(/[^\n\P{C}]|\u00a0/gu, (odd) => `⟨${odd.charCodeAt(0).toString(16)}⟩`);
  const indent = (text, margin) => text.replaceAll("\n", `\n${margin}`);
  const pages = mistakes.map(({ name, text }) => {
    const errors = treeOf(text).diagnostics.map(({ code, span, message, fixes = [] }) => [
      `  ${code} on «${textOf(span)}»: ${indent(message, "    ")}`,
      ...fixes.map(({ title, edits, safe }) =>
        indent(`    ${safe ? "safe fix" : "fix"}: ${title}\n${applyEdits(text, edits)}`, "      "),
      ),
    ]);
    return show([`=== ${name}`, text, ...errors.flat()].join("\n"));
  });
  await expect(`${pages.join("\n\n")}\n`).toMatchFileSnapshot("__snapshots__/mistakes.txt");
});

test("each code has a case, and an example in the manual that gives it", () => {
  const manual = readFileSync(new URL("../../../docs/syntax-errors.md", import.meta.url), "utf8");
  const sections = manual.split("\n### ").slice(1);
  expect(sections.map((section) => /[\w-]+/.exec(section)[0]).sort()).toEqual(
    [...SYNTAX_CODES].sort(),
  );
  const seen = new Set(
    mistakes.flatMap(({ text }) => treeOf(text).diagnostics.map(({ code }) => code)),
  );
  for (const section of sections) {
    const [code] = /[\w-]+/.exec(section);
    // These two need thousands of lines, and have tests of their own.
    if (code === "too-many-errors" || code === "limit-exceeded") continue;
    const [, wrong, right] = /```dhall\n-- Wrong\n([^]*?)\n-- Right\n([^]*?)```/.exec(section);
    expect(seen).toContain(code);
    expect(
      treeOf(wrong).diagnostics.map((error) => error.code),
      wrong,
    ).toEqual([code]);
    expect(treeOf(right).diagnostics, right).toEqual([]);
  }
});

test("a syntax error does not hide a type error elsewhere", () => {
  const text =
    'let a = "unfinished\nlet b = { x = 1 y = 2\nlet c : Natural = True\nin  { a, b, c }';
  const { workspace, uri } = memoryWorkspace({ "a.dhall": text });
  const marked = workspace.module(uri("a.dhall")).diagnostics.map(({ span }) => textOf(span));
  expect(marked.sort()).toEqual(['"unfinished', "True", "y", "{"]);
});

describe("unfinished text keeps what completion needs", () => {
  const find = (text, kind) => {
    const found = [];
    walk(treeOf(text).root, (node) => void (node.kind === kind && found.push(node)));
    return found.at(-1);
  };

  test.each(["k8s.", "{ a = k8s.\n, b = 1 }", '"${k8s."', "let a = k8s.\nlet b = 1\nin b"])(
    "%j",
    (text) => {
      const end = text.indexOf(".") + 1;
      expect(find(text, "Field")).toMatchObject({
        record: { name: "k8s" },
        label: { missing: true, start: end, end },
      });
    },
  );

  test("a field being typed is a label, not a variable", () => {
    expect(find("T::{ na", "Record")).toMatchObject({
      damaged: true,
      fields: [{ path: [{ name: "na" }], punned: false, value: { kind: "Invalid" } }],
    });
  });

  test("a missing value is an empty node", () => {
    expect(find("{ a = , b = 1 }", "Record").fields).toMatchObject([
      { value: { kind: "Invalid", start: 5, end: 5 } },
      { value: { value: 1n } },
    ]);
  });

  test("an import with a broken pin is not left as an import without one", () => {
    expect(find("./a.dhall sha256:abc", "Import")).toBeUndefined();
  });
});

test("many unfinished bindings do not each cost a reading of the whole file", () => {
  const pollsFor = (unfinished) => {
    let polls = 0;
    const text = `${"let a =\n".repeat(unfinished)}${`let b = [${"1,".repeat(20)}] -- ${"x".repeat(400)}\n`.repeat(500)}in b`;
    expect(
      polling(
        () => polls++,
        () => treeOf(text),
      ).diagnostics,
    ).toHaveLength(unfinished);
    return polls;
  };
  expect(pollsFor(400)).toBeLessThan(2 * pollsFor(40));
});

test.each([
  "let a = 1\nl->",
  '"${{ mat \r',
  '{ a =\n  b = 2\n}{ labels = app = "web" }, name = "a" }',
])("%j gives nested spans and no error twice", (text) => {
  assertSound(treeOf(text));
});

test("a message does not repeat a value, which may be a secret", () => {
  const { diagnostics } = treeOf("https://example.com using [ { mapValue = 4f9secret } ]");
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "This is not a number. If it is text, put it in double quotes.",
  ]);
});

test("a long run of stray signs is one error", () => {
  expect(treeOf(`${"@ ".repeat(20_000)}1`).diagnostics).toMatchObject([
    { code: "unexpected-token" },
  ]);
});

test("a file that is not Dhall is given up on", () => {
  const { diagnostics } = treeOf(`${"# a comment\n".repeat(5000)}1`);
  expect(diagnostics).toHaveLength(1001);
  expect(diagnostics.at(-1)).toMatchObject({
    code: "too-many-errors",
    message: "There are more than 1000 syntax errors. Is this a Dhall file?",
  });
});
