import { describe, expect, test } from "vitest";
import { highlights } from "../../server/src/ide/highlights";
import { references } from "../../server/src/ide/references";
import { check, fixture } from "./fixture";

const find = ({ editor, uri, offset }) => references(editor, uri, offset).map(({ span }) => span);
const highlight = ({ analysis, offset }) => highlights(analysis, offset).map(({ span }) => span);

describe.for([
  ["references", find],
  ["highlights", highlight],
])("%s in one file", ([, search]) => {
  test.for([
    "let «‸a» = 1 let b = «a» let a = 2 in [ a, «a»@1, { a }.a ]",
    "\\(«a» : Bool) -> [ { «‸a» } ]",
    "let r = { «a» = 1 } let s = { a = 2 } in r.«‸a» + s.a + r.{ «a» }.«a»",
    "let T = { «‸a» : Bool } let f = \\(t : T) -> t.«a» in f { «a» = True }",
    "[ { «‸a» = 1, b.a = 2 }, { «a» = 3, b.a = 4 } ]",
    "if True then { x.«‸a» = 1 } else { x = { «a» = 2 } }",
    "(({ «‸a» = 1 } // { «a» = 2 }) with «a» = 3).«a»",
    "{ «a».b = 1, «‸a».c = 2 } /\\ { «a».d = 3 }",
    "{ x = { «a».b = 1 }, x = { «‸a».c = 2 } }",
    "{ «a» : { b : Bool } } //\\\\ { «‸a» : { c : Bool } }",
    "{ «a» = 1, b = 2 }.({ «‸a» : Natural })",
    "{ Type = { «‸a» : Bool }, default = { «a» = True } }",
    "\\(o : Optional { «‸a» : Bool }) -> o with ?.«a» = True",
    "let U = < «‸A» | B > in merge { «A» = 1, B = 2 } U.«A» + { A = 1 }.A",
    "let h = { «A» = 1 } in merge h < «A» >.«‸A»",
    "merge { A = \\(r : { «a» : Bool }) -> r.«‸a» } (< A : { «a» : Bool } >.A { «a» = True })",
    "toMap { x = { «‸a» = 1 }, y = { «a» = 2 } }",
    "let id = \\(T : Type) -> \\(t : T) -> t in (id { «a» : Bool } { «a» = True }).«‸a»",
    "assert : { «‸a» = 1 } === { «a» = 1 }",
  ])("%s", (text) => check(text, search));
});

describe("across files", () => {
  test("records meet in a file that never names the field", () => {
    const files = {
      "config.dhall": "{ «‸port» = 80 }",
      "server.dhall": "\\(c : { «port» : Natural }) -> c.«port»",
      "main.dhall": "./server.dhall ./config.dhall",
      "other.dhall": "{ port = 1 }",
    };
    check(files, find);
  });

  test("a schema's field is found in every use, in files without an extension too", () => {
    const files = {
      "S.dhall": "{ Type = { «port» : Natural }, default = { «port» = 80 } }",
      "a.dhall": "(./S.dhall)::{ «‸port» = 1 }",
      "b.dhall": "./inner",
      inner: "let port = 2 in (./S.dhall)::{ «port» }",
    };
    check(files, find);
  });

  test("an exported name is followed through re-exports, from either end", () => {
    const files = (first, second) => ({
      "lib.dhall": `let «${first}make» = 1 let twice = «make» * 2 in { «make», twice }`,
      "package.dhall": "let lib = ./lib.dhall in { «make» = lib.«make» }",
      "main.dhall": `(./package.dhall).«${second}make»`,
    });
    check(files("‸", ""), find);
    check(files("", "‸"), find);
  });

  test("an import finds the other imports of its file", () => {
    const files = {
      "a.dhall": "«./‸lib.dhall»",
      "b/c.dhall": "«../lib.dhall» as Text",
      "lib.dhall": "1",
    };
    check(files, find);
  });

  test("the field of the type is the declaration", () => {
    const project = fixture({
      "main.dhall": "({ a = 1 } : ./T.dhall).‸a",
      "T.dhall": "{ a : Natural }",
    });
    const found = references(project.editor, project.uri, project.offset);
    const declarations = found.filter(({ isDeclaration }) => isDeclaration);
    expect(declarations.map(({ span }) => project.describe(span))).toEqual([
      "T.dhall:1: { «a» : Natural }",
    ]);
  });
});
