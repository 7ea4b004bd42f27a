// The reader of `-- tadka: …` options, on valid headers and on damaged ones.
import assert from "node:assert/strict";
import fc from "fast-check";
import { readHeader } from "../../server/src/output/header";
import { SETTINGS, SWITCHES } from "../../server/src/output/options";
import { change, changes, character } from "./damage";

const KNOWN = [...SWITCHES, ...SETTINGS];
const PIECES = ["--", "{-", "-}", "#!", "tadka:", ",", "=", '"', "%", "#", "../", "https://", "file:", "C:\\", "__proto__"]; // prettier-ignore

const option = fc.oneof(
  fc.constantFrom(...SWITCHES.filter((name) => name !== "omit-empty")),
  fc.constantFrom(
    "quoted=false",
    "key=name",
    'value = "a, b"',
    "schema=./a b.json#/c",
    "schema=https://example.com/a",
  ),
);
const comment = fc.constantFrom(["-- tadka: ", "\n"], ["--tadka:", "\r\n"], ["{- tadka: ", " -}"]);

export const header = fc.property(
  fc.array(option, { minLength: 1, maxLength: 4 }),
  comment,
  changes(fc.oneof(fc.constantFrom(...PIECES, ...KNOWN), character)),
  (written, [open, close], edits) => {
    const text = `-- About it\n${open}${written.join(", ")}${close}{=}`;
    const intact = readHeader({ uri: "file:///project/a.dhall", text });
    assert.deepEqual(intact.diagnostics, []);
    assert.deepEqual(
      new Set(Object.keys(intact.options)),
      new Set(written.map((item) => item.split(/ ?=/)[0])),
    );

    const source = { uri: "file:///project/a.dhall", text: edits.reduce(change, text) };
    const { options, diagnostics } = readHeader(source);
    for (const name of Object.keys(options)) assert.ok(KNOWN.includes(name), name);
    for (const { span } of diagnostics)
      assert.ok(span.start < span.end && span.end <= source.text.length);
  },
);
