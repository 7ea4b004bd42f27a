// Selecting from, updating or completing something that is not the record that it would have to be.
import { Level } from "../../format/precedence";
import { printSelector } from "../../format/tokens";
import { textOf } from "../../source";
import { isBuiltinName } from "../../syntax/names";
import type { Field } from "../../syntax/tree";
import { mapValueOf } from "../check/collections";
import type { ProblemOf, RecordUse } from "../check/problem";
import { likelyLabels } from "../check/records";
import { asUniverse } from "../check/universe";
import { evaluate } from "../evaluate";
import { fieldOf, isBuiltin, type RecordType, type Union, type Value } from "../value";
import { atLevel, atom, call, type Code, loose, written } from "./code";
import { abridged, adviseEmptyRecord, MAY_BE_NONE } from "./conversions";
import { quoted, showPath } from "./display";
import { listMembers, showLabel } from "./fields";
import { isSchema } from "./names";
import {
  type Advice,
  advised,
  type Explanation,
  note,
  replacing,
  type Scene,
  tokenBetween,
} from "./scene";
import { LIST_FUNCTION } from "./vocabulary";

export function noSuchField(
  { label, owner }: ProblemOf<"no-such-field">,
  scene: Scene,
): Explanation {
  const { node } = scene;
  const noun = owner.kind === "Union" ? "alternative" : "field";
  const subject = node && "record" in node ? abridged(node.record).text : "…";
  const who = subject.includes("…")
    ? owner.kind === "Union"
      ? "The union"
      : "The record"
    : quoted(subject);
  const headline = `${who} has no ${noun} ${showLabel(label.name)}.`;
  const related = [note(owner.origin, `Its ${noun}s are given here.`)];
  const paths = scene.isThorough ? likelyPaths(label.name, owner, node?.kind === "Field") : [];
  const texts = paths.map((path) => path.map(printSelector).join("."));
  if (texts.length === 0) return { lines: [headline, listMembers(owner)], related };
  return {
    lines: [headline, `Did you mean ${texts.map(quoted).join(" or ")}?`],
    related,
    fixes: texts.map(
      (text) => label.site && replacing(label.site, text, `Change to ${quoted(text)}`),
    ),
  };
}

function likelyPaths(name: string, owner: RecordType | Union, mayDescend: boolean): string[][] {
  const nested = (path: string[]) => {
    const type = path.reduce<Value | undefined>(
      (outer, label) => (outer?.kind === "RecordType" ? fieldOf(outer, label) : undefined),
      owner,
    );
    return type && mayDescend ? [path] : [];
  };
  const split = name.includes("/") ? nested(name.split("/")) : [];
  if (split.length > 0) return split;
  const similar = likelyLabels(name, owner.shape.labels).map((label) => [label]);
  const deeper =
    similar.length > 0 ? [] : owner.shape.labels.flatMap((label) => nested([label, name]));
  return [...similar, ...deeper].slice(0, 3);
}

const USES: Record<RecordUse, string> = {
  field: "before the dot",
  projection: "before the dot",
  "//": "beside `//`",
  "/\\": "beside `/\\`",
  "::": "after `::`",
  with: "for `with` to update",
  toMap: "after `toMap`",
  merge: "of handlers after `merge`",
};

export function notARecord(problem: ProblemOf<"not-a-record">, scene: Scene): Explanation {
  const { use, found } = problem;
  const what = asUniverse(found) === undefined ? scene.show(found) : "a type";
  return advised(`Expected a record ${USES[use]}, found ${what}.`, adviseRecord(problem, scene));
}

function adviseRecord(
  { use, found, site }: ProblemOf<"not-a-record">,
  scene: Scene,
): Advice | undefined {
  const { node } = scene;
  if (node?.kind === "Field" && use === "field") return adviseSelection(node, found, scene);
  const empty = adviseEmptyRecord(scene);
  if (empty) return empty;
  if (use === "with" && found.kind === "OptionalType" && site) {
    return {
      line: "To update what is inside an `Optional`, put `?` in the path, as in `with spec.?.replicas = …`.",
      fixes: [replacing({ ...site, end: site.start }, "?.", "Insert `?`")],
    };
  }
  if (use === "toMap" && node && mapValueOf(found)) {
    const fix = scene.rewrite("Remove `toMap`", scene.parentOf(), written(node));
    return { line: "It is a map already, so leave out `toMap`.", fixes: [fix] };
  }
  if (found.kind === "OptionalType") return { line: MAY_BE_NONE };
  if (found.kind === "ListType" && (use === "//" || use === "/\\"))
    return { line: "Lists, and so maps, are joined with `#`." };
  return undefined;
}

