// A value where a type belongs, a type where a value does, and annotations that are absent or wrong.
import type { Edit } from "../../diagnostic";
import { textOf } from "../../source";
import type { Expression } from "../../syntax/tree";
import { mapValueOf } from "../check/collections";
import type { ProblemOf } from "../check/problem";
import { asUniverse, classifiesTerms } from "../check/universe";
import { evaluate } from "../evaluate";
import { isBuiltin, TYPE, type Value } from "../value";
import { adviseCompletion } from "./calls";
import { atom, call, loose, written } from "./code";
import { abridged, adviseConversion, adviseEmptyRecord } from "./conversions";
import { quoted } from "./display";
import { colonsToEquals } from "./fields";
import { emptyListAsNone, someWithType } from "./history";
import { isSchema } from "./names";
import {
  type Advice,
  advised,
  type Explanation,
  note,
  replacing,
  type Scene,
  syntaxOf,
  tokenBetween,
} from "./scene";

export function notAType(
  { term, scope, found }: ProblemOf<"not-a-type">,
  scene: Scene,
): Explanation {
  const { node } = scene;
  const parent = scene.parentOf();
  if (isSchema(found))
    return advised("Expected a type, found a schema.", adviseConversion(node, found, TYPE, scene));
  if (found.kind === "Forall" && !classifiesTerms(found)) {
    const example = `${node ? abridged(node).text : "List"} Text`;
    return {
      lines: [
        "Expected a type, found one that still needs its argument.",
        `Give it one, as in ${quoted(example)}.`,
      ],
    };
  }
  const headline = `Expected a type, found a value of type ${scene.show(found)}.`;
  if (found.kind === "RecordType" && holdsOnlyTypes(found)) {
    const isNamed = term.kind === "Variable";
    return advised(
      headline,
      adviseColons(isNamed ? syntaxOf(evaluate(term, scope).origin) : node, scene),
    );
  }
  if (parent?.kind === "RecordType" && parent.fields.length > 0) {
    const isAlone = parent.fields.length === 1;
    return {
      lines: [
        headline,
        "In a record type, `:` gives each field's type. In a record, `=` gives its value.",
      ],
      fixes: [isAlone ? colonsToEquals(parent.fields) : undefined],
    };
  }
  const tested = parent?.kind === "Annotation" ? parent.expression : undefined;
  if (
    node &&
    tested?.kind === "Operator" &&
    tested.operator === "?" &&
    tested.operands.length === 2
  ) {
    const [condition, consequent] = tested.operands.map(textOf);
    const code = loose(`if ${condition} then ${consequent} else ${textOf(node)}`);
    return {
      lines: [headline, "For `c ? a : b`, write `if c then a else b`."],
      fixes: [scene.rewrite("Change to `if`", parent, code)],
    };
  }
  if (parent?.kind === "Annotation" && parent.type === node && node.kind === "Record") {
    const gap = { ...parent, start: parent.expression.end, end: node.start };
    const line = "To fill in a schema, write `::` with two colons.";
    const isName = parent.expression.kind === "Field" || parent.expression.kind === "Variable";
    if (isName) return { lines: [headline, line], fixes: [replacing(gap, "::", "Change to `::`")] };
  }
  return { lines: [headline] };
}

function holdsOnlyTypes(type: Value, depth = 0): boolean {
  if (type.kind !== "RecordType") return asUniverse(type) !== undefined;
  return depth < 4 && type.fields.every((field) => holdsOnlyTypes(field, depth + 1));
}

/** `{ host = Text }`, where `{ host : Text }` was meant. */
function adviseColons(record: Expression | undefined, scene: Scene): Advice {
  const isHere = record?.kind === "Record" && record.source === scene.span.source;
  if (isHere && record.fields.length === 0) {
    const fix = replacing(record, "{}", "Change to `{}`");
    return { line: "`{=}` is the empty record. Its type is `{}`.", fixes: [fix] };
  }
  const edits = isHere ? equalsToColons(record) : undefined;
  return {
    line: "In a record type, write `:` after each field, and not `=`.",
    related: [note(record, "This is a record, and not a record type.")],
    fixes: [edits && { title: "Change `=` to `:`", edits }],
  };
}

function equalsToColons(node: Expression): Edit[] | undefined {
  if (node.kind !== "Record") return [];
  if (node.fields.length === 0) return [{ start: node.start, end: node.end, text: "{}" }];
  const groups = node.fields.map(({ path, value, punned }) => {
    const inner = punned || path.length > 1 ? undefined : equalsToColons(value);
    const { start, end } = tokenBetween(node, path[0].end, value.start);
    return inner && [{ start, end, text: end === value.start ? ": " : ":" }, ...inner];
  });
  return groups.every((edits) => edits !== undefined) ? groups.flat() : undefined;
}

