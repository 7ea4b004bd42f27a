import { describe, expect, test } from "vitest";
import { hover } from "../../server/src/ide/hover";
import { commentMarkdown, hoverMarkdown } from "../../server/src/ide/hover-markdown";
import { fixture } from "./fixture";

const LINKS = { wholeValue: "whole", to: () => "call" };
const ENDLESS = "Natural/fold 100000000000 Natural (\\(n : Natural) -> n + 1) 0";

function hoverIn(files, options = {}) {
  const project = fixture(files, options);
  return { ...hover(project.editor, project.uri, project.offset), project };
}

function markdown(files, options = {}) {
  const { editor, uri, offset } = fixture(files, options);
  const found = hover(editor, uri, offset);
  return found && hoverMarkdown(found, LINKS);
}

/** The signature, then each value. */
function summary(files) {
  const { signature, values } = hoverIn(files);
  return [signature, ...values.map(({ text }) => text)];
}

function calls(files, options = {}) {
  const { values, project } = hoverIn(files, options);
  return values.map(({ text, call }) => [text, call && project.describe(call).match(/«.*»/)[0]]);
}

describe("types and values", () => {
  test.for([
    ['let a = "x" let b = "${a}-y" in ‸b', "b : Text", '"x-y"'],
    ["let ‸a = 2 * 3 in a", "a : Natural", "6"],
    ["2 ‸* 3", "Natural", "6"],
    ["let a = 1 i‸n a + 1", "Natural", "2"],
    ["{ a = { b = [ 1, 2 ] } }.‸a", "a : { b : List Natural }", "b:\n  - 1\n  - 2"],
    ["{ ‸a.b = 1, a.c = True }", "a : { b : Natural, c : Bool }", "b: 1\nc: true"],
    ["{ a = 1 } with ‸a = 1 + 1", "a : Natural", "2"],
    ["{ a = 1, b = 2 }.{ ‸b }", "b : Natural", "2"],
    ["let t = ''\n  a\n  b\n  '' in ‸t", "t : Text", "|\n  a\n  b"],
    [
      "let ‸f = \\(n : Natural) -> n + 0 in f",
      "f : forall (n : Natural) -> Natural",
      "\\(n : Natural) -> n",
    ],
    ["let ‸T = List Bool in T", "T : Type", "List Bool"],
    ["{ ‸a : Bool }", "a : Bool"],
    ["< ‸A : Bool >", "A : forall (A : Bool) -> < A : Bool >"],
    ["Natural/‸even", "Natural/even : Natural -> Bool"],
    ["let `a b` = 1 let `a b` = 2 in ‸`a b`@1", "`a b`@1 : Natural", "1"],
    ["let a = 1 + True let b = 2 in [ a, ‸b ]", "b : Natural", "2"],
  ])("%s", ([text, ...expected]) => expect(summary(text)).toEqual(expected));

  test.for(["let a = 1 in {- ‸a -} a", "[ 1,   ‸  2 ]", "‸let a = 1 in a", "‸unbound", "‸"])(
    "nothing on %j",
    (text) => {
      expect(markdown(text)).toBeUndefined();
    },
  );

  test("an import shows its file's comment and value", () => {
    expect(
      markdown({ "main.dhall": "./‸a.dhall", "a.dhall": "-- The `port`.\n{ port = 80 }" }),
    ).toBe(
      "```dhall\n{ port : Natural }\n```\n\n---\n\n```yaml\nport: 80\n```\n\n---\n\nThe `port`.",
    );
  });

  test("types go by their names in scope, except the one that is asked about", () => {
    const library =
      "let Port = { number : Natural } in { Port, Pod = { Type = { ports : List Port }, default = {=} } }";
    const at = (text) =>
      summary({ "main.dhall": `let lib = ./lib.dhall in ${text}`, "lib.dhall": library });
    expect(at("\\(pod : lib.Pod.Type) -> pod.‸ports")[0]).toBe("ports : List lib.Port");
    expect(at("lib.‸Pod")[1]).toBe("{ Type = { ports : List lib.Port }, default = {=} }");
  });

  test("a wide record type gets a line for each field", () => {
    const inner = `{ ${[..."abcdefghijkl"].map((name) => `${name} : Natural`).join(", ")} }`;
    const [signature] = summary(
      `\\(‸r : { ${[..."stuvwxyz"].map((name) => `${name} : ${inner}`).join(", ")} }) -> r`,
    );
    const starts = signature.split("\n").map((line) => line.slice(4, 9));
    expect(starts).toEqual(["", "{ s :", ", t :", ", u :", ", v :", ", w :", ", x :", ", …", "}"]);
  });

  test("a file in Unicode is answered in Unicode", () => {
    expect(summary("let ‸f = λ(b : Bool) → b in f")[0]).toBe("f : ∀(b : Bool) → Bool");
  });
});

