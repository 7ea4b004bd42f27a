// Prints any expression as Dhall, in the formatter's layout.
import type { Expression } from "../syntax/tree";
import { Comments } from "./comments";
import { group } from "./doc";
import { expression, type Printer } from "./expressions";
import { render } from "./layout";

export const LINE_WIDTH = 80;

export interface PrintOptions {
  /** `λ` and `→` rather than `\` and `->`. */
  readonly unicode?: boolean;
  readonly width?: number;
}

/** Without a final line break. Of comments, only those that synthetic nodes carry are printed. */
export function printExpression(node: Expression, options: PrintOptions = {}): string {
  const { unicode = false, width = LINE_WIDTH } = options;
  const printer: Printer = {
    unicode,
    comments: new Comments(),
    text: undefined,
    shared: new Map(),
  };
  return render(group([expression(printer, node)]), width);
}
