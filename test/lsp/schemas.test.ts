import { expect, it, onTestFinished } from "vitest";
import { SWAGGER } from "../schema/apis";
import { withBindings } from "../schema/fixture";
import { startServer } from "./client";

const SCHEMA = {
  properties: {
    level: { description: "How much it logs. [x](command:evil)", enum: ["info", "debug"] },
    name: { pattern: "^(a+)+$" },
  },
};

async function start(files) {
  const server = await startServer({ files });
  onTestFinished(() => server.stop());
  server.open("main.dhall");
  return server;
}

it("shows the schema's description and values in hover and completion, as plain text", async () => {
  const main = `-- tadka: schema=./s.json\n{ level = "info", name = "${"a".repeat(60)}!" }`;
  const server = await start({ "main.dhall": main, "s.json": JSON.stringify(SCHEMA) });
  expect((await server.diagnostics("main.dhall")).map(({ code }) => code)).toEqual([
    "schema-violation",
  ]);
  const { contents } = await server.request("textDocument/hover", server.at("main.dhall", "level"));
  expect(contents.value).toMatch(/How much it logs.*Values: "info" or "debug"/s);
  expect(contents.value).not.toContain("](command:evil");
  const { items } = await server.request(
    "textDocument/completion",
    server.at("main.dhall", "info"),
  );
  expect(items.map(({ label }) => label).sort()).toEqual(["debug", "info"]);
});

it("explains the fields of generated bindings, and pastes and converts with them", async () => {
  const main = 'let k8s = ./package.dhall in k8s.ServerSpec::{ image = "a", claims = Some [  ] }';
  const server = await start({
    "main.dhall": main,
    ...Object.fromEntries(withBindings({ "api.json": SWAGGER }).files),
  });
  const { contents } = await server.request("textDocument/hover", server.at("main.dhall", "image"));
  expect(contents.value).toContain("The image to run.");

  const text = "apiVersion: v1\nkind: Claim\nmetadata: {}";
  const { textDocument, position } = server.at("main.dhall", " ] }");
  const range = { start: position, end: position };
  expect(await server.request("tadka/paste", { textDocument, range, text })).toEqual({
    text: "k8s.Claim::{ metadata = k8s.ObjectMeta::{=} }",
    notes: [],
  });
  expect(
    await server.request("tadka/convert", { uri: server.uri("a.yaml"), text: "a: no" }),
  ).toEqual({
    text: '{ a = "no" }\n',
    notes: [expect.stringMatching(/^Line 1: no is taken as the text/)],
  });
});
