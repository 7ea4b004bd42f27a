// Operands in broken text: what needs parentheses, and what only other languages have.
import { parseKeywordApplication, takesArguments } from "../applications";
import { Char } from "../characters";
import type { Cursor } from "../cursor";
import { parseKeywordExpression } from "../expressions";
import { edit, replace, rewrite, safe, wrap } from "../fixes";
import { parseIdentifier, parseOperand } from "../operands";
import { parseRecord } from "../records";
import { descend } from "../tokens";
import type { Expression } from "../tree";
import { endsApplication, interrupts, startsFieldValue } from "./boundaries";
import { recoverImport, startsOddPath } from "./imports";
import { startsLine } from "./layout";
import { hasSurplus } from "./lookahead";
import { missingLabel, startsNonAsciiName } from "./names";
import { recoverNumber, takeUnquotedText } from "./numbers";
import { recoverUnopenedRecord } from "./openers";
import { recoverQuotes, startsForeignQuotes } from "./text";
import { missingExpression } from "./unexpected";

const BARE_TEXT =
  /(?!env:|https?:|sha256:)[A-Za-z][\w./-]{0,200}(?::(?:\d|\/\/|v\d|latest\b|alpine\b)|@[A-Za-z])[\w.:/@%+=&?-]*/y;
const SHELL_VARIABLE = /\$(?:([A-Za-z_]\w*)|\{([\w.]+)\})/y;
const PREFIX = /[!-](?=[A-Za-z_(`])|!(?=[! ])/y;

/** Whether something starts here that is no operand, but is meant as one. */
export function startsOddOperand(cursor: Cursor): boolean {
  if (needsParentheses(cursor)) return !cursor.atWord("let") && !cursor.atWord("assert");
  return (
    startsForeignQuotes(cursor) ||
    startsOddPath(cursor) ||
    startsNonAsciiName(cursor) ||
    cursor.matches(SHELL_VARIABLE) ||
    cursor.matches(/![A-Za-z_(]|\.\d/y)
  );
}

export function recoverOperand(cursor: Cursor): Expression | undefined {
  if (interrupts(cursor)) return missingExpression(cursor);
  const record = recoverUnopenedRecord(cursor);
  if (record) return record;
  if (cursor.depth === 1 && cursor.start === cursor.end && startsBareFields(cursor))
    return recoverBareFields(cursor);
  if (needsParentheses(cursor)) return recoverUnparenthesized(cursor);
  if (startsNonAsciiName(cursor)) return parseIdentifier(cursor);
  if (cursor.matches(BARE_TEXT))
    return takeUnquotedText(cursor, cursor.matchEnd(BARE_TEXT), "is not a name.");
  return (
    recoverQuotes(cursor) ??
    recoverNumber(cursor) ??
    recoverImport(cursor) ??
    recoverPrefix(cursor) ??
    recoverShellVariable(cursor)
  );
}

/** After the dot: `T.{ a = 1 }`, `r.{ a : T }` and `list.0`. */
export function recoverSelector(cursor: Cursor, record: Expression): Expression | undefined {
  const { source, position, start: dot } = cursor;
  const { start } = record;
  if (cursor.spaced && startsLine(cursor) && endsApplication(cursor)) {
    return {
      kind: "Field",
      source,
      start,
      end: cursor.end,
      record,
      label: missingLabel(cursor, "selector"),
    };
  }
  if (!cursor.spaced && cursor.matches(/\d/y)) {
    cursor.advanceTo(cursor.matchEnd(/\w+/y));
    const message =
      "A field's name starts with a letter, unless it is in backticks. For a list's elements, see `List/head`.";
    cursor.report(
      "invalid-name",
      position,
      cursor.end,
      message,
      wrap("Put it in backticks", position, cursor.end, "`", "`"),
    );
    return cursor.invalid(start, [record]);
  }
  const sign = cursor.match(/\{[\s,]*[\w/-]+\s*([:=])/y)?.[1];
  if (!sign) return undefined;
  const inside = parseRecord(cursor);
  const { end } = cursor;
  if (sign === ":") {
    reportMissingParentheses(cursor, inside, "to project by type");
    return { kind: "ProjectType", source, start, end, record, type: inside };
  }
  const message = "`.{ a, b }` picks fields. To fill in a record from its defaults, write `::`.";
  cursor.report(
    "foreign-syntax",
    dot,
    dot + 1,
    message,
    replace("Replace with `::`", dot, dot + 1, "::"),
  );
  return { kind: "Completion", source, start, end, schema: record, record: inside };
}

/** `T:{ a = 1 }` and `T{ a = 1 }`. */
export function acceptHalfCompletion(cursor: Cursor): boolean {
  const found = cursor.spaced ? null : cursor.match(/(:?)\{[\s,]*[\w./-]*\s*=/y);
  if (!found || !(found[1] || cursor.matches(/[A-Z]/y, cursor.start))) return false;
  const { position } = cursor;
  const message = "To fill in a record from its defaults, write two colons: `T::{ … }`.";
  cursor.report(
    "missing-token",
    position,
    position + 1,
    message,
    replace("Write `::`", position, position + found[1].length, "::"),
  );
  cursor.accept(Char.Colon);
  return true;
}

export function reportMissingParentheses(cursor: Cursor, node: Expression, place: string): void {
  const { start, end } = node;
  const halfway =
    place === "here" &&
    cursor.recovering &&
    cursor.at(Char.CloseParenthesis) &&
    hasSurplus(cursor, ")");
  if (halfway) cursor.advance(1);
  const fix = wrap("Add parentheses", start, end, "(", halfway ? "" : ")");
  // Where such an expression ends is open to doubt, unless it is a keyword with its arguments.
  const certain = ["Some", "ToMap", "ShowConstructor", "Merge", "Import"].includes(node.kind);
  const message = `${nounFor(node)} needs parentheses ${place}.`;
  cursor.report("missing-parentheses", start, end, message, certain ? safe(fix) : fix);
}

function nounFor({ kind }: Expression): string {
  switch (kind) {
    case "Some":
      return "`Some …`";
    case "ToMap":
    case "Merge":
    case "ShowConstructor":
    case "If":
    case "Let":
    case "Assert":
      return `\`${kind[0].toLowerCase()}${kind.slice(1)} …\``;
    case "With":
      return "`… with …`";
    case "Lambda":
      return "A function";
    case "Import":
      return "An import";
    case "EmptyList":
      return "An empty list with its type";
    default:
      return "This expression";
  }
}

function needsParentheses(cursor: Cursor): boolean {
  const { code, word } = cursor;
  if (code === Char.Backslash || code === Char.Lambda || code === Char.Forall) return true;
  return (
    takesArguments(word) ||
    word === "if" ||
    word === "let" ||
    word === "forall" ||
    word === "assert"
  );
}

function recoverUnparenthesized(cursor: Cursor): Expression {
  // A `let` after an unfinished operation is far more often the next binding.
  if (
    cursor.atWord("let") &&
    cursor.innermost?.kind === "let" &&
    cursor.trustsLayout &&
    startsLine(cursor)
  ) {
    return missingExpression(cursor);
  }
  const errors = cursor.diagnostics.length;
  descend(cursor);
  const node = parseKeywordExpression(cursor) ?? parseKeywordApplication(cursor);
  cursor.depth--;
  const unfinished = cursor.diagnostics.length > errors && cursor.stumbledAt === cursor.position;
  if (!unfinished) reportMissingParentheses(cursor, node, "here");
  return node;
}

/** `!x` and `-x`. */
function recoverPrefix(cursor: Cursor): Expression | undefined {
  if (!cursor.matches(PREFIX) || cursor.sees("-Infinity")) return undefined;
  const { position: start } = cursor;
  const negates = cursor.at(Char.Minus);
  cursor.advanceTo(cursor.matchEnd(/!+|-/y));
  const single = cursor.end === start + 1;
  descend(cursor);
  const operand = parseOperand(cursor);
  cursor.depth--;
  const [advice, before, after] = negates
    ? ["`Integer/negate x` changes the sign of an Integer.", "(Integer/negate ", ")"]
    : ["Write `x == False`.", "(", " == False)"];
  const fix = rewrite(
    "Write it as Dhall does",
    edit(start, operand.start, before),
    edit(operand.end, operand.end, after),
  );
  const message = `Dhall has no \`${cursor.text[start]}\` operator.\n${advice}`;
  cursor.report(
    "foreign-operator",
    start,
    start + 1,
    message,
    ...(single && operand.kind !== "Invalid" ? [fix] : []),
  );
  return cursor.invalid(start, [operand]);
}

function recoverShellVariable(cursor: Cursor): Expression | undefined {
  const found = cursor.match(SHELL_VARIABLE);
  if (!found) return undefined;
  const { position: start } = cursor;
  const end = start + found[0].length;
  const name = found[1] ?? found[2];
  const spelling = /^[A-Z_][A-Z\d_]*$/.test(name) ? `env:${name} as Text` : name;
  const message = `Outside text, a variable is its name alone, and an environment variable is \`env:NAME as Text\`.`;
  cursor.report(
    "foreign-syntax",
    start,
    end,
    message,
    replace(`Write \`${spelling}\``, start, end, spelling),
  );
  cursor.advanceTo(end);
  return cursor.invalid(start);
}

/** A file of `name = value` lines as in TOML, or of `name: value` lines as in YAML. */
function startsBareFields(cursor: Cursor): boolean {
  return startsFieldValue(cursor) || cursor.matches(/[\w-]+:(?: [^\n]*)?\r?\n\s*(?:- |[\w-]+:\s)/y);
}

function recoverBareFields(cursor: Cursor): Expression {
  const { position: start } = cursor;
  const message =
    'A file is one expression. Put its fields in a record: `{ name = "web", port = 80 }`.\n' +
    "`tadka import` converts a whole YAML or JSON file.";
  cursor.report("missing-braces", start, start + (cursor.word.length || 1), message);
  cursor.advanceTo(cursor.text.length);
  return cursor.invalid(start);
}
