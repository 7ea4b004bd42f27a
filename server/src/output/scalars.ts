// The spellings of texts and numbers that YAML, JSON and TOML have in common.
import { LimitExceeded, limits, step } from "../dhall/limits";

/** What some reader refuses, drops or takes for a line break, besides tabs and newlines. */
export const UNPRINTABLE = String.raw`\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff`;

const NEEDS_ESCAPE = new RegExp(String.raw`["\\\t\n${UNPRINTABLE}]`);
/** JSON leaves some of them as they are. */
const STILL_UNPRINTABLE = new RegExp(`[${UNPRINTABLE}]`, "g");
/** A long text is taken in slices, so that the limits are looked at in between. */
const SLICE = 1 << 16;

/** In double quotes and on one line, with only the escapes that all three formats know. */
export function quote(text: string): string {
  return `"${escape(text)}"`;
}

export function escape(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return text;
  let escaped = "";
  for (let start = 0; start < text.length;) {
    let end = start + SLICE;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    const json = JSON.stringify(text.slice(start, end)).slice(1, -1);
    escaped += json.replace(STILL_UNPRINTABLE, escapeCharacter);
    step(json.length >> 4);
    if (escaped.length > limits.outputSize) throw new LimitExceeded("outputSize");
    start = end;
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
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
