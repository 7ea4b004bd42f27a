import { describe, expect, it } from "vitest";
import { CRD, SWAGGER } from "./apis";
import { mistakes, schemaWorkspace, shown, validateYaml } from "./fixture";

const server = (spec) => `apiVersion: apps/v1\nkind: Server\nspec: {image: a, ${spec}}\n`;

describe("OpenAPI", () => {
  it.each(["port: 80", "port: http", "limits: {cpu: 0.5, memory: 1Gi, gpu: 1}", "replicas: null"])(
    "accepts %s",
    (spec) => {
      expect(mistakes(SWAGGER, server(spec))).toEqual([]);
    },
  );

  it.each([
    [
      server("replica: 1"),
      'replica => spec.replica: there is no field "replica" here.\nDid you mean "replicas"?',
    ],
    [server("port: true"), "true => spec.port: expected a whole number or text, found true."],
    [
      server("limits: {memory: 1GB}"),
      '1GB => spec.limits.memory: expected a quantity such as "500m" or "2Gi", found "1GB".',
    ],
    [
      server("replicas: 3000000000"),
      "3000000000 => spec.replicas: expected a value in the format int32, found 3000000000.",
    ],
    [
      "apiVersion: extensions/v1\nkind: Server",
      'extensions/v1 => apiVersion: expected "apps/v2beta1" or "apps/v1" for Server, found "extensions/v1".',
    ],
    [
      "apiVersion: v1\nkind: Clam",
      'Clam => kind: schema.json has no kind "Clam" in "v1".\nDid you mean "Claim"?',
    ],
    [
      "kind: Server",
      "kind: Server => Expected a record with the texts apiVersion and kind, by which its schema is found.",
    ],
    [
      "apiVersion: v1\nkind: List\nitems: [{apiVersion: v1, kind: Claim, x: 1}]",
      expect.stringMatching(/^x => x: there is no field/),
    ],
  ])("refuses case %#", (yaml, expected) => {
    expect(mistakes(SWAGGER, yaml)).toEqual([expected]);
  });

  it("warns of a document from another API, unless nothing at all was checked", () => {
    const { check } = schemaWorkspace({ "api.json": SWAGGER });
    const severities = (yaml) =>
      validateYaml(yaml, check).diagnostics.map(({ severity }) => severity);
    const foreign = "apiVersion: other.test/v1\nkind: Server";
    expect(severities(`${server("")}---\n${foreign}`)).toEqual(["warning"]);
    expect(severities(foreign)).toEqual(["error"]);
  });

  it("checks against one named definition of OpenAPI 3, whose parts may be spread over allOf", () => {
    const schemas = {
      Base: { properties: { id: { type: "integer", nullable: true } } },
      Pet: {
        allOf: [
          { $ref: "#/components/schemas/Base" },
          { properties: { name: { type: "string" } } },
        ],
      },
    };
    const { check } = schemaWorkspace({
      "api.json": { openapi: "3.0.3", components: { schemas } },
    });
    const pet = { ...check, schema: `${check.schema}#/components/schemas/Pet` };
    expect(shown(validateYaml("{id: null, name: a, age: 1}", pet))).toEqual([
      'age => age: there is no field "age" here.\nThe fields are name and id.',
    ]);
    expect(shown(validateYaml("{}", check))).toEqual([
      expect.stringContaining("as in api.json#/components/schemas/Base"),
    ]);
  });
});

describe("CRDs", () => {
  const check = (rest, version = "v1") =>
    shown(
      validateYaml(
        `apiVersion: example.test/${version}\nkind: Backup\n${rest}`,
        schemaWorkspace({ "crd.yaml": CRD }).check,
      ),
    );

  it("supplies metadata, and leaves preserved fields alone", () => {
    expect(
      check("metadata: {name: a, labels: {a: b}}\nspec: {size: 1Gi, extra: {any: 1}}"),
    ).toEqual([]);
    expect(check("anything: 1", "v1alpha1")).toEqual([]);
  });

  it("finds mistakes in the spec and in the metadata", () => {
    expect(
      check("metadata: {lables: {}}\nspec: {keep: 0}").map((line) => line.split(":")[0]),
    ).toEqual(["0 => spec.keep", "lables => metadata.lables"]);
  });
});
