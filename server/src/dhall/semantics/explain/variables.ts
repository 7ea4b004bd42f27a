// A variable that nothing binds: a slip, a word of another language, or a name that lacks its prefix.
import { Level } from "../../format/precedence";
import { printLabel, printVariable, quoteText } from "../../format/tokens";
import { textOf } from "../../source";
import { BUILTIN_NAMES } from "../../syntax/names";
import type { ProblemOf } from "../check/problem";
import { equivalent } from "../equivalence";
import { fieldOf, isBuiltin, type Value } from "../value";
import { adviseFieldComma } from "./calls";
import { atLevel, atom, call, type Code, written } from "./code";
import { truthOf } from "./conversions";
import { quoted, showPath } from "./display";
import { removedBuiltin } from "./history";
import type { Path } from "./names";
import { type Advice, advised, type Explanation, note, replacing, type Scene } from "./scene";
import * as words from "./vocabulary";

interface Unbound {
  readonly name: string;
  readonly scene: Scene;
  /** What is expected there, with any `Optional` taken off. */
  readonly wanted: Value | undefined;
  readonly optional: Value | undefined;
}

export function unboundVariable(
  { term: { name, nameIndex }, expected }: ProblemOf<"unbound-variable">,
  scene: Scene,
): Explanation {
  const headline = `There is no variable ${quoted(printVariable(name, nameIndex))}.`;
  if (nameIndex > 0) {
    const line = `\`@${nameIndex}\` skips that many inner variables of the same name, and there are not enough.`;
    return scene.names.visible.has(name) ? { lines: [headline, line] } : { lines: [headline] };
  }
  const type = expected?.type.kind === "Unknown" ? undefined : expected?.type;
  const optional = type?.kind === "OptionalType" ? type.element : undefined;
  const unbound = { name, scene, wanted: optional ?? type, optional };
  const removed = removedBuiltin(name, scene);
  if (removed) return removed;
  for (const rule of RULES) {
    const advice = rule(unbound);
    if (advice) return advised(headline, advice);
  }
  return { lines: [headline] };
}

/** From the surest to the loosest. */
const RULES: readonly ((unbound: Unbound) => Advice | undefined)[] = [
  fileName,
  missingComma,
  missingBackslash,
  differentCase,
  expectedAlternative,
  foreignLiteral,
  foreignWord,
  neighbouringField,
  member,
  preludeFunction,
  arithmetic,
  misspelling,
  yamlKey,
  absentFeature,
  shellVariable,
  unquotedText,
  bareField,
];

function fileName({ name, scene }: Unbound): Advice | undefined {
  const parent = scene.parentOf();
  if (parent?.kind !== "Field" || parent.label.name !== "dhall") return undefined;
  const code = { text: `./${name}.dhall`, level: Level.import };
  return {
    line: `The path of an import starts with \`./\`: write ${quoted(code.text)}.`,
    fixes: [scene.rewrite(`Change to ${quoted(code.text)}`, parent, code)],
  };
}

function missingComma({ scene }: Unbound): Advice | undefined {
  const [parent] = scene.around();
  if (parent?.kind !== "Application") return undefined;
  const index = parent.arguments.findIndex((argument) => argument === scene.node);
  return index < 0 ? undefined : adviseFieldComma(parent, index, scene);
}

/** `(x : T) -> x`. */
function missingBackslash({ scene }: Unbound): Advice | undefined {
  const [annotation, parentheses, arrow] = scene.around();
  if (annotation?.kind !== "Annotation" || annotation.expression !== scene.node) return undefined;
  if (arrow?.kind !== "Forall" || arrow.label || arrow.domain !== parentheses) return undefined;
  const [lambda, forall] = scene.writer.unicode ? ["λ", "∀"] : ["\\", "forall "];
  const before = { ...parentheses, end: parentheses.start };
  return {
    line: "A function starts with `\\`, as in `\\(x : T) -> …`, and its type with `forall`.",
    fixes: [lambda, forall].map((text) => replacing(before, text, `Insert ${quoted(text.trim())}`)),
  };
}