const PLACES: Record<ProblemOf<"not-a-value">["place"], string> = {
  list: "A list holds values",
  Some: "`Some` takes a value",
  toMap: "A map holds values",
  "===": "`===` compares two values",
  merge: "`merge` returns a value",
};

export function notAValue({ place, found }: ProblemOf<"not-a-value">, scene: Scene): Explanation {
  const isType = isBuiltin(found, "Type");
  const old = place === "Some" && isType ? someWithType(scene) : undefined;
  const what = isSchema(found)
    ? "a schema"
    : found.kind === "RecordType"
      ? "a record with types in it"
      : "a type";
  return old ?? advised(`${PLACES[place]}, but this is ${what}.`, adviseValue(found, scene));
}

function adviseValue(found: Value, scene: Scene): Advice | undefined {
  const { node } = scene;
  const [parent, outer] = scene.around().filter(({ kind }) => kind !== "Parenthesized");
  if (!node || !parent) return undefined;
  if (isSchema(found)) {
    const isCalled = outer?.kind === "Application" && outer.callee === parent;
    return (
      (isCalled && adviseCompletion(outer, node, found, scene)) || {
        line: "Make a record of it with `::{ … }`.",
      }
    );
  }
  const empty = adviseEmptyRecord(scene);
  if (empty) return empty;
  const isSingle = parent.kind === "Some" || (parent.kind === "List" && parent.items.length === 1);
  if (!isBuiltin(found, "Type") || !isSingle) return undefined;
  const former = parent.kind === "Some" ? "Optional" : "List";
  const preview = quoted(call(former, abridged(node)).text);
  return {
    line: `For the type, write ${preview}.`,
    fixes: [scene.rewrite(`Change to ${preview}`, parent, call(former, written(node)))],
  };
}

export function untypedSort(): Explanation {
  return {
    lines: ["`Sort` has no type, so neither it nor `Kind` can stand here.", "Did you mean `Type`?"],
  };
}

export function notARecordType(
  { use, value }: ProblemOf<"not-a-record-type">,
  scene: Scene,
): Explanation {
  const where = use === "projection" ? "in `.(…)`" : "beside `//\\\\`";
  const headline = `Expected a record type ${where}, found ${scene.show(value, { expand: true })}.`;
  const isPackage = value.kind === "Record" && value.shape.has("Type") && scene.node;
  if (isPackage) {
    const code = atom(`${textOf(isPackage)}.Type`);
    const fix =
      isPackage.kind === "Import" ? undefined : scene.rewrite("Add `.Type`", isPackage, code);
    return {
      lines: [`Expected a record type ${where}, found a schema.`, "Its type is its `.Type`."],
      fixes: [fix],
    };
  }
  return {
    lines: [
      headline,
      use === "projection" ? "To pick fields by name, write `.{ a, b }`." : undefined,
    ],
  };
}

export function missingAnnotation(
  { form, expected }: ProblemOf<"missing-annotation">,
  scene: Scene,
): Explanation {
  const { node } = scene;
  const wanted =
    expected?.type.kind === "OptionalType" && form === "toMap" ? undefined : expected?.type;
  const isUsable = wanted && (form === "merge" || mapValueOf(wanted));
  const type = isUsable ? scene.writer.type(wanted) : undefined;
  const example =
    type?.text ?? (form === "merge" ? "Text" : "List { mapKey : Text, mapValue : Text }");
  const what = form === "merge" ? "A `merge` with no handlers" : "`toMap` of an empty record";
  return {
    lines: [`${what} needs its type.`, `Add ${quoted(`: ${example}`)} after it.`],
    fixes: [
      node && type && scene.rewrite("Add the type", node, loose(`${textOf(node)} : ${type.text}`)),
    ],
  };
}

export function wrongAnnotation(
  { form, value }: ProblemOf<"wrong-annotation">,
  scene: Scene,
): Explanation {
  const { node } = scene;
  if (form === "toMap")
    return {
      lines: [
        `Expected \`List { mapKey : Text, mapValue : … }\` as the type of \`toMap\`, found ${scene.show(value)}.`,
      ],
    };
  const old = emptyListAsNone(scene);
  if (old || !node) return old ?? { lines: ["An empty list needs a `List` type."] };
  const headline = `Expected a \`List\` type after \`[] :\`, found ${scene.show(value)}.`;
  if (value.kind === "OptionalType") {
    const none = scene.writer.none(value.element);
    return {
      lines: [headline, "For a value that is absent, write `None`."],
      fixes: [scene.rewrite("Change to `None`", scene.parentOf(), none)],
    };
  }
  const preview = quoted(call("List", abridged(node)).text);
  return {
    lines: [headline, `Give the type of the whole list: ${preview}.`],
    fixes: [scene.rewrite(`Change to ${preview}`, node, call("List", written(node)))],
  };
}
