import { test } from "vitest";
import { typeDefinition } from "../../server/src/ide/type-definition";
import { check } from "./fixture";

const find = ({ workspace, uri, offset }) => typeDefinition(workspace, uri, offset)?.to;

test.for([
  ["a parameter", "let «T» = { a : Bool } in \\(r : T) -> ‸r"],
  ["an annotated let", "let «T» = { a : Bool } let r : T = { a = True } in ‸r"],
  ["an argument", "let «T» = { a : Bool } in (\\(r : T) -> r) ‸{ a = True }"],
  ["a list of optionals", "let «U» = < A | B > let all = [ Some U.A ] in ‸all"],
  ["a function's result", "let «U» = < A | B > let ‸f = \\(_ : Bool) -> U.A in f"],
  ["a field", "let «U» = < A > in \\(r : { u : U }) -> r.‸u"],
  ["a name for a builtin", "let «Port» = Natural in \\(‸p : Port) -> p"],
  ["an inferred record", "let r = «{ a = 1 }» in ‸r"],
  ["nothing for a number", "let n = 1 in ‸n"],
])("%s", ([, text]) => check(text, find));

test.for(["let c = C::{=} in ‸c", "‸C::{=}"])("a schema in other files, from %s", (text) => {
  const files = {
    "main.dhall": `let C = ./schema.dhall in ${text}`,
    "schema.dhall": "{ Type = ./type.dhall, default.a = 1 }",
    "type.dhall": "«{ a : Natural }»",
  };
  check(files, find);
});
