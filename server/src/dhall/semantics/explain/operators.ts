// An operator that does not suit its operands, and the one that would.
import type { Fix } from "../../diagnostic";
import { Level } from "../../format/precedence";
import { printSelector } from "../../format/tokens";
import { type Span, textOf } from "../../source";
import type { Label, Operator, OperatorName } from "../../syntax/tree";
import type { ProblemOf } from "../check/problem";
import { asUniverse } from "../check/universe";
import { isBuiltin, listType, type Value } from "../value";
import { adviseParentheses } from "./calls";
import { atLevel, call, written } from "./code";
import { adviseConversion, MAY_BE_NONE } from "./conversions";
import { quoted } from "./display";
import { givenTwice } from "./fields";
import {
  type Advice,
  advised,
  contains,
  type Explanation,
  type Scene,
  tokenBetween,
} from "./scene";

const OPERANDS: Partial<Record<OperatorName, string>> = {
  "+": "adds `Natural` numbers",
  "*": "multiplies `Natural` numbers",
  "++": "joins `Text`",
  "#": "joins lists",
  "==": "compares only `Bool` values",
  "!=": "compares only `Bool` values",
  "&&": "takes `Bool` values",
  "||": "takes `Bool` values",
  "//": "merges records",
  "/\\": "merges records",
  "//\\\\": "merges record types",
};

export function wrongOperator(
  { term, found }: ProblemOf<"wrong-operator">,
  scene: Scene,
): Explanation {
  const { node } = scene;
  const known = found.filter(({ kind }) => kind !== "Unknown");
  const types = known
    .slice(0, 3)
    .map((type) => (asUniverse(type) === undefined ? scene.show(type) : "types"));
  const headline = `\`${term.operator}\` ${OPERANDS[term.operator]}, but is given ${[...new Set(types)].join(" and ")}.`;
  if (node?.kind !== "Operator") return { lines: [headline] };
  return { span: tokensOf(node)[0], ...advised(headline, adviseOperator(node, known, scene)) };
}

function adviseOperator(node: Operator, types: readonly Value[], scene: Scene): Advice | undefined {
  const { operator } = node;
  const all = (test: (type: Value) => boolean) => types.every(test);
  if (operator === "==" || operator === "!=") return adviseComparison(node, types[0], scene);
  if (operator === "||" && types[0].kind === "OptionalType")
    return { line: "For a default, write `merge { None = …, Some = … } …`." };
  if (operator === "&&" || operator === "||") return undefined;
  if (all((type) => isBuiltin(type, "Text")))
    return switchTo("++", "Texts are joined", node, scene);
  if (all(({ kind }) => kind === "ListType")) return switchTo("#", "Lists are joined", node, scene);
  if (all(({ kind }) => kind === "RecordType"))
    return switchTo("//", "Records are merged", node, scene);
  if (all((type) => asUniverse(type) !== undefined))
    return switchTo("//\\\\", "Record types are merged", node, scene);
  if (operator === "+" && types.some((type) => isBuiltin(type, "Text")))
    return switchTo("++", "Texts are joined", node, scene);
  if (operator === "//" && all((type) => isBuiltin(type, "Natural")))
    return { line: "Dhall has no division, and a comment starts with `--`." };
  if (operator !== "+" && operator !== "*") return undefined;
  if (
    !all((type) =>
      ["Integer", "Double"].some((name) => type.kind === "Builtin" && type.name === name),
    )
  )
    return undefined;
  const signed = node.operands.filter(
    (operand) => operand.kind === "Integer" && operand.value >= 0n,
  );
  if (signed.length < node.operands.length)
    return {
      line: "There is no arithmetic on `Double`. For `Integer`, the Prelude has `Integer.add` and the like.",
    };
  const edits = signed.map(({ start }) => ({ start, end: start + 1, text: "" }));
  return {
    line: "A number with a sign is an `Integer`. Leave out the signs.",
    fixes: [{ title: "Remove the signs", edits }],
  };
}

function adviseComparison(node: Operator, type: Value, scene: Scene): Advice {
  // `==` binds tightest, so in `assert : a + b == c` it stands inside the sum.
  const around = scene.around(node);
  const outer = around.find((each) => each.kind !== "Operator" || each.operator === "===");
  if (outer?.kind === "Assert" && node.operator === "==")
    return switchTo("===", "The two sides of an assertion are compared", node, scene);
  if (isBuiltin(type, "Text"))
    return {
      line: "Texts cannot be compared. Make the choices a union, such as `< Dev | Prod >`, and use `merge`.",
    };
  if (type.kind === "Union" || type.kind === "OptionalType")
    return {
      line: "To tell the alternatives apart, write `merge { … } …` with a handler for each.",
    };
  if (!isBuiltin(type, "Natural"))
    return { line: "In an `assert`, `===` compares any two values." };
  const [left, right, ...rest] = node.operands;
  if (right.kind !== "Natural" || right.value !== 0n || rest.length > 0)
    return { line: "Use `Natural/isZero`, or `Natural.equal` of the Prelude." };
  const isZero = call("Natural/isZero", written(left));
  const code =
    node.operator === "==" ? isZero : { text: `${isZero.text} == False`, level: Level.operator };
  return {
    line: "Use `Natural/isZero`.",
    fixes: [scene.rewrite("Change to `Natural/isZero`", node, code)],
  };
}

