// Dotted labels. `a.b = 1` makes a plain record, where a schema or one key with dots was meant.
import type { Fix } from "../../diagnostic";
import { printFieldLabel } from "../../format/tokens";
import { textOf } from "../../source";
import type { FieldValue } from "../../syntax/tree";
import type { RecordType, Value } from "../value";
import { call, completion, recordOf } from "./code";
import { quoted, showPath } from "./display";
import type { Advice, Scene } from "./scene";
import { requiredLabels } from "./writer";

/** For a scene that is the label `a`. */
export function adviseDotted(wanted: Value, scene: Scene): Advice | undefined {
  const group = scene.node ? undefined : groupAt(scene);
  if (!group) return undefined;
  const inner = wanted.kind === "OptionalType" ? wanted.element : wanted;
  if (inner.kind === "RecordType") return adviseSchema(group, inner, inner !== wanted, scene);
  if (inner.kind === "ListType")
    return { line: "A dotted label makes a record, and not a list or a map." };
  const keys = group.fields.map(({ path }) => {
    const labels = path.slice(group.depth);
    const text = printFieldLabel(labels.map(({ name }) => name).join("."));
    return { start: labels[0].start, end: labels[labels.length - 1].end, text };
  });
  return {
    line: `A dot in a label nests a record. For one key with dots in it, write it in backticks: ${quoted(keys[0].text)}.`,
    fixes: [{ title: "Put the key in backticks", edits: keys }],
  };
}

interface Group {
  /** Of the label in each field's path. */
  readonly depth: number;
  /** Those that go through it. */
  readonly fields: readonly FieldValue[];
  readonly siblings: readonly FieldValue[];
}

function groupAt(scene: Scene): Group | undefined {
  const { record, field } = scene.fieldAt(scene.span) ?? {};
  if (!record || !field) return undefined;
  const prefix = field.path.filter(({ start }) => start <= scene.span.start);
  const fields = record.fields.filter(({ path }) =>
    prefix.every(({ name }, index) => path[index]?.name === name),
  );
  const isDotted = fields.every(({ path }) => path.length > prefix.length);
  return isDotted ? { depth: prefix.length - 1, fields, siblings: record.fields } : undefined;
}

function adviseSchema(
  group: Group,
  type: RecordType,
  isOptional: boolean,
  scene: Scene,
): Advice | undefined {
  const schema = scene.names.schemaOf(type);
  if (!schema && !isOptional) return undefined;
  const write = (entries: readonly string[]) => {
    const record = schema
      ? completion(showPath(schema.path), recordOf(entries))
      : recordOf(entries);
    return isOptional ? call("Some", record).text : record.text;
  };
  const next = group.fields.map((field) => ({ field, label: field.path[group.depth + 1] }));
  const given = new Set(next.map(({ label }) => label.name));
  const missing = requiredLabels(type, schema?.defaults).filter((label) => !given.has(label));
  const added = scene.writer.entries(type, missing);
  const entries = next.map(({ field, label }) => textOf({ ...field, start: label.start }));
  const preview = quoted(`${textOf(scene.span)} = ${write(["…"])}`);
  return {
    line: `A dotted label makes a plain record. Write ${preview}.`,
    fixes: [added && gather(group, ` = ${write([...entries, ...added])}`, `Change to ${preview}`)],
  };
}

/** Gives the first field of a group a new value, and removes the others. */
function gather({ depth, fields, siblings }: Group, text: string, title: string): Fix {
  const [first] = fields;
  const rest = new Set(fields.slice(1));
  const removals = siblings.flatMap((field, index) =>
    rest.has(field) ? [{ start: siblings[index - 1].end, end: field.end, text: "" }] : [],
  );
  return { title, edits: [{ start: first.path[depth].end, end: first.end, text }, ...removals] };
}
