import { describe, expect, it } from "vitest";
import { format } from "./check";

const lines = (...all) => all.map((line) => `${line}\n`).join("");

describe("layout", () => {
  it.each([
    ["{a={b=(1)},c=c,`d`=x@0}", "{ a.b = 1, c, d = x }"],
    ["{ a.x = 1, b = 2, a.y = 3 }", "{ a.x = 1, a.y = 3, b = 2 }"],
    ["((a + b)) + (c + d)", "a + b + (c + d)"],
    ["(merge a b) : T", "(merge a b) : T"],
    ["forall (_ : A) -> B", "A -> B"],
    ['[ 0x1F, +0b10, 1.50, 0x"aB", 00:00:00Z ]', '[ 0x1F, +0b10, 1.50, 0x"aB", 00:00:00Z ]'],
    ['"\\u0041$\\u202E"', '"A\\$\\u202E"'],
    ['" a\\n b"', '" a\\n b"'],
    ['"a\\n ${b}"', "''\na\n ${b}''"],
  ])("%j", (text, expected) => expect(format(text)).toBe(`${expected}\n`));

  it("fills 80 columns, counting characters", () => {
    const list = (length) => `[ "${"😀".repeat(length)}" ]\n`;
    expect(format(list(74))).toBe(list(74));
    expect(format(list(75))).toBe(list(75).replace(" ]", "\n]"));
  });

  it("detects Unicode from the code alone", () => {
    expect(format("\\(a : A) -> a ⫽ b")).toBe("λ(a : A) → a ⫽ b\n");
    expect(format('-- λ\n\\(a : A) -> "→"')).toBe('-- λ\n\\(a : A) -> "→"\n');
    expect(format("λ(a : A) → a ≡ b", { unicode: false })).toBe("\\(a : A) -> a === b\n");
  });

  it("keeps CRLF", () => {
    const text = lines("{- a", "-}", "{ -- b", "  c =", "    ''", "    d", "    ''", "}");
    expect(format(text.replaceAll("\n", "\r\n"))).toBe(text.replaceAll("\n", "\r\n"));
  });
});

describe("comments", () => {
  it.each([
    ["bindings", lines("let a = 1 -- a", "", "-- Section", "", "-- b", "let b = 2", "", "in  b")],
    [
      "a name",
      lines("let", "    -- a", "    a", "    : A", "    =", "      -- b", "      b", "", "in  a"),
    ],
    ["items", lines("[ 1 -- one", "  -- , 2", ", -- three", "  3", "]")],
    ["alternatives", lines("< A -- a", "| -- b", "  B : Text", ">")],
    ["arguments", lines("f", "  a -- a", "  -- b", "  b", "  {- c -} c")],
    ["operands", lines("  a -- a", "-- b", "# b")],
    ["branches", lines("if    a -- a", "then  b", "-- c", "else  c")],
    ["clauses", lines("r -- r", "  -- a", "  with a = 1")],
    ["a body", lines("\\(a : A) -> -- a", "  -- body", "  a")],
    ["empty brackets", lines("{ -- none", "}")],
    ["parentheses", lines("f ({- a -} a)")],
    ["the ends of a file", lines("#!/bin/run", "-- a", "", "-- b", "1 -- one", "", "-- end")],
  ])("stay where they are, beside %s", (_, text) => expect(format(text)).toBe(text));

  it("follow their item when a trailing comma moves to the next line", () => {
    expect(format("{ a = 1, -- one\n  b = 2, -- two\n}")).toBe(
      lines("{ a = 1 -- one", ", b = 2 -- two", "}"),
    );
  });

  it("may run past 80 columns without breaking what they follow", () => {
    const text = lines(`[ f a -- ${"long ".repeat(20)}end`, "]");
    expect(format(text)).toBe(text);
  });

  it("keep their inner indentation when they move", () => {
    expect(format("[1,       {- a\n             b\n          -}\n2]")).toBe(
      lines("[ 1 {- a", "       b", "    -}", ", 2", "]"),
    );
  });
});

describe("long chains", () => {
  const COUNT = 20_000;
  it.each([
    ["let a = 1\n", "in a"],
    ["let a = 1 in ", "a"],
    ["a + -- c\n", "a"],
    ["if a then b else ", "c"],
    ["a ", "b"],
    ["a.", "b"],
  ])("of %j take linear space and no stack", (link, end) => {
    const once = format(link.repeat(COUNT) + end);
    expect(once.length).toBeLessThan(3 * link.length * COUNT);
    expect(format(once)).toBe(once);
  });
});
