// An expression whose type is not the one that its place calls for.
import { printFieldLabel } from "../../format/tokens";
import { type Span, textOf } from "../../source";
import type { Expression } from "../../syntax/tree";
import { isTypeOfNone, mapValueOf } from "../check/collections";
import type { Expectation, Reason } from "../check/facts";
import type { ProblemOf } from "../check/problem";
import { asUniverse } from "../check/universe";
import { equivalent } from "../equivalence";
import { isBuiltin, listType, type Union, type Value } from "../value";
import { adviseArgument, adviseOrder, adviseUnfinishedCall } from "./calls";
import { call, written } from "./code";
import { adviseConversion, MAY_BE_NONE } from "./conversions";
import { differences } from "./differences";
import { quoted, showPath } from "./display";
import { adviseDotted } from "./dotted";
import { listMembers, originOf } from "./fields";
import { listAsOptional } from "./history";
import { adviseOperand } from "./operators";
import { isSchema } from "./names";
import { type Advice, contains, type Explanation, note, type Scene, syntaxOf } from "./scene";

type Mismatch = ProblemOf<"type-mismatch">;

export function typeMismatch(problem: Mismatch, scene: Scene): Explanation {
  const { expected, found } = problem;
  const isWhole = problem.site === undefined;
  const recognized = isWhole && (listAsOptional(expected, scene) ?? untypedNone(problem, scene));
  if (recognized) return recognized;

  const headline = `Expected ${scene.show(expected.type)}${PLACES[expected.reason] ?? ""}, found ${scene.showFound(found)}.`;
  const related = [originOf(expected)];
  const advice = isWhole ? advise(problem, scene) : undefined;
  if (advice) return { ...advice, lines: [headline, advice.line], related };

  const isWrapped = expected.type.kind === "OptionalType" && found.kind !== "OptionalType";
  const parts = differences(isWrapped ? expected.type.element : expected.type, found, scene);
  const [{ site, types } = { site: undefined, types: undefined }] = parts;
  const given = types && site && !isWrapped ? scene.fieldAt(site)?.field : undefined;
  const value = given?.path.at(-1) === site ? given?.value : undefined;
  const isDefault = expected.reason === "default";
  if (types && value && (isDefault || (parts.length === 1 && contains(scene.span, value)))) {
    // The wrong field is written inside the expression, or in the defaults that all its like share.
    const field: Expectation = { type: types.expected, reason: "field", origin: types.origin };
    const narrowed = { ...problem, expected: field, found: types.found };
    return { span: value, ...typeMismatch(narrowed, scene.at(value)) };
  }
  const mending =
    types && value && adviseConversion(value, types.found, types.expected, scene.at(value));
  return {
    lines: [
      parts.length > 0 ? outline(expected, found, scene) : headline,
      ...parts.map(({ line }) => line),
      parts.length === 1 ? mending?.line : undefined,
      isWrapped ? "A value that is present needs `Some` before it." : undefined,
      parts.length === 0 || isSchema(found) ? remark(expected, found, scene) : undefined,
      isDefault ? "The schema's `default` does not fit its `Type`." : undefined,
    ],
    related: [...related, ...parts.map(({ site }) => note(site, "This field does not fit."))],
    fixes: mending?.fixes,
  };
}

/** Before the parts that differ, a type is given only if it has a name. */
function outline({ type, reason }: Expectation, found: Value, scene: Scene): string {
  const [wanted, given] = [type, found].map((each) => {
    let inner = each;
    while (inner.kind === "ListType" || inner.kind === "OptionalType") inner = inner.element;
    return scene.names.pathOf(inner) && scene.show(each);
  });
  const like = PLACES[reason] ?? "";
  if (wanted) return `Expected ${wanted}${like}, found ${given ?? "a type that differs from it"}.`;
  return `This${given ? ` ${given}` : ""} is not ${like.startsWith(" like") ? like.trim() : "of the expected type"}.`;
}

const PLACES: Partial<Record<Reason, string>> = {
  element: " like the other elements",
  branch: " like the other branch",
  handler: " from this handler",
  condition: " as the condition",
  interpolation: " inside `${…}`",
  parameter: " as the parameter's type",
};

function advise(problem: Mismatch, scene: Scene): Advice | undefined {
  const { expected, found } = problem;
  const { node } = scene;
  if (expected.reason === "parameter") {
    const type = scene.writer.type(expected.type);
    const fix = type && scene.rewrite(`Change to ${quoted(type.text)}`, node, type);
    return { line: "The function must take what it will be given.", fixes: [fix] };
  }
  const parent = scene.parentOf();
  // What is wrong with the record after `::` as a whole lies in the defaults, or in single fields.
  if (parent?.kind === "Completion") return undefined;
  return (
    (found.kind === "RecordType" ? adviseDotted(expected.type, scene) : undefined) ??
    adviseRequired(problem, scene) ??
    adviseOperand(problem, scene) ??
    adviseHandler(problem, scene) ??
    adviseArgument(problem, scene) ??
    adviseConversion(node, found, expected.type, scene) ??
    adviseOrder(problem, scene) ??
    adviseUnfinishedCall(problem, scene) ??
    adviseEntry(problem, scene) ??
    adviseCommonUnion(problem, scene)
  );
}

