import { describe, expect, test } from "vitest";
import { applyEdits } from "../../server/src/dhall/diagnostic";
import { complete } from "../../server/src/ide/completion/complete";
import { narrow } from "../../server/src/ide/completion/suggestion";
import { asPlainText, asSnippet } from "../../server/src/ide/completion/templates";
import { commentOn } from "../../server/src/ide/navigation/trail";
import { FILES } from "../dhall/semantics/explain/library";
import { fixture } from "./fixture";

const K8S = "let k8s = ./k8s.dhall\n\nin  ";

function suggest(text, { files = {}, isAsked = true, ...options } = {}) {
  const project = fixture({ "main.dhall": text, ...FILES, ...files }, options);
  const found = complete(project.workspace, project.uri, project.offset, isAsked);
  const item = (label) => {
    const match = found.items.find((each) => each.label === label);
    expect(match, `${label} among ${found.items.map((each) => each.label)}`).toBeDefined();
    return match;
  };
  return {
    found,
    project,
    labels: found.items.map(({ label }) => label),
    snippet: (label) => asSnippet(item(label).template ?? label),
    detail: (label) => item(label).detail(),
    comment: (label) => commentOn(project.workspace, item(label).site),
    accept(label) {
      const { span = found.span, template = label } = item(label);
      return applyEdits(project.texts["main.dhall"], [{ ...span, text: asPlainText(template) }]);
    },
  };
}

describe("expressions", () => {
  test("variables in scope, then builtins, then keywords", () => {
    const { labels, detail } = suggest("let a = 1 let b = \\(c : Text) -> ‸ let later = 2 in b");
    expect(labels.slice(0, 2)).toEqual(["c", "a"]);
    expect(labels).not.toContain("later");
    expect(labels).not.toContain("b");
    expect(labels.indexOf("Natural/show")).toBeLessThan(labels.indexOf("merge"));
    expect(detail("c")).toBe("Text");
    expect(detail("Natural/show")).toBe("Natural -> Text");
  });

  test("what has the expected type comes first", () => {
    const { labels } = suggest('let port = 80 let host = "a" let n : Natural = ‸');
    expect(labels.slice(0, 2)).toEqual(["port", "host"]);
  });

  test("a variable carries its doc comment, from an earlier binding or the same one", () => {
    const text = "let z = 0\n-- The port.\nlet port = 80\nlet x = 1\nin ‸";
    expect(suggest(text).comment("port")).toBe("The port.");
    expect(suggest(text.replace("let x = 1\n", "")).comment("port")).toBe("The port.");
  });

  test.each([
    ["let ingress = 1 in [ in‸ ]", "ingress", "let ingress = 1 in [ ingress ]"],
    ["let port = 1 in po‸xx + 1", "port", "let port = 1 in port + 1"],
    ["List/le‸", "List/length", "List/length"],
    ['let `a b` = "" in "${‸}"', "`a b`", 'let `a b` = "" in "${`a b`}"'],
    ['let host = "" in "${ho‸', "host", 'let host = "" in "${host'],
    ["let a = 1 in { b = ‸, c = 2 }", "a", "let a = 1 in { b = a, c = 2 }"],
    ["let a = 1 in { ‸ }", "a", "let a = 1 in { a }"],
    ["let a = True in if ‸", "a", "let a = True in if a"],
    ["‸", "let", "let"],
  ])("%s", (text, label, result) => {
    expect(suggest(text).accept(label)).toBe(result);
  });

  test.each([
    '"te‸xt"',
    "1 -- com‸ment",
    "{- ‸ -} 1",
    "let na‸ = 1 in 2",
    "\\(na‸ : Text) -> 1",
    "12‸",
  ])("nothing in %s", (text) => expect(suggest(text).labels).toEqual([]));

  test.each(["{ a :‸ }", "{ a = 1 } //‸", 'let a = "x"‸'])(
    "a typed character opens nothing in %s",
    (text) => {
      expect(suggest(text, { isAsked: false }).labels).toEqual([]);
    },
  );

  test("the ways to make what is expected, with the parentheses that they need", () => {
    const labels = (field) => suggest(`${K8S}k8s.ObjectMeta::{ ${field} }`);
    expect(labels("labels = ‸").labels.slice(0, 2)).toEqual([
      "Some (toMap { })",
      "None (List { mapKey : Text, mapValue : Text })",
    ]);
    expect(labels("labels = Some ‸").snippet("toMap { }")).toBe("(toMap { ${1} \\})");
    const metadata = suggest(`${K8S}k8s.Deployment::{ metadata = ‸`);
    expect(metadata.labels[0]).toBe("k8s.ObjectMeta::{ }");
  });

  test("after a double colon, the braces", () => {
    expect(suggest(`${K8S}k8s.Port::‸`, { isAsked: false }).labels).toEqual(["{ }"]);
  });

  test("inside a parenthesis that is still open, what the function expects", () => {
    expect(suggest("let Env = < Dev > let f = \\(e : Env) -> e in f (‸").labels[0]).toBe("Env.Dev");
  });

  test("the alternatives of an expected union", () => {
    const { labels } = suggest("let Env = < Dev | Prod > let f = \\(e : Env) -> e in f ‸");
    expect(labels.slice(0, 2)).toEqual(["Env.Dev", "Env.Prod"]);
    const surge = suggest(`${K8S}k8s.DeploymentSpec::{ maxSurge = ‸ }`);
    expect(surge.labels[0]).toBe("Some (k8s.IntOrString.Int +0)");
  });
});

