import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { textOf } from "../../server/src/dhall/source";
import { validate } from "../../server/src/schema/validate";
import { generated, mistakes, schemaWorkspace, shown, validateYaml } from "./fixture";

const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const closed = (properties, required = []) =>
  object(properties, { required, additionalProperties: false });
const TEXT = { type: "string" };
const PORT = { type: "integer", minimum: 1, maximum: 65535 };

describe("one message for each mistake", () => {
  const SHAPE = {
    oneOf: [
      closed({ type: { const: "circle" }, radius: PORT }, ["type", "radius"]),
      closed({ type: { const: "box" }, width: PORT, height: PORT }, ["type", "width", "height"]),
      { enum: ["point"] },
    ],
  };
  const STEP = {
    ...closed({ run: TEXT, uses: TEXT }),
    oneOf: [{ required: ["run"] }, { required: ["uses"] }],
  };

  it.each([
    [
      object({ port: PORT }),
      "port: 70000",
      "70000 => port: expected a number of at most 65535, found 70000.",
    ],
    [{ type: "string", enum: ["a", "b"], minLength: 1 }, "1", '1 => Expected "a" or "b", found 1.'],
    [
      closed({ name: TEXT }, ["name"]),
      "nmae: x",
      'nmae => nmae: there is no field "nmae" here.\nDid you mean "name"?',
    ],
    [{ required: ["a", "b"] }, "{}", '{} => The fields "a" and "b" are required.'],
    [{ dependencies: { a: ["b"] } }, "a: 1", 'a: 1 => The field "b" is required with "a".'],
    [
      { uniqueItems: true },
      "[{a: 1, b: 2}, 3, {b: 2, a: 1.0}]",
      "{b: 2, a: 1.0} => [2]: this repeats item 0, and the items must all differ.",
    ],
    [
      { propertyNames: { maxLength: 2 } },
      "abc: 1",
      'abc => abc: expected text of at most 2 characters as the key, found "abc".',
    ],
    [{ minItems: 1 }, "[]", "[] => Expected at least 1 item, found 0 items."],
    [{ format: "ipv4" }, "1.2.3", '1.2.3 => Expected a value in the format ipv4, found "1.2.3".'],
    [
      { not: { required: ["a", "b"] } },
      "{a: 1, b: 2}",
      'b => b: the fields "a" and "b" cannot be used together.',
    ],
    [
      SHAPE,
      "{type: box, width: 0, height: 1}",
      "0 => width: expected a number of at least 1, found 0.",
    ],
    [SHAPE, "{type: box, width: 1}", '{type: box, width: 1} => The field "height" is required.'],
    [
      SHAPE,
      "{type: cirle, radius: 1}",
      'cirle => type: expected "circle" or "box", found "cirle".\nDid you mean "circle"?',
    ],
    [SHAPE, "line", 'line => Expected "point" or a record, found "line".'],
    [SHAPE, "[]", '[] => Expected "point" or a record, found a list.'],
    [STEP, "{}", '{} => One of the fields "run" or "uses" is required.'],
    [STEP, "{rnu: x}", 'rnu => rnu: there is no field "rnu" here.\nDid you mean "run"?'],
    [
      STEP,
      "{run: x, uses: y}",
      'uses => uses: the fields "run" and "uses" cannot be used together.',
    ],
    [
      { allOf: [object({ a: PORT })], unevaluatedProperties: false },
      "a: x",
      'x => a: expected a whole number, found "x".',
    ],
    [
      { anyOf: [closed({ all: TEXT }, ["all"]), closed({ any: TEXT }, ["any"])] },
      "title: x",
      'title => title: there is no field "title" here.\nThe fields are all and any.',
    ],
    [{ enum: ["\u00e9"] }, "e\u0301", expect.stringContaining("accents composed differently")],
    [{ enum: [] }, "1", "1 => The schema allows nothing here."],
  ])("case %#", (schema, yaml, expected) => {
    expect(mistakes(schema, yaml)).toEqual([expected]);
  });

  it("reports separate mistakes separately, in every document", () => {
    expect(
      mistakes(closed({ a: PORT, b: PORT }), "a: 0\nb: 1\n---\nb: x\nconstructor: 1"),
    ).toHaveLength(3);
  });

  it("blames the expression in another file, once, however often it is used", () => {
    const project = schemaWorkspace({
      "s.json": { additionalProperties: PORT },
      "ports.dhall": "{ http = 70000 }",
    });
    const data = generated(project, "let p = ./ports.dhall in { a = p.http, b = p.http }");
    const [diagnostic, ...others] = validate(data, project.check).diagnostics;
    expect([diagnostic.span.source.uri, textOf(diagnostic.span), others]).toEqual([
      project.uri("ports.dhall"),
      "70000",
      [],
    ]);
    expect(diagnostic.places.map(({ path }) => path)).toEqual([["a"], ["b"]]);
  });

  it("offers to correct a misspelled field or value", () => {
    const project = schemaWorkspace({
      "s.json": closed({ name: TEXT, pull: { enum: ["Always"] } }),
    });
    const { diagnostics } = validate(
      generated(project, '{ nam = "a", pull = "always" }'),
      project.check,
    );
    expect(diagnostics.map(({ fixes }) => fixes[0].edits)).toEqual([
      [{ start: 2, end: 5, text: "name" }],
      [{ start: 20, end: 28, text: '"Always"' }],
    ]);
  });
});

