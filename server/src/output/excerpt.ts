// The beginning of a value's YAML, for a hover.
import type { Value } from "../dhall/semantics/value";
import { toData } from "./convert";
import type { OutputOptions } from "./options";
import { writeData } from "./write";

export interface Excerpt {
  /** Without a final newline. */
  readonly text: string;
  readonly truncated: boolean;
}

/** Undefined unless the part that is shown is data. The size of the rest costs no time. */
export function yamlExcerpt(
  value: Value,
  { lines, options }: { lines: number; options?: OutputOptions },
): Excerpt | undefined {
  const { data, truncated, diagnostics } = toData(value, { ...options, budget: lines });
  // To a reader of Dhall, an alternative that waits for its value is a function.
  if (!data || diagnostics.some(({ code }) => code === "missing-payload")) return undefined;
  const text = writeData(data, "yaml", options).slice(0, -1);
  if (lines === Infinity) return { text, truncated };
  const shown = text.split("\n", lines).join("\n");
  return { text: shown, truncated: truncated || shown.length < text.length };
}
