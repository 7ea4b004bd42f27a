import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseAllDocuments } from "yaml";
import { validate } from "../../server/src/schema/validate";
import { hasShared, shared } from "../shared";
import { generated, imported, schemaWorkspace, shown, withBindings } from "./fixture";

const text = (...path) => readFileSync(shared("data", ...path), "utf8");
const schema = (name) => ({ [name]: text("schemas", name) });
const manifests = (folder) =>
  readdirSync(shared("data", "manifests", folder)).map((name) => [
    name,
    text("manifests", folder, name),
  ]);

function original(yaml) {
  const documents = parseAllDocuments(yaml).map((document) => document.toJS());
  return documents.length > 1 ? documents : documents[0];
}

/** Imports the YAML, expects the same data back, and gives what the schema says of that. */
function roundTrip(project, yaml, type = undefined) {
  const { text: dhall, data } = imported(yaml, { project, type });
  expect(data).toEqual(original(yaml));
  return shown(validate(generated(project, dhall), project.check));
}

describe.skipIf(!hasShared)("public schemas and manifests", () => {
  it("imports Kubernetes manifests, with the 1.36 bindings and without", () => {
    const project = withBindings(schema("kubernetes-1.36.swagger.json"));
    expect(manifests("kubernetes")).toHaveLength(2);
    for (const [, yaml] of manifests("kubernetes")) {
      expect(roundTrip(project, yaml)).toEqual([]);
      expect(roundTrip(project, yaml, "./api/package.dhall")).toEqual([]);
    }
  });

  it("brings valid workflows back whole, and passes them", () => {
    const project = schemaWorkspace(schema("github-workflow.json"));
    expect(manifests("workflows-valid").map(([, yaml]) => roundTrip(project, yaml))).toEqual(
      Array(18).fill([]),
    );
  });

  it("refuses each invalid workflow once, at the faulty value", () => {
    const project = schemaWorkspace(schema("github-workflow.json"));
    const blamed = manifests("workflows-invalid").map(([, yaml]) => {
      const { text: dhall, data } = imported(yaml, { project });
      const { diagnostics } = validate(generated(project, dhall), project.check);
      expect(data).toEqual(original(yaml));
      expect(diagnostics.map(({ span }) => span.source.uri)).toEqual([project.uri("main.dhall")]);
      return diagnostics[0].places[0].path.join(".");
    });
    expect(blamed.sort()).toEqual([
      "",
      "jobs.build-and-publish.uses",
      "jobs.build.container.command",
      "jobs.foo.steps.0",
      "jobs.self-hosted-custom.runs-on",
      "jobs.with.steps.1.with",
      "on.issue_comment.types.0",
      "on.workflow_dispatch.inputs.choice",
      "permissions",
      "permissions.files",
    ]);
  });

  it.each([
    [
      "servicemonitors.crd.yaml",
      "apiVersion: monitoring.coreos.com/v1\nkind: ServiceMonitor\nmetadata: {name: web}\nspec: {selector: {matchLabels: {app: web}}, endpoints: [{targetPort: 80, interval: 30s, scheme: https}]}",
    ],
    [
      "compose-spec.json",
      "services: {web: {image: nginx, ports: ['80:80', 443], depends_on: {db: {condition: service_healthy}}}, db: {build: ., environment: {A: 1}}}\nvolumes: {data: {}}",
    ],
    [
      "github-workflow.json",
      "on: {push: {branches: [main]}}\njobs: {test: {runs-on: linux, strategy: {matrix: {node: [20, 22]}}, steps: [{run: make}]}}",
    ],
  ])("builds a valid document with the bindings of %s", (name, yaml) => {
    expect(roundTrip(withBindings(schema(name)), yaml, "./api/package.dhall")).toEqual([]);
  });
});