function yamlKey({ name, scene }: Unbound): Advice | undefined {
  const [parent] = scene.around();
  if (parent?.kind !== "Annotation" || parent.expression !== scene.node) return undefined;
  if (scene.span.source.text[scene.span.end] !== ":") return undefined;
  return { line: `Fields stand in braces, with \`=\`: ${quoted(`{ ${printLabel(name)} = … }`)}.` };
}

function differentCase({ name, scene }: Unbound): Advice | undefined {
  const lower = name.toLowerCase();
  const meant = [...scene.names.visible.keys()].find((other) => other.toLowerCase() === lower);
  return meant === undefined ? undefined : suggest([atom(printLabel(meant))], scene);
}

function expectedAlternative({ name, scene, wanted, optional }: Unbound): Advice | undefined {
  if (wanted?.kind !== "Union") return undefined;
  const label = wanted.shape.labels.find((label) => label.toLowerCase() === name.toLowerCase());
  const alternative = label === undefined ? undefined : scene.writer.alternative(wanted, label);
  if (alternative === undefined) return undefined;
  const code = presentIf(optional, atom(alternative));
  return change(
    `An alternative is selected from its union: write ${quoted(code.text)}.`,
    code,
    scene,
  );
}

function foreignLiteral({ name, scene, wanted, optional }: Unbound): Advice | undefined {
  const truth = wanted && !isBuiltin(wanted, "Bool") ? undefined : truthOf(name);
  if (truth) {
    const code = presentIf(optional, atom(truth));
    return change(`A \`Bool\` is \`True\` or \`False\`: write ${quoted(code.text)}.`, code, scene);
  }
  if (!words.ABSENCE.test(name)) return undefined;
  const parent = scene.parentOf();
  if (parent?.kind === "Application" && parent.callee === scene.node)
    return change("Write `None`.", atom("None"), scene);
  const none = optional && scene.writer.none(optional);
  if (none) return change(`For a value that is absent, write ${quoted(none.text)}.`, none, scene);
  if (wanted && !optional)
    return {
      line: `A value of type ${scene.show(wanted)} is required here. Only an \`Optional\` can be absent, as \`None\`.`,
    };
  return { line: "For a value that is absent, write `None` and its type, as in `None Text`." };
}

function foreignWord({ name, scene }: Unbound): Advice | undefined {
  const { node } = scene;
  const [parent] = scene.around();
  const use = parent?.kind === "Application" ? parent : undefined;
  const operand = use && use.callee === node && use.arguments.length === 1 && use.arguments[0];
  const operator = words.OPERATOR_WORDS.get(name.toLowerCase());
  if (operator && use && use.callee !== node && use.arguments.at(-1) !== node)
    return {
      line: `Write \`${operator}\`.`,
      fixes: [replacing(scene.span, operator, `Change to \`${operator}\``)],
    };
  const needless = words.NEEDLESS_WORDS.get(name);
  if (needless && operand)
    return { line: needless, fixes: [scene.rewrite(`Remove \`${name}\``, use, written(operand))] };
  if (name === "not" && operand && !scene.names.visible.has("Prelude")) {
    const code = {
      text: `${atLevel(Level.application, written(operand))} == False`,
      level: Level.operator,
    };
    return {
      line: "To negate a `Bool`, write `… == False`.",
      fixes: [scene.rewrite("Change to `… == False`", use, code)],
    };
  }
  if (words.WHOLE_NUMBER.test(name) && !(use && use.callee === node)) {
    return {
      ...suggest([atom("Natural"), atom("Integer")], scene),
      line: "A whole number is a `Natural`, or with a sign an `Integer`. A fraction is a `Double`.",
    };
  }
  const synonym = name === "str" && !operand ? "Text" : words.SYNONYMS.get(name.toLowerCase());
  if (synonym === undefined || scene.guess(name, scene.names.visible.keys()).length > 0)
    return undefined;
  const isKeyword = synonym === "Some" || synonym === "toMap";
  const line = `In Dhall that is \`${synonym}\`.`;
  return isKeyword && !operand ? { line } : change(line, atom(synonym), scene);
}

