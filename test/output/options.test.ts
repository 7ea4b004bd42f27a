import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import schema from "../../schemas/tadka.schema.json";
import { projectSettings } from "../../server/src/output/config";
import { readHeader } from "../../server/src/output/header";
import { SETTINGS, SWITCHES } from "../../server/src/output/options";
import { memoryWorkspace } from "../memory";
import { generated, problems } from "./generated";

describe("the header", () => {
  const header = (text, uri = "file:///project/app/main.dhall") => readHeader({ uri, text });

  test.each([
    [
      "-- tadka: documents, key = name,quoted=false,\r\n1",
      { documents: true, key: "name", quoted: false },
    ],
    ["-- About\n\n--tadka: compact\n-- tadka: no-maps\n1", { compact: true, "no-maps": true }],
    ["{- a {- nested -}\n tadka: documents -} 1", { documents: true }],
    ['-- tadka: key="a, b", value="true"\n1', { key: "a, b", value: "true" }],
    ["let a = 1\n-- tadka: documents\nin a", {}],
    ["-- as in tadka: documents\n1", {}],
  ])("%j", (text, options) => {
    expect(header(text)).toMatchObject({ diagnostics: [] });
    expect(header(text).options).toEqual(options);
  });

  test.each([
    ["../my schemas/100%#é.json", "file:///project/my%20schemas/100%25%23%C3%A9.json"],
    ["api.json#/definitions/Pod", "file:///project/app/api.json#/definitions/Pod"],
    ["/etc/a.json", "file:///etc/a.json"],
    ["C:\\schemas\\a.json", "file:///c%3A/schemas/a.json"],
    ["https://example.com/a.json?v=1#/x", "https://example.com/a.json?v=1#/x"],
  ])("schema=%s", (reference, uri) => {
    expect(header(`-- tadka: schema=${reference}\n1`).options.schema.uri).toBe(uri);
  });

  test("a mistake is an error on that option, and there is no output", () => {
    const result = generated(
      "-- tadka: documnts, key, quoted=1, omit-empty, preserve-null, compact\n1",
    );
    expect(result.text).toBeUndefined();
    expect(result.diagnostics[0].message).toContain("Did you mean `documents`?");
    expect(problems(result).map(([, marked]) => marked)).toEqual([
      "documnts",
      "key",
      "quoted=1",
      "preserve-null",
    ]);
  });
});

describe("tadka.json", () => {
  const settings = (config, file = "k8s/app.dhall", more = {}) => {
    const text = typeof config === "string" ? config : JSON.stringify(config);
    const { workspace, uri } = memoryWorkspace({ "tadka.json": text, ...more });
    return projectSettings(workspace, uri(file));
  };

  test("its schema is valid, and has every option", () => {
    expect(new Ajv().validateSchema(schema)).toBe(true);
    expect(Object.keys(schema.definitions.options.properties)).toEqual([...SWITCHES, ...SETTINGS]);
  });

  test.each([
    ["*.dhall", "k8s/app.dhall", true],
    ["./*.dhall", "k8s/app.dhall", false],
    ["k8s/*.dhall", "k8s/deep/app.dhall", false],
    ["k8s/**", "k8s/deep/.app.dhall", true],
    ["k8s/", "k8s/deep/app.dhall", true],
    ["{a,é #%}/*", "é #%/app.dhall", true],
  ])("the glob %s on %s: %s", (glob, file, matches) => {
    const { options } = settings({ files: { [glob]: { quoted: true } } }, file);
    expect(options).toEqual(matches ? { quoted: true } : {});
  });

  test("gives stand-ins, the formatter's characters, and schemas from its own folder", () => {
    const { env, unicode, options } = settings(`// Comments are allowed.
      { "env": { "__proto__": "1" }, "format": { "characters": "unicode" },
        "files": { "**": { "schema": "s.json" }, }, }`);
    expect([[...env], unicode]).toEqual([[["__proto__", "1"]], true]);
    expect(options.schema.uri).toBe("file:///project/s.json");
  });

  test("the nearest one applies, even when it is empty", () => {
    const outer = { files: { "**": { quoted: true } } };
    expect(settings(outer, "k8s/app.dhall", { "k8s/tadka.json": "" }).options).toEqual({});
  });

  test("later globs win, the header wins over them, and flags over all", () => {
    const config = {
      "*": { key: "a", value: "a", compact: true, "omit-empty": true },
      "main.*": { compact: false },
    };
    const files = {
      "tadka.json": JSON.stringify({ files: config }),
      "main.dhall": "-- tadka: key=b, value=b, preserve-null\n1",
    };
    expect(generated(files, { value: "c" }).options).toEqual({
      key: "b",
      value: "c",
      compact: false,
      "preserve-null": true,
    });
  });

  test.each([
    ['{ "file": {} }', '"file"', "There is no setting `file` here."],
    [
      '{ "files": { "a/*": { "quoted": "yes" } } }',
      '"yes"',
      '`files["a/*"].quoted` must be boolean.',
    ],
    ['{ "format": { "characters": 1 } }', "1", '`format.characters` must be "ascii" or "unicode".'],
    ['{ "env": {}, "env": {} }', '"env"', "`env` is there twice."],
    ["[]", "[]", "`tadka.json` must be object."],
    ['{ "env": {} "files": {} }', '"files"', "This is not valid JSON: comma expected."],
    ["{\u200b}", "\u200b", "This is not valid JSON: invalid symbol. It holds U+200B."],
  ])("%s", (text, marked, message) => {
    expect(problems(settings(text))).toEqual([["invalid-config", marked, message]]);
  });

  test("is read again only when it changes", () => {
    const { workspace, uri } = memoryWorkspace({ "tadka.json": "{}" });
    const read = () => projectSettings(workspace, uri("a.dhall"));
    expect(read()).toBe(read());
    workspace.setBuffer(uri("tadka.json"), '{ "format": { "characters": "ascii" } }');
    expect(read().unicode).toBe(false);
  });
});
