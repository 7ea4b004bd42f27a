// The phrases that messages about data are made of.
import { similarNames } from "../dhall/semantics/spelling";
import type { Data } from "../output/data";

const LONGEST_TEXT = 60;
const LONGEST_SERIES = 12;

/** Text from a file, on one line and of bounded length. */
export function quoted(text: string): string {
  return JSON.stringify(shorten(text));
}

export function showJson(json: unknown): string {
  return typeof json === "string" ? quoted(json) : shorten(JSON.stringify(json));
}

export function describeData(data: Data): string {
  switch (data.kind) {
    case "null":
      return "null";
    case "array":
      return "a list";
    case "object":
      return "a record";
    case "string":
      return quoted(data.value);
    default:
      return shorten(String(data.value));
  }
}

/** `a, b or c`. */
export function series(items: readonly string[], conjunction: "and" | "or"): string {
  const hidden = items.length - LONGEST_SERIES;
  const shown = hidden > 1 ? [...items.slice(0, LONGEST_SERIES), `${hidden} more`] : items;
  if (shown.length < 2) return shown.join("");
  return `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

export function closestName(name: string, candidates: readonly string[]): string | undefined {
  return similarNames(name, candidates).at(0);
}

function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}
