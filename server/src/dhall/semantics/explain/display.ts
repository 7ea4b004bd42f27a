// Values, types and labels as a message shows them: on one line, and short however large they are.
import { printExpression } from "../../format/print";
import { printFieldLabel, printLabel, printSelector, quoteText } from "../../format/tokens";
import { termToSyntax, pathTerm } from "../print";
import { quote } from "../quote";
import type { Term } from "../term";
import { text, type Value } from "../value";
import type { Names, Path } from "./names";

export interface DisplayOptions {
  /** In characters. */
  readonly length?: number;
  /** Shows what the whole consists of, even if it has a name. */
  readonly expand?: boolean;
}

/** Fewer and fewer parts are tried, until they fit. */
const BUDGETS = [24, 10, 6, 3];
const LONGEST_NUMBER = 10n ** 100n;
export const OMITTED: Term = { kind: "Invalid", origin: undefined };

export function displayValue(value: Value, names: Names, options: DisplayOptions = {}): string {
  const { length = 80, expand = false } = options;
  if (value.kind === "Text") return clip(quoteText(value.value.slice(0, length)), length);
  const replace = (part: Value) => {
    const path = expand && part === value ? undefined : names.pathOf(part);
    return path ? pathTerm(path) : shortened(part, length);
  };
  let shown = "";
  for (const budget of BUDGETS) {
    shown = printExpression(termToSyntax(quote(value, { budget, replace })), { width: Infinity });
    if (shown.length <= length) break;
  }
  // The field at which the budget ran out stands for all the rest.
  const line = shown.replace(/\s*\n\s*/g, " ").replace(/(?<=[,|] )[\w/-]+ [:=] …(?= [}>])/g, "…");
  return clip(line, length);
}

export function showPath([variable, ...fields]: Path): string {
  return [printLabel(variable), ...fields.map(printSelector)].join(".");
}

/** A name, or a piece of code, inside a sentence. */
export function quoted(code: string): string {
  return /^`[^`]*`$/.test(code) ? clip(code, 200) : `\`${clip(code, 200)}\``;
}

/** "`a`, `b` and `c`", with a count in place of the rest of a long list. */
export function listLabels(labels: readonly string[], most = 6): string {
  const shown = labels.slice(0, labels.length > most + 1 ? most : most + 1);
  const items = shown.map((label) => quoted(printFieldLabel(label)));
  if (shown.length < labels.length) items.push(`${labels.length - shown.length} more`);
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

export function plural(count: number, noun: string): string {
  return count === 1 ? noun : `${noun}s`;
}

export function clip(line: string, length: number): string {
  if (line.length <= length) return line;
  return `${line.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** One literal counts as one part, and yet it can fill the memory. */
function shortened(value: Value, length: number): Term | undefined {
  switch (value.kind) {
    case "Text": {
      const line = clip(value.value, length).replaceAll("\n", "↵");
      return { kind: "Literal", origin: undefined, value: text(line) };
    }
    case "Natural":
    case "Integer":
      return value.value > LONGEST_NUMBER || value.value < -LONGEST_NUMBER ? OMITTED : undefined;
    case "Bytes":
      return value.value.length > length ? OMITTED : undefined;
    case "Template":
      return value.parts.length > length || value.chunks.some((chunk) => chunk.length > 4 * length)
        ? OMITTED
        : undefined;
    default:
      return undefined;
  }
}
