import { describe, expect, it } from "vitest";
import { convertToDhall } from "../../server/src/ide/convert";
import { pasteAsDhall } from "../../server/src/ide/paste";
import { SWAGGER } from "../schema/apis";
import { withBindings } from "../schema/fixture";
import { fixture } from "./fixture";

const BINDINGS = Object.fromEntries(
  [...withBindings({ "api.json": SWAGGER }).files].map(([path, text]) => [`k8s/${path}`, text]),
);
const K8S = "let k8s = ./k8s/package.dhall in\n";
const ACCOUNT = "apiVersion: v1\nkind: Account\nmetadata: {}\n";

/** The file after the paste, which must be free of errors. */
function pasted(dhall, yaml) {
  const { workspace, uri, analysis, offset, marks } = fixture({ "main.dhall": dhall, ...BINDINGS });
  const { start, end } = marks[0] ?? { start: offset, end: offset };
  const { source } = analysis;
  const before = source.text;
  const result = pasteAsDhall(workspace, { source, start, end }, yaml);
  if (result.problem) return result.problem;
  const text = before.slice(0, start) + result.text + before.slice(end);
  workspace.setBuffer(uri, text);
  expect(workspace.module(uri).diagnostics.map(({ message }) => `${message}\n${text}`)).toEqual([]);
  return [text.replace(K8S, ""), ...result.notes].join("\n");
}

describe("Paste YAML as Dhall", () => {
  it.each([
    ["{ a = ‸ }", "b: [1, 2]", "{ a = { b = [ 1, 2 ] } }"],
    ["‸", "a: 1\n---\na: 2", "-- tadka: documents\n[ { a = 1 }, { a = 2 } ]\n"],
    ["{ a = 1, ‸ }", "b: 2\nc: x", '{ a = 1, b = 2, c = "x" }'],
    ["[ 1, ‸ ]", "- 2\n- 3", "[ 1, 2, 3 ]"],
    ["(\\(x : Optional Integer) -> x) ‸", "1", "(\\(x : Optional Integer) -> x) (Some +1)"],
    [
      `${K8S}k8s.Server::{ metadata = «k8s.ObjectMeta::{=}» }`,
      "name: a",
      'k8s.Server::{ metadata = k8s.ObjectMeta::{ name = Some "a" } }',
    ],
    [
      `${K8S}k8s.ServerSpec::{ image = "a", ‸ }`,
      "pull: Never",
      'k8s.ServerSpec::{ image = "a", pull = Some k8s.ServerSpecPull.Never }',
    ],
    [
      `${K8S}k8s.ServerSpec::{ image = "a", port = Some ‸ }`,
      "80",
      'k8s.ServerSpec::{ image = "a", port = Some (k8s.NatOrString.Nat 80) }',
    ],
    [`${K8S}‸`, ACCOUNT, "k8s.Account::{ metadata = k8s.ObjectMeta::{=} }"],
    [
      `${K8S}[ ‸ ]`,
      ACCOUNT,
      "[ k8s.Resource.Account k8s.Account::{ metadata = k8s.ObjectMeta::{=} } ]",
    ],
    ["let Item = 1 in { a = ‸, Item }", "[1, x]", expect.stringContaining("let ItemItem = <")],
  ])("pastes into %j", (dhall, yaml, expected) => {
    expect(pasted(dhall, yaml)).toEqual(expected);
  });

  it("indents to the cursor without changing any text", () => {
    expect(pasted("{ a = 1\n, b = ‸\n}", "# Why.\nrun: |\n  one\n\n  two\n# Done."))
      .toMatchInlineSnapshot(`
      "{ a = 1
      , b = -- Why.
            { run =
                ''
                one

                two
                ''
            }
            -- Done.
            
      }"
    `);
  });

  it("names the line of a mismatch", () => {
    expect(pasted(`${K8S}‸ : k8s.ServerSpec.Type`, "image: a\nreplicas: many")).toBe(
      'Line 2: replicas: expected Natural, found "many".',
    );
  });

  it("says which option the file needs", () => {
    expect(pasted("{ a = ‸ }", "b: null")).toContain("needs the option preserve-null");
    expect(pasted("-- tadka: preserve-null\n{ a = ‸ }", "b: null")).not.toContain("needs");
  });
});

describe("Convert to Dhall", () => {
  const { workspace, uriOf } = fixture({ "main.dhall": "1", ...BINDINGS });
  const convert = (text, type) =>
    convertToDhall(workspace, { uri: uriOf("apps/a.yaml"), text }, type);

  it("finds the type from the document's folder", () => {
    expect(convert(ACCOUNT, "../k8s/package.dhall")).toEqual({
      text: "let k8s = ../k8s/package.dhall\n\nin  k8s.Account::{ metadata = k8s.ObjectMeta::{=} }\n",
      notes: [],
    });
  });

  it("explains what is wrong with the document or the type", () => {
    expect(convert("a: 1\na: 2").problem).toMatch(/^Line 2: The key "a" appears twice/);
    expect(convert("a: 1", "1").problem).toMatch(/^The type cannot be used. Expected a type/);
  });
});
