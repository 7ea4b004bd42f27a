import { describe, expect, it } from "vitest";
import { schemaCompletions, withSchemaHelp } from "../../server/src/ide/schema-help";
import { subjectAt } from "../../server/src/ide/subject";
import { SWAGGER } from "../schema/apis";
import { fixture } from "./fixture";

const SERVICE = {
  properties: {
    port: { description: "Where it listens.", maximum: 65535, default: 80 },
    level: { description: "How much it logs.", enum: ["info", "debug"] },
    levels: { items: { $ref: "#/definitions/service/properties/level" } },
  },
};
const SCHEMA = {
  definitions: { service: SERVICE },
  properties: {
    main: { $ref: "#/definitions/service" },
    list: { items: { $ref: "#/definitions/service" } },
    named: {
      additionalProperties: { oneOf: [{ type: "string" }, { $ref: "#/definitions/service" }] },
    },
  },
};
const APP = "-- tadka: schema=./app.json\n";
const API = "-- tadka: documents, schema=./api.json\n";

function open(main, others = {}) {
  const project = fixture({
    "main.dhall": main,
    ...others,
    "app.json": JSON.stringify(SCHEMA),
    "api.json": JSON.stringify(SWAGGER),
  });
  project.workspace.module(project.uriOf("main.dhall"));
  return project;
}

function hover(main, others = {}, documentation = undefined) {
  const { workspace, analysis, offset } = open(main, others);
  return withSchemaHelp(workspace, analysis, subjectAt(analysis.tree, offset), documentation);
}

function complete(main) {
  const { workspace, analysis, offset } = open(main);
  return schemaCompletions(workspace, analysis, offset)
    .map(({ text }) => text)
    .join(" ");
}

describe("the schema in hover", () => {
  const PORT = "Where it listens.\n\nAt most 65535. By default 80.";

  it.each([
    "{ main = { po‸rt = 1 } }",
    "{ main.po‸rt = 1, broken = nowhere }",
    "let port = 8‸0 in { main = { port } }",
    "let make = \\(n : Natural) -> { po‸rt = n } in { list = [ make 1 ] }",
    "let S = { Type = { port : Natural }, default = {=} } in { named = toMap { a = S::{ po‸rt = 1 } } }",
    '{ named = [ { mapKey = "a", mapValue = < A : { port : Natural } >.A { po‸rt = 1 } } ] }',
    "{ main = {=} } with main.po‸rt = 1",
    "{ main = Some ({=} // { po‸rt = 1 }) }",
  ])("describes %s", (text) => {
    expect(hover(APP + text)).toBe(PORT);
  });

  it("describes a value in an imported file", () => {
    expect(
      hover(`${APP}{ main = (./lib.dhall).web }`, {
        "lib.dhall": "{ web.po‸rt = 1, other.port = 2 }",
      }),
    ).toBe(PORT);
    expect(
      hover(`${APP}{ main = (./lib.dhall).web }`, {
        "lib.dhall": "{ web.port = 1, other.po‸rt = 2 }",
      }),
    ).toBeUndefined();
  });

  it("finds a document's kind, in its defaults too", () => {
    const server =
      'let S = { Type = { apiVersion : Text, kind : Text, spec : { pull : Text } }, default = { apiVersion = "apps/v1", kind = "Server" } }';
    expect(hover(`${API}${server} in [ S::{ spec.pu‸ll = "Never" } ]`)).toBe(
      'When to pull.\n\nValues: "Always" or "Never".',
    );
  });

  it("does not repeat a doc comment, and says nothing without a usable schema", () => {
    expect(hover(`${APP}{ main.po‸rt = 1 }`, {}, "Where it\nlistens.")).toBe(
      "Where it\nlistens.\n\nAt most 65535. By default 80.",
    );
    expect(hover("{ main.po‸rt = 1 }", {}, "Mine.")).toBe("Mine.");
    expect(hover("-- tadka: schema=./gone.json\n{ main.po‸rt = 1 }")).toBeUndefined();
  });
});

describe("the schema in completion", () => {
  it.each([
    [`${APP}{ ‸ }`, "main list named"],
    [`${APP}{ main = { port = 1, ‸ } }`, "level levels"],
    [`${APP}{ main = { port = 1, le‸ } }`, "level levels"],
    [`${APP}{ main = { port = 1, ‸`, "level levels"],
    [`${APP}{ main.‸ }`, "port level levels"],
    [`${APP}{ main.level = ‸ }`, '"info" "debug"'],
    [`${APP}{ main.level = Some d‸ }`, '"info" "debug"'],
    [`${APP}{ main.level = "d‸" }`, "info debug"],
    [`${APP}{ main.levels = [ "info", "‸" ] }`, "info debug"],
    [`${APP}let level = "‸" in { main.level = level }`, "info debug"],
    [`${APP}{ main.port = ‸ }`, ""],
    [`${APP}{ main = { ‸ } : { port : Natural } }`, ""],
    [`${APP}{ -- a comment, ‸\n}`, ""],
    [`${API}[ { apiVersion = "v1", kind = "‸" } ]`, "Claim Account"],
    [`${API}[ { apiVersion = "apps/v1", kind = "Server", ‸ } ]`, "metadata spec"],
    [`${API}{ apiVersion = "apps/v1", kind = "Server", spec = { pull = "‸" } }`, "Always Never"],
  ])("completes %j", (text, expected) => {
    expect(complete(text)).toBe(expected);
  });
});
