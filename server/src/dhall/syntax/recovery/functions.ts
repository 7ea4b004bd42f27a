// Functions in broken text, where parameters may be written as other languages have them.
import { closeBracket, openBracket } from "../brackets";
import { Char } from "../characters";
import type { Cursor } from "../cursor";
import { parseExpression } from "../expressions";
import { edit, insert, remove, replace, rewrite, safe, wrap } from "../fixes";
import type { FunctionKind } from "../functions";
import { parseLabel } from "../labels";
import { parseOperatorExpression } from "../operators";
import { acceptArrow, acceptColon, descend } from "../tokens";
import type { Expression, Label } from "../tree";
import { atBoundary } from "./boundaries";
import { reportMissingToken } from "./keywords";
import { startsLine } from "./layout";
import { hasSurplus, lookAhead } from "./lookahead";

interface Parameter {
  readonly start: number;
  readonly label: Label;
  readonly domain: Expression;
}

const SHAPE = "A function is written `\\(x : Text) -> …`.";
const ONE_AT_A_TIME = "A function takes one parameter at a time: `\\(a : A) -> \\(b : B) -> …`.";
const ARROW_FUNCTION = /(?:[a-z_]\w*|\((?:[ \t]*[a-z_][^=()\n]{0,200})?\))[ \t]*=>/y;
const NEXT_PARAMETER = /,\s*[\w/-]+\s*:/y;
const MOST_PARAMETERS = 20;

/** Reads on from after the `\` or `forall`, which is at `start`. */
export function recoverFunction(cursor: Cursor, kind: FunctionKind, start: number): Expression {
  const introducer = cursor.text.slice(start, cursor.end);
  if (cursor.sees("\\(") || cursor.sees("((")) skipExtra(cursor);
  if (!cursor.at(Char.OpenParenthesis)) return recoverBareParameters(cursor, kind, start);
  const opening = openBracket(cursor, "parentheses", ")");
  const parameters = [parseTypedParameter(cursor, start)];
  while (
    cursor.matches(NEXT_PARAMETER) &&
    parameters.length < MOST_PARAMETERS &&
    lookAhead(cursor, cursor.position).closer === ")"
  ) {
    const { position } = cursor;
    const fix = safe(
      replace("Take them one at a time", position, cursor.matchEnd(/, ?/y), `) -> ${introducer}(`),
    );
    cursor.report("function-syntax", position, position + 1, ONE_AT_A_TIME, fix);
    cursor.advance(1);
    parameters.push(parseTypedParameter(cursor, cursor.position));
  }
  const [{ label, domain }] = parameters;
  if (
    parameters.length === 1 &&
    domain.kind === "Forall" &&
    !domain.label &&
    !cursor.matches(/\)\s*(?:->|→|=>)/y) &&
    (!cursor.at(Char.CloseParenthesis) ||
      (cursor.openings.at(-2)?.closer === ")" &&
        lookAhead(cursor, cursor.position + 1).closer !== ")"))
  ) {
    // Without its `)`, the parameter's type has swallowed the arrow and the body.
    const fix = insert("Add `)`", domain.domain.end, ")");
    cursor.stumble(
      "unclosed-bracket",
      opening.start,
      opening.start + 1,
      "This `(` is never closed with `)`.",
      fix,
    );
    cursor.openings.pop();
    return abstract(kind, [{ start, label, domain: domain.domain }], domain.body, cursor.end);
  }
  closeBracket(cursor, opening);
  return abstract(kind, parameters, parseBody(cursor), cursor.end);
}

/** `x => …` and `(x : T) => …`. */
export function recoverArrowFunction(cursor: Cursor): Expression | undefined {
  if (cursor.atKeyword || !cursor.matches(ARROW_FUNCTION)) return undefined;
  const { position: start } = cursor;
  const arrow = cursor.matchEnd(ARROW_FUNCTION) - "=>".length;
  const parameters = parseParameters(cursor);
  const typed = parameters.length === 1 && parameters[0].domain.kind !== "Invalid";
  const fix = rewrite(
    "Write it as Dhall does",
    edit(start, start, "\\"),
    edit(arrow, arrow + 2, "->"),
  );
  cursor.report("function-syntax", arrow, arrow + 2, SHAPE, ...(typed ? [safe(fix)] : []));
  if (cursor.position === arrow) cursor.advance(2);
  return abstract("Lambda", parameters, parseExpression(cursor), cursor.end);
}

