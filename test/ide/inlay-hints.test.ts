import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/dhall/diagnostic";
import { inlayHints } from "../../server/src/ide/inlay-hints";
import { fixture } from "./fixture";

const HINT = /⟨.*?⟩/g;

/** `⟨…⟩` is a hint, in its place in the first file. */
function check(expected, request = {}, others = {}) {
  const { analysis, marks } = fixture({ "main.dhall": expected.replace(HINT, ""), ...others });
  const { start = 0, end = Infinity } = marks[0] ?? {};
  const hints = inlayHints(analysis, { start, end, values: true, types: false, ...request });
  const edits = hints.map(({ offset, label }) => ({
    start: offset,
    end: offset,
    text: `⟨${label}⟩`,
  }));
  expect(applyEdits(analysis.tree.text, edits)).toBe(expected.replace(/[«»]/g, ""));
}

test.for([
  "let days = 30 in { seconds = days * 24 * 3600⟨= 2592000⟩ }",
  'let a = "x" let b = "${a}-y"⟨= "x-y"⟩ in [ b, a ++ b⟨= "xx-y"⟩ ]',
  "{ a = Some (1 + 1)⟨= 2⟩, b = None Bool, c = Natural/even 1⟨= False⟩ }",
  "{ a = 1 } with a = (if True then 2 else 3)⟨= 2⟩",
  '{ a = 1, b = "x", c = [ 1 ] # [ 2 ], d = Some True }',
  "\\(n : Natural) -> { a = n + 1, b = 2 * 3⟨= 6⟩ }",
  "let a = let b = 1 in b + 1⟨= 2⟩ in { a, b = a + True, c = a * 2⟨= 4⟩ }",
  "[ 1 + 1, «2 + 2⟨= 4⟩», 3 + 3 ]",
])("%s", (text) => check(text));

test("a value from another file is used, and a variable of the environment is not given away", () => {
  const others = { "a.dhall": "{ n = 2 }", "env:TOKEN": "secret" };
  check('{ a = (./a.dhall).n + 1⟨= 3⟩, b = env:TOKEN as Text ? "" }', {}, others);
  check('https://example.com/a using (toMap { Key = "a" ++ "b" })');
});

test("a costly value gets no hint, and does not cost the others theirs", () => {
  check("[ Natural/fold 100000000000 Natural (\\(n : Natural) -> n + 1) 0, 1 + 1⟨= 2⟩ ]");
});

test("a long text is cut", () => {
  check(`"${"a".repeat(100)}" ++ "b"⟨= "${"a".repeat(58)}…⟩`);
});

test("types are an option", () => {
  const text = "let a⟨: List Natural⟩ = [ 1 + 1 ] let b : Bool = True in a";
  check(text, { values: false, types: true });
});
