import { describe, expect, it } from "vitest";
import { applyEdits } from "../../server/src/dhall/diagnostic";
import { walk } from "../../server/src/dhall/syntax/walk";
import { tidyEdits } from "../../server/src/ide/formatting";
import { annotateBinding } from "../../server/src/ide/refactor/annotate";
import { extractToFile } from "../../server/src/ide/refactor/extract-file";
import { extractToLet } from "../../server/src/ide/refactor/extract-let";
import { inlineBinding } from "../../server/src/ide/refactor/inline";
import { memoryWorkspace } from "../memory";
import { hashOf, tangledPrograms } from "./programs";

const FILES = { "lib.dhall": "{ Port = { number : Natural }, port = { number = 80 } }" };

const ACTIONS = {
  annotate: (analysis, { start }) => [annotateBinding(analysis, start)],
  extract: (analysis, selection) => extractToLet(analysis.tree, selection),
  extractFile: (analysis, selection, host) => [extractToFile(host, analysis.tree, selection)],
  inline: (analysis, { start }) => [inlineBinding(analysis.tree, start)],
};

/** The text after each action that is offered, once its hash has been found to be the same. */
function outcomes(action, text, selections, files = FILES) {
  const { workspace, host, uri } = memoryWorkspace({ ...files, "main.dhall": text });
  const analysis = workspace.analyze(uri("main.dhall"));
  const before = hashOf(text, files);
  const offers = selections(analysis.tree).flatMap(({ start, end }) =>
    ACTIONS[action](analysis, { source: analysis.source, start, end }, host),
  );
  return offers.filter(Boolean).map(({ edits, file }) => {
    const result = applyEdits(text, tidyEdits(analysis.tree, edits));
    const created = file ? { [file.uri]: file.text } : {};
    expect(hashOf(result, { ...files, ...created }), `${text}\nbecame\n${result}`).toBe(before);
    return file ? [result, file.text] : result;
  });
}

/** `«` and `»` mark the selection, or `«` alone the cursor. */
function refactor(action, fixture, files?) {
  const start = fixture.indexOf("«");
  const end = Math.max(start, fixture.indexOf("»") - 1);
  return outcomes(action, fixture.replace(/[«»]/g, ""), () => [{ start, end }], files);
}

describe("annotate", () => {
  it.each([
    ["let «x = [ 1 ] in x", "let x : List Natural = [ 1 ] in x"],
    ["«let f = λ(b : Bool) → b in f", "let f : ∀(b : Bool) → Bool = λ(b : Bool) → b in f"],
    ["\\(a : Type) -> let «x = None a in x", "\\(a : Type) -> let x : Optional a = None a in x"],
    [
      "let l = ./lib.dhall let «x = None l.Port in x",
      "let l = ./lib.dhall let x : Optional l.Port = None l.Port in x",
    ],
    ["let «x = 1 in x\n", "let x\n    : Natural\n    = 1\n\nin  x\n"],
  ])("%j", (fixture, expected) => expect(refactor("annotate", fixture)).toEqual([expected]));

  it.each([
    "let «x : Natural = 1 in x",
    "let x = «1 in x",
    "let «k = Kind in 1",
    "\\(a : Type) -> \\(x : a) -> \\(a : Bool) -> let «y = x in y",
  ])("is not offered in %j", (fixture) => expect(refactor("annotate", fixture)).toEqual([]));
});

