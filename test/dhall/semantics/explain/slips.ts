// Every way to make one small slip in a correct file, each with the stretch that it touches.
import { textOf } from "../../../../server/src/dhall/source";
import { walk } from "../../../../server/src/dhall/syntax/walk";

export function slipsIn({ root }) {
  const slips = [];
  const slip = (kind, { start, end }, text) => slips.push({ kind, start, end, text });
  const misspell = (kind, span) => {
    const name = textOf(span);
    if (/^[a-zA-Z]{5,}$/.test(name)) slip(kind, span, name.slice(0, 2) + name.slice(3));
  };
  walk(root, (node, parent) => {
    const isPun =
      parent?.kind === "Record" && parent.fields.some((f) => f.punned && f.value === node);
    if (node.kind === "Variable" && !isPun) misspell("variable", node);
    if (node.kind === "Field") misspell("selection", node.label);
    if (node.kind === "Some") slip("no Some", node, textOf(node.value));
    if (node.kind === "ToMap") slip("no toMap", node, textOf(node.record));
    if (node.kind === "Natural") slip("quoted number", node, `"${textOf(node)}"`);
    if (node.kind === "Builtin" && node.name === "True") slip("lower case", node, "true");
    if (node.kind === "Completion") {
      slip("no schema", node, textOf(node.record));
      slip("no colons", node, `${textOf(node.schema)} ${textOf(node.record)}`);
      for (const { path, punned } of node.record.fields ?? [])
        if (!punned) misspell("field", path[0]);
    }
    if (node.kind === "Application" && textOf(node.callee) === "None")
      slip("bare None", node, "None");
  });
  return slips;
}
