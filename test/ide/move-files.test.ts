import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/dhall/diagnostic";
import { moveFiles } from "../../server/src/ide/move-files";
import { fixture } from "./fixture";

/** The files that change, by their old names. */
function moved(files, moves) {
  const { editor, uriOf, nameOf } = fixture(files);
  const list = Object.entries(moves).map(([from, to]) => ({ from: uriOf(from), to: uriOf(to) }));
  const changes = [...moveFiles(editor, list)];
  return Object.fromEntries(
    changes.map(([{ uri, text }, edits]) => [nameOf(uri), applyEdits(text, edits)]),
  );
}

test("the imports of a file and in it follow, and the rest of each import stays", () => {
  const pin = `sha256:${"0".repeat(64)}`;
  const files = {
    "main.dhall": `[ ./a.dhall ${pin}, ./a.dhall as Text, ./b.dhall ]`,
    "a.dhall": "./b.dhall ? env:B ? https://example.com/a.dhall ? /project/b.dhall",
    "b.dhall": "1",
  };
  expect(moved(files, { "a.dhall": "my lib/c.dhall" })).toEqual({
    "main.dhall": `[ ./"my lib"/c.dhall ${pin}, ./"my lib"/c.dhall as Text, ./b.dhall ]`,
    "a.dhall": "../b.dhall ? env:B ? https://example.com/a.dhall ? /project/b.dhall",
  });
});

test("within a folder that moves, imports stay as they are written", () => {
  const files = {
    "main.dhall": "[ ./lib/a, /project/lib/b.dhall, ./library.dhall ]",
    "lib/a": "././b.dhall + ../library.dhall",
    "lib/b.dhall": "1",
    "library.dhall": "1",
  };
  expect(moved(files, { lib: "vendor/lib" })).toEqual({
    "main.dhall": "[ ./vendor/lib/a, /project/vendor/lib/b.dhall, ./library.dhall ]",
    "lib/a": "././b.dhall + ../../library.dhall",
  });
});

test("files that move together keep their imports of one another", () => {
  const files = { "a.dhall": "./b.dhall", "b.dhall": "1" };
  expect(moved(files, { "a.dhall": "x/a.dhall", "b.dhall": "x/b.dhall" })).toEqual({});
});

test("a header's schema follows too", () => {
  const files = { "a.dhall": "-- tadka: schema=./s.json#/a, documents\n1" };
  expect(moved(files, { "a.dhall": "x/a.dhall" })["a.dhall"]).toContain(
    "schema=../s.json#/a, documents",
  );
  expect(moved(files, { "s.json": "t.json" })["a.dhall"]).toContain(
    "schema=./t.json#/a, documents",
  );
});
