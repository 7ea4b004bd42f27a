import { expect, test } from "vitest";
import { applyEdits } from "../../../../server/src/dhall/diagnostic";
import { polling } from "../../../../server/src/dhall/limits";
import { advise } from "../../../../server/src/ide/advice";
import { memoryWorkspace } from "../../../memory";
import { errorsOf } from "./report";

const times = (count, write, separator = "") =>
  Array.from({ length: count }, (_, index) => write(index)).join(separator);

/** In thousands of steps, roughly. */
function costOf(work) {
  let polls = 0;
  polling(() => void polls++, work);
  return polls * 4;
}

test("types that are astronomically large as trees give a short message", () => {
  const levels = times(
    200,
    (n) => `let T${n + 1} = { a : T${n}, b : T${n} } let U${n + 1} = { a : U${n}, b : U${n} }\n`,
  );
  const [{ message }] = errorsOf(
    `let T0 = Natural let U0 = Text\n${levels} in \\(x : T200) -> x : U200`,
  );
  expect(message).toMatch(/^Expected `U200`, found `T200`/);
  expect(message.length).toBeLessThan(800);
});

test("only the field that differs is shown", () => {
  const type = (last) => `{ ${times(500, (n) => `f${n} : Text`, ", ")}, inner : { z : ${last} } }`;
  const [{ message }] = errorsOf(`\\(x : ${type("Bool")}) -> x : ${type("Natural")}`);
  expect(message).toBe(
    "This is not of the expected type.\nAt `inner.z`: expected `Natural`, found `Bool`.",
  );
});

test("a failed assertion shows long texts around their first difference", () => {
  const text = (middle) => `"${"a".repeat(5000)}${middle}${"z".repeat(5000)}"`;
  const [{ message }] = errorsOf(`assert : ${text("LEFT")} === ${text("RIGHT")}`);
  expect(message).toMatch(/Left: +"…a{30}LEFTz+…"\nRight: "…a{30}RIGHTz+…"$/);
  expect(message.length).toBeLessThan(300);
});

test("a failed assertion on lists too long to walk gives their lengths", () => {
  const doubled = "Natural/fold 40 (List Bool) (\\(xs : List Bool) -> xs # xs) [ True ]";
  const [{ message }] = errorsOf(`assert : ${doubled} === [ True ]`);
  expect(message).toContain(`(${2 ** 40} elements)`);
});

test("the search for names does not run a costly let", () => {
  const endless = "Natural/fold 100000000000 Natural (\\(n : Natural) -> n + 1) 0";
  const text = `let plain = ${endless} let mixed = { T = Bool, n = ${endless} } let S = { a : Text } in 1 : S`;
  let errors;
  expect(costOf(() => (errors = errorsOf(text)))).toBeLessThan(500);
  expect(errors[0].message).toBe("Expected `S`, found `Natural`.");
});

test("ten times the errors cost about ten times the steps", () => {
  const cost = (count) =>
    costOf(() => errorsOf(`${times(count, (n) => `let name${n} = nmae${n}\n`)}in 1`));
  expect(cost(10_000)).toBeLessThan(15 * cost(1000));
});

test("a shadowed name is used in neither a message nor a fix", () => {
  const text = "let T = { a : Text } let f = \\(x : Optional T) -> x let T = 1 in f None";
  const [{ message, fixes }] = errorsOf(text);
  expect(message).toContain("`Optional { a : Text }`");
  expect(errorsOf(applyEdits(text, fixes[0].edits))).toEqual([]);
});

test("a type that no name in scope can spell gets no fix", () => {
  const [{ fixes }] = errorsOf(
    "\\(a : Type) -> \\(f : Optional a -> Bool) -> \\(a : Type) -> f None",
  );
  expect(fixes).toEqual([]);
});

test("a small record that is alike by chance does not borrow a name", () => {
  const [{ message }] = errorsOf('let OS = { name : Text } in { name = "a" } : Natural');
  expect(message).toBe("Expected `Natural`, found `{ name : Text }`.");
});

test("types from the semantic cache have their names too", () => {
  const library = "let Port = { port : Natural } in { Port, use = \\(p : Port) -> p }";
  const { workspace, host, uri } = memoryWorkspace({ "lib.dhall": library });
  const pin = workspace.hash(workspace.module(uri("lib.dhall")).value());
  const text = `let lib = ./lib.dhall sha256:${pin} in lib.use 80`;
  workspace.setBuffer(uri("main.dhall"), text);
  workspace.module(uri("main.dhall"));
  host.files.delete(uri("lib.dhall"));
  workspace.reset();
  expect(workspace.module(uri("main.dhall")).diagnostics[0].message).toContain(
    "Expected `lib.Port`",
  );
});

test("added fields keep the file's line endings", () => {
  const text = "{ a = 1\r\n} : { a : Natural, b : Bool }\r\n";
  const [{ fixes }] = errorsOf(text);
  expect(applyEdits(text, fixes[0].edits)).toMatch(/^\{ a = 1\r\n, b = False\r\n\}/);
});

test("a modernisation that would lose a comment is not safe", () => {
  const safety = (text) => errorsOf(text)[0].fixes[0].safe;
  expect(safety("[ 80 ] : Optional Natural")).toBe(true);
  expect(safety("[ 80 {- http -} ] : Optional Natural")).toBe(false);
});

test("without trust, no file outside the workspace is suggested", () => {
  const files = { "main.dhall": "./shared/../../secret/kye.dhall", "../secret/key.dhall": "1" };
  const messageWith = (policy) => {
    const { workspace, uri } = memoryWorkspace({ ...files, "shared/a": "" }, { policy });
    return advise(workspace, uri("main.dhall"))[0].message;
  };
  expect(messageWith({})).toContain("key.dhall");
  expect(messageWith({ roots: ["file:///project"] })).not.toContain("key.dhall");
});
