// How tightly each form binds, which decides where parentheses are needed.
import { PRECEDENCE } from "../syntax/operators";
import type { Expression, OperatorName } from "../syntax/tree";

/** The grammar's levels, loosest first. The operators lie between `operator` and `application`. */
export const Level = {
  expression: 0,
  operator: 1,
  application: PRECEDENCE.length + 1,
  import: PRECEDENCE.length + 2,
  selector: PRECEDENCE.length + 3,
} as const;

export function operatorLevel(operator: OperatorName): number {
  return Level.operator + PRECEDENCE.indexOf(operator);
}

export function levelOf(expression: Expression): number {
  switch (expression.kind) {
    case "Lambda":
    case "Forall":
    case "Let":
    case "If":
    case "Annotation":
    case "Assert":
    case "EmptyList":
    case "With":
      return Level.expression;
    case "Merge":
    case "ToMap":
      return expression.type ? Level.expression : Level.application;
    case "Operator":
      return operatorLevel(expression.operator);
    case "Application":
    case "Some":
    case "ShowConstructor":
      return Level.application;
    case "Import":
    case "Completion":
      return Level.import;
    default:
      return Level.selector;
  }
}

/** The level that `replacement` needs, to stand without parentheses where `child` does. */
export function requiredLevel(
  parent: Expression | undefined,
  child: Expression,
  replacement: Expression = child,
): number {
  switch (parent?.kind) {
    case "Forall":
      return child === parent.domain && !parent.label ? Level.operator : Level.expression;
    case "Annotation":
      return child === parent.expression ? annotatedLevel(replacement) : Level.expression;
    case "Operator":
      return operatorLevel(parent.operator) + (child === parent.operands[0] ? 0 : 1);
    case "Application":
      return child === parent.callee ? Level.application : Level.import;
    case "Some":
    case "ShowConstructor":
      return Level.import;
    case "Merge":
    case "ToMap":
      return child === parent.type ? Level.expression : Level.import;
    case "With":
      return child === parent.record ? Level.import : Level.operator;
    case "ProjectType":
      return child === parent.type ? Level.expression : Level.selector;
    case "Field":
    case "Project":
    case "Completion":
    case "Import":
      return Level.selector;
    default:
      return Level.expression;
  }
}

/** The level that `expression` needs before a `:`, which a bare `merge` or `toMap` would claim. */
export function annotatedLevel(expression: Expression): number {
  return expression.kind === "Merge" || expression.kind === "ToMap" ? Level.import : Level.operator;
}
