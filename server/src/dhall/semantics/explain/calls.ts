// Applications that go wrong: arguments too many or too few, and forgotten types and parentheses.
import { printLabel } from "../../format/tokens";
import { step } from "../../limits";
import { type Span, textOf } from "../../source";
import { isBuiltinName } from "../../syntax/names";
import type { Application, Expression } from "../../syntax/tree";
import { unparenthesized } from "../../syntax/walk";
import { arityOf } from "../check/functions";
import type { ProblemOf } from "../check/problem";
import { asUniverse } from "../check/universe";
import { equivalent } from "../equivalence";
import { type Forall, isBuiltin, type Value } from "../value";
import { atLevel, call, type Code, completion, written } from "./code";
import { abridged } from "./conversions";
import { displayValue, plural, quoted } from "./display";
import { Level } from "../../format/precedence";
import { isSchema } from "./names";
import { type Advice, advised, contains, type Explanation, replacing, type Scene } from "./scene";

export function notAFunction(
  { index, found }: ProblemOf<"not-a-function">,
  scene: Scene,
): Explanation {
  const { node } = scene;
  const headline = `Expected a function, found ${scene.showFound(found)}.`;
  if (node?.kind !== "Application") return { lines: [headline] };
  const { callee } = node;
  const surplus = between(node.arguments[index], node);
  if (index > 0) {
    const takes = `${quoted(abridged(callee).text)} takes ${count(index)}, but is given ${node.arguments.length}.`;
    const advice = adviseComma(node, index, scene);
    const hint = "If an argument is itself a call, put it in parentheses.";
    return { ...advice, span: surplus, lines: [takes, advice?.line ?? hint] };
  }
  if (callee.kind === "Some" && found.kind === "OptionalType" && found.element.kind === "Forall") {
    const advice = adviseParentheses(between(callee.value, node));
    return { ...advised("`Some` takes one argument.", advice), span: callee };
  }
  const advice =
    adviseCompletion(node, callee, found, scene) ??
    adviseComma(node, 0, scene) ??
    adviseJuxtaposition(node, found, scene);
  return { span: callee, ...advised(headline, advice) };
}

/** `k8s.Container { … }`. */
export function adviseCompletion(
  { arguments: [record] }: Application,
  schema: Expression,
  type: Value,
  scene: Scene,
): Advice | undefined {
  if (!isSchema(type) || !["Record", "RecordType", "Variable"].includes(record.kind))
    return undefined;
  const preview = quoted(
    completion(abridged(schema).text, { ...written(record), text: "{ … }" }).text,
  );
  const gap = { ...scene.span, start: schema.end, end: record.start };
  return {
    line: `To fill in a schema, write ${preview}.`,
    fixes: [replacing(gap, "::", "Insert `::`")],
  };
}

/** For an argument of the wrong type, where the mistake is in the shape of the call. */
export function adviseArgument(
  { expected, found }: ProblemOf<"type-mismatch">,
  scene: Scene,
): Advice | undefined {
  const parent = scene.parentOf();
  const { callee } = expected;
  if (!callee || parent?.kind !== "Application") return undefined;
  const index = parent.arguments.findIndex((argument) => contains(argument, scene.span));
  const given = parent.arguments.length - index;
  const arity = arityOf(callee);
  if (index < 0) return undefined;
  const argument = parent.arguments[index];
  if (found.kind === "Forall" && given > arity) {
    const last = parent.arguments[index + Math.min(given - arity, arityOf(found))];
    return adviseParentheses(between(argument, last));
  }
  const shown = found.kind === "Builtin" ? `${found.name}/show` : "";
  if (
    parent.callee.kind === "Builtin" &&
    parent.callee.name.endsWith("/show") &&
    isBuiltinName(shown) &&
    !isBuiltin(found, "Text")
  ) {
    const fix = replacing(parent.callee, shown, `Change to ${quoted(shown)}`);
    return { line: `Each type has its own function: write ${quoted(shown)}.`, fixes: [fix] };
  }
  const next = callee.variable ? undefined : callee.codomain;
  if (given < arity && next?.kind === "Forall" && equivalent(next.domain, found)) {
    const sample = scene.writer.sample(callee.domain);
    const text = sample && `${atLevel(Level.import, sample)} `;
    return {
      line: `Is an argument missing before it? The function takes ${showParameter(callee, scene)} first.`,
      fixes: [
        text === undefined
          ? undefined
          : replacing({ ...argument, end: argument.start }, text, "Add the missing argument"),
      ],
    };
  }
  if (!isBuiltin(expected.type, "Type") || asUniverse(found) !== undefined || isSchema(found))
    return undefined;
  if (textOf(parent.callee) === "Optional" && found.kind !== "Forall") {
    return {
      line: "`Optional` makes a type. For a value that is present, write `Some`.",
      fixes: [replacing(parent.callee, "Some", "Change to `Some`")],
    };
  }
  if (given >= arity) return undefined;
  const types = inferTypeArguments(callee, found)?.map((type) => scene.writer.type(type));
  const name = abridged(parent.callee).text;
  if (!types?.every((type): type is Code => type !== undefined))
    return { line: `${quoted(name)} takes a type here, before its other arguments.` };
  const text = types.map((type) => `${atLevel(Level.import, type)} `).join("");
  const preview = index === 0 ? `${call(name, ...types).text} …` : `… ${text}…`;
  const title = `Add the ${plural(types.length, "type")} ${quoted(text.trimEnd())}`;
  return {
    line: `Types are arguments too, and come first: write ${quoted(preview)}.`,
    fixes: [replacing({ ...argument, end: argument.start }, text, title)],
  };
}

