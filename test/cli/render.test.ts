import { expect, test } from "vitest";
import { toAnnotation, toFinding } from "../../server/src/cli/findings";
import { renderDiagnostic } from "../../server/src/cli/render";
import { memoryWorkspace } from "../memory";

const name = (uri) => uri.replace("file:///project/", "");
const render = (diagnostic) => renderDiagnostic(diagnostic, { name, colour: false });

/** An error on the first `needle` in the text. */
function errorAt(text, needle, more = {}, file = "a.dhall") {
  const start = text.indexOf(needle);
  const span = { source: { uri: file, text }, start, end: start + needle.length };
  return { code: "wrong", severity: "error", message: "It is wrong.", span, ...more };
}

test("shows the place, the line, a caret, notes and the import chain", () => {
  const related = [
    { span: errorAt("\n  T", "T", {}, "types.dhall").span, message: "Expected here." },
  ];
  const fault = errorAt("{ a = 1\r\n,\tb = oops\r\n}", "oops", {
    message: "Wrong.\nMend it.",
    related,
  });
  const middle = errorAt("[ ./a.dhall ]", "./a.dhall", { cause: fault }, "b.dhall");
  expect(render(errorAt("./b.dhall", "./b.dhall", { cause: middle }, "c.dhall"))).toBe(
    `a.dhall:2:7: error: Wrong. [wrong]
  Mend it.
   2 | ,    b = oops
     |          ^^^^
  note: Expected here. (types.dhall:2:3)
  imported from b.dhall:1:3
  imported from c.dhall:1:1
`,
  );
});

test("after emoji, the column counts characters and the caret counts cells", () => {
  expect(render(errorAt('"🙂名e\u0301" ++ oops', "oops")).split("\n")).toEqual([
    "a.dhall:1:11: error: It is wrong. [wrong]",
    '   1 | "🙂名e\u0301" ++ oops',
    "     |            ^^^^",
    "",
  ]);
});

test("a very long line is cut to the part around the mistake", () => {
  const [, line, carets] = render(
    errorAt(`${"a ".repeat(9999)}oops${" b".repeat(9999)}`, "oops"),
  ).split("\n");
  expect(line.length).toBeLessThan(200);
  expect(line.indexOf("oops")).toBe(carets.indexOf("^^^^"));
});

test("control characters are shown and not obeyed", () => {
  const shown = render(
    errorAt("oops -- \x1b[2J\u202e", "oops", { message: "\x1b]0;title\x07\r\x9b" }),
  );
  expect(shown).toContain("oops -- \\u{1b}[2J\\u{202e}");
  expect(shown.replaceAll("\n", "")).toMatch(/^[ -~]*$/);
});

test.each([
  'http://127.0.0.1/a using (toMap { Key = "hush" }) + 1',
  'http://127.0.0.1/a\n  using toMap\n  { Key = "hush" }.{ Key } + True',
  "(http://127.0.0.1/a using (toMap\n { Key = ''\n hush'' })) + True",
  'http://127.0.0.1/a using (toMap { Key = "hush })',
  'http://127.0.0.1/a using (toMap\n { Key: "hush" })',
  'http://127.0.0.1/a using (toMap\n { Key = "a" "hush" ]',
  'http://127.0.0.1/a using { Key = "hush" }',
  "http://user:hush@127.0.0.1/a",
  "env:TOKEN",
])("no secret is shown for %j", (text) => {
  const files = { "main.dhall": text, "env:TOKEN": '"hush' };
  const { workspace, uri } = memoryWorkspace(files, { policy: { network: false } });
  const { diagnostics } = workspace.module(uri("main.dhall"));
  expect(diagnostics).not.toEqual([]);
  expect(diagnostics.map(render).join("")).not.toContain("hush");
});

test("an annotation is one line, whatever is in its file's name or its message", () => {
  const error = errorAt(
    "1 + oops",
    "oops",
    { message: "100%\r\n::error::made up" },
    "a,b::c.dhall",
  );
  expect(toAnnotation(toFinding(error, name))).toBe(
    "::error file=a%2Cb%3A%3Ac.dhall,line=1,endLine=1,col=5,endColumn=8,title=wrong" +
      "::100%25\\u{d}%0A::error::made up",
  );
});
