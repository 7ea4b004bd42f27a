import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { formatTree } from "../../server/src/dhall/format/format";
import { parse } from "../../server/src/dhall/syntax/parser";
import { memoryWorkspace } from "../memory";
import { SWAGGER } from "./apis";
import { imported, withBindings } from "./fixture";

describe("without a type", () => {
  it("carries comments over, and turns anchors into lets", () => {
    const yaml = `# The fleet.
# tadka: not an option
base: &base
  restart: always # never give up
web:
  <<: *base
  # Two are enough.
  replicas: 2
  ports:
    - 80 # plain
    - 443
    # - 8080
run: echo \${{ matrix.os }}
# The end.
`;
    expect(imported(yaml).text).toMatchInlineSnapshot(`
      "-- The fleet.
      -- # tadka: not an option
      let base =
            { -- never give up
              restart = "always"
            }

      in  { base
          , web =
                  base
              //  { -- Two are enough.
                    replicas = 2
                  , ports =
                    [ -- plain
                      80
                    , -- - 8080
                      443
                    ]
                  }
          , run = "echo \\\${{ matrix.os }}"
          }
      -- The end.
      "
    `);
  });

  it("gives the items of a list one type", () => {
    const yaml =
      "steps: [{uses: a, with: {x: '1'}}, {run: b, with: {y: '2'}}, {run: c}]\nports: [80, http]";
    expect(imported(yaml).text).toMatchInlineSnapshot(`
      "let Step =
            { Type =
                { uses : Optional Text
                , \`with\` : Optional (List { mapKey : Text, mapValue : Text })
                , run : Optional Text
                }
            , default =
              { uses = None Text
              , \`with\` = None (List { mapKey : Text, mapValue : Text })
              , run = None Text
              }
            }

      let Port = < Natural : Natural | Text : Text >

      in  { steps =
            [ Step::{ uses = Some "a", \`with\` = Some (toMap { x = "1" }) }
            , Step::{ run = Some "b", \`with\` = Some (toMap { y = "2" }) }
            , Step::{ run = Some "c" }
            ]
          , ports = [ Port.Natural 80, Port.Text "http" ]
          }
      "
    `);
  });

  it.each([
    ["a: 1", undefined, { a: 1 }],
    ["a: 1\n---\nb: 2", "documents", [{ a: 1 }, { b: 2 }]],
    ["[{a: null}, {}]", "preserve-null", [{ a: null }, {}]],
    [
      "[{mapKey: a, mapValue: {é: 1}}]",
      "key=entryKey, value=entryValue",
      [{ mapKey: "a", mapValue: { é: 1 } }],
    ],
  ])("writes the header that %j needs", (yaml, header, expected) => {
    const { text, data } = imported(yaml);
    expect([/^-- tadka: (.*)/.exec(text)?.[1], data]).toEqual([header, expected]);
  });

  it("says which reading it took", () => {
    expect(imported("on: no\nmode: 0644\nyes: 1\n200: ok").notes).toEqual([
      'no => no is taken as the text "no", as in YAML 1.2. YAML 1.1 reads it as false.',
      "0644 => 0644 is taken as 644, as in YAML 1.2. YAML 1.1 reads it as 420.",
      "yes => The key yes is taken as text, as in YAML 1.2. YAML 1.1 does not read it as text.",
      "200 => The key 200 is taken as text, since Dhall has no other keys.",
    ]);
  });

  it.each([
    ["# only this", " => There is no data here to convert."],
    ['a: "\\ud800"', '"\\ud800" => Dhall text cannot hold U+D800, which is not a character.'],
  ])("refuses %j", (yaml, expected) => {
    expect(imported(yaml)).toEqual({ text: undefined, data: undefined, notes: [expected] });
  });

  it("warns of an indentation that is not one", () => {
    expect(imported("a:\n\u00a0b: 1").notes).toEqual([
      "\u00a0b => This has a no-break space (U+00A0), which YAML takes as part of the text.",
    ]);
  });

  it("gives back any data, from a formatted file", () => {
    const key = fc.oneof(
      fc.constantFrom(
        "a",
        "b",
        "c",
        "kind",
        "apiVersion",
        "env",
        "mapKey",
        "mapValue",
        "entryKey",
        "entryValue",
      ),
      fc.constantFrom(
        "",
        "é",
        "a`b",
        "if",
        "Some",
        "Type",
        "default",
        "__proto__",
        "10",
        "<<",
        "a.b",
        "List",
      ),
    );
    const text = fc.oneof(
      fc.string({
        unit: fc.constantFrom("a", " ", "\n", "\t", "\r", "'", "''", "${", '"', "\\", "😀", "-}"),
      }),
      key,
    );
    const scalar = fc.oneof(fc.constantFrom(null, true, 0, -1, 1.5, 1e21, 2n ** 70n), text);
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 4, depthSize: "large" },
        scalar,
        fc.array(tie("json"), { maxLength: 4 }),
        fc.array(fc.tuple(key, tie("json")), { maxLength: 4 }).map(Object.fromEntries),
      ),
    }));
    const asJson = (value) =>
      JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `#${part}#` : part)).replace(
        /"#(\d+)#"/g,
        "$1",
      );
    const survives = (value) => {
      const { text: dhall, data } = imported(asJson(value));
      expect(data).toEqual(value);
      expect(formatTree(parse({ uri: "", text: dhall }))).toBe(dhall);
    };
    fc.assert(fc.property(json, survives), { seed: 8, numRuns: 300 });
  });

  it("takes a list in which every record has its own key as a list of maps", () => {
    const items = Array.from({ length: 200 }, (_, n) => ({ [`key${n}`]: n }));
    const { text, data } = imported(stringify(items));
    expect([data, text.includes("None")]).toEqual([items, false]);
  });
});