/** Any run of `x`, `(x)` and `(x : A, y : B)`. The caller reports it. */
export function parseParameters(cursor: Cursor): Parameter[] {
  const parameters: Parameter[] = [];
  while (parameters.length < MOST_PARAMETERS) {
    if (cursor.at(Char.OpenParenthesis)) {
      const opening = openBracket(cursor, "parentheses", ")");
      while (atName(cursor) && parameters.length < MOST_PARAMETERS) {
        const label = parseLabel(cursor, "binder");
        const domain = cursor.accept(Char.Colon)
          ? parseExpression(cursor)
          : cursor.invalid(label.end);
        parameters.push({ start: label.start, label, domain });
        cursor.accept(Char.Comma);
      }
      closeBracket(cursor, opening);
    } else if (atName(cursor)) {
      const label = parseLabel(cursor, "binder");
      parameters.push({ start: label.start, label, domain: cursor.invalid(label.end) });
    } else break;
    if (startsLine(cursor)) break;
  }
  return parameters;
}

export function abstract(
  kind: FunctionKind,
  parameters: readonly Parameter[],
  result: Expression,
  end: number,
): Expression {
  return parameters.reduceRight<Expression>(
    (body, { start, label, domain }) => ({
      kind,
      source: label.source,
      start,
      end,
      label,
      domain,
      body,
    }),
    result,
  );
}

function parseTypedParameter(cursor: Cursor, start: number): Parameter {
  const label = parseLabel(cursor, "binder");
  if (!acceptColon(cursor))
    reportMissingToken(cursor, ":", "and the parameter's type, as in `\\(x : Text)`");
  return { start, label, domain: parseExpression(cursor) };
}

/** `\x -> …` and `\x : T -> …`. */
function recoverBareParameters(cursor: Cursor, kind: FunctionKind, start: number): Expression {
  const parameters = atName(cursor) && !startsLine(cursor) ? parseParameters(cursor) : [];
  const first = parameters.at(0);
  if (!first) {
    cursor.stumble("function-syntax", start, cursor.end, SHAPE);
    return cursor.invalid(start);
  }
  const typed = parameters.length === 1 && cursor.accept(Char.Colon);
  parameters[0] = {
    ...first,
    start,
    domain: typed ? parseOperatorExpression(cursor) : first.domain,
  };
  const message = `A parameter needs parentheses and a type.\n${SHAPE}`;
  const fixes = typed
    ? [safe(wrap("Add parentheses", first.start, cursor.end, "(", cursor.sees(") ->") ? "" : ")"))]
    : [];
  cursor.stumble("function-syntax", first.start, cursor.end, message, ...fixes);
  return abstract(kind, parameters, parseBody(cursor), cursor.end);
}

function parseBody(cursor: Cursor): Expression {
  if (cursor.matches(/\)\s*(?:->|→)/y) && hasSurplus(cursor, ")")) skipExtra(cursor);
  if (acceptArrow(cursor)) return parseExpression(cursor);
  const { position } = cursor;
  if (cursor.matches(/[=.:]\s/y) && !atBoundary(cursor)) {
    const fix = replace("Replace with `->`", position, position + 1, cursor.spaced ? "->" : " ->");
    cursor.stumble("function-syntax", position, position + 1, SHAPE, fix);
    cursor.advance(1);
  } else if (cursor.matches(/\([\w/-]+ : [^\n]{0,200}\)\s*(?:->|→)/y)) {
    cursor.stumble(
      "function-syntax",
      position,
      position + 1,
      ONE_AT_A_TIME,
      insert("Take them one at a time", position, "-> \\"),
    );
    descend(cursor);
    const rest = recoverFunction(cursor, "Lambda", position);
    cursor.depth--;
    return rest;
  } else reportMissingToken(cursor, "->", "between the parameter and the function's body");
  return parseExpression(cursor);
}

function skipExtra(cursor: Cursor): void {
  const { position } = cursor;
  const token = cursor.text[position];
  const fix = remove(`Remove the \`${token}\``, position, position + 1);
  cursor.stumble(
    "function-syntax",
    position,
    position + 1,
    `This \`${token}\` is one too many.\n${SHAPE}`,
    fix,
  );
  cursor.advance(1);
}

function atName(cursor: Cursor): boolean {
  return cursor.word !== "" && !cursor.atKeyword;
}