/** `{ name = "web", host = name }`. */
function neighbouringField({ name, scene }: Unbound): Advice | undefined {
  if (!scene.isThorough) return undefined;
  for (const record of scene.around()) {
    if (record.kind !== "Record") continue;
    const field = record.fields.find(
      ({ path, start, end }) =>
        path[0].name === name && (end <= scene.span.start || start >= scene.span.end),
    );
    if (!field) continue;
    return {
      line: "A field cannot refer to another. Bind the value with `let` before the record, and use it in both.",
      related: [note(field.path[0], "This is a field, and not a variable.")],
    };
  }
  return undefined;
}

/** A field of a record in scope, or an alternative of a union there. */
function member({ name, scene, wanted }: Unbound): Advice | undefined {
  const [parent] = scene.around();
  const owner =
    parent?.kind === "Application" && parent.arguments[0] === scene.node && parent.callee;
  if (
    owner &&
    membersAt([name], scene, undefined).some(([variable]) => variable === textOf(owner))
  ) {
    const fix = replacing({ ...owner, start: owner.end, end: scene.span.start }, ".", "Insert `.`");
    return {
      line: `A field is selected with a dot: write ${quoted(showPath([textOf(owner), name]))}.`,
      fixes: [fix],
    };
  }
  const paths = [
    ...membersAt([name], scene, wanted),
    ...scene.names
      .unions()
      .filter(({ type }) => type.shape.has(name) && (!wanted || equivalent(type, wanted)))
      .map(({ path }) => [...path, name]),
  ];
  return suggest(
    paths.slice(0, 3).map((path) => atom(showPath(path))),
    scene,
  );
}

function preludeFunction({ name, scene }: Unbound): Advice | undefined {
  const [, folder, file] = words.PRELUDE_FUNCTION.exec(name) ?? [];
  const address = "https://prelude.dhall-lang.org/v23.1.0/package.dhall";
  if (name === "Prelude")
    return {
      line: `The Prelude is an ordinary package. Import it first: \`let Prelude = ${address}\`.`,
    };
  if (folder === undefined) return undefined;
  const [path] = membersAt([folder, file], scene, undefined);
  if (path) {
    const code = atom(showPath(path));
    return change(
      `It is not built in, but in the Prelude: write ${quoted(code.text)}.`,
      code,
      scene,
    );
  }
  const isSlip = scene.guess(file, builtinsOf(folder)).length > 0;
  if (
    isSlip ||
    scene.guess(name, scene.names.visible.keys()).some((other) => other.startsWith(folder))
  )
    return undefined;
  return {
    line: `It is not built in. The Prelude may have it, as \`Prelude.${folder}.${file}\`.`,
  };
}

/** A name may contain `-` and `/`, so `n-1` is one. */
function arithmetic({ name, scene }: Unbound): Advice | undefined {
  const [, left, operator, right] = /^(\w+)([-/])(\w+)$/.exec(name) ?? [];
  const isNumber = (word: string) => {
    const type = scene.names.visible.get(word)?.type;
    return type ? isBuiltin(type, "Natural") : /^(?:0|[1-9]\d*)$/.test(word);
  };
  if (operator === undefined || !isNumber(left) || !isNumber(right)) return undefined;
  if (operator === "/") return { line: "A name may contain `/`, and Dhall has no division." };
  const code = call("Natural/subtract", atom(right), atom(left));
  return change(`There is no \`-\` operator: write ${quoted(code.text)}.`, code, scene);
}

function misspelling({ name, scene, wanted }: Unbound): Advice | undefined {
  const { visible } = scene.names;
  const fits = (other: string) => {
    const type = visible.get(other)?.type;
    return Number(wanted !== undefined && type !== undefined && equivalent(type, wanted));
  };
  const builtins = /^[A-Z]|\//.test(name) ? BUILTIN_NAMES : [];
  const guesses = scene
    .guess(name, [...visible.keys(), ...builtins])
    .sort((a, b) => fits(b) - fits(a));
  return suggest(
    guesses.map((guess) => atom(visible.has(guess) ? printLabel(guess) : guess)),
    scene,
  );
}

