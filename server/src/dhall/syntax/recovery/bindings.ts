// Mistakes around `let`: no `in`, no `let`, a terminator, or parameters on the left of `=`.
import { Char } from "../characters";
import type { Cursor } from "../cursor";
import { parseExpression } from "../expressions";
import { edit, insert, replace, rewrite, safe } from "../fixes";
import type { Binding, Expression, Label } from "../tree";
import { isAwaited, startsBareBinding } from "./boundaries";
import { abstract, parseParameters } from "./functions";
import { reportMissingToken } from "./keywords";
import { columnOf, isLeftOfBinding, startsLine } from "./layout";
import { reportTerminator } from "./unexpected";

/** `let a := 1`, or `let a: 1`, where no type starts as that value does. */
export const COLON_FOR_EQUALS =
  /:=|:\s*(?:["'[]|[+-]?\d|(?:True|False|Some)\b|\{[\s,]*\w+\s*=)(?![^\n{]*=)/y;
const TYPE_THEN_SIGN = /[^=\n{\\λ]{1,200} = |[^=\n]{1,200}\n[ \t]*= /y;
const FOREIGN_LET = /(?:var|val|const|Let)(?=[ \t]+[A-Za-z_])/y;
const PARAMETERS =
  /(?:[A-Za-z_][\w/-]*[ \t]+|[A-Za-z_][\w/-]*(?==)|\([^=\n]*?\)[ \t]*){1,20}=(?![=>])/y;

/** Whether a file opens with `name = value`, and an `in` further on shows that a `let` is meant. */
export function startsBareBindings(cursor: Cursor): boolean {
  return (
    cursor.matches(/(?:\w+ +)?[\w/-]+ *=(?![=>])/y) &&
    startsBareBinding(cursor) &&
    /\sin\s/.test(cursor.text)
  );
}

/** Whether a body opens with `name = value`, and a `let` or `in` further on lines up with it. */
export function startsInnerBareBindings(cursor: Cursor): boolean {
  const { position, text } = cursor;
  if (!startsLine(cursor) || !startsBareBinding(cursor) || isLeftOfBinding(cursor)) return false;
  const keyword = /\n( *)(?:let|in)\s/.exec(text.slice(position, position + 2000));
  return keyword !== null && Math.abs(keyword[1].length - columnOf(cursor, position)) <= 1;
}

/** Reports a type between a binding's name and its `=` that no colon introduces. */
export function lacksColon(cursor: Cursor): boolean {
  if (cursor.atKeyword && !cursor.atWord("forall")) return false;
  const isType = cursor.matches(/[A-Z∀]|forall\b|[\w.]+\.[A-Z]/y) || startsLine(cursor);
  if (!isType || !cursor.matches(TYPE_THEN_SIGN)) return false;
  reportMissingToken(cursor, ":", "between the name and its type");
  return true;
}

export function skipMissingLet(cursor: Cursor): void {
  reportMissingLet(cursor);
  if (cursor.matches(FOREIGN_LET)) cursor.advance(cursor.word.length);
}

/** After a binding that neither `let` nor `in` follows. Gives what comes next. */
export function recoverBindingEnd(
  cursor: Cursor,
  binding: Binding,
): "keyword" | "binding" | "body" {
  const { position } = cursor;
  if (cursor.at(Char.Semicolon) || (cursor.at(Char.Comma) && !isAwaited(cursor))) {
    const mark = cursor.mark();
    cursor.advance(1);
    const next = whatFollows(cursor);
    cursor.reset(mark);
    if (next === "keyword") reportTerminator(cursor);
    else reportInPlaceOfKeyword(cursor, next === "binding" ? "let" : "in");
    cursor.advanceTo(position + 1);
    if (next !== "keyword") cursor.stumbledAt = cursor.position;
    return next;
  }
  const next = whatFollows(cursor);
  if (next === "body") reportMissingIn(cursor, binding);
  else reportMissingLet(cursor);
  return next;
}

export function reportMissingIn(cursor: Cursor, binding: Binding): void {
  const { position } = cursor;
  if (cursor.at(Char.End) || cursor.atWord("let") || isAwaited(cursor)) {
    const name = cursor.text.slice(binding.label.start, binding.label.end);
    const indent = startsLine(cursor, binding.start)
      ? `\n${" ".repeat(columnOf(cursor, binding.start))}`
      : " ";
    const message = "This `let` is never followed by `in` and a result.";
    const fix = insert(`Add \`in ${name}\``, binding.end, `${indent}in ${name}`);
    cursor.stumble("missing-in", binding.start, binding.start + "let".length, message, fix);
  } else {
    const message = "Expected `in` between the last `let` and the result.";
    const fix = insert("Add `in`", position, "in  ");
    cursor.stumble("missing-in", position, position + (cursor.word.length || 1), message, fix);
  }
}

/** `let f x = …` and `let f (x : T) = …`, read as the function that they mean. */
export function recoverDefinition(cursor: Cursor, label: Label): Expression | undefined {
  if (label.missing || cursor.atKeyword || startsLine(cursor) || !cursor.matches(PARAMETERS))
    return undefined;
  const parameters = parseParameters(cursor);
  const { end, text } = cursor;
  const sign = cursor.position;
  const typed =
    cursor.at(Char.Equals) && parameters.every(({ domain }) => domain.kind !== "Invalid");
  const lambdas = parameters.map(
    ({ label, domain }) => `\\(${label.name} : ${text.slice(domain.start, domain.end)}) ->`,
  );
  const fixes = typed
    ? [rewrite("Make it a function", edit(label.end, sign + 1, ` = ${lambdas.join(" ")}`))]
    : [];
  const message = `Parameters go after the \`=\`, with their types: \`let ${label.name} = \\(x : Text) -> …\`.`;
  cursor.report(
    "function-syntax",
    parameters[0]?.label.start ?? label.start,
    end,
    message,
    ...fixes,
  );
  cursor.accept(Char.Equals);
  return abstract("Lambda", parameters, parseExpression(cursor), cursor.end);
}

function whatFollows(cursor: Cursor): "keyword" | "binding" | "body" {
  if (cursor.atWord("let") || cursor.atWord("in")) return "keyword";
  return startsBareBinding(cursor) ? "binding" : "body";
}

function reportInPlaceOfKeyword(cursor: Cursor, keyword: "let" | "in"): void {
  const { position } = cursor;
  const message = `Expected \`${keyword}\` here, not \`${cursor.text[position]}\`.`;
  const fix = replace(
    `Replace with \`${keyword}\``,
    position,
    cursor.matchEnd(/. ?/y),
    ` ${keyword} `,
  );
  const fixes = cursor.matches(/.\s*$/y) ? [] : [fix];
  cursor.stumble(
    keyword === "in" ? "missing-in" : "missing-let",
    position,
    position + 1,
    message,
    ...fixes,
  );
}

function reportMissingLet(cursor: Cursor): void {
  const { position, word } = cursor;
  const end = position + word.length;
  const fix = cursor.matches(FOREIGN_LET)
    ? safe(replace("Replace with `let`", position, end, "let"))
    : insert("Add `let`", position, "let ");
  cursor.stumble(
    "missing-let",
    position,
    end,
    "A binding starts with `let`, as in `let port = 80`.",
    fix,
  );
}