/** `"port " + 80`, where the text is what does not fit, and yet the operator is the mistake. */
export function adviseOperand(
  { expected, found }: ProblemOf<"type-mismatch">,
  scene: Scene,
): Advice | undefined {
  const parent = scene.parentOf();
  if (expected.reason !== "operand" || parent?.kind !== "Operator") return undefined;
  if (parent.operator !== "+" || !isBuiltin(found, "Text")) return undefined;
  if (adviseConversion(scene.node, found, expected.type, scene)) return undefined;
  if (scene.node?.kind !== "Text")
    return { line: "Texts are joined with `++`. Nothing reads a text as a number." };
  const texts = parent.operands.map((operand) =>
    contains(operand, scene.span)
      ? atLevel(Level.application, written(operand))
      : call("Natural/show", written(operand)).text,
  );
  const code = { text: texts.join(" ++ "), level: Level.operator };
  return {
    line: "Texts are joined with `++`, and `Natural/show` makes text of a number.",
    fixes: [scene.rewrite("Change to `++`", parent, code)],
  };
}

export function foreignComment(
  { comments }: ProblemOf<"foreign-comment">,
  scene: Scene,
): Explanation {
  const operators = scene.node?.kind === "Operator" ? tokensOf(scene.node) : [];
  const tokens = comments.map((index) => operators[index - 1]);
  const edits = tokens.map(({ source, start }) => {
    return { start, end: start + (source.text[start] === "/" ? 2 : 1), text: "--" };
  });
  return {
    span: tokens[0],
    lines: [
      `${quoted(textOf({ ...tokens[0], ...edits[0] }))} is an operator, and a comment starts with \`--\`.`,
    ],
    fixes: [{ title: "Change to `--`", edits }],
  };
}

export function someBeforeOperator(scene: Scene): Explanation {
  const { node } = scene;
  const some = node?.kind === "Operator" ? node.operands[0] : undefined;
  const headline = "`Some` takes only the first operand, and an `Optional` cannot be one.";
  if (!node || some?.kind !== "Some") return { lines: [headline] };
  return {
    span: some,
    ...advised(
      headline,
      adviseParentheses(
        { ...node, start: some.value.start },
        "Put all that it is to take in parentheses.",
      ),
    ),
  };
}

export function notAList({ found }: ProblemOf<"not-a-list">, scene: Scene): Explanation {
  const headline = `Expected a list beside \`#\`, found ${scene.show(found)}.`;
  if (found.kind === "OptionalType") return { lines: [headline, MAY_BE_NONE] };
  return advised(headline, adviseConversion(scene.node, found, listType(found), scene));
}

export function fieldCollision(
  { term, path, count, site }: ProblemOf<"field-collision">,
  scene: Scene,
): Explanation {
  const { node } = scene;
  if (node?.kind !== "Operator") return repeatedField(path, scene);
  const field = quoted(path.map(printSelector).join("."));
  const more = count > 1 ? `, and ${count - 1} more` : "";
  const headline = `Both sides of \`${term.operator}\` have the field ${field}${more}.`;
  const span = contains(node, site) ? site : tokensOf(node)[0];
  if (term.operator !== "/\\") return { span, lines: [headline, "Keep it on one side only."] };
  const advice = switchTo("//", "For the right side to win, records are merged", node, scene);
  return { ...advised(headline, advice), span };
}

/** The scene is the first label, and `inner` leads from there to the field that both give. */
function repeatedField(inner: readonly string[], scene: Scene): Explanation {
  const { record, field } = scene.fieldAt(scene.span) ?? {};
  const outer = field?.path.filter(({ start }) => start <= scene.span.start) ?? [];
  const names = [...outer.map(({ name }) => name), ...inner];
  const leadsThere = (path: readonly Label[]) =>
    path.every(({ name }, depth) => depth >= names.length || name === names[depth]);
  const paths = (record?.fields ?? []).map(({ path }) => path).filter(leadsThere);
  const [first, second = first] = paths;
  if (!first) return givenTwice(names.at(-1) ?? "", undefined, undefined);
  const depth = Math.min(first.length, second.length, names.length) - 1;
  return givenTwice(names[depth], second[depth], first[depth]);
}

const UNICODE: Partial<Record<OperatorName, string>> = { "===": "≡", "//": "⫽", "//\\\\": "⩓" };

export function switchTo(
  operator: OperatorName,
  what: string,
  node: Operator,
  scene: Scene,
): Advice {
  const text = (scene.writer.unicode && UNICODE[operator]) || operator;
  const edits = tokensOf(node).map(({ start, end }) => ({ start, end, text }));
  const fix: Fix = { title: `Change to \`${operator}\``, edits };
  return { line: `${what} with \`${operator}\`.`, fixes: [fix] };
}

function tokensOf(node: Operator): Span[] {
  const { operands } = node;
  return operands
    .slice(1)
    .map((operand, index) => tokenBetween(node, operands[index].end, operand.start));
}
