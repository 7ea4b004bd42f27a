// Writes out values and types for a reader: data as YAML, the rest as Dhall, cut to a given size.
import type { Scope } from "../../dhall/semantics/environment";
import { showValue } from "../../dhall/semantics/print";
import type { Value } from "../../dhall/semantics/value";
import { yamlExcerpt } from "../../output/excerpt";

export interface Shown {
  readonly text: string;
  readonly language: "yaml" | "dhall";
  readonly truncated: boolean;
}

/** Where a value is shown, which decides the names and the symbols that it is spelt with. */
export interface Setting {
  readonly scope: Scope;
  readonly unicode: boolean;
}

const WIDTH = 72;
const LONGEST_LINE = 400;
const PARTS_PER_LINE = 4;
/** Even a whole type is cut somewhere: as text, it may be astronomically large. */
const MOST_PARTS = 500_000;

/** With `lines` infinite, the whole of it. */
export function show(value: Value, setting: Setting, lines: number): Shown {
  const excerpt = yamlExcerpt(value, { lines, options: { quoted: isOneLineText(value) } });
  if (!excerpt) return showAsDhall(value, setting, lines);
  return cut({ ...excerpt, language: "yaml" }, lines);
}

export function showAsDhall(value: Value, { unicode }: Setting, lines: number): Shown {
  const budget = Math.min(lines * PARTS_PER_LINE, MOST_PARTS);
  const text = showValue(value, { unicode, width: WIDTH, budget });
  return cut({ text, language: "dhall", truncated: text.includes("…") }, lines);
}

export function showType(type: Value, setting: Setting, lines: number): string {
  return showAsDhall(type, setting, lines).text;
}

/** In quotes, such a text reads the same in YAML and in Dhall, and shows where it ends. */
function isOneLineText(value: Value): boolean {
  if (value.kind === "Some") return isOneLineText(value.value);
  return value.kind === "Text" && !value.value.slice(0, LONGEST_LINE).includes("\n");
}

function cut(shown: Shown, lines: number): Shown {
  if (lines === Infinity) return shown;
  const text = shown.text
    .split("\n", lines)
    .map((line) => shorten(line, LONGEST_LINE))
    .join("\n");
  return { ...shown, text, truncated: shown.truncated || text !== shown.text };
}

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

export function showOnOneLine(value: Value, { unicode }: Setting, length: number): string {
  return shorten(showValue(value, { unicode, width: Infinity, budget: length / 2 }), length);
}
