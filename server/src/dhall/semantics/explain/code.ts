// Pieces of Dhall text that know how tightly they bind, so that they combine with the right parentheses.
import { Level, levelOf, operatorLevel } from "../../format/precedence";
import { textOf } from "../../source";
import type { Expression } from "../../syntax/tree";

export interface Code {
  readonly text: string;
  readonly level: number;
}

export function atom(text: string): Code {
  return { text, level: Level.selector };
}

/** Needs parentheses wherever anything could follow it. */
export function loose(text: string): Code {
  return { text, level: Level.expression };
}

export function call(callee: string, ...operands: Code[]): Code {
  const text = [callee, ...operands.map((operand) => atLevel(Level.import, operand))].join(" ");
  return { text, level: Level.application };
}

export function completion(schema: string, record: Code): Code {
  return { text: `${schema}::${atLevel(Level.selector, record)}`, level: Level.import };
}

export function recordOf(entries: readonly string[]): Code {
  return atom(entries.length === 0 ? "{=}" : `{ ${entries.join(", ")} }`);
}

export function written(node: Expression): Code {
  return { text: textOf(node), level: levelOf(node) };
}

export function atLevel(level: number, code: Code): string {
  return code.level < level ? `(${code.text})` : code.text;
}

/** The level that the grammar asks of whatever stands in a child's place. */
export function levelInside(parent: Expression | undefined, child: Expression): number {
  switch (parent?.kind) {
    case "Application":
      return child === parent.callee ? Level.application : Level.import;
    case "Some":
    case "ShowConstructor":
    case "Import":
      return Level.import;
    case "Merge":
    case "ToMap":
      return child === parent.type ? Level.expression : Level.import;
    case "Operator":
      return operatorLevel(parent.operator) + 1;
    case "Annotation":
      return child === parent.type ? Level.expression : Level.operator;
    case "Forall":
      return child === parent.domain && !parent.label ? Level.operator : Level.expression;
    case "With":
      return child === parent.record ? Level.import : Level.operator;
    case "Field":
    case "Project":
    case "Completion":
      return Level.selector;
    case "ProjectType":
      return child === parent.record ? Level.selector : Level.expression;
    default:
      return Level.expression;
  }
}
