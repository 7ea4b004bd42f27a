import { describe, expect, test } from "vitest";
import { evaluateAt, wholeValue } from "../../server/src/ide/evaluate";
import { fixture } from "./fixture";

function evaluate(files, expression) {
  const { analysis, offset } = fixture(files);
  return evaluateAt(analysis, offset, expression);
}

function whole(files) {
  const { editor, uri, offset } = fixture(files);
  return wholeValue(editor, uri, offset);
}

describe("an expression is evaluated in the scope at the cursor", () => {
  test.for([
    ["let a = 1\n‸\nlet a = 2 in a", "a", "1\n"],
    ["let a = 1 let a = 2 in ‸a", "a + a@1", "3\n"],
    ["let a = 1 in a\n\n‸", "{ a }", "a: 1\n"],
    ["‸let a = 1 in a", "2 * 2", "4\n"],
    ["[ let a = 1 let b = 2 in ‸ a ]", "b", "2\n"],
    ["let k = 2 in \\(n : Natural) -> ‸ n", "n + k * k", "n + 4\n"],
    ["let a = 1 + True let b = 2 in ‸a", "b", "2\n"],
    ["‸", '"a" ++ "b"', '"ab"\n'],
  ])("%j", ([text, expression, expected]) =>
    expect(evaluate(text, expression).text).toBe(expected),
  );

  test("imports are relative to the file", () => {
    const files = { "app/main.dhall": "‸1", "app/id.dhall": "\\(b : Bool) -> b" };
    expect(evaluate(files, "./id.dhall")).toEqual({
      text: "\\(b : Bool) -> b\n",
      language: "dhall",
      type: "forall (b : Bool) -> Bool",
    });
  });

  test.for([
    ["let a = ‸1 in a", "a", /`a`|unbound/],
    ["‸1", "1 +", /expression/i],
    ["‸1", "./absent.dhall", /no file/],
    ["let a = b in ‸a", "a", /not known/],
    ['https://example.com/a using ‸(toMap { Key = "a" })', "1", /headers/],
  ])("%j with %j has a problem", ([text, expression, problem]) => {
    expect(evaluate(text, expression).problem).toMatch(problem);
  });
});

describe("the whole value", () => {
  test("is not cut", () => {
    const items = Array.from({ length: 300 }, (_, index) => index);
    const { text } = whole({ "main.dhall": "./‸all", all: `[ ${items.join(", ")} ]` });
    expect(text).toBe(items.map((item) => `- ${item}\n`).join(""));
  });

  test("has a document for each call", () => {
    const { text } = whole("let f = \\(n : Natural) -> ‸{ a = n }\nin [ f 1\n, f 2 ]");
    expect(text).toBe("# main.dhall:2\na: 1\n---\n# main.dhall:3\na: 2\n");
  });
});
