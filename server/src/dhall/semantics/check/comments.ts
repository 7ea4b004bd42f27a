// Recognises `80 # the port` and `80 // the port`: comments of other languages, which parse as operators.
import { lookup, type Scope } from "../environment";
import type { OperatorTerm, Term } from "../term";
import type { Checker } from "./checker";

/** Reports the operands that are prose, once, and takes them out. Returns whether there were any. */
export function dropComments(
  checker: Checker,
  term: OperatorTerm,
  scope: Scope,
  fewestWords?: number,
): boolean {
  const { operands, operator } = term;
  if (!operands.some((operand) => countUnboundWords(operand) > 0)) return false;
  // One unknown word is a slip, unless the operator could not apply to what stands before it.
  const fewest =
    fewestWords ?? (mayBeJoined(operands[0], operator === "#" ? "List" : "Record", scope) ? 2 : 1);
  const isProse = (operand: Term, index: number) =>
    index > 0 && countUnboundWords(operand) >= fewest;
  const comments = operands.flatMap((operand, index) => (isProse(operand, index) ? [index] : []));
  if (comments.length === 0 || !term.origin || !("kind" in term.origin)) return false;
  checker.report({ code: "foreign-comment", term, scope, comments });
  const kept = operands.filter((operand, index) => !isProse(operand, index));
  (term as { operands: readonly Term[] }).operands = kept;
  return true;
}

/** `80 # TODO: change this` parses as an annotation. Gives what is left without the comment. */
export function withoutNote(
  checker: Checker,
  term: Term,
  note: Term,
  scope: Scope,
): Term | undefined {
  if (term.kind !== "Operator" || (term.operator !== "#" && term.operator !== "//"))
    return undefined;
  const endsInProse = countUnboundWords(term.operands[term.operands.length - 1]) > 0;
  if (!endsInProse || countUnboundWords(note) === 0 || !dropComments(checker, term, scope, 1))
    return undefined;
  return term.operands.length === 1 ? term.operands[0] : term;
}

function countUnboundWords(term: Term): number {
  switch (term.kind) {
    case "Variable":
      return term.index < 0 ? 1 : 0;
    case "Field":
      return term.record.kind === "Variable" ? countUnboundWords(term.record) : 0;
    case "Application": {
      let count = countUnboundWords(term.callee);
      for (const word of term.arguments) if (word.kind === "Variable" && word.index < 0) count++;
      return count;
    }
    default:
      return 0;
  }
}

function mayBeJoined(term: Term, joined: "List" | "Record", scope: Scope): boolean {
  switch (term.kind) {
    case "Literal":
    case "Template":
    case "Some":
      return false;
    case "List":
    case "Record":
      return term.kind === joined;
    case "Completion":
      return joined === "Record";
    case "Variable": {
      const kind = term.index < 0 ? "Unknown" : lookup(scope, term.index).type.kind;
      return kind === "Unknown" || kind === `${joined}Type`;
    }
    default:
      return true;
  }
}
