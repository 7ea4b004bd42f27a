import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { polling } from "../../../server/src/dhall/limits";
import { parse } from "../../../server/src/dhall/syntax/parser";
import { change, changes } from "../../fuzz/damage";

function edit(before: string, after: string) {
  const source = { uri: "file:///a.dhall", text: before };
  const first = parse(source);
  source.text = after;
  const second = parse(source, first);
  expect(second).toEqual(parse(source));
  const reused = second.root.bindings.filter((binding) => first.root.bindings.includes(binding));
  return { first, second, reused: reused.map(({ label }) => label.name) };
}

test("unchanged text gives the same tree", () => {
  const { first, second } = edit("let a = 1 in a", "let a = 1 in a");
  expect(second).toBe(first);
});

test("the bindings before an edit are the same objects", () => {
  const text = "let a = 1 -- one\nlet b = 2 in let c = 3\nin  c";
  expect(edit(text, text.replace("3", "4")).reused).toEqual(["a", "b"]);
  expect(edit(text, `${text} + 1`).reused).toEqual(["a", "b", "c"]);
  expect(edit(text, ` ${text}`).reused).toEqual([]);
});

test("a binding that the edit extends is read again", () => {
  expect(edit("let a = f let b = 1 in b", "let a = f lets let b = 1 in b").reused).toEqual([]);
});

test("a broken binding is reused with its error", () => {
  const text = "let a = [ 1,, 2 ]\nlet b =\nlet c = 3\nin  c";
  const { reused, second } = edit(text, text.replace("3", "4"));
  expect(reused).toEqual(["a", "b"]);
  expect(second.diagnostics).toHaveLength(2);
});

test("a broken binding is read again when later text changes its meaning", () => {
  expect(edit("let b =\nlet c = 3\nin c", "let b =\nlet c = 3\nin c in b").reused).toEqual([]);
});

test("the tree of another source is not reused", () => {
  const first = parse({ uri: "file:///a.dhall", text: "1" });
  const other = { uri: "file:///b.dhall", text: "1" };
  expect(parse(other, first).root.source).toBe(other);
});

test("an edit at the end does not read the earlier bindings", () => {
  const source = {
    uri: "file:///a.dhall",
    text: `${`let a = [${"1,".repeat(500)}]\n`.repeat(100)}in a`,
  };
  let polls = 0;
  const counted = (work) => polling(() => polls++, work);
  const first = counted(() => parse(source));
  expect(polls).toBeGreaterThan(20);
  polls = 0;
  source.text += " # a";
  counted(() => parse(source, first));
  expect(polls).toBeLessThan(2);
});

test("after any edits, the tree equals a fresh one", () => {
  const text = readFileSync(
    new URL("../../../examples/monitoring/alerts.dhall", import.meta.url),
    "utf8",
  );
  const piece = fc.constantFrom(
    "",
    " ",
    "\n",
    "\nlet x =",
    "\nin ",
    "in",
    "{",
    "}",
    '"',
    "''\n",
    "{-",
    "-}",
    "--",
    "# a b",
    ",",
    "a->",
  );
  const property = fc.property(changes(piece), (edits) => {
    const source = { uri: "file:///a.dhall", text };
    let tree = parse(source);
    const texts = [text];
    for (const next of edits) texts.push(change(texts.at(-1), next));
    // There and back, so that errors go as well as come.
    for (source.text of [...texts, ...texts.toReversed()]) {
      tree = parse(source, tree);
      assert.deepEqual(tree, parse(source));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