describe("extract to a let", () => {
  it.each([
    ["{ port = Some «80» }", "let port = 80\nin { port = Some port }"],
    ["let a = 1 in a * «(a + 2)»", "let a = 1 let extracted = a + 2 in a * extracted"],
    [
      "\\(n : Natural) -> \\(m : Natural) -> m * (« n + 1 »)",
      "\\(n : Natural) -> let extracted = n + 1 in \\(m : Natural) -> m * extracted",
    ],
    [
      "let n = 1 in \\(n : Bool) -> «n@1 + 1»",
      "let n = 1 let extracted = n + 1 in \\(n : Bool) -> extracted",
    ],
    [
      "let a = 1\n\n-- About b\nlet b = [ «a + 1» ]\n\nin  b\n",
      "let a = 1\n\nlet extracted = a + 1\n\n-- About b\nlet b = [ extracted ]\n\nin  b\n",
    ],
    ["-- Header\r\n{ port = «80» }\r\n", "-- Header\r\nlet port = 80 in { port }\r\n"],
    ["«({=})»//{ a = 1 }", "let extracted = {=}\nin extracted //{ a = 1 }"],
  ])("%j", (fixture, expected) => expect(refactor("extract", fixture)).toEqual([expected]));

  it("also offers to replace the repetitions that mean the same", () => {
    const fixture = "let n = 1 in [ (n  + 1), «n + 1», let n = 2 in n + 1 ]";
    expect(refactor("extract", fixture)[1]).toBe(
      "let n = 1 let extracted = n + 1 in [ extracted, extracted, let n = 2 in n + 1 ]",
    );
  });

  it.each(["1 «+ 2»", "1 * «2 + 3»", "«env:UNSET» ? 1", "let a = 1 in { «a» }", "Kind : «Sort»"])(
    "is not offered in %j",
    (fixture) => expect(refactor("extract", fixture)).toEqual([]),
  );
});

describe("extract to a file", () => {
  it("moves the expression, with its comments, to a name that is free", () => {
    expect(refactor("extractFile", "{ lib = «{ a = 1 -- one\n}» }")).toEqual([
      ["{ lib = ./lib2.dhall }", "{ a = 1 -- one\n}\n"],
    ]);
  });

  it("repeats the imports that it needs", () => {
    const fixture = "let l = ./lib.dhall let p = l.port let z = 0 in «{ p }».p";
    expect(refactor("extractFile", fixture)).toEqual([
      [
        "let l = ./lib.dhall let p = l.port let z = 0 in (./extracted.dhall).p",
        "let l = ./lib.dhall let p = l.port in { p }\n",
      ],
    ]);
  });

  it.each(["\\(n : Natural) -> «n + 1»", "let n = 1 in «n + 1»", "«./lib.dhall»"])(
    "is not offered in %j",
    (fixture) => expect(refactor("extractFile", fixture)).toEqual([]),
  );
});

describe("inline", () => {
  it.each([
    ["let «x = 1 + 2 in x * x", "(1 + 2) * (1 + 2)"],
    ["let x = 1 let y = 2 in { «x, y }", "let y = 2 in { x = 1, y }"],
    ["let «x : Natural = 1 in [ x ]", "[ 1 : Natural ]"],
    ["let «l = ./lib.dhall in l.port", "(./lib.dhall).port"],
    ["let {- doc -} «x = 1 in x", "{- doc -}\n1"],
    [
      "\\(a : Bool) -> let «x = { a } in \\(a : Text) -> x",
      "\\(a : Bool) -> \\(a : Text) -> { a = a@1 }",
    ],
    ["let x = 1 let «x = x + 1 in [ x, x@1 ]", "let x = 1 in [ x + 1, x ]"],
    [
      "let «m = toMap { a = 1 } in m : List { mapKey : Text, mapValue : Natural }",
      "(toMap { a = 1 }) : List { mapKey : Text, mapValue : Natural }",
    ],
    ["let «t = ''\n  a\n\n   b\n  ''\nin [ t ]", "[ ''\na\n\n b\n'' ]"],
  ])("%j", (fixture, expected) => expect(refactor("inline", fixture)).toEqual([expected]));

  it.each(["let «test = assert : 1 === 1 in 1", "\\(x : Bool) -> «x"])(
    "is not offered in %j",
    (fixture) => expect(refactor("inline", fixture)).toEqual([]),
  );
});

describe("every refactoring keeps the semantic hash", () => {
  function everywhere(tree) {
    const places = [];
    walk(tree.root, (node) => {
      places.push(node, ...(node.bindings ?? []).map((binding) => binding.label));
    });
    return places;
  }

  it.each(Object.keys(ACTIONS))("%s, wherever it is offered", (action) => {
    const results = tangledPrograms(50).flatMap((text) => outcomes(action, text, everywhere));
    expect(results.length).toBeGreaterThan(100);
  });
});