describe("drafts", () => {
  const draft = (number) => ({ $schema: `https://json-schema.org/draft-0${number}/schema` });
  const SIBLING = { $ref: "#/definitions/a", maximum: 1, definitions: { a: {} } };

  it.each([
    [{ ...draft(4), maximum: 5, exclusiveMaximum: true }, "5", 1],
    [{ ...draft(4), maximum: 5, exclusiveMaximum: false }, "5", 0],
    [{ ...draft(4), items: { $ref: "#p" }, definitions: { p: { id: "#p", ...PORT } } }, "[0]", 1],
    [{ ...draft(7), items: [TEXT], additionalItems: PORT }, "[a, 1, b]", 1],
    [{ ...draft(7), ...SIBLING }, "2", 1],
    [{ $schema: "https://json-schema.org/draft/2020-12/schema", ...SIBLING }, "2", 1],
    [{ prefixItems: [TEXT], unevaluatedItems: false }, "[a, b]", 1],
    [{ items: { $dynamicRef: "#n" }, $dynamicAnchor: "n", type: "array" }, "[[], [1]]", 1],
    [{ contains: TEXT, minContains: 2 }, "[a, 1]", 1],
    [{ $ref: "http://json-schema.org/draft-07/schema#" }, "{}", 0],
    [{ multipleOf: 0.01, format: "unheard-of", "x-anything": 1 }, "0.07", 0],
  ])("case %#", (schema, yaml, count) => {
    const { diagnostics } = validateYaml(yaml, schemaWorkspace({ "s.json": schema }).check);
    expect(diagnostics.map(({ code }) => code)).toEqual(Array(count).fill("schema-violation"));
  });

  it("gives the verdict that ajv gives on the whole schema", () => {
    const key = fc.constantFrom("a", "b", "ab");
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(null, true, 0, 1, 2.5, "a", "bb"),
        fc.array(tie("json"), { maxLength: 3 }),
        fc.dictionary(key, tie("json"), { noNullPrototype: true }),
      ),
    }));
    const leaf = fc.constantFrom(
      true,
      false,
      TEXT,
      { type: ["object", "array"] },
      { minimum: 1 },
      { enum: ["a", 0] },
      { required: ["a"] },
      { required: ["b"] },
      { pattern: "^b" },
      { uniqueItems: true },
      { maxProperties: 1 },
    );
    const { schema } = fc.letrec((tie) => {
      const one = (keywords, value) =>
        fc.dictionary(fc.constantFrom(...keywords), value, { maxKeys: 2 });
      const parts = fc.tuple(
        one(
          ["items", "not", "if", "then", "else", "additionalProperties", "propertyNames"],
          tie("schema"),
        ),
        one(["allOf", "anyOf", "oneOf"], fc.array(tie("schema"), { minLength: 1, maxLength: 3 })),
        one(["properties", "patternProperties", "dependencies"], fc.dictionary(key, tie("schema"))),
      );
      return {
        schema: fc.oneof(
          { maxDepth: 2 },
          leaf,
          parts.map((each) => Object.assign({}, ...each)),
        ),
      };
    });
    const ajv = new Ajv({ strict: false, validateSchema: false, allErrors: true });
    const agrees = (given, values) => {
      const { check } = schemaWorkspace({ "s.json": JSON.stringify(given) });
      const expected = ajv.compile(given);
      for (const value of values)
        expect(validateYaml(JSON.stringify(value), check).diagnostics.length === 0).toBe(
          expected(value),
        );
    };
    fc.assert(fc.property(schema, fc.array(json, { minLength: 8 }), agrees), {
      seed: 8,
      numRuns: 60,
    });
  });
});

