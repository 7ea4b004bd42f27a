// Runs the schema checks on YAML held in memory, and shows what they report.
import { textOf } from "../../server/src/dhall/source";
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
