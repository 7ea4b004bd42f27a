import { describe, expect, test } from "vitest";
import { definition } from "../../server/src/ide/definition";
import { check, fixture } from "./fixture";

const find = ({ workspace, uri, offset }) => definition(workspace, uri, offset)?.to;

const CONFIG = "{ Type = { name : Text, port : Natural }, default = { port = 80 } }";

describe("variables", () => {
  test.for([
    ["a let", "let «a» = 1 in ‸a"],
    ["the end of a name", "let «a» = 1 in a‸"],
    ["a parameter", "\\(«a» : Bool) -> ‸a"],
    ["the innermost of a name", "let a = 1 let «a» = a in ‸a"],
    ["an index", "let «a» = 1 let a = 2 in ‸a@1"],
    ["a quoted name", "let «`a b`» = 1 in `a ‸b`"],
    ["a pun", "let «a» = 1 in { ‸a }"],
    ["an interpolation", 'let «a» = "" in "${‸a}"'],
    ["nothing for an unbound one", "let a = 1 in ‸b"],
    ["nothing in a comment", "let a = 1 in {- ‸a -} a"],
  ])("%s", ([, text]) => check(text, find));
});

describe("fields", () => {
  test.for([
    ["a literal", "let r = { «a» = 1 } in r.‸a"],
    ["a dotted key", "let r = { a.«b» = 1, a.c = 2 } in r.a.‸b"],
    ["the right of //", "({ a = 1 } // { «a» = 2 }).‸a"],
    ["the left of //", "({ «a» = 1 } // { b = 2 }).‸a"],
    ["/\\", "({ a.b = 1 } /\\ { a.«c» = 2 }).a.‸c"],
    ["with", "({ a.b = 1 } with a.«b» = 2).a.‸b"],
    ["a projection", "{ «a» = 1, b = 2 }.{ a }.‸a"],
    ["a label of a projection", "{ «a» = 1, b = 2 }.{ b, ‸a }"],
    ["a projection by type", "{ «a» = 1, b = 2 }.({ a : Natural }).‸a"],
    ["a pun", "let «a» = 1 let r = { a } in r.‸a"],
    ["not a variable of another name", "let b = 1 let r = { «a» = b } in r.‸a"],
    ["a function's result", "let f = \\(n : Bool) -> { «a» = n } in (f True).‸a"],
    ["the branch that is taken", "(if False then { a = 1 } else { «a» = 2 }).‸a"],
    ["a parameter's type", "let T = { «a» : Bool } in \\(r : T) -> r.‸a"],
    ["an override of a parameter", "\\(r : { a : Bool }) -> (r // { «a» = True }).‸a"],
    ["an annotation", "{ ‸a = 1 } : { «a» : Natural }"],
    ["an argument", "(\\(r : { a : { «b» : Bool } }) -> r) { a.‸b = True }"],
    ["the path of a with", "\\(r : { «a» : { b : Bool } }) -> r with ‸a.b = True"],
    ["an alternative", "let U = < A | «B» : Bool > in U.‸B"],
    ["a handler", "\\(u : < A | «B» >) -> merge { A = 1, ‸B = 2 } u"],
    ["nothing for a missing field", "{ a = 1 }.‸b"],
    [
      "the type of a costly record",
      "(Natural/fold 100000000000 { «a» : Natural } (\\(r : { a : Natural }) -> { a = r.a + 1 }) { a = 0 }).‸a",
    ],
  ])("%s", ([, text]) => check(text, find));

  test("a completion leads to the default, the override or the type", () => {
    const use = (text, config = CONFIG) => check({ "main.dhall": text, "C.dhall": config }, find);
    use('((./C.dhall)::{ name = "a" }).‸port', CONFIG.replace("port =", "«port» ="));
    use('((./C.dhall)::{ name = "a", «port» = 1 }).‸port');
    use('(./C.dhall)::{ name = "a", ‸port = 1 }', CONFIG.replace("port :", "«port» :"));
  });
});

describe("other files", () => {
  test("an import", () => check({ "main.dhall": "./li‸b/a", "lib/a": "«»-- One.\n1" }, find));
  test("text", () => check({ "main.dhall": "./a.‸txt as Text", "a.txt": "«»text" }, find));
  test("nothing for a file that is not there", () => check("./ab‸sent.dhall", find));

  test("re-exports are followed to the binding that a file returns", () => {
    const files = {
      "main.dhall": "let lib = ./package.dhall in lib.‸twice 1",
      "package.dhall": "let n = ./natural.dhall in { twice = n.double } // { other = 1 }",
      "natural.dhall": "let double = missing ? ./double.dhall in { double }",
      "double.dhall": "let «go» = \\(n : Natural) -> n * 2 in go",
    };
    check(files, find);
  });

  test("an import with an error can still be entered", () => {
    check({ "main.dhall": "(./a.dhall).‸b", "a.dhall": "{ a = 1 + True, «b» = 2 }" }, find);
  });

  test("a pinned file is entered with an empty and with a full cache", () => {
    const library = "{ «a» = 1 }";
    const files = {
      "main.dhall": `(./a.dhall sha256:${digestOf(library)}).‸a`,
      "a.dhall": library,
    };
    check(files, find);
    check(files, (project) => (fillCache(project, library), find(project)));
  });

  test("a cached remote import is downloaded only when it is entered", async () => {
    const url = "https://example.com/package.dhall";
    const project = fixture({
      "main.dhall": `(${url} sha256:${digestOf("{ a = 1 }")}).‸a`,
      [url]: "./a.dhall",
      "https://example.com/a.dhall": "{ «a» = 1 }",
    });
    fillCache(project, "{ a = 1 }");
    expect((await project.workspace.load(project.uri)).diagnostics).toEqual([]);
    expect(project.host.requests).toEqual([]);
    const found = await project.workspace.settled(() => find(project));
    expect(project.describe(found)).toBe(project.describe(project.marks[0]));
  });
});

test("errors around the cursor do not matter", () => {
  check("let r = { «a» = 1, b = 1 + True } let c = d in [ r.‸a, r.c ]", find);
});

test.for([
  "let r = { «a» = 1, b = } let c = ) in [ r.‸a, ",
  "let r = { «a» = 1\nlet c = r.‸a in c",
  "let «a» = 1 in { b = ‸a, c: 2",
  "let r = { «a» = 1 } in r.‸a.",
])("in broken text: %j", (text) => check(text, find));

function digestOf(text) {
  const { workspace, analysis } = fixture(text);
  return workspace.hash(analysis.value());
}

function fillCache({ host }, text) {
  const other = fixture(
    { "main.dhall": `./a.dhall sha256:${digestOf(text)}`, "a.dhall": text },
    { preferSource: false },
  );
  expect(other.analysis.diagnostics).toEqual([]);
  expect(other.host.semanticCache.entries.size).toBe(1);
  for (const [key, bytes] of other.host.semanticCache.entries) {
    host.semanticCache.entries.set(key, bytes);
  }
}
