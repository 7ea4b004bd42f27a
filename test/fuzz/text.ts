// The Dhall parser, on valid programs and on what edits make of them.
import assert from "node:assert/strict";
import fc from "fast-check";
import { documentationOf, headerOf } from "../../server/src/dhall/syntax/documentation";
import { parse } from "../../server/src/dhall/syntax/parser";
import { scopesOf } from "../../server/src/dhall/syntax/scope";
import { assertSound } from "../dhall/syntax/soundness";
import { readMistakes } from "../dhall/syntax/mistakes";
import { change, changes, character } from "./damage";
import { program } from "./programs";

const TOKENS =
  "{ } [ ] ( ) < > , | ; : :: = == => -> . .. \\ λ \" ' '' ` “ ${ $ {- -} -- # // /* */ ! - + / ? @ " +
  "0 1. 0x 09:30 let in if then else elif with as using merge Some toMap assert forall missing " +
  "env: https:// sha256: ./ a Text";

const token = fc
  .tuple(
    fc.constantFrom("", " ", "\n"),
    fc.constantFrom(...TOKENS.split(" ")),
    fc.constantFrom("", " "),
  )
  .map((parts) => parts.join(""));

const start = fc.oneof(
  program.map((text) => ({ text, valid: true })),
  fc.constantFrom(...readMistakes()).map(({ text }) => ({ text, valid: false })),
  fc.array(token, { maxLength: 30 }).map((tokens) => ({ text: tokens.join(""), valid: false })),
);

export const text = fc.property(
  start,
  changes(fc.oneof(token, token, character)),
  ({ text, valid }, edits) => {
    const source = { uri: "file:///fuzz.dhall", text };
    let tree = parse(source);
    assertSound(tree);
    if (valid) assert.deepEqual(tree.diagnostics, []);
    for (const edit of edits) {
      source.text = change(source.text, edit);
      tree = parse(source, tree);
      try {
        assert.deepEqual(tree, parse(source));
        assertSound(tree);
        headerOf(source);
        for (const { label } of scopesOf(tree).binders) if (label) documentationOf(label);
      } catch (cause) {
        throw new Error(`On ${JSON.stringify(source.text)}`, { cause });
      }
    }
  },
);
