import { expect, test } from "vitest";
import { applyEdits, isError } from "../../server/src/dhall/diagnostic";
import { diagnose } from "../../server/src/ide/diagnostics";
import { check, fixture } from "./fixture";

function warnings({ workspace, uri }) {
  return diagnose(workspace, uri).diagnostics.filter(({ code }) => code === "unused-binding");
}

test.each([
  "let «a» = 1 let b = 2 in b",
  "let «a» = 1 let «b» = a in 2",
  "\\(x : Bool) -> let «x» = 1 in x@1",
  "let double = \\(n : Natural) -> n * 2 let check = assert : double 1 === 2 in 1",
  "let _imported = 1 in 2",
  "let region = 1 in regoin",
  "let region = 1 in { a = ",
])("%s", (text) => check(text, (project) => warnings(project).map(({ span }) => span)));

test("it is a faded warning, whose fix removes the binding", () => {
  const project = fixture("let a = 1\n\nlet b = 2\n\nin  b\n");
  const [warning] = warnings(project);
  expect(warning).toMatchObject({ message: "`a` is never used.", unnecessary: true });
  expect(isError(warning)).toBe(false);
  expect(applyEdits(project.texts["main.dhall"], warning.fixes[0].edits)).toBe(
    "let b = 2\n\nin  b\n",
  );
});
