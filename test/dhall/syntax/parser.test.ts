import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { DEFAULT_LIMITS, limits, polling } from "../../../server/src/dhall/limits";
import { textOf } from "../../../server/src/dhall/source";
import { parse } from "../../../server/src/dhall/syntax/parser";
import { children } from "../../../server/src/dhall/syntax/walk";
import { hasShared, shared } from "../../shared";

const treeOf = (text: string) => parse({ uri: "file:///a.dhall", text });

function rootOf(text: string) {
  const { root, diagnostics } = treeOf(text);
  expect(diagnostics).toEqual([]);
  return root;
}

function outline(node) {
  const inside = children(node);
  if (inside.length === 0) return textOf(node);
  return `(${node.operator ?? node.kind} ${inside.map(outline).join(" ")})`;
}

test.each([
  ["a + b * c + d", "(+ a (* b c) d)"],
  ["a === b ? c || d", "(=== a (? b (|| c d)))"],
  ["a ∧ b ⫽ c ⩓ d", "(/\\ a (// b (//\\\\ c d)))"],
  ["f +1 -2", "(Application f +1 -2)"],
  ["f ./a ../b a/b", "(Application f ./a ../b a/b)"],
  ["./a//b", "(// ./a b)"],
  ["./T::x", "./T::x"],
  ["Some a b", "(Application (Some a) b)"],
  ["merge a b : T", "(Merge a b T)"],
  ["merge a b c : T", "(Annotation (Application (Merge a b) c) T)"],
  ["a -> b -> c", "(Forall a (Forall b c))"],
  ["let a = 1 in let b = 2 in c", "(Let 1 2 c)"],
  ["if a then b else if c then d else e", "(If a b c d e)"],
  ["a with b = c + d with ?.e = f", "(With a (+ c d) f)"],
  ["a.b::c.d", "(Completion (Field a) (Field c))"],
  ["env: T", "(Annotation env T)"],
  ["./a sha256: T", "(Annotation (Application ./a sha256) T)"],
  ["./a sha256::b", "(Application ./a (Completion sha256 b))"],
  ["let a = 1 in-- the result\n a", "(Let 1 a)"],
  ["{ in-- = 1 }", "(Record 1)"],
  ["a # the rest", "(# a (Application the rest))"],
  ["let a =\nlet b = 1\nin b\nin a", "(Let (Let 1 b) a)"],
])("%j reads as %s", (text, expected) => {
  expect(outline(rootOf(text))).toBe(expected);
});

test.each([
  ["0x10000000000000001", { kind: "Natural", value: 2n ** 64n + 1n }],
  ["-0b11", { kind: "Integer", value: -3n }],
  ["-0.0", { kind: "Double", value: -0 }],
  ["`Bool`@2", { kind: "Variable", name: "Bool", index: 2 }],
  ['"\\u{1F600}\\n${a}\\$"', { chunks: ["😀\n", "$"] }],
  ["''\r\n  a\r\n\r\n   ${b} '''\r\n  ''", { chunks: ["a\n\n ", " ''\n"] }],
  ["12:00:00.50z", { time: { hour: 12, fraction: "50" }, zone: { positive: true, hour: 0 } }],
  ['~/"a b"/c as Bytes', { target: { anchor: "home", path: ["a b", "c"] }, mode: "Bytes" }],
  ["https://a@[::1]:80?", { target: { authority: "a@[::1]:80", path: [""], query: "" } }],
])("%j has its value", (text, expected) => {
  expect(rootOf(text)).toMatchObject(expected);
});

test("every comment is kept once", () => {
  const { comments } = treeOf('#!/bin/a\n{- b {- c -} -} "${ 1 {- d -} } -- e" -- f');
  expect(comments.map(textOf)).toEqual(["#!/bin/a", "{- b {- c -} -}", "{- d -}", "-- f"]);
});

describe("nesting", () => {
  const limitTo = (nesting: number) => {
    limits.nesting = nesting;
    onTestFinished(() => void Object.assign(limits, DEFAULT_LIMITS));
  };

  test.each([
    ["[", "]"],
    ["(", ")"],
    ["{ a = ", "}"],
    ['"${', '}"'],
    ["\\(a : T) -> ", ""],
    ["https://a using ", ""],
  ])("of %s stops past the limit", (open, close) => {
    limitTo(50);
    const nest = (depth) => treeOf(`${open.repeat(depth)}1${close.repeat(depth)}`).diagnostics;
    expect(nest(50)).toEqual([]);
    expect(nest(51)).toMatchObject([
      { code: "limit-exceeded", message: expect.stringContaining("50 levels") },
    ]);
  });

  test.each(["let a = 1 in ", "a + ", "if a then b else ", "a with b = ", "a.", "a "])(
    "does not count a chain of %j",
    (link) => {
      limitTo(5);
      expect(treeOf(`${link.repeat(20_000)}a`).diagnostics).toEqual([]);
    },
  );
});

test("a poll can stop the parser", () => {
  const stop = () => {
    throw new Error("stopped");
  };
  expect(() => polling(stop, () => treeOf(`[${"1,".repeat(10_000)}]`))).toThrow("stopped");
});

test.skipIf(!hasShared)("each of the standard's rejected texts gets an error", () => {
  const folder = shared("data", "dhall-lang", "tests", "parser", "failure");
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".dhall"));
  const accepted = names.filter(
    (name) => treeOf(readFileSync(`${folder}/${name}`, "utf8")).diagnostics.length === 0,
  );
  // The parser sees text. Bytes that are not UTF-8 are refused when they are decoded.
  expect(accepted).toEqual(["nonUtf8.dhall"]);
});