/** For an argument that would fit the next parameter. */
export function adviseOrder(
  { expected, found }: ProblemOf<"type-mismatch">,
  scene: Scene,
): Advice | undefined {
  const parent = scene.parentOf();
  const next = expected.callee?.codomain;
  if (parent?.kind !== "Application" || next?.kind !== "Forall" || !equivalent(next.domain, found))
    return undefined;
  const index = parent.arguments.findIndex((argument) => contains(argument, scene.span));
  const [first, second] = parent.arguments.slice(index, index + 2);
  if (index < 0 || !second) return undefined;
  const edits = [
    { start: first.start, end: first.end, text: textOf(second) },
    { start: second.start, end: second.end, text: textOf(first) },
  ];
  return {
    line: "It would fit the next parameter. Are the arguments in the wrong order?",
    fixes: [{ title: "Swap the arguments", edits }],
  };
}

/** For a function where its result was wanted. */
export function adviseUnfinishedCall(
  { expected, found }: ProblemOf<"type-mismatch">,
  scene: Scene,
): Advice | undefined {
  const lacking = arityOf(found) - arityOf(expected.type);
  if (found.kind !== "Forall" || lacking <= 0 || scene.node?.kind === "Lambda") return undefined;
  const type = displayValue(found.domain, scene.names);
  const isConstructor = found.codomain.kind === "Union" && found.codomain.shape.has(found.name);
  if (isConstructor)
    return { line: `${quoted(found.name)} holds a value, so give it one of type ${quoted(type)}.` };
  const more = lacking === 1 ? "an argument:" : `${count(lacking)}, starting with`;
  return { line: `The function still needs ${more} ${showParameter(found, scene)}.` };
}

function showParameter({ name, domain }: Forall, scene: Scene): string {
  const type = displayValue(domain, scene.names);
  return quoted(name === "_" ? type : `${printLabel(name)} : ${type}`);
}

export function adviseParentheses(
  { start, end }: Span,
  line = "A call that is an argument needs parentheses around it.",
): Advice {
  const edits = [
    { start, end: start, text: "(" },
    { start: end, end, text: ")" },
  ];
  return {
    line,
    fixes: [{ title: "Add the parentheses", edits }],
  };
}

/** In `{ a : A b : B }`, the label `b` is the last argument of `A`. */
export function adviseFieldComma(
  node: Application,
  index: number,
  scene: Scene,
): Advice | undefined {
  const [annotation, ...outer] = scene.around(node);
  const record = outer.find(({ kind }) => kind !== "Annotation");
  if (annotation?.kind !== "Annotation" || annotation.expression !== node) return undefined;
  if (record?.kind !== "RecordType" || index !== node.arguments.length - 1) return undefined;
  if (node.arguments[index].kind !== "Variable") return undefined;
  const { end } = node.arguments[index - 1] ?? node.callee;
  return {
    line: "Is a `,` missing between two fields?",
    fixes: [replacing({ ...node, start: end, end }, ",", "Insert `,`")],
  };
}