describe("after a dot", () => {
  test.each([
    "let r = { b = 1, a = 2 } in r.‸",
    "let r = { b = 1, a = 2 } in [ r.‸\n, 2 ]",
    "let r = { b = 1, a = 2 }\nlet x = r.‸\nlet y = 2\nin y",
    "let f = \\(n : Natural) -> { b = n, a = n } in (f 1).‸",
    "\\(r : { b : Bool, a : Bool }) -> Some r.a‸",
    "{ x = { b = 1, a = 2 } }.x.‸",
    "let r = { b = 1, a = 2, c = 3 } in r.{ c, ‸ }",
    "let U = < b | a : Text > in U.‸",
    "let broken = ] let r = { b = 1, a = oops } in { x = r.‸",
    "(./lib.dhall).‸",
    "(./absent.dhall ? ./lib.dhall).‸",
  ])("%s", (text) => {
    const files = { "lib.dhall": "{ b = 1, a = 2 }" };
    expect(suggest(text, { files, isAsked: false }).labels).toEqual(["b", "a"]);
  });

  test("a member carries its type, and the header of the file that it re-exports", () => {
    const { detail, comment } = suggest("let Prelude = ./prelude.dhall in Prelude.List.‸");
    expect(detail("map")).toMatch(/^forall \(a : Type\) -> forall \(b : Type\)/);
    expect(comment("map")).toBe("Applies a function to each element.");
  });

  test("the schema that is expected comes first", () => {
    expect(suggest(`${K8S}k8s.PodSpec::{ containers = [ k8s.‸ ] }`).labels[0]).toBe("Container");
  });

  test("labels are quoted where they must be", () => {
    expect(suggest("{ `a.b` = 1, `if` = 2 }.‸").labels).toEqual(["`a.b`", "`if`"]);
  });
});

describe("fields that are still missing", () => {
  test.each([
    "k8s.Container::{‸}",
    "k8s.Container::{ ‸ }",
    "k8s.Container::{ ‸",
    "k8s.Container::{\n    , ‸\n    }",
    "k8s.Container::{ na‸",
    "k8s.PodSpec::{ containers = [ k8s.Container::{ ‸ ] }",
    "{ ‸ } : k8s.Container.Type",
    "(\\(c : k8s.Container.Type) -> c) { ‸ }",
  ])("%s", (text) => {
    const { labels } = suggest(K8S + text);
    expect(labels).toEqual(["name", "image", "args", "ports", "imagePullPolicy"]);
  });

  test("required ones first, and none that is given", () => {
    const { labels, found } = suggest(`${K8S}k8s.DeploymentSpec::{ ‸, maxSurge = None Text }`);
    expect(labels).toEqual(["pod", "replicas"]);
    expect(found.items.map(({ required }) => required)).toEqual([true, false]);
  });

  test("each comes with what its type calls for", () => {
    const container = suggest(`${K8S}k8s.Container::{ ‸ }`);
    expect(container.snippet("name")).toBe('name = "${1}"');
    expect(container.snippet("image")).toBe('image = Some "${1}"');
    expect(container.snippet("ports")).toBe("ports = Some [ k8s.Port::{ ${1} \\} ]");
    expect(container.detail("ports")).toBe("Optional (List k8s.Port.Type)");
    expect(container.comment("name")).toBe("Unique within the pod.");
    expect(suggest(`${K8S}k8s.ObjectMeta::{ ‸ }`).snippet("labels")).toBe(
      "labels = Some (toMap { ${1} \\})",
    );
    expect(suggest(`${K8S}k8s.DeploymentSpec::{ ‸ }`).snippet("maxSurge")).toBe(
      "maxSurge = Some (k8s.IntOrString.${1})",
    );
  });

  test("a label that has its value already gets only its name", () => {
    expect(suggest(`${K8S}k8s.Port::{ con‸ = 80 }`).accept("containerPort")).toContain(
      "{ containerPort = 80 }",
    );
  });

  test("on a new line, the forgotten comma comes too", () => {
    const { accept } = suggest(`${K8S}k8s.Container::{\n    , name = "a"\n    im‸\n    }`);
    expect(accept("image")).toContain('"a"\n    , image = Some ""\n');
  });

  test.each([
    ["let base = { a = 1, b = 2 } in base // { ‸ }", ["a", "b"]],
    ["[ { a = 1, b = 2 }, { a = 1, ‸ } ]", ["b"]],
    ["{ r.a = 1, r.‸ } : { r : { a : Natural, b : Bool } }", ["b"]],
    ["Some { ‸ } : Optional { a : Natural }", ["a"]],
  ])("%s", (text, labels) => expect(suggest(text).labels).toEqual(labels));

  test("a label cannot inject a snippet", () => {
    const { snippet } = suggest("{ ‸ } : { `${1:x}\\` : Natural }");
    expect(snippet("`${1:x}\\`")).toBe("`\\${1:x\\}\\\\` = ${1:0}");
  });
});