function absentFeature({ name, scene, wanted }: Unbound): Advice | undefined {
  const [parent] = scene.around();
  const isCalled = parent?.kind === "Application" && parent.callee === scene.node;
  if (isCalled && words.LIST_FUNCTION.test(name))
    return { line: `It is not built in. The Prelude has it, as \`Prelude.List.${name}\`.` };
  if (wanted && isBuiltin(wanted, "Type") && /^[a-zA-Z]$/.test(name))
    return { line: `A type that varies is a parameter too: start with \`\\(${name} : Type) ->\`.` };
  const line = words.ABSENT_FEATURES.get(name.toLowerCase());
  return line === undefined ? undefined : { line };
}

function shellVariable({ name, scene }: Unbound): Advice | undefined {
  const { source, start } = scene.span;
  const [text] = scene.around();
  if (text?.kind !== "Text" || !source.text.startsWith("${", start - 2)) return undefined;
  const escape = text.multiline ? "''" : "\\";
  const variable = /^[A-Z][A-Z\d_]*$/.test(name) ? `env:${name} as Text` : undefined;
  const imported = variable ? ` To read the environment, write \`\${${variable}}\`.` : "";
  return {
    line: `For a literal \`\${\`, as in a shell script, write \`${escape}\${\`.${imported}`,
    fixes: [
      replacing({ source, start: start - 2, end: start - 2 }, escape, "Escape the `${`"),
      variable === undefined
        ? undefined
        : replacing(scene.span, variable, `Change to \`${variable}\``),
    ],
  };
}

const HOST_NAME = /\.(?:com|org|net|io|dev|cloud|local|internal|svc)$/;

function unquotedText({ scene, wanted, optional }: Unbound): Advice | undefined {
  let whole = scene.node;
  for (const outer of scene.around()) {
    if (outer.kind !== "Field") break;
    whole = outer;
  }
  const place = whole && scene.fieldAt(whole);
  const isFieldValue = place !== undefined && place.field.value === whole && !place.field.punned;
  const isLikely = wanted
    ? isBuiltin(wanted, "Text")
    : isFieldValue && (whole === scene.node || HOST_NAME.test(textOf(place.field.value)));
  if (!whole || !isLikely || place?.field.punned) return undefined;
  const code = presentIf(optional, atom(quoteText(textOf(whole))));
  return {
    line: "If it is meant as text, put it in double quotes.",
    fixes: [scene.rewrite("Put it in quotes", whole, code)],
  };
}

function bareField({ name, scene }: Unbound): Advice | undefined {
  if (!scene.fieldAt(scene.span)?.field.punned) return undefined;
  const example = quoted(`${printLabel(name)} = …`);
  return {
    line: `A field on its own takes the variable of its name. To give a value, write ${example}.`,
  };
}

/** The records in scope that have these fields, one inside the other. */
function membersAt(fields: Path, scene: Scene, wanted: Value | undefined): Path[] {
  const paths: Path[] = [];
  for (const [name, entry] of scene.names.visible) {
    const type = fields.reduce<Value | undefined>(
      (outer, label) => (outer?.kind === "RecordType" ? fieldOf(outer, label) : undefined),
      entry.type,
    );
    const inner = type?.kind === "OptionalType" ? type.element : type;
    if (inner && (!wanted || equivalent(inner, wanted))) paths.push([name, ...fields]);
  }
  return paths;
}

function builtinsOf(folder: string): string[] {
  const prefix = `${folder}/`;
  return BUILTIN_NAMES.filter((name) => name.startsWith(prefix)).map((name) =>
    name.slice(prefix.length),
  );
}

function presentIf(optional: Value | undefined, code: Code): Code {
  return optional ? call("Some", code) : code;
}

function change(line: string, code: Code, scene: Scene): Advice {
  return { line, fixes: [scene.rewrite(`Change to ${quoted(code.text)}`, scene.node, code)] };
}

function suggest(candidates: readonly Code[], scene: Scene): Advice | undefined {
  if (candidates.length === 0) return undefined;
  const names = candidates.map(({ text }) => quoted(text));
  return {
    line: `Did you mean ${names.join(" or ")}?`,
    fixes: candidates.map((code, index) =>
      scene.rewrite(`Change to ${names[index]}`, scene.node, code),
    ),
  };
}