/** Two elements, or a field and a pun, with nothing between them. */
function adviseComma(node: Application, index: number, scene: Scene): Advice | undefined {
  const inType = adviseFieldComma(node, index, scene);
  if (inType) return inType;
  const [parent] = scene.around(node);
  const parts = [node.callee, ...node.arguments].slice(index);
  const [before, after] = parts;
  const isOnNewLine = node.source.text.slice(before.end, after.start).includes("\n");
  const isAlike = parts.every(({ kind }) => kind === before.kind);
  const isLikely =
    parent?.kind === "List"
      ? isOnNewLine || isAlike
      : parent?.kind === "Record" && isOnNewLine && after.kind === "Variable";
  if (!isLikely) return undefined;
  const ends = (isAlike ? parts.slice(0, -1) : [before]).map(({ end }) => end);
  return {
    line: `Is a \`,\` missing between two ${parent.kind === "List" ? "elements" : "fields"}?`,
    fixes: [{ title: "Insert `,`", edits: ends.map((end) => ({ start: end, end, text: "," })) }],
  };
}

function adviseJuxtaposition(node: Application, found: Value, scene: Scene): Advice {
  const { callee } = node;
  const [first] = node.arguments;
  if (isBuiltin(found, "Text") && first.kind !== "List") {
    const parts = [callee, ...node.arguments].map((part) => written(part).text);
    const code = { text: parts.join(" ++ "), level: Level.operator };
    return {
      line: "To join texts, write `++` between them.",
      fixes: [scene.rewrite("Insert `++`", node, code)],
    };
  }
  if (found.kind === "Union" && callee.kind === "Field") {
    const fix = scene.rewrite("Remove the argument", node, written(callee));
    return { line: `${quoted(callee.label.name)} holds no value, so it takes none.`, fixes: [fix] };
  }
  if (found.kind === "ListType" && unparenthesized(first).kind === "List")
    return {
      line: "Lists are joined with `#`. They have no indexing, but `List/head` and `List/last` exist.",
    };
  if (first.kind === "Integer" && first.value < 0n)
    return { line: "There is no `-` operator. For `a - b`, write `Natural/subtract b a`." };
  if (callee.kind === "Builtin" && isBuiltin(found, "Type"))
    return {
      line: "A type converts nothing. There are builtins for that, such as `Natural/show` and `Natural/toInteger`.",
    };
  if (isBuiltin(found, "Type") && first.kind === "Record")
    return {
      line: "A type does not construct records. Write `{ … } : T`, or for a schema `T::{ … }`.",
    };
  return { line: "What follows is read as its argument. Is a `,` or an operator missing?" };
}

/** The leading type parameters, if the type of the first value tells them all. */
function inferTypeArguments(callee: Forall, found: Value): Value[] | undefined {
  const solutions = new Map<Value, Value | undefined>();
  let rest: Value = callee;
  for (
    ;
    rest.kind === "Forall" && rest.variable && isBuiltin(rest.domain, "Type");
    rest = rest.codomain
  )
    solutions.set(rest.variable, undefined);
  let budget = 1000;
  const match = (pattern: Value | undefined, type: Value | undefined): void => {
    step();
    if (!pattern || !type || pattern.free === 0 || budget-- <= 0) return;
    if (solutions.has(pattern)) solutions.set(pattern, type);
    else if (pattern.kind !== type.kind) return;
    else if ("element" in pattern && "element" in type) match(pattern.element, type.element);
    else if (pattern.kind === "Forall" && type.kind === "Forall") {
      match(pattern.domain, type.domain);
      match(pattern.codomain, type.codomain);
    } else if (pattern.kind === "RecordType" && type.kind === "RecordType") {
      pattern.fields.forEach((field, index) => match(field, type.fields[index]));
    }
  };
  if (rest.kind === "Forall") match(rest.domain, found);
  const types = [...solutions.values()];
  return types.length > 0 && types.every((type) => type !== undefined) ? types : undefined;
}

function between(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

function count(number: number): string {
  return `${number} ${plural(number, "argument")}`;
}
