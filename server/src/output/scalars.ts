// The spellings of texts and numbers that YAML, JSON and TOML have in common.
import { LimitExceeded, limits, step } from "../dhall/limits";

/** What some reader refuses, drops or takes for a line break, besides tabs and newlines. */
export const UNPRINTABLE = String.raw`\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff`;

const NEEDS_ESCAPE = new RegExp(String.raw`["\\\t\n${UNPRINTABLE}]`, "g");
const SHORT_ESCAPES = new Map([
  ['"', '\\"'],
  ["\\", "\\\\"],
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** V8 ends the process when one `replace` has too many matches. */
const SLICE = 1 << 16;

/** In double quotes and on one line, with only the escapes that all three formats know. */
export function quote(text: string): string {
  return `"${escape(text)}"`;
}

export function escape(text: string): string {
  let escaped = "";
  for (let start = 0; start < text.length; start += SLICE) {
    const slice = text.slice(start, start + SLICE);
    escaped += slice.replace(NEEDS_ESCAPE, escapeCharacter);
    step(slice.length >> 4);
    if (escaped.length > limits.outputSize) throw new LimitExceeded("outputSize");
  }
  return escaped;
}

/** A finite double. YAML 1.1 reads it as a number only with a point, and a sign in its exponent. */
export function withPoint(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  return `${value}`.replace(/^(-?\d+)(e|$)/, "$1.0$2");
}

/** Calls `visit` with each line, without building an array of what may be millions. */
export function eachLine(text: string, visit: (line: string) => void): void {
  let start = 0;
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
    step();
    visit(text.slice(start, end));
    start = end + 1;
  }
  visit(text.slice(start));
}

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0).toString(16).padStart(4, "0");
  return SHORT_ESCAPES.get(character) ?? `\\u${code}`;
}