describe("schema files", () => {
  const problems = (files, yaml = "a: 1", options = {}) => {
    const { diagnostics } = validateYaml(yaml, schemaWorkspace(files, options).check);
    return diagnostics.map(({ code, span, message, related }) => [
      code,
      textOf(span),
      message,
      related && textOf(related[0].span),
    ]);
  };

  it("follows references across files, in JSON and YAML, beside a copy before its home", () => {
    const { check, host } = schemaWorkspace({
      "my schemas/100%.json": {
        $id: "https://example.test/s/root.json",
        properties: { a: { $ref: "parts/é.yaml#/$defs/a~1b" } },
      },
      "my schemas/parts/é.yaml": "$defs:\n  a/b:\n    $ref: ../port.json",
      "my schemas/port.json": PORT,
    });
    expect(shown(validateYaml("a: 0", check))).toEqual([
      "0 => a: expected a number of at least 1, found 0.",
    ]);
    expect(host.requests).toEqual([]);
  });

  it("sees a change to a file that is referred to", () => {
    const { check, workspace, uri } = schemaWorkspace({
      "s.json": { $ref: "t.json" },
      "t.json": TEXT,
    });
    expect(shown(validateYaml("1", check))).toHaveLength(1);
    workspace.setBuffer(uri("t.json"), JSON.stringify(PORT));
    expect(shown(validateYaml("1", check))).toEqual([]);
  });

  it.each([
    ["a byte-order mark", Buffer.from(`\ufeff${JSON.stringify(TEXT)}`)],
    ["UTF-16", Buffer.from(`\ufeff${JSON.stringify(TEXT)}\r\n`, "utf16le")],
  ])("reads a schema with %s", (_, bytes) => {
    expect(mistakes(bytes, "1")).toEqual(["1 => Expected text, found 1."]);
  });

  it.each([
    ['{"type": "object",, }', /broken.\nThis is not valid JSON/, ","],
    [
      '{"properties": {"a": {"type": "integr"}}}',
      /at #\/properties\/a\/type.\nThere is no type "integr"/,
      '"integr"',
    ],
    ['{"$ref": "#/nowhere"}', /The reference #\/nowhere leads nowhere/, '"#/nowhere"'],
    ['{"properties": {"a": {"maximum": "5"}}}', /maximum/, '{"maximum": "5"}'],
    ['{"allOf": {}}', /"allOf" must be a list/, "{}"],
    [
      '{"patternProperties": {"(": {}}}',
      /is not a regular expression/,
      '{"patternProperties": {"(": {}}}',
    ],
    ['{"$ref": "#"}', /defined as itself/, '{"$ref": "#"}'],
    ["[]", /not a JSON Schema/, "[]"],
    ['{"name": "app"}', /not a JSON Schema/, '{"name": "app"}'],
  ])("reports the broken schema %s once, where it is named", (text, message, place) => {
    expect(problems({ "s.json": text })).toEqual([
      ["schema-invalid", "schema", expect.stringMatching(message), place],
    ]);
  });

  it("names a file that is missing, or outside what the policy allows", () => {
    expect(problems({ "s.json": { $ref: "gone.json" } })[0].slice(0, 3)).toEqual([
      "schema-unreadable",
      "schema",
      expect.stringContaining("gone.json"),
    ]);
    const files = { "s.json": { $ref: "../secret.json" }, "file:///secret.json": TEXT };
    expect(problems(files)[0][0]).toBe("schema-violation");
    expect(problems(files, "1", { policy: { roots: ["file:///project"] } })[0][0]).toBe(
      "import-blocked",
    );
  });

  const REMOTE = {
    "https://example.test/s.json": { $ref: "port.json" },
    "https://example.test/port.json": PORT,
  };

  it("waits for downloads", async () => {
    const { check, workspace } = schemaWorkspace(REMOTE);
    expect(validateYaml("0", check)).toEqual({ pending: true, diagnostics: [] });
    expect(shown(await workspace.settled(() => validateYaml("0", check)))).toHaveLength(1);
  });

  it("downloads nothing when the network is not allowed", () => {
    const { check, host } = schemaWorkspace(REMOTE, { policy: { network: false } });
    expect(validateYaml("0", check).diagnostics[0].code).toBe("import-blocked");
    expect(host.requests).toEqual([]);
  });

  it("does not let a downloaded schema read a local file", async () => {
    const { check, workspace } = schemaWorkspace({
      "https://example.test/s.json": { $ref: "file:///project/t.json" },
      "t.json": TEXT,
    });
    expect(shown(await workspace.settled(() => validateYaml("0", check)))).toEqual([
      expect.stringContaining("may not refer to a local file"),
    ]);
  });

  it("takes linear time on references that double at each level", () => {
    const level = (n) => ({ anyOf: [{ $ref: `#/$defs/${n + 1}` }, { $ref: `#/$defs/${n + 1}` }] });
    const $defs = { ...Array.from({ length: 60 }, (_, n) => level(n)), 60: TEXT };
    expect(mistakes({ $ref: "#/$defs/0", $defs }, "1")).toEqual(["1 => Expected text, found 1."]);
  });
});
