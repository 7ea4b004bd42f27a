// Symbols, links, folding, selection ranges and semantic tokens.
import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/dhall/diagnostic";
import { textOf } from "../../server/src/dhall/source";
import { foldingRanges } from "../../server/src/ide/folding";
import { importLinks } from "../../server/src/ide/import-links";
import { selectionRanges } from "../../server/src/ide/selection-ranges";
import { semanticTokens } from "../../server/src/ide/semantic-tokens";
import { documentSymbols, workspaceSymbols } from "../../server/src/ide/symbols";
import { check, fixture } from "./fixture";

test("the outline nests bindings, fields and list items", () => {
  const { analysis } = fixture(`
    let lib = ./lib.dhall
    let U = < A | B : { c : Bool } >
    let f = \\(r : { x : Bool }) -> let y = 1 in { y }
    in { a.b = 1, all = [ { name = "web" }, { name = lib.name } ] } with z = 1`);
  const lines = (symbols) =>
    symbols.flatMap(({ name, kind, children }) => [
      `${kind} ${name}`,
      ...lines(children).map((line) => `  ${line}`),
    ]);
  expect(lines(documentSymbols(analysis.tree)).join("\n")).toBe(`module lib
union U
  alternative A
  alternative B
    field c
function f
  variable y
  field y
field a.b
field all
  item web
    field name
  item 1
    field name
field z`);
});

test("workspace symbols come from unopened files too, the closest first", () => {
  const { editor, describe } = fixture({
    "main.dhall": "let makeServer = ./inner let other = 1 in other",
    inner: "let Server = { serverName : Text } in Server",
    "far.dhall": "{ secondReviver = 1 }",
  });
  expect(workspaceSymbols(editor, "server").map(({ nameSpan }) => describe(nameSpan))).toEqual([
    "inner:1: let «Server» = { serverName : Text } in Server",
    "inner:1: let Server = { «serverName» : Text } in Server",
    "main.dhall:1: let «makeServer» = ./inner let other = 1 in other",
    "far.dhall:1: { «secondReviver» = 1 }",
  ]);
});

test("imports that can be opened are links", () => {
  const files = {
    "main.dhall": "[ «./a» as Text, ./absent, env:A, «./a» ? «https://example.com/b» ]",
    a: "1",
  };
  check(files, ({ workspace, analysis }) =>
    importLinks(workspace, analysis).map(({ span }) => span),
  );
  const { workspace, analysis, uriOf } = fixture(files);
  const targets = importLinks(workspace, analysis).map(({ uri }) => uri);
  expect(targets).toEqual([uriOf("a"), uriOf("a"), "https://example.com/b"]);
});

test("folding leaves closing brackets in view", () => {
  const lines = [
    "-- one", "-- two",
    "let a =", "      { b =", "        [ 1", "        , 2", "        ]", "      }",
    "let t = ''", "  text", "  ''",
    "{- one", "   two -}",
    "in  a",
  ]; // prettier-ignore
  const folds = foldingRanges(fixture(lines.join("\n")).analysis.tree);
  expect(
    folds.map(({ startLine, endLine, kind }) => [
      lines[startLine].trim(),
      lines[endLine].trim(),
      kind,
    ]),
  ).toEqual([
    ["-- one", "-- two", "comment"],
    ["let a =", "]", undefined],
    ["{ b =", "]", undefined],
    ["[ 1", ", 2", undefined],
    ["let t = ''", "text", undefined],
    ["{- one", "two -}", "comment"],
  ]);
});

test("a selection grows from the label to the file", () => {
  const { analysis, offset } = fixture("let a = { b = f r.‸x, c = 1 } in a\n");
  expect(selectionRanges(analysis.tree, offset).map(textOf).reverse()).toEqual([
    "x",
    "r.x",
    "f r.x",
    "b = f r.x",
    "{ b = f r.x, c = 1 }",
    "let a = { b = f r.x, c = 1 }",
    "let a = { b = f r.x, c = 1 } in a",
    "let a = { b = f r.x, c = 1 } in a\n",
  ]);
});

test.for([
  "let lib⟨namespace⟩ = ./lib.dhall in lib⟨namespace⟩.id⟨function⟩ (lib⟨namespace⟩.S⟨type⟩::{=}).on⟨property⟩",
  "\\(a⟨typeParameter⟩ : Type) -> \\(x⟨parameter⟩ : a⟨typeParameter⟩) -> { x⟨parameter⟩, y⟨property⟩ = b }",
  "let U⟨type⟩ = < A⟨enumMember⟩ > in merge { A⟨enumMember⟩ = 1 } U⟨type⟩.A⟨enumMember⟩",
  "let `a b`⟨variable⟩ = 1 let `a b`⟨variable⟩ = 2 in `a b`⟨variable⟩@1",
])("tokens of %s", (expected) => {
  const { analysis } = fixture({
    "main.dhall": expected.replace(/⟨.*?⟩/g, ""),
    "lib.dhall": "{ id = \\(b : Bool) -> b, S = { Type = { on : Bool }, default.on = True } }",
  });
  const edits = semanticTokens(analysis).map(({ span: { end }, type }) => ({
    start: end,
    end,
    text: `⟨${type}⟩`,
  }));
  expect(applyEdits(analysis.tree.text, edits)).toBe(expected);
});
