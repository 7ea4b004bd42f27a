import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../server/src/dhall/diagnostic";
import { scopesOf } from "../../server/src/dhall/syntax/scope";
import { rename } from "../../server/src/ide/rename/rename";
import { yamlExcerpt } from "../../server/src/output/excerpt";
import { fixture } from "./fixture";

/** The files that change, with any warning; or the refusal. */
function renamed(files, name, project = fixture(files)) {
  const outcome = rename(project.editor, project.uri, project.offset, name);
  if ("refusal" in outcome) return outcome.refusal;
  const texts = [...outcome.changes].map(([{ uri, text }, edits]) => [
    project.nameOf(uri),
    applyEdits(text, edits),
  ]);
  return { ...Object.fromEntries(texts), ...(outcome.warning && { warning: outcome.warning }) };
}

function hashOf(text) {
  const { workspace, analysis } = fixture(text);
  return workspace.hash(analysis.value());
}

describe("a variable", () => {
  test.for([
    ["let ‸a = 1 let c = a in a + c", "b", "let b = 1 let c = b in b + c"],
    ["let a = 1 let a = a in ‸a + a@1", "b", "let a = 1 let b = a in b + a"],
    ["let ‸a = 1 let a = a in a + a@1", "b", "let b = 1 let a = b in a + b"],
    ["let ‸a = 1 let b = 2 in a + b", "b", "let b = 1 let b = 2 in b@1 + b"],
    ["let b = 1 let ‸a = b in { a, b }", "b", "let b = 1 let b = b in { a = b, b = b@1 }"],
    ["\\(a : Bool) -> { ‸a }", "b", "\\(b : Bool) -> { a = b }"],
    ["\\(‸a : Type) -> a -> a", "_", "\\(_ : Type) -> _ -> _@1"],
    ["forall (a : Type) -> List ‸a", "b", "forall (b : Type) -> List b"],
    ['let ‸a = "" in "${a}"', "if", 'let `if` = "" in "${`if`}"'],
    ["let ‸a = 1 in a", "Bool", "let `Bool` = 1 in `Bool`"],
    ["let `a b` = 1 in { `‸a b` }", "`c`", "let c = 1 in { `a b` = c }"],
    ["let ‸a = 1 in a + True + b", "c", "let c = 1 in c + True + b"],
  ])("%s to %s", ([text, name, expected]) => {
    expect(renamed(text, name)).toEqual({ "main.dhall": expected });
  });

  test("keeps the name that its file exports, and its pin", () => {
    const library = "let ‸a = 1 in { a }";
    const files = { "a.dhall": library, "main.dhall": `(./a.dhall sha256:${hashOf(library)}).a` };
    expect(renamed(files, "b")).toEqual({ "a.dhall": "let b = 1 in { a = b }" });
  });

  test("in a file that is read as text, it changes output", () => {
    const files = { "a.dhall": "let ‸a = 1 in a", "main.dhall": "./a.dhall as Text" };
    expect(renamed(files, "b").warning).toMatch(/output of main.dhall/);
  });

  test("never changes the output of a file, or its hash", () => {
    const name = fc.constantFrom("a", "b", "_", "`c d`");
    const variable = fc
      .tuple(name, fc.constantFrom("", "", "@1", "@2"))
      .map((parts) => parts.join(""));
    const { number } = fc.letrec((tie) => {
      const part = tie("number");
      const form = (build) => fc.tuple(name, part, part).map((parts) => build(...parts));
      return {
        number: fc.oneof(
          { maxDepth: 4, depthSize: "large" },
          variable,
          form((_, x, y) => `(${x} + 3 * ${y})`),
          form((n, x, y) => `(let ${n} = ${x} + 1 in ${y})`),
          form((n, x, y) => `(let ${n} = ${x} let a = ${n} * 2 in ${y})`),
          form((n, x, y) => `((\\(${n} : Natural) -> ${x}) (${y} + 5))`),
          form((n, x) => `({ ${n}, other = 1 }.${n} + ${x})`),
        ),
      };
    });
    const outer = ["a", "b", "_", "`c d`"]
      .flatMap((n) => [n, n, n])
      .map((n, at) => `let ${n} = ${7 ** at}`);
    const observe = ({ analysis, workspace }) => {
      expect(analysis.diagnostics).toEqual([]);
      const value = analysis.value();
      return [yamlExcerpt(value, { lines: Infinity }).text, workspace.hash(value)];
    };
    const property = fc.property(number, number, name, fc.nat(), (x, y, newName, choice) => {
      const text = `${outer.join("\n")} in { a, b, x = ${x}, y = ${y} }`;
      const project = fixture(text);
      const { binders } = scopesOf(project.analysis.tree);
      const { label } = binders[choice % binders.length];
      project.offset = label.start;
      const result = renamed(text, newName, project)["main.dhall"] ?? text;
      expect(result === text).toBe(label.name === newName.replaceAll("`", ""));
      expect(observe(fixture(result))).toEqual(observe(project));
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});

describe("a field or an alternative", () => {
  test("is renamed in its type, its defaults, and every file that uses it", () => {
    const files = {
      "S.dhall": "{ Type = { ‸port : Natural }, default = { port = 80 } }",
      "url.dhall": '\\(s : (./S.dhall).Type) -> ":${Natural/show s.port}"',
      "main.dhall": "let port = 1 in { port = ./url.dhall (./S.dhall)::{ port } }",
    };
    expect(renamed(files, "Some")).toEqual({
      "S.dhall": "{ Type = { `Some` : Natural }, default = { Some = 80 } }",
      "url.dhall": '\\(s : (./S.dhall).Type) -> ":${Natural/show s.`Some`}"',
      "main.dhall": "let port = 1 in { port = ./url.dhall (./S.dhall)::{ Some = port } }",
    });
  });

  test("an alternative is renamed with its handlers", () => {
    const files = { "U.dhall": "< A | B >", "main.dhall": "merge { A = 1, B = 2 } (./U.dhall).‸A" };
    expect(renamed(files, "C")).toEqual({
      "U.dhall": "< C | B >",
      "main.dhall": "merge { C = 1, B = 2 } (./U.dhall).C",
    });
  });

  test("trying it leaves the workspace as it was", () => {
    const project = fixture({ "main.dhall": "(./a.dhall).‸a", "a.dhall": "{ a = 1 }" });
    expect(Object.keys(renamed({}, "b", project))).toHaveLength(2);
    expect(project.analysis.diagnostics).toEqual([]);
    expect(project.analysis.tree.text).toBe("(./a.dhall).a");
    project.host.files.set(project.uriOf("a.dhall"), "{ a = 2 }");
    project.workspace.fileChanged(project.uriOf("a.dhall"));
    expect(project.analysis.value()).toMatchObject({ value: 2n });
  });

  test.for([
    [{ "a.dhall": "{ ‸a = 1 }", "main.dhall": "{ x = ./a.dhall }" }, /output of main.dhall/],
    [{ "main.dhall": "{ ‸a = 1, key = env:UNSET as Text }" }, /may change.*main.dhall/],
    [{ "main.dhall": "-- tadka: preserve-null\n{ ‸a = None Bool }" }, /output of main.dhall/],
    [{ "main.dhall": "[ < ‸A | B >.A ]" }, /output of main.dhall/],
    [
      { "a.dhall": "-- tadka: documents\n{ ‸a = 1 }", "b.dhall": "(./a.dhall).a" },
      /output of a.dhall/,
    ],
    [{ "main.dhall": "\\(b : Bool) -> [ { ‸a = b } ]" }, /output of main.dhall/],
    [{ "main.dhall": "\\(r : { ‸a : Bool }) -> toMap r" }, /`toMap` at main.dhall:1/],
    [{ "main.dhall": "\\(u : < ‸A >) -> showConstructor u" }, /`showConstructor` at/],
  ])("a change of output needs consent: %j", ([files, warning]) => {
    expect(renamed(files, "b").warning).toMatch(warning);
  });

  test("an alternative that is not in the output needs none", () => {
    expect(renamed("[ < A | ‸B >.A ]", "C")).toEqual({ "main.dhall": "[ < A | C >.A ]" });
  });
});

describe("refusals", () => {
  const pin = `sha256:${hashOf("{ a = 1 }")}`;
  test.for([
    ["‸Natural/even", "b", /built into Dhall/],
    ["‸a", "b", /No `let`/],
    ["./‸a.dhall", "b", /move the file/],
    ["1‸0", "b", /Only a variable/],
    ["let ‸a = 1 in a", "é", /ASCII/],
    ["let ‸a = 1 in a", " ", /ASCII/],
    ["let ‸a = 1 in [ a, ) ]", "b", /syntax error at main.dhall:1/],
    ["({ ‸a = 1 } // { b = 2 }).a", "b", /already a `b`/],
    ["{ ‸a.x = 1, b.y = 2 }.a", "b", /already a `b`/],
    ["toMap { a = 1 } : List { ‸mapKey : Text, mapValue : Natural }", "b", /fixed by Dhall/],
    ["{ ‸Type = {}, default = {=} }::{=}", "b", /would cause an error/],
    ["{ ‸a = 1 }.a + unknown.a", "b", /may be the same one/],
    [{ "a.dhall": "{ ‸a = 1 }", "b.dhall": `(./a.dhall ${pin}).a` }, "b", /pinned at b.dhall:1/],
    [{ "a.dhall": "{ ‸a = 1 }", "b.dhall": `missing ${pin} ? ./a.dhall` }, "b", /pinned at/],
    [
      { "a.dhall": "(/lib/a.dhall).‸a", "file:///lib/a.dhall": "{ a = 1 }" },
      "b",
      /outside the workspace/,
    ],
    [{ "a.dhall": "(env:A).‸a", "env:A": "{ a = 1 }" }, "b", /not a local file/],
  ])("%j to %j", ([files, name, reason]) => expect(renamed(files, name)).toMatch(reason));

  test("a field of a remote file, and anything inside one", async () => {
    const url = "https://example.com/a.dhall";
    const project = fixture({ "main.dhall": `(${url} ).‸a`, [url]: "let b = 1 in { a = b }" });
    await project.workspace.load(project.uri);
    expect(renamed({}, "c", project)).toMatch(/example.com.*not a local file/);
    expect(rename(project.editor, url, 4, "c").refusal).toMatch(/read-only/);
  });
});
