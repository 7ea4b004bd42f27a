// Mistakes crossed with one another, which gives ill-typed programs that no rule was written for.
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits } from "../../../../server/src/dhall/diagnostic";
import { textOf } from "../../../../server/src/dhall/source";
import { parse } from "../../../../server/src/dhall/syntax/parser";
import { walk } from "../../../../server/src/dhall/syntax/walk";
import { advise } from "../../../../server/src/ide/advice";
import { memoryWorkspace } from "../../../memory";
import { ownMistakes } from "./cases";
import { FILES } from "./library";
import { render } from "./report";

const RUNS = Number(process.env.RUNS ?? 400);
const treeOf = (text) => parse({ uri: "", text });

const nodes = [];
for (const { text } of ownMistakes()) walk(treeOf(text).root, (node) => void nodes.push(node));

const crossings = fc
  .tuple(fc.constantFrom(...nodes), fc.constantFrom(...nodes), fc.boolean())
  .map(([host, guest, isBare]) => {
    const text = isBare ? textOf(guest) : `(${textOf(guest)})`;
    return applyEdits(host.source.text, [{ start: host.start, end: host.end, text }]);
  })
  .filter((text) => treeOf(text).diagnostics.length === 0);

test("every fix parses, and an edited file gets the errors of a fresh one", { timeout: 0 }, () => {
  const [edited, fresh] = [memoryWorkspace(FILES), memoryWorkspace(FILES)];
  let count = 0;
  for (const text of fc.sample(crossings, { seed: 4, numRuns: RUNS })) {
    const uri = edited.uri("main.dhall");
    edited.workspace.setBuffer(uri, text);
    fresh.workspace.setBuffer(uri, "");
    fresh.workspace.module(uri);
    fresh.workspace.setBuffer(uri, text);
    const errors = advise(edited.workspace, uri);
    const report = `${text}\n${render(errors)}`;
    expect(report).toBe(`${text}\n${render(advise(fresh.workspace, uri))}`);
    expect(report).not.toMatch(/undefined|\[object/);
    for (const { edits } of errors.flatMap(({ fixes = [] }) => fixes)) {
      const fixed = applyEdits(text, edits);
      // What follows a mended comment on its line is then part of the comment.
      if (fixed.includes("--") && !text.includes("--")) continue;
      expect(fixed, report).not.toBe(text);
      expect
        .soft(
          treeOf(fixed).diagnostics.map(({ message }) => message),
          `${report}\n${fixed}`,
        )
        .toEqual([]);
      count++;
    }
  }
  expect(count).toBeGreaterThan(RUNS / 2);
});
