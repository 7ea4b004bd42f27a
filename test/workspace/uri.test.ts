import { expect, test } from "vitest";
import { URI } from "vscode-uri";
import { isInside, joinUri, normalizeUri, relativeImport } from "../../server/src/workspace/uri";

test.each(["a b", "é", "100%", "%20", "#x?", "a::b", "it's (1)!*", "🙂"])(
  "%s is spelt as the editor spells it",
  (name) => {
    expect(joinUri("file:///p", name)).toBe(URI.file(`/p/${name}`).toString());
  },
);

test("half a surrogate pair becomes the replacement character", () => {
  expect(joinUri("file:///p", "a\ud800")).toBe("file:///p/a%EF%BF%BD");
});

test("a Windows drive has one spelling, and .. stops at it", () => {
  const folder = normalizeUri("file:///C:/work");
  expect(folder).toBe("file:///c%3A/work");
  expect(joinUri(folder, "..", "..", "x")).toBe("file:///c%3A/x");
  expect(joinUri("file:///a", "..", "..", "x")).toBe("file:///x");
});

test("a folder does not hold one that only starts like it", () => {
  expect(
    ["file:///p", "file:///p/x", "file:///px"].map((uri) => isInside("file:///p", uri)),
  ).toEqual([true, true, false]);
});

test("a relative import quotes what Dhall needs quoted", () => {
  expect(relativeImport("file:///p/a/x.dhall", "file:///p/b%20c/y.dhall")).toBe('../"b c"/y.dhall');
  expect(relativeImport("file:///p/x.dhall", "file:///p/y.dhall")).toBe("./y.dhall");
});