describe("comments and defaults", () => {
  const schema = `{ Type = { name : Text\n  --| Where it listens.\n  , port : Natural }, default = { port = 80 } }`;

  test("a field of a completion has its type's comment and its default", () => {
    const found = hoverIn({
      "main.dhall": '(./S.dhall)::{ name = "", ‸port = 1 }',
      "S.dhall": schema,
    });
    expect(found).toMatchObject({ documentation: "Where it listens.", default: { text: "80" } });
  });

  test("so has a pun, and a required field has no default", () => {
    const files = (fields) => ({
      "main.dhall": `let port = 1 in (./S.dhall)::{ ${fields} }`,
      "S.dhall": schema,
    });
    expect(markdown(files('name = "", ‸port'))).toContain("Default: `80`");
    expect(hoverIn(files('‸name = "", port')).default).toBeUndefined();
  });

  test("a record inside a completion does not take the defaults of the outer one", () => {
    const text =
      "{ Type = { a : Bool, b : { a : Bool } }, default.a = True }::{ b = { ‸a = False } }";
    expect(hoverIn(text).default).toBeUndefined();
  });

  test("a comment is found through re-exports", () => {
    const found = hoverIn({
      "main.dhall": "(./package.dhall).‸id",
      "package.dhall": "{ id = ./id.dhall }",
      "id.dhall": "--| Changes nothing.\nlet id = \\(b : Bool) -> b in id",
    });
    expect(found.documentation).toBe("Changes nothing.");
  });
});

describe("inside a function", () => {
  test("with no call, the value is partly evaluated", () => {
    expect(calls("let k = 2 * 3 in \\(n : Natural) -> n ‸+ k")).toEqual([["n + 6", undefined]]);
    expect(calls("\\(n : Natural) -> ‸n")).toEqual([]);
  });

  test("a value that needs no argument is shown once", () => {
    expect(calls("let f = \\(n : Natural) -> n + (2 ‸* 3) in [ f 1, f 2 ]")).toEqual([
      ["6", undefined],
    ]);
  });

  test("each call gives a value, through lets and curried parameters", () => {
    const f = "let f = \\(a : Natural) -> \\(b : Natural) -> let c = a * b let ‸d = c + 1 in d";
    expect(calls(`${f} let x = f 2 3 in [ x, f 4 5 ]`)).toEqual([
      ["7", "«f 2 3»"],
      ["21", "«f 4 5»"],
    ]);
  });

  test("a call that is repeated with the same value is listed once", () => {
    const text = "let f = \\(‸n : Natural) -> n let g = \\(m : Natural) -> m + f 7 in [ g 1, g 2 ]";
    expect(calls(text)).toEqual([["7", "«f 7»"]]);
  });

  test("a parameter shows its arguments, also those of an assert", () => {
    const text = "let f = \\(‸n : Natural) -> n let example = assert : f 7 === 7 in f";
    expect(calls(text)).toEqual([["7", "«f 7»"]]);
  });

  test("a call that takes another branch is left out", () => {
    const withIf =
      "let f = \\(n : Natural) -> if Natural/even n then 0 else n ‸* 10 in [ f 2, f 3 ]";
    expect(calls(withIf)).toEqual([["30", "«f 3»"]]);
    const withMerge = `let f = \\(n : Natural) -> \\(o : Optional Bool) ->
      merge { None = ‸n, Some = \\(_ : Bool) -> 0 } o in [ f 1 (Some True), f 2 (None Bool) ]`;
    expect(calls(withMerge)).toEqual([["2", "«f 2 (None Bool)»"]]);
  });

  test("open files that import it count, directly or not, and closed ones do not", () => {
    const files = {
      "greet.dhall": '\\(name : Text) -> "hello, " ‸++ name',
      "package.dhall": "{ greet = ./greet.dhall }",
      "open.dhall": 'let lib = ./package.dhall in { a = lib.greet "open" }',
      "closed.dhall": './greet.dhall "closed"',
    };
    expect(calls(files, { open: ["open.dhall"] })).toEqual([
      ['"hello, open"', '«lib.greet "open"»'],
    ]);
  });

  test("a call by a library is linked to where the function is handed over", () => {
    const files = {
      "main.dhall": "./twice.dhall (\\(n : Natural) -> ‸n * 2)",
      "twice.dhall": "\\(f : Natural -> Natural) -> f (f 1)",
    };
    const site = "«./twice.dhall (\\(n : Natural) -> n * 2)»";
    expect(calls(files)).toEqual([
      ["1", site],
      ["2", site],
    ]);
  });

  test("an endless loop gives its first calls", () => {
    const text = markdown(ENDLESS.replace("n + 1", "‸n + 1"));
    expect(text).toContain("In [main.dhall\\:1](call): `3`\n\nThere are more calls. [Open all");
  });
});

