// The Dhall of old tutorials, and today's spelling of it.
import { Level } from "../../format/precedence";
import type { Application, Expression } from "../../syntax/tree";
import type { Expectation } from "../check/facts";
import { atLevel, atom, call, type Code, recordOf, written } from "./code";
import { abridged } from "./conversions";
import { quoted } from "./display";
import type { Explanation, Scene } from "./scene";
import type { Writer } from "./writer";

/** `[ x ] : Optional T`. */
export function listAsOptional({ type }: Expectation, scene: Scene): Explanation | undefined {
  const { node } = scene;
  const annotation = scene.parentOf();
  if (type.kind !== "OptionalType" || node?.kind !== "List" || node.items.length > 1)
    return undefined;
  // With `Optional (List T)` the list may well be meant, and only its `Some` forgotten.
  if (annotation?.kind !== "Annotation" || type.element.kind === "ListType") return undefined;
  const [item] = node.items;
  return oldOptional(scene, annotation, call("Some", written(item)), call("Some", abridged(item)));
}

/** `[] : Optional T`. */
export function emptyListAsNone(scene: Scene): Explanation | undefined {
  const { node } = scene;
  const list = scene.parentOf();
  if (list?.kind !== "EmptyList" || node?.kind !== "Application") return undefined;
  if (node.callee.kind !== "Builtin" || node.callee.name !== "Optional") return undefined;
  const [type] = node.arguments;
  return {
    ...oldOptional(scene, list, call("None", written(type)), call("None", abridged(type))),
    span: list,
  };
}

/** `Some T x`. */
export function someWithType(scene: Scene): Explanation | undefined {
  const [some, application] = scene.around().filter(({ kind }) => kind !== "Parenthesized");
  if (application?.kind !== "Application" || application.callee !== some) return undefined;
  if (application.arguments.length > 1) return undefined;
  const [value] = application.arguments;
  const preview = quoted(call("Some", abridged(value)).text);
  return {
    code: "old-optional",
    lines: ["`Some` takes only the value, and no type.", `Write ${preview}.`],
    fixes: [scene.modernize(`Change to ${preview}`, application, call("Some", written(value)))],
  };
}

function oldOptional(scene: Scene, node: Expression, code: Code, preview: Code): Explanation {
  return {
    code: "old-optional",
    lines: ["An `Optional` is no longer written as a list.", `Write ${quoted(preview.text)}.`],
    fixes: [scene.modernize(`Change to ${quoted(preview.text)}`, node, code)],
  };
}

interface Removed {
  readonly advice: string;
  readonly title: string;
  /** With their types, for a use that is given fewer arguments. */
  readonly parameters: readonly (readonly [name: string, type: string])[];
  rewrite(writer: Writer, ...operands: Code[]): Code;
}

const REMOVED = new Map<string, Removed>([
  [
    "constructors",
    {
      advice: "Select the alternatives from the union type itself, as in `Env.Prod`.",
      title: "Remove `constructors`",
      parameters: [["union", ""]],
      rewrite: (_, union) => union,
    },
  ],
  [
    "Optional/fold",
    {
      advice: "Write `merge { None = …, Some = … } …`.",
      title: "Change to `merge`",
      parameters: [
        ["a", "Type"],
        ["optional", "Optional a"],
        ["result", "Type"],
        ["some", "a -> result"],
        ["none", "result"],
      ],
      rewrite: (_, _element, optional, _result, some, none) =>
        call("merge", recordOf([`None = ${none.text}`, `Some = ${some.text}`]), optional),
    },
  ],
  [
    "Optional/build",
    {
      advice: "Use `Some` and `None` directly.",
      title: "Change to `Some` and `None`",
      parameters: [
        ["a", "Type"],
        ["build", "forall (optional : Type) -> (a -> optional) -> optional -> optional"],
      ],
      rewrite: (writer, element, build) =>
        call(
          atLevel(Level.application, build),
          call("Optional", element),
          writer.lambda("x", element, call("Some", atom("x"))),
          call("None", element),
        ),
    },
  ],
]);

export function removedBuiltin(name: string, scene: Scene): Explanation | undefined {
  const removed = REMOVED.get(name);
  const { node } = scene;
  if (!removed || !node) return undefined;
  const [parent] = scene.around();
  const use = parent?.kind === "Application" && parent.callee === node ? parent : undefined;
  const isSaturated = use && use.arguments.length >= removed.parameters.length;
  const code = isSaturated
    ? inlined(removed, use, scene.writer)
    : definition(removed, scene.writer);
  return {
    code: "removed-builtin",
    lines: [`${quoted(name)} has been removed from Dhall.`, removed.advice],
    fixes: [code && scene.modernize(removed.title, isSaturated ? use : node, code)],
  };
}

function inlined(removed: Removed, use: Application, writer: Writer): Code {
  const operands = use.arguments.map((argument) =>
    written(argument.kind === "Parenthesized" && isSnug(argument) ? argument.expression : argument),
  );
  const result = removed.rewrite(writer, ...operands.slice(0, removed.parameters.length));
  const rest = operands.slice(removed.parameters.length);
  return rest.length === 0 ? result : call(atLevel(Level.application, result), ...rest);
}

/** Whether there is no comment between the parentheses and what they hold. */
function isSnug({
  source,
  start,
  end,
  expression,
}: Extract<Expression, { kind: "Parenthesized" }>) {
  const margins =
    source.text.slice(start, expression.start) + source.text.slice(expression.end, end);
  return !margins.includes("-");
}

function definition(removed: Removed, writer: Writer): Code | undefined {
  const { parameters } = removed;
  if (parameters.some(([, type]) => type === "")) return undefined;
  const spell = (type: string) =>
    writer.unicode ? type.replaceAll("->", "→").replace("forall ", "∀") : type;
  return parameters.reduceRight(
    (body, [name, type]) => writer.lambda(name, atom(spell(type)), body),
    removed.rewrite(writer, ...parameters.map(([name]) => atom(name))),
  );
}