function adviseSelection(node: Field, found: Value, scene: Scene): Advice | undefined {
  const { record, label } = node;
  const change = (line: string, code: Code) => ({
    line: `${line} ${quoted(code.text)}.`,
    fixes: [scene.rewrite(`Change to ${quoted(code.text)}`, node, code)],
  });
  if (record.kind === "Builtin") {
    const name = `${record.name}/${label.name}`;
    if (isBuiltinName(name)) return change("The builtin is spelt with a slash:", atom(name));
    if (!scene.names.visible.has("Prelude"))
      return { line: `The Prelude may have it, as ${quoted(`Prelude.${textOf(node)}`)}.` };
    return change("The Prelude's functions are its fields:", atom(`Prelude.${textOf(node)}`));
  }
  if (label.name === "Type" && asUniverse(found) !== undefined)
    return change("It is a type already, so write", written(record));
  if (found.kind === "OptionalType") return { line: MAY_BE_NONE };
  if (isBuiltin(found, "Type"))
    return { line: "Only a record has fields to select, and only a union type has alternatives." };
  if (found.kind === "Forall") {
    const grouped = "Give the function its arguments first, in parentheses: `(f x).field`.";
    return { line: grouped };
  }
  if (found.kind === "ListType") {
    const builtin = `List/${label.name === "size" ? "length" : label.name}`;
    const element = isBuiltinName(builtin) ? scene.writer.type(found.element) : undefined;
    if (element)
      return change(
        "Lists have functions, and no fields: write",
        call(builtin, element, written(record)),
      );
    if (LIST_FUNCTION.test(label.name))
      return {
        line: `Lists have functions, and no fields. The Prelude has \`List.${label.name}\`.`,
      };
    if (mapValueOf(found))
      return {
        line: "A map is a list, and its keys cannot be looked up. Select from the record that it was made of.",
      };
  }
  if (isBuiltin(found, "Text"))
    return { line: "Text has no fields. If it is a path to import, write it without quotes." };
  if (found.kind === "Union")
    return {
      line: "To use what an alternative holds, write `merge { … } …` with a handler for each.",
    };
  const parent = scene.parentOf();
  if (parent?.kind === "Application" && parent.callee !== node)
    return {
      line: "The dot binds tighter than a call. For a field of the result, write `(f x).field`.",
    };
  return undefined;
}

export function notAnOptional(
  { found, site }: ProblemOf<"not-an-optional">,
  scene: Scene,
): Explanation {
  const headline = `Expected an \`Optional\` before \`?\`, found ${scene.showFound(found)}.`;
  const { text } = scene.span.source;
  const start = site && text[site.start - 1] === "." ? site.start - 1 : undefined;
  const fix =
    site && start !== undefined ? replacing({ ...site, start }, "", "Remove `?`") : undefined;
  return { lines: [headline, "Leave `?` out of the path."], fixes: [fix] };
}

export function notASchema(
  { found, term, scope }: ProblemOf<"not-a-schema">,
  scene: Scene,
): Explanation {
  const { node } = scene;
  const what = isBuiltin(found, "Type") ? "a type" : scene.show(found);
  const headline = `Expected a record with \`Type\` and \`default\` before \`::\`, found ${what}.`;
  const parent = scene.parentOf();
  if (isSchema(found))
    return { lines: ["Before `::`, both `Type` and `default` must be records."] };
  if (!node || parent?.kind !== "Completion") return { lines: [headline] };
  const type = isBuiltin(found, "Type") ? evaluate(term, scope) : undefined;
  if (type?.kind === "Union") {
    const colons = tokenBetween(parent, parent.schema.end, parent.record.start);
    const fix =
      parent.record.kind === "Variable" ? replacing(colons, ".", "Change to `.`") : undefined;
    return {
      lines: [headline, "An alternative is selected with a dot, as in `Env.Prod`."],
      fixes: [fix],
    };
  }
  const schema = type && scene.names.schemaOf(type);
  const isPart = node.kind === "Field" && ["Type", "default"].includes(node.label.name);
  const name = schema ? atom(showPath(schema.path)) : isPart ? written(node.record) : undefined;
  if (name) {
    const preview = quoted(`${name.text}::{ … }`);
    return {
      lines: [headline, `Write ${preview}.`],
      fixes: [scene.rewrite(`Change to ${preview}`, node, name)],
    };
  }
  const [left, right] = [node, parent.record].map((part) =>
    atLevel(Level.application, written(part)),
  );
  if (type) {
    return {
      lines: [headline, "A plain type has no defaults, so give every field: `{ … } : T`."],
      fixes: [scene.rewrite("Change to an annotation", parent, loose(`${right} : ${left}`))],
    };
  }
  if (found.kind !== "RecordType") return { lines: [headline] };
  const absent = ["Type", "default"].filter((label) => !found.shape.has(label));
  if (absent.length === 1) return { lines: [headline, `It has no field \`${absent[0]}\`.`] };
  if (absent.length === 0) return { lines: [headline] };
  const operator = scene.writer.unicode ? "⫽" : "//";
  const code = { text: `${left} ${operator} ${right}`, level: Level.operator };
  return {
    lines: [headline, "To override the fields of a plain record, write `//`."],
    fixes: [scene.rewrite("Change to `//`", parent, code)],
  };
}