describe("with a type", () => {
  const project = withBindings({ "api.json": SWAGGER }, "k8s");
  const against = (yaml, type = "./k8s/package.dhall") => imported(yaml, { project, type });
  const server = (spec) =>
    `apiVersion: apps/v1\nkind: Server\nmetadata: {name: web}\nspec:\n  image: nginx\n  ${spec}\n`;

  it("writes what a person would", () => {
    expect(
      against(server("port: 80\n  pull: Always\n  claims: [{metadata: {labels: {a: b}}}]")).text,
    ).toMatchInlineSnapshot(`
      "let k8s = ./k8s/package.dhall

      in  k8s.Server::{
          , metadata = k8s.ObjectMeta::{ name = Some "web" }
          , spec = Some k8s.ServerSpec::{
            , image = "nginx"
            , port = Some (k8s.NatOrString.Nat 80)
            , pull = Some k8s.ServerSpecPull.Always
            , claims = Some
              [ k8s.Claim::{
                , metadata = k8s.ObjectMeta::{ labels = Some (toMap { a = "b" }) }
                , apiVersion = None Text
                , kind = None Text
                }
              ]
            }
          }
      "
    `);
  });

  it.each([
    "(./k8s/package.dhall).Server",
    "(./k8s/package.dhall).Server.Type",
    "let k8s = ./k8s/package.dhall in k8s.Server",
  ])("takes the type as %s", (type) => {
    expect(against(server(""), type).text).toBe(against(server("")).text);
  });

  it("tells resources with the same fields apart, by kind and version", () => {
    const kinds = [
      ["v1", "Account"],
      ["apps/v2beta1", "Server"],
      ["apps/v1", "Server"],
    ];
    const documents = kinds.map(([apiVersion, kind]) => ({ apiVersion, kind, metadata: {} }));
    const { text, data } = against(documents.map((each) => stringify(each)).join("---\n"));
    expect(text.match(/(?<=Resource\.)\w+/g)).toEqual(["Account", "ServerV2beta1", "Server"]);
    expect(data).toEqual(documents);
  });

  it.each([
    [server("replicas: three"), 'three => spec.replicas: expected Natural, found "three".'],
    [server("replicas: -1"), "-1 => spec.replicas: expected Natural, found -1."],
    [
      server("replica: 1"),
      'replica => spec.replica: there is no field "replica" here.\nDid you mean "replicas"?',
    ],
    [server("pull: Often"), 'Often => spec.pull: expected "Always" or "Never", found "Often".'],
    [server("port: [1]"), "[1] => spec.port: expected Natural or Text, found a list."],
    ["apiVersion: v1\nkind: Account", 'apiVersion: v1 => The field "metadata" is required.'],
    [
      "apiVersion: v1\nkind: Clam\nmetadata: {}",
      expect.stringMatching(/^Clam => kind: expected .*\nDid you mean "Claim"/),
    ],
  ])("names the place of mismatch %#", (yaml, expected) => {
    expect(against(yaml)).toEqual({ text: undefined, data: undefined, notes: [expected] });
  });

  it("blames only the kind when the type is another resource", () => {
    expect(against(`${server("")}other: 1`, "(./k8s/package.dhall).Account").notes).toEqual([
      expect.stringMatching(/^Server => kind: expected "Account", found "Server"/),
    ]);
  });

  it("says what it had to change", () => {
    const { data, notes } = against(server("limits: {cpu: 1}\n  replicas:"));
    expect(data.spec).toEqual({ image: "nginx", limits: { cpu: "1" } });
    expect(notes).toEqual([
      '1 => This quantity becomes the text "1", which Kubernetes reads the same.',
      'replicas => "replicas" is null, and the output leaves it out, as it does every None.',
    ]);
  });

  const CONFIG =
    "{ Type = { a : Natural, b : Optional Bool }, default = { a = 1, b = Some True } }";
  it.each([
    ["{ a : Bool, b : Text }", "{a: no, b: no}", { a: false, b: "no" }, 2],
    [
      "{ a : Date, b : Integer, c : Double }",
      "{a: '2024-02-29', b: 1, c: 2}",
      { a: "2024-02-29", b: 1, c: 2 },
      0,
    ],
    ["{ a : Optional Text }", "a: null", { a: null }, 0],
    ["{ a : Optional { b : Optional Text }, c : Optional Text }", "a:", { a: {} }, 1],
    ["List { mapKey : < x | y >, mapValue : Natural }", "y: 1", { y: 1 }, 0],
    [
      "< A : { a : Double } | B : { a : Natural } >",
      "a: 9007199254740993",
      { a: 9007199254740993n },
      0,
    ],
    ["List { a : Natural }", "a: 1\n---\na: 2", [{ a: 1 }, { a: 2 }], 0],
    ["{ a : Natural }", "{x-base: &b 1, a: *b}", { "x-base": 1, a: 1 }, 0],
    [CONFIG, "a: 1", { a: 1 }, 0],
    [CONFIG, "b: true", { a: 1, b: true }, 1],
    [
      "(./k8s/JSON.dhall).Type",
      "{a: [1, -1, 0.5, null, [], {}], é: null}",
      { a: [1, -1, 0.5, null, [], {}], é: null },
      0,
    ],
  ])("fits %s to %j", (type, yaml, expected, noteCount) => {
    const { data, notes } = against(yaml, type);
    expect([data, notes.length]).toEqual([expected, noteCount]);
  });

  it("keeps the tie to a plain type, and leaves out defaults of any value", () => {
    const own = memoryWorkspace({ "Port.dhall": "{ port : Natural }", "Config.dhall": CONFIG });
    expect(imported("port: 1", { project: own, type: "./Port.dhall" }).text).toBe(
      "let Port = ./Port.dhall in { port = 1 } : Port\n",
    );
    expect(imported("{a: 2, b: true}", { project: own, type: "./Config.dhall" }).text).toBe(
      "let Config = ./Config.dhall in Config::{ a = 2 }\n",
    );
  });
});
