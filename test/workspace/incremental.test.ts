import { expect, test } from "vitest";
import { polling } from "../../server/src/dhall/limits";
import { Workspace } from "../../server/src/workspace/workspace";
import { errorsOf, shown } from "../engine";
import { memoryWorkspace } from "../memory";

const FILES = {
  main: "[ ./left, ./right ]",
  left: "./base + 1",
  right: "./other + 2",
  base: "10",
  other: "20",
};

function counting(workspace, work) {
  const before = workspace.modulesChecked;
  return [work(), workspace.modulesChecked - before];
}

test("an edit checks its module and those that depend on it, and nothing else", () => {
  const { workspace, uri } = memoryWorkspace(FILES);
  const ask = () => counting(workspace, () => shown(workspace.module(uri("main"))));
  expect(ask()).toEqual(["[ 11, 22 ]", 5]);
  expect(ask()).toEqual(["[ 11, 22 ]", 0]);
  workspace.setBuffer(uri("base"), "10");
  expect(ask()).toEqual(["[ 11, 22 ]", 0]);
  workspace.setBuffer(uri("base"), "30");
  expect(ask()).toEqual(["[ 31, 22 ]", 3]);
  workspace.closeBuffer(uri("base"));
  expect(ask()).toEqual(["[ 11, 22 ]", 3]);
});

test("creating or deleting a file or its folder reaches those that looked for it", () => {
  const { workspace, host, uri } = memoryWorkspace({ main: "./lib/a ? 0" });
  const ask = () => shown(workspace.module(uri("main")));
  expect(ask()).toBe("0");
  host.files.set(uri("lib/a"), "1");
  workspace.fileChanged(uri("lib/a"));
  expect(ask()).toBe("1");
  host.files.delete(uri("lib/a"));
  workspace.fileChanged(uri("lib"));
  expect(ask()).toBe("0");
});

test("the lets before an edit are reused, unless one of their imports has changed", () => {
  const lets = Array.from({ length: 100 }, (_, n) =>
    n === 50 ? "let x = x + ./a" : n === 10 ? "let t = ./t as Text" : "let x = x + 1",
  );
  const text = (last) => `let x = 0\n${lets.join("\n")}\nlet y = ${last}\nin x + y`;
  const { workspace, uri } = memoryWorkspace({ main: text(0), a: "1", t: "" });
  const ask = () => workspace.analyze(uri("main"));
  expect([shown(ask()), ask().bindingsChecked]).toEqual(["99", 102]);
  workspace.setBuffer(uri("main"), text(1));
  expect(shown(ask())).toBe("100");
  expect(ask().bindingsChecked).toBeLessThanOrEqual(3);
  expect(ask().factOf(ask().tree.root.bindings[0].value).type.name).toBe("Natural");
  workspace.setBuffer(uri("a"), "2");
  expect([shown(ask()), ask().bindingsChecked]).toEqual(["101", 51]);
});

test("stopping the work keeps the modules that were finished", () => {
  const slow = "assert : Natural/fold 20000 Natural (\\(n : Natural) -> n + 1) 0 === 20000";
  const { workspace, uri } = memoryWorkspace({
    main: "let a = ./quick let b = ./slow in a",
    quick: "1",
    slow,
  });
  const stop = () => {
    if (workspace.modulesChecked === 3) throw new Error("stopped");
  };
  expect(() => polling(stop, () => workspace.module(uri("main")))).toThrow("stopped");
  expect(counting(workspace, () => shown(workspace.module(uri("main"))))).toEqual(["1", 2]);
});

test("what a file in a cycle reports does not depend on what was asked before", () => {
  const { workspace, host, uri } = memoryWorkspace({ a: "./b", b: "./a" });
  const messages = (from, name) => from.module(uri(name)).diagnostics.map(({ message }) => message);
  for (const name of ["a", "b", "a"])
    expect(messages(workspace, name)).toEqual(messages(new Workspace(host), name));
  workspace.setBuffer(uri("b"), "1");
  expect(errorsOf(workspace.module(uri("a")))).toEqual([]);
});

test("an edit that breaks a cycle clears it from every file that was in it", () => {
  const { workspace, uri } = memoryWorkspace({
    main: "[ ./a, ./c ]",
    a: "./b",
    b: "./c",
    c: "./a",
  });
  expect(errorsOf(workspace.module(uri("main")))).toContain("import-cycle");
  workspace.setBuffer(uri("b"), "1");
  expect(shown(workspace.module(uri("main")))).toBe("[ 1, 1 ]");
});

test("files that no open buffer needs are let go", () => {
  const { workspace, uri } = memoryWorkspace(FILES);
  workspace.module(uri("main"));
  workspace.setBuffer(uri("left"), FILES.left);
  workspace.release();
  expect(workspace.uris().sort()).toEqual([uri("base"), uri("left")]);
  expect(counting(workspace, () => shown(workspace.module(uri("main"))))).toEqual([
    "[ 11, 22 ]",
    3,
  ]);
});