describe("bounds", () => {
  test("a long value is cut, with a link", () => {
    const doubled = "Natural/fold 50 (List Bool) (\\(l : List Bool) -> l # l) [ True ]";
    const text = markdown(`let ‸all = ${doubled} in True`);
    expect(text).toContain(`${"- true\n".repeat(20)}…\n\`\`\`\n\n[Open the whole value](whole)`);
  });

  test("a costly value leaves the type and a link", () => {
    expect(markdown(`let ‸n = ${ENDLESS} in True`)).toMatch(
      /n : Natural[^]*takes a while.*\(whole\)/,
    );
  });

  test("a costly let is shown once something else has computed it", () => {
    const project = fixture(`let ‸n = ${ENDLESS.replace("100000000000", "3000000")} in [ n + 1 ]`);
    const find = () => hover(project.editor, project.uri, project.offset);
    expect(find().costly).toBe(true);
    project.analysis.value();
    expect(find().values[0].text).toBe("3000000");
  });

  test("the digits of a huge number are left to the link", () => {
    const text = markdown("let ‸n = Natural/fold 12 Natural (\\(n : Natural) -> n * n) 3 in True");
    expect(text).toContain("```dhall\n…\n```\n\n[Open the whole value](whole)");
  });

  test("a text too large to build, and a type too large to print, are no trouble", () => {
    const text = 'let ‸t = Natural/fold 60 Text (\\(t : Text) -> t ++ t) "ab" in True';
    expect(hoverIn(text)).toMatchObject({ signature: "t : Text", costly: true });
    const types = Array.from({ length: 60 }, () => "let T = { a : T, b : T }").join("\n");
    expect(markdown(`let T = Bool ${types} in ‸T`).length).toBeLessThan(2000);
  });
});

describe("text stays text", () => {
  test("in a value", () => {
    expect(markdown('‸"```\\n![a](command:b)"')).toContain(
      "````yaml\n|-\n  ```\n  ![a](command:b)\n````",
    );
  });

  test.for([
    ["![a](http://b) <img>", "\\!\\[a\\]\\(http\\://b\\) \\<img\\>"],
    ["`a` and ``[b](c)`", "`a` and \\`\\`\\[b\\]\\(c\\)\\`"],
    ["\\`[a](b)`", "\\\\`[a](b)`"],
    ["```\n[a](b)", "\\`\\`\\`\n\\[a\\]\\(b\\)"],
    ["Use:\n```\nf [1]\n```\n*x*", "Use:\n\n```dhall\nf [1]\n```\n\n\\*x\\*"],
  ])("in the comment %j", ([comment, expected]) => expect(commentMarkdown(comment)).toBe(expected));

  test.for(['(toMap { Key = "sec‸ret" })', "./hea‸ders.dhall"])(
    "the headers %s are not shown",
    (headers) => {
      const files = {
        "main.dhall": `https://example.com/a using ${headers}`,
        "headers.dhall": 'toMap { Key = "secret" }',
      };
      expect(markdown(files)).toBeUndefined();
    },
  );
});
