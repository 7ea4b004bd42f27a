// Runs the schema checks on YAML held in memory, and shows what they report.
import { rootCause } from "../../server/src/dhall/diagnostic";
import { textOf } from "../../server/src/dhall/source";
import { toData } from "../../server/src/output/convert";
import { readHeader } from "../../server/src/output/header";
import { toPlain } from "../../server/src/output/plain";
import { generateBindings } from "../../server/src/schema/bindings/generate";
import { importFile } from "../../server/src/schema/import/file";
import { readTypeOption } from "../../server/src/schema/import/type-option";
import { readDocuments } from "../../server/src/schema/read/documents";
import { validate } from "../../server/src/schema/validate";
import { memoryWorkspace } from "../memory";

export const MENTION = {
  source: { uri: "file:///project/data.yaml", text: "schema" },
  start: 0,
  end: 6,
};

export function read(text, name = "data.yaml", version = undefined) {
  return readDocuments({ uri: `file:///project/${name}`, text }, version);
}

/** `files` may hold objects, which are saved as JSON. The first is the schema. */
export function schemaWorkspace(files, options = {}) {
  const saved = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === "string" || content instanceof Uint8Array
      ? content
      : JSON.stringify(content),
  ]);
  const { workspace, host, uri } = memoryWorkspace(Object.fromEntries(saved), options);
  const check = {
    workspace,
    schema: uri(saved[0][0]),
    onBehalfOf: uri("main.dhall"),
    mention: MENTION,
  };
  return { workspace, host, uri, check };
}

export function validateYaml(yaml, check) {
  const { documents } = read(yaml);
  const several = documents.length > 1;
  const data = several ? { kind: "array", items: documents, origin: undefined } : documents[0];
  return validate(data, { ...check, documents: several });
}

/** Each as the first line of the blamed text, and the message. */
export function shown({ diagnostics }) {
  return diagnostics.map(({ span, message }) => `${textOf(span).split("\n")[0]} => ${message}`);
}

export function mistakes(schema, yaml) {
  return shown(validateYaml(yaml, schemaWorkspace({ "schema.json": schema }).check));
}

/** The bindings of the first file, added to the workspace under `folder`. */
export function withBindings(files, folder = "api") {
  const project = schemaWorkspace(files);
  const { workspace, uri, check } = project;
  const bindings = generateBindings(workspace, check.schema, check.onBehalfOf);
  for (const [path, text] of bindings.files) workspace.setBuffer(uri(`${folder}/${path}`), text);
  return { ...project, ...bindings };
}

/** The data of a Dhall file, under the options of its header. */
export function generated({ workspace, uri }, dhall) {
  workspace.setBuffer(uri("main.dhall"), dhall);
  const module = workspace.module(uri("main.dhall"));
  const [problem] = module.diagnostics;
  if (problem)
    throw new Error(
      `${rootCause(problem).message}\nat ${textOf(rootCause(problem).span)}\nin\n${dhall}`,
    );
  return toData(module.value(), readHeader(module.source).options).data;
}

export function imported(
  yaml,
  {
    project = memoryWorkspace(),
    type = undefined,
    name = "data.yaml",
    yamlVersion = undefined,
  } = {},
) {
  const { workspace, uri } = project;
  if (type) workspace.setBuffer(uri("type.dhall"), type);
  const option = type && readTypeOption(workspace.analyze(uri("type.dhall")));
  const result = importFile({ uri: uri(name), text: yaml }, { type: option, yamlVersion });
  const data = result.text === undefined ? undefined : toPlain(generated(project, result.text));
  return { text: result.text, data, notes: shown(result) };
}
