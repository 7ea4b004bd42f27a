// Unions as old Dhall and other languages write them.
import { Char } from "../characters";
import type { Cursor } from "../cursor";
import { parseExpression } from "../expressions";
import { edit, rewrite } from "../fixes";
import { isBuiltinName } from "../names";
import type { Expression, Label } from "../tree";
import { asArgument } from "./calls";
import { reportMissingToken } from "./keywords";
import { startsLine } from "./layout";

/** The `A = x` of `< A = x | B : T >`. */
export interface OldAlternative {
  readonly label: Label;
  readonly sign: number;
  readonly value: Expression;
}

export function recoverOldUnion(cursor: Cursor, start: number, old: OldAlternative): Expression {
  const { label, sign, value } = old;
  const name = cursor.text.slice(label.start, label.end);
  const type = evidentType(value);
  const message =
    "An alternative is declared with `:` and a type. `< A = x | … >` is old Dhall.\n" +
    `Select the alternative from the union's type instead: \`< ${name} : ${type ?? "T"} | … >.${name} x\`.`;
  const fix = rewrite(
    "Select the alternative from the type",
    edit(start, start, "("),
    edit(sign, value.end, `: ${type}`),
    edit(cursor.end, cursor.end, `.${name} ${asArgument(value)})`),
  );
  cursor.report("old-union-literal", label.start, value.end, message, ...(type ? [fix] : []));
  return cursor.invalid(start, [value]);
}

/** The type in `< Port Natural >`, where the colon is missing. */
export function recoverAlternativeType(cursor: Cursor): Expression | undefined {
  const startsType =
    isBuiltinName(cursor.word) || cursor.at(Char.OpenBrace) || cursor.at(Char.OpenParenthesis);
  if (!startsType || startsLine(cursor)) return undefined;
  reportMissingToken(cursor, ":", "between an alternative and its type");
  return parseExpression(cursor);
}

function evidentType(value: Expression): string | undefined {
  switch (value.kind) {
    case "Natural":
    case "Integer":
    case "Double":
    case "Text":
      return value.kind;
    case "Builtin":
      return value.name === "True" || value.name === "False" ? "Bool" : undefined;
    case "Record":
      return value.fields.length === 0 ? "{}" : undefined;
    default:
      return undefined;
  }
}
