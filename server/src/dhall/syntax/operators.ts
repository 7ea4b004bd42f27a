// Operators, by precedence climbing.
import { parseApplication } from "./applications";
import { Char } from "./characters";
import type { Cursor } from "./cursor";
import { parseWithForeignOperators } from "./recovery/operators";
import { requireSpaceAfter } from "./tokens";
import type { Expression, OperatorName } from "./tree";

/** From the loosest to the tightest. */
export const PRECEDENCE: readonly OperatorName[] = [
  "===", "?", "||", "+", "++", "#", "&&", "/\\", "//", "//\\\\", "*", "==", "!=",
]; // prettier-ignore

export function parseOperatorExpression(cursor: Cursor, loosest = 0): Expression {
  let left = cursor.recovering ? parseWithForeignOperators(cursor) : parseApplication(cursor);
  for (let operator; (operator = operatorAt(cursor));) {
    const precedence = PRECEDENCE.indexOf(operator);
    if (precedence < loosest) break;
    const operands = [left];
    do {
      cursor.advance(cursor.code > Char.Delete ? 1 : operator.length);
      if (operator === "+" || operator === "?") requireSpaceAfter(cursor);
      operands.push(parseOperatorExpression(cursor, precedence + 1));
    } while (operatorAt(cursor) === operator);
    const { source, start } = left;
    // Beside an operator that Dhall lacks, nobody knows which of the two binds more tightly.
    left =
      cursor.recovering && operands.some((part) => part.kind === "Invalid" && part.parts.length > 1)
        ? cursor.invalid(start, operands.flatMap(termsOf))
        : { kind: "Operator", source, start, end: cursor.end, operator, operands };
  }
  return left;
}

export function operatorAt(cursor: Cursor): OperatorName | undefined {
  switch (cursor.code) {
    case Char.Equals:
      return cursor.sees("===") ? "===" : cursor.sees("==") ? "==" : undefined;
    case Char.Slash:
      if (cursor.sees("//")) return cursor.sees("//\\\\") ? "//\\\\" : "//";
      return cursor.sees("/\\") ? "/\\" : undefined;
    case Char.Plus:
      return cursor.sees("++") ? "++" : "+";
    case Char.Bar:
      return cursor.sees("||") ? "||" : undefined;
    case Char.Ampersand:
      return cursor.sees("&&") ? "&&" : undefined;
    case Char.Bang:
      return cursor.sees("!=") ? "!=" : undefined;
    case Char.Question:
      return "?";
    case Char.Hash:
      return "#";
    case Char.Star:
      return "*";
    case Char.Equivalent:
      return "===";
    case Char.Combine:
      return "/\\";
    case Char.Prefer:
      return "//";
    case Char.CombineTypes:
      return "//\\\\";
    default:
      return undefined;
  }
}

function termsOf(node: Expression): readonly Expression[] {
  return node.kind === "Operator" ? node.operands.flatMap(termsOf) : [node];
}
