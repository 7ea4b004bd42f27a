import { expect, test } from "vitest";
import { textOf } from "../../../server/src/dhall/source";
import { parse } from "../../../server/src/dhall/syntax/parser";
import {
  binderName,
  bindersAt,
  freeVariables,
  scopesOf,
} from "../../../server/src/dhall/syntax/scope";
import { pathAt, walk } from "../../../server/src/dhall/syntax/walk";

function fixture(marked: string) {
  return {
    tree: parse({ uri: "file:///a.dhall", text: marked.replace("¦", "") }),
    offset: marked.indexOf("¦"),
  };
}

test.each([
  ["let a = 1 let a = 2 in ¦a", "let a = 2"],
  ["let a = 1 let a = 2 in ¦a@1", "let a = 1"],
  ["let a = 1 let a = ¦a in 3", "let a = 1"],
  ["let a = 1 in { ¦a }", "let a = 1"],
  ["let a = T in \\(a : ¦a) -> 1", "let a = T"],
  ["T -> ¦_", "T -> _"],
  ["[ let a = 1 in 2, ¦a ]", undefined],
  ["let __proto__ = 1 in ¦constructor", undefined],
])("the binder in %s", (marked, expected) => {
  const { tree, offset } = fixture(marked);
  const variable = pathAt(tree.root, offset).at(-1);
  const scopes = scopesOf(tree);
  const binder = scopes.binderOf(variable);
  expect(binder && textOf(binder)).toBe(expected);
  expect(binder ? scopes.usesOf(binder) : scopes.free).toContain(variable);
  expect(scopesOf(tree)).toBe(scopes);
});

test.each([
  ["let a = 1 let b = ¦2 let c = 3 in 4", "a"],
  ["let a = 1 let b = 2¦ in 4", "a"],
  ["let a = 1 in \\(b : T) -> \\(a : T) -> ¦c", "a b a"],
  ["\\(a : ¦T) -> 1", ""],
  ["let a = 1 in ¦", "a"],
  ["let a = 1\nlet b = ¦\nlet c = 2\nin c", "a"],
  ["let f = \\(x : T) -> ¦\nlet c = 2\nin c", "x"],
  ["[ \\(x : T) -> x + ¦ ]", "x"],
  ["[ \\(x : T) -> x, ¦ ]", ""],
])("the binders in scope in %j", (marked, expected) => {
  const { tree, offset } = fixture(marked);
  expect(bindersAt(tree, offset).map(binderName).join(" ")).toBe(expected);
});

test("free variables have their index from outside", () => {
  const free = freeVariables(fixture("\\(a : T) -> a + a@2 + b").tree.root);
  expect(free.map(({ variable, index }) => `${variable.name}@${index}`)).toEqual([
    "T@0",
    "a@1",
    "b@0",
  ]);
});

test("the path at an offset runs from the root to the leaf", () => {
  const { tree, offset } = fixture("let a = { b = 1, c = f x¦ } in a");
  expect(pathAt(tree.root, offset).map(({ kind }) => kind)).toEqual([
    "Let",
    "Record",
    "Application",
    "Variable",
  ]);
});

test("a walk goes in source order and can skip children", () => {
  const seen = [];
  walk(fixture("f [ a ] (b)").tree.root, (node, parent) => {
    seen.push(`${parent?.kind}: ${textOf(node)}`);
    return node.kind !== "List";
  });
  expect(seen.slice(1)).toEqual([
    "Application: f",
    "Application: [ a ]",
    "Application: (b)",
    "Parenthesized: b",
  ]);
});

test("long chains cost no stack", () => {
  const { tree } = fixture(`${"let a = a\n".repeat(50_000)}in a${".b".repeat(50_000)}`);
  expect(scopesOf(tree).binders).toHaveLength(50_000);
  expect(scopesOf(tree).free).toHaveLength(1);
  expect(pathAt(tree.root, tree.root.body.start)).toHaveLength(50_002);
});