/** `None` alone is a function, which then sets what is expected of its neighbours. */
function untypedNone({ expected, found }: Mismatch, scene: Scene): Explanation | undefined {
  const isExpected = isTypeOfNone(expected.type) && found.kind === "OptionalType";
  const optional = isExpected ? found : isTypeOfNone(found) ? expected.type : undefined;
  if (optional?.kind !== "OptionalType") return undefined;
  const node = isExpected ? noneAt(expected.origin, scene) : scene.node;
  const advice = adviseConversion(node, isExpected ? expected.type : found, optional, scene);
  return {
    ...advice,
    span: node,
    lines: [`Expected ${scene.show(optional)}, found \`None\` without a type.`, advice?.line],
    related: isExpected ? [] : [originOf(expected)],
  };
}

function noneAt(origin: Span | undefined, scene: Scene): Expression | undefined {
  if (!origin || origin.source !== scene.span.source) return undefined;
  const node = syntaxOf(origin) ?? scene.fieldAt(origin)?.field.value;
  return node && textOf(node) === "None" ? node : undefined;
}

function adviseRequired({ expected }: Mismatch, { node }: Scene): Advice | undefined {
  const head = node?.kind === "Application" ? node.callee : node;
  if (!head || textOf(head) !== "None" || ["OptionalType", "Forall"].includes(expected.type.kind))
    return undefined;
  return { line: "A value is required here. Only an `Optional` can be `None`." };
}

/** `[ { app = "web" } ]` for a map. */
function adviseEntry({ expected: { type } }: Mismatch, scene: Scene): Advice | undefined {
  const { node } = scene;
  const list = scene.parentOf();
  if (node?.kind !== "Record" || list?.kind !== "List" || !mapValueOf(listType(type)))
    return undefined;
  const isEntry = node.fields.some(({ path }) => /key|value/i.test(path[0].name));
  const isWhole = list.items.length === 1 && !isEntry;
  return {
    line: "An entry of a map is `{ mapKey = …, mapValue = … }`. `toMap { … }` makes them of a record.",
    fixes: [
      isWhole ? scene.rewrite("Change to `toMap`", list, call("toMap", written(node))) : undefined,
    ],
  };
}

function adviseHandler({ expected, found }: Mismatch, scene: Scene): Advice | undefined {
  const { node, writer } = scene;
  const place = node && scene.fieldAt(node);
  const merge = place && scene.parentOf(place.record);
  if (!node || !place || merge?.kind !== "Merge" || !contains(merge.handlers, node))
    return undefined;
  const name = quoted(printFieldLabel(place.field.path[0].name));
  if (node.kind === "Lambda" && expected.type.kind !== "Forall") {
    const fix = scene.rewrite("Remove the parameter", node, written(node.body));
    return { line: `${name} holds no value, so its handler takes none.`, fixes: [fix] };
  }
  if (expected.type.kind !== "Forall" || found.kind === "Forall") return undefined;
  const domain = writer.type(expected.type.domain);
  const code = domain && writer.lambda(writer.unusedName(), domain, written(node));
  return {
    line: `${name} holds a value, so its handler must be a function that takes it.`,
    fixes: [scene.rewrite("Make it a function", node, code)],
  };
}

/** Things of two kinds in one list, as the resources of a Kubernetes manifest are. */
function adviseCommonUnion({ expected, found }: Mismatch, scene: Scene): Advice | undefined {
  if (expected.reason !== "element" && expected.reason !== "branch") return undefined;
  if (found.kind !== "RecordType") return undefined;
  const labelFor = (union: Union, type: Value) =>
    union.shape.labels[union.fields.findIndex((payload) => payload && equivalent(payload, type))];
  for (const { path, type } of scene.names.unions()) {
    const labels = [labelFor(type, expected.type), labelFor(type, found)];
    if (labels.some((label) => label === undefined)) continue;
    const [first, second] = labels.map((label) => quoted(showPath([...path, label])));
    return { line: `To mix them, put each in a union, with ${first} and ${second}.` };
  }
  return undefined;
}

/** What there is to say when no edit is evident. */
function remark({ type, reason }: Expectation, found: Value, scene: Scene): string | undefined {
  if (found.kind === "OptionalType" && type.kind !== "OptionalType") return MAY_BE_NONE;
  if (type.kind === "Union") return listMembers(type);
  if (found.kind === "Union")
    return "To tell the alternatives apart, write `merge { … } …` with a handler for each.";
  if (isBuiltin(type, "Natural") && isBuiltin(found, "Integer"))
    return "A `Natural` cannot be negative.";
  if (isBuiltin(type, "Natural") && isBuiltin(found, "Double"))
    return "A `Natural` is a whole number.";
  if (isBuiltin(type, "Text") && found.kind === "ListType")
    return "To join a list of texts, use `Text.concatSep` of the Prelude.";
  if (asUniverse(found) !== undefined && asUniverse(type) === undefined)
    return "This is a type, and a value belongs here.";
  if (asUniverse(type) !== undefined && found.kind !== "Forall")
    return "This is a value, and a type belongs here.";
  if (isSchema(found)) return "A schema is not a value. Make a record of it with `::{ … }`.";
  if (mapValueOf(type) && found.kind === "RecordType")
    return "`toMap` makes a map of a record, if all its fields have the map's type of value.";
  const isScalar = type.kind === "Builtin" && found.kind === "Builtin";
  if (reason === "element" && !isScalar && scene.parentOf()?.kind === "List")
    return "A list holds one type. To mix several, put each in a union.";
  return undefined;
}
