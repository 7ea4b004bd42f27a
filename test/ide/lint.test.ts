import { describe, expect, it } from "vitest";
import { parse } from "../../server/src/dhall/syntax/parser";
import { lint } from "../../server/src/ide/lint";
import { hashOf, tangledPrograms } from "./programs";

const linted = (text) => lint(parse({ uri: "file:///main.dhall", text })).text;

describe("lint", () => {
  it.each([
    ["let a = 1 let b = 2 in b", "let b = 2 in b"],
    ["let a = 1 let b = a let c = [ b ] in 0", "0"],
    ["let a = 1 in let b = 2 in let c = 3 in b", "let b = 2 in b"],
    ["let a = (let b = 1 in 2) in a", "let a = (2) in a"],
    ["let x = 1 let x = 2 in x@1", "let x = 1 in x"],
    ["\\(x : Bool) -> let x = 1 in \\(x : Text) -> x@2", "\\(x : Bool) -> \\(x : Text) -> x@1"],
    ["let a = ./absent.dhall in 1", "1"],
    ["-- Header\nlet a = 1\n-- About b\nlet b = 2 in b", "-- Header\n-- About b\nlet b = 2 in b"],
  ])("removes what is unused in %j", (text, expected) => expect(linted(text)).toBe(expected));

  it.each([
    "let n = 1 let test = assert : n === 1 in 0",
    "let tests = { first = assert : 1 === 1 } in 0",
    "let _ = ./tests.dhall in 0",
    "let name = 1 in { name }",
    "let port = 80 in prot",
    "let a = 1 in [",
    "{  a=1 }",
  ])("leaves %j as it is", (text) => expect(linted(text)).toBe(text));

  it("keeps a formatted file formatted, with its line endings", () => {
    const text = "let a\r\n    : Bool\r\n    = True\r\n\r\nin  [ 1 ]\r\n";
    expect(linted(text)).toBe("[ 1 ]\r\n");
  });

  it.each([
    ["[ 1 ] : Optional Natural", "Some 1"],
    ["let T = ./absent.dhall in [] : Optional T", "let T = ./absent.dhall in None T"],
    ["[ [ 1 ] : Optional Natural ] : Optional (Optional Natural)", "Some (Some 1)"],
    ["let U = < A > in (constructors U).A", "let U = < A > in U.A"],
  ])("modernises %j", (text, expected) => expect(linted(text)).toBe(expected));

  it("applies safe fixes, and then removes what they let it see", () => {
    expect(linted("let a = 1 in { b :Bool }")).toBe("{ b : Bool }");
  });

  it("removes a chain of 50,000 bindings in one pass", () => {
    const links = Array.from({ length: 50_000 }, (_, n) => `let a${n + 1} = a${n}\n`);
    expect(linted(`let a0 = 0\n${links.join("")}in True`)).toBe("True");
  });

  it("keeps the semantic hash, and leaves nothing more to do", () => {
    const files = { "lib.dhall": "{ port.number = 80 }" };
    const changed = tangledPrograms(300).filter((text) => {
      const result = linted(text);
      expect(hashOf(result, files), text).toBe(hashOf(text, files));
      expect(linted(result)).toBe(result);
      return result !== text;
    });
    expect(changed.length).toBeGreaterThan(50);
  });
});