describe("handlers", () => {
  test("those that are missing, as functions where the alternative holds a value", () => {
    const { labels, snippet } = suggest(
      "\\(e : < Dev | Test : Natural | Prod >) -> merge { Dev = 1, ‸ } e",
    );
    expect(labels).toEqual(["Test", "Prod"]);
    expect(snippet("Test")).toBe("Test = \\\\(${1:x} : Natural) -> ${2:0}");
  });

  test("of an Optional, in the file's own symbols", () => {
    const { labels, accept } = suggest("λ(o : Optional Text) → merge { ‸ } o");
    expect(labels).toEqual(["None", "Some"]);
    expect(accept("Some")).toContain("{ Some = λ(x : Text) →  }");
  });
});

describe("with", () => {
  const record = "\\(r : { a : { b : Bool }, o : Optional { c : Bool } }) -> r with ";
  test.each([
    ["‸", ["a", "o"]],
    ["a.‸", ["b"]],
    ["a.‸ = True", ["b"]],
    ["a.b = True with ‸", ["a", "o"]],
    ["o.‸", ["?", "c"]],
    ["o.?.‸", ["c"]],
  ])("%s", (rest, labels) => expect(suggest(record + rest).labels).toEqual(labels));

  test("a field inside an Optional brings its question mark", () => {
    expect(suggest(`${record}o.‸`).accept("c")).toMatch(/with o\.\?\.c$/);
  });
});

describe("imports", () => {
  const files = { "my file.dhall": "1", ".hidden": "", "../secret/key.dhall": "1" };

  test("Dhall files, then folders, then other files, and not the file itself", () => {
    expect(suggest("./‸", { files, isAsked: false }).labels).toEqual([
      "k8s.dhall",
      "map.dhall",
      '"my file.dhall"',
      "prelude.dhall",
      "settings.dhall",
      "shared",
      "nginx.conf",
    ]);
  });

  test.each([
    ["let x = ./sh‸ in x", "shared", "let x = ./shared/ in x"],
    ["[ ./shared/‸ ]", "labels.dhall", "[ ./shared/labels.dhall ]"],
    ["./sh‸/labels.dhall as Text", "shared", "./shared/labels.dhall as Text"],
    ["../‸", "secret", "../secret/"],
    ["env:‸", "USER", "env:USER"],
    ["{ a = env:U‸ as Text }", "USER", "{ a = env:USER as Text }"],
  ])("%s", (text, label, result) => expect(suggest(text, { files }).accept(label)).toBe(result));

  test("without trust, no variable and nothing outside the workspace is named", () => {
    const policy = { environment: false, network: false, roots: ["file:///project"] };
    expect(suggest("env:‸", { policy }).labels).toEqual([]);
    expect(suggest("../‸", { files, policy }).labels).toEqual([]);
    expect(suggest("../secret/‸", { files, policy }).labels).toEqual([]);
    expect(suggest("./shared/‸", { policy }).labels).toEqual(["labels.dhall"]);
  });

  test("stand-ins come first among the variables", () => {
    const files = { "tadka.json": '{ "env": { "ZONE": "a" } }' };
    expect(suggest("env:‸", { files }).labels).toEqual(["ZONE", "USER"]);
  });
});

test("a schema's enum is offered inside a text", () => {
  const files = { "s.json": '{ "properties": { "policy": { "enum": ["Always", "Never"] } } }' };
  const { labels } = suggest('-- tadka: schema=./s.json\n{ policy = "‸" }', {
    files,
    isAsked: false,
  });
  expect(labels).toEqual(["Always", "Never"]);
});

test("a very long list is cut to what matches", () => {
  const lets = Array.from({ length: 3000 }, (_, index) => `let x${index} = 1\n`).join("");
  const { found, project } = suggest(`${lets}in x123‸`);
  const { items, isIncomplete } = narrow(found, project.offset);
  expect(isIncomplete).toBe(true);
  expect(items).toHaveLength(11);
});
