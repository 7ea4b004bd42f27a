// Arguments in broken text: `f(x, y)`, `list[0]`, `List<Text>` and tuples.
import { textOf } from "../../source";
import { parseArgument } from "../applications";
import { closeBracket, openBracket } from "../brackets";
import { Char } from "../characters";
import type { Cursor } from "../cursor";
import { parseExpression } from "../expressions";
import { edit, insert, replace, rewrite, safe } from "../fixes";
import { HASH } from "../imports";
import { startsOperand } from "../operands";
import type { Expression } from "../tree";
import { endsApplication } from "./boundaries";
import { skipOptionalMark } from "./keywords";
import { lookAhead } from "./lookahead";
import { startsOddOperand } from "./operands";
import { quotesOnLine } from "./text";
import { ungrouped } from "./unexpected";

const ATOMS = new Set([
  "Variable", "Builtin", "Natural", "Integer", "Double", "Text", "Bytes", "Temporal", "List", "Record",
  "RecordType", "Union", "Field", "Project", "ProjectType", "Completion", "Import", "Parenthesized",
]); // prettier-ignore
const UNION = /<\s*(?:[|>]|--|\{-|(?:[\w/-]+|`[^`\n]*`)\s*(?:\|(?!\|)|[:>]|=(?!=)|--|\{-))/y;
const INDEX = /\[(?:\d+|[a-z]|"([A-Za-z_][\w/-]*)"|"[^"\n]*")?\]/y;
const TYPE_ARGUMENT = /<([\w./-]+)>|(?<=List|Optional)\[([A-Z][\w./-]*)\]/y;

/** The arguments after a callee, if it has any. */
export function recoverArguments(cursor: Cursor, first: Expression): Expression {
  let callee = first;
  let operands: Expression[] = [];
  const { source, start } = first;
  while (startsArgument(cursor)) {
    const end = skipSuffix(cursor, operands.at(-1) ?? callee);
    if (end !== undefined) {
      cursor.advanceTo(end);
      callee = cursor.invalid(start);
      operands = [];
    } else if (startsArgumentList(cursor)) {
      for (const operand of parseArgumentList(cursor)) operands.push(operand);
    } else operands.push(parseArgument(cursor));
  }
  if (!cursor.spaced && cursor.matches(/\?\s*[,)}=|>]/y)) {
    skipOptionalMark(cursor);
    return cursor.invalid(start);
  }
  if (operands.length === 0) return callee;
  const node = {
    kind: "Application",
    source,
    start,
    end: cursor.end,
    callee,
    arguments: operands,
  } as const;
  // Unclosed text or parentheses may have swallowed the arguments after them.
  const last = operands[operands.length - 1];
  const swallows = last.kind === "Text" || last.kind === "Parenthesized";
  return swallows && cursor.stumbledAt === cursor.position ? ungrouped(cursor, node) : node;
}

export function reportUnspacedArgument(cursor: Cursor): void {
  const { position } = cursor;
  if (cursor.recovering && cursor.stumbledAt === position) return;
  const fix = insert("Add a space", position, " ");
  const message = "Dhall needs a space between a function and its argument, as in `f (x)`.";
  cursor.report(
    "missing-space",
    position,
    position + 1,
    message,
    cursor.at(Char.OpenParenthesis) ? safe(fix) : fix,
  );
}

/** After the first expression in parentheses. */
export function recoverTuple(cursor: Cursor, first: Expression): Expression {
  const { position } = cursor;
  if (!cursor.at(Char.Comma) || lookAhead(cursor, position).closer !== ")") return first;
  const message = "Dhall has no tuples. Use a record, `{ x = 1, y = 2 }`, or a list, `[ 1, 2 ]`.";
  cursor.stumble("foreign-syntax", position, position + 1, message);
  return cursor.invalid(first.start, parseItems(cursor, first));
}

/** An expression's text, in parentheses if an argument needs them. */
export function asArgument(node: Expression): string {
  return ATOMS.has(node.kind) ? textOf(node) : `(${textOf(node)})`;
}

function startsArgument(cursor: Cursor): boolean {
  if (!(startsOperand(cursor) || startsOddOperand(cursor)) || endsApplication(cursor)) return false;
  if (cursor.at(Char.Less)) return cursor.matches(UNION);
  // With no space before them, these are operators, as in `x+1`.
  return cursor.spaced || !cursor.matches(/[+\-/!]|\.\./y);
}

function startsArgumentList(cursor: Cursor): boolean {
  if (!cursor.at(Char.OpenParenthesis)) return false;
  const { closer, comma } = lookAhead(cursor, cursor.position + 1);
  return closer === ")" && comma;
}

function parseArgumentList(cursor: Cursor): Expression[] {
  const { position: start, spaced } = cursor;
  const opening = openBracket(cursor, "parentheses", ")");
  const items = parseItems(cursor, parseExpression(cursor));
  closeBracket(cursor, opening);
  const written = `${spaced ? "" : " "}${items.map(asArgument).join(" ")}`;
  const message = "Arguments follow a function with spaces between them: `f x y`, not `f(x, y)`.";
  const fix = replace("Separate the arguments with spaces", start, cursor.end, written);
  cursor.report("call-syntax", start, cursor.end, message, fix);
  return items;
}

function parseItems(cursor: Cursor, first: Expression): Expression[] {
  const items = [first];
  while (cursor.accept(Char.Comma) && !cursor.at(Char.CloseParenthesis))
    items.push(parseExpression(cursor));
  return items;
}

/** Reports something stuck to the last operand that is no argument, and gives its end. */
function skipSuffix(cursor: Cursor, last: Expression): number | undefined {
  const { position: start } = cursor;
  if (cursor.matches(HASH)) {
    const end = cursor.matchEnd(HASH);
    cursor.report(
      "invalid-hash",
      start,
      end,
      "A pin comes right after an import's path, inside any parentheses.",
    );
    return end;
  }
  if (cursor.spaced) return undefined;
  if (cursor.sees("()")) {
    const message = "A value is not called. Write its name alone, or `f x` to apply a function.";
    cursor.report(
      "call-syntax",
      start,
      start + 2,
      message,
      replace("Remove `()`", start, start + 2, ""),
    );
    return start + 2;
  }
  const generic = cursor.match(TYPE_ARGUMENT);
  if (generic) {
    const end = start + generic[0].length;
    const fix = replace("Remove the brackets", start, end, ` ${generic[1] ?? generic[2]}`);
    cursor.report(
      "foreign-syntax",
      start,
      end,
      "A type's argument follows a space, as in `List Text`.",
      fix,
    );
    return end;
  }
  return cursor.at(Char.Quote) ? skipLoneQuote(cursor, last) : skipIndex(cursor, last);
}

function skipIndex(cursor: Cursor, last: Expression): number | undefined {
  const found = cursor.match(INDEX);
  if (!found) return undefined;
  const { position: start } = cursor;
  const end = start + found[0].length;
  if (found[0] === "[]") {
    const fix = rewrite(
      "Write `List`",
      edit(last.start, last.start, "List "),
      edit(start, end, ""),
    );
    cursor.report(
      "foreign-syntax",
      start,
      end,
      "The type of a list is written `List Text`, not `Text[]`.",
      fix,
    );
  } else {
    const message =
      "Dhall has no `[ ]` indexing. Select a field with `record.name`, or an element with `List/head` or the Prelude's `List.index`.";
    const fixes = found[1] ? [replace(`Write \`.${found[1]}\``, start, end, `.${found[1]}`)] : [];
    cursor.report("foreign-syntax", start, end, message, ...fixes);
  }
  return end;
}

/** `web"`, whose opening quote is missing. */
function skipLoneQuote(cursor: Cursor, last: Expression): number | undefined {
  const { position } = cursor;
  if (last.kind === "Text" || quotesOnLine(cursor, position).length % 2 === 0) return undefined;
  const opener = Math.min(cursor.expressionStart, last.start);
  const message = 'This `"` closes a text that was never opened.';
  cursor.stumble(
    "unclosed-text",
    position,
    position + 1,
    message,
    insert('Add the opening `"`', opener, '"'),
  );
  return position + 1;
}
