import { afterAll, beforeAll, expect, test } from "vitest";
import { positionOf, startServer, textIn } from "./client";
import { serve } from "./servers";

const files = {
  "app.dhall": `let lib = ./lib.dhall in { name = lib.name "bravo", replicas = 3, zone = lib.zone }`,
  "lib.dhall": `{ name = \\(database : Text) -> "\${database}-daily", zone = "eu" }`,
  "service.dhall": `let Stage = < Staging | Production >
let base = 8000
in  \\(stage : Stage) -> \\(port : Natural) ->
      { host = merge { Staging = "test", Production = "live" } stage, port }`,
  "named.dhall": `let region = "eu" let wrap = \\(it : Text) -> { it } in wrap (region)`,
  "port.schema.json": JSON.stringify({ properties: { port: { maximum: 65535 } } }),
};
const APP = "name: bravo-daily\nreplicas: 3\nzone: eu\n";

let server;
beforeAll(async () => (server = await startServer({ files })));
afterAll(() => server.stop());

async function originOf(name, needle, extra = {}) {
  const position = positionOf((await server.preview(name, extra)).text, needle, 1);
  const params = { ...server.document(name), format: "yaml", ...extra, position };
  return server.request("tadka/previewOrigin", params);
}

async function outputFrom(name, source, needle) {
  const { text } = await server.preview(name);
  const ranges = await server.request("tadka/previewRanges", {
    ...server.document(name),
    format: "yaml",
    source: { uri: server.uri(source), position: server.at(source, needle, 1).position },
  });
  return ranges.map((range) => textIn(text, range));
}

test("gives each format, of a file that need not be open", async () => {
  expect(await server.preview("app.dhall")).toEqual({ text: APP, stale: false, switches: [] });
  const json = await server.preview("app.dhall", { format: "json" });
  expect(JSON.parse(json.text)).toEqual({ name: "bravo-daily", replicas: 3, zone: "eu" });
  expect((await server.preview("app.dhall", { format: "toml" })).text).toContain('zone = "eu"');
  expect((await server.preview("app.dhall", { format: "text" })).problem).toContain("Text");
});

test("lets the request's options win over the header's", async () => {
  server.open("list.dhall", "-- tadka: documents\n[ 1, 2 ]");
  const own = await server.preview("list.dhall");
  expect(own.switches).toEqual(["documents"]);
  expect(own.text).toContain("---\n");
  const overridden = await server.preview("list.dhall", { options: { documents: false } });
  expect(overridden).toMatchObject({ text: "- 1\n- 2\n", switches: [] });
});

test("keeps the last good text while there are errors, and its links still lead home", async () => {
  server.open("stale.dhall", '{ a = "first" }');
  await server.preview("stale.dhall");
  server.change("stale.dhall", 'let x = 1 + True\nin { a = "first" }');
  const stale = await server.preview("stale.dhall");
  expect(stale).toMatchObject({ text: "a: first\n", stale: true });
  expect(server.textAt(stale.problemLocation)).toBe("True");
  expect(server.textAt(await originOf("stale.dhall", "first"))).toBe('"first"');
  expect(await outputFrom("stale.dhall", "stale.dhall", '"first"')).toEqual(["first"]);
  server.change("stale.dhall", '{ a = "second" }');
  expect(await server.preview("stale.dhall")).toMatchObject({ text: "a: second\n", stale: false });
});

test("explains why a function, a type or a missing file has no YAML", async () => {
  expect((await server.preview("service.dhall")).problem).toContain("function");
  server.open("type.dhall", "{ a : Text }");
  expect(await server.preview("type.dhall")).toMatchObject({
    text: "",
    problem: expect.stringContaining("type"),
  });
  expect((await server.preview("absent.dhall")).problem).toContain("no such file");
});

test("leads from the output to the source, and back, across files", async () => {
  const origin = await originOf("app.dhall", "eu");
  expect([origin.uri, server.textAt(origin)]).toEqual([server.uri("lib.dhall"), '"eu"']);
  expect(server.textAt(await originOf("app.dhall", "replicas"))).toBe("replicas");
  expect(server.textAt(await originOf("app.dhall", "eu", { format: "json" }))).toBe('"eu"');
  expect(await outputFrom("app.dhall", "lib.dhall", "-daily")).toEqual(["bravo-daily"]);
});

test("applies a function to arguments, and offers a union's alternatives", async () => {
  const { parameters } = await server.preview("service.dhall");
  expect(parameters.map(({ name }) => name)).toEqual(["stage", "port"]);
  const [staging, production] = parameters[0].alternatives;
  expect([staging.label, production.label]).toEqual(["Staging", "Production"]);
  const given = (...texts) => server.preview("service.dhall", { arguments: texts });
  expect((await given(production.argument, "base + 1")).text).toBe("host: live\nport: 8001\n");
  expect((await given("Stage.Staging", "1")).text).toBe("host: test\nport: 1\n");
  expect((await given(staging.argument)).problem).toContain("function");
  expect(await given(staging.argument, '"x"')).toMatchObject({
    parameters,
    problem: expect.stringContaining("`port`"),
  });
  expect(await originOf("service.dhall", "77", { arguments: ["Staging", "777"] })).toBeNull();
});

test("marks schema violations without withholding the text", async () => {
  server.open("port.dhall", "-- tadka: schema=./port.schema.json\n{ port = 80000 }");
  const { text, stale, violations } = await server.preview("port.dhall");
  expect([text, stale]).toEqual(["port: 80000\n", false]);
  expect(violations.map(({ range }) => textIn(text, range))).toEqual(["80000"]);
  expect(server.textAt(violations[0].origin)).toBe("80000");
});

test("finds a value that no source spells, once, in the outermost config", async () => {
  const own = await serve({
    files: { ...files, "all.dhall": "{ apps = [ ./app.dhall ] }", "broken.dhall": "1 +" },
  });
  const find = (query) => own.request("tadka/findInOutput", { query });
  const { matches, truncated } = await find("BRAVO-daily");
  expect(truncated).toBe(false);
  expect(matches).toMatchObject([{ uri: own.uri("all.dhall"), line: "- name: bravo-daily" }]);
  expect(own.textAt(matches[0].origin)).toBe('"${database}-daily"');
  expect((await find("b.*y")).matches).toEqual([]);
});

test("a let's name and its uses stand for the output of its value", async () => {
  expect(await outputFrom("named.dhall", "named.dhall", "region =")).toEqual(["eu"]);
  expect(await outputFrom("named.dhall", "named.dhall", "wrap (")).toEqual([]);
  expect(await outputFrom("named.dhall", "named.dhall", "region)")).toEqual(["eu"]);
});
