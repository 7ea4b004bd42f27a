// How to write a text so that it is the same text to every reader of YAML 1.1 and 1.2.
import { quote, UNPRINTABLE } from "./scalars";

const KEYWORD = /^(?:|~|null|y|n|yes|no|on|off|true|false|[-+]?\.(?:inf|nan))$/i;
/** Readers disagree on numbers (`1_000`, `1,000`, `012`, `22:22`), and one even takes `e3`. */
const LOOKS_NUMERIC = /^(?=.*\d)[\d_.,:+\-e]+$/i;
/** Never a digit, which rules out every other kind of number, and dates. */
const PLAIN_START = /^(?:[_/$\p{L}]|\.[A-Za-z/]|\.\.\/)/u;
const ENDS_PLAIN = new RegExp(String.raw`:\s|\s#|[\s:]$|[\t\n${UNPRINTABLE}]`);
const HAS_UNPRINTABLE = new RegExp(`[${UNPRINTABLE}]`);

/** On one line, and in quotes only if need be. */
export function inlineText(text: string): string {
  if (KEYWORD.test(text) || LOOKS_NUMERIC.test(text)) return `'${text}'`;
  return PLAIN_START.test(text) && !ENDS_PLAIN.test(text) ? text : quote(text);
}

/** The `|` and indicators that open the text as a literal block, if it is fit to be one. */
export function blockHeader(text: string, isRoot: boolean): string | undefined {
  if (!text.includes("\n") || HAS_UNPRINTABLE.test(text)) return undefined;
  const first = text.search(/[^\n]/);
  const last = text.trimEnd().length;
  if (last === 0) return undefined;
  // Readers differ on lines of nothing but spaces at either end of a block.
  const lastLineEnd = text.indexOf("\n", last);
  if (lastLineEnd >= 0 && /[^\n]/.test(text.slice(lastLineEnd))) return undefined;
  if (/^[ \t]+\n/.test(text.slice(first))) return undefined;

  const isIndented = text[first] === " " || text[first] === "\t";
  // They also differ on what the indentation of a whole document is counted from.
  if (isIndented && isRoot) return undefined;
  const chomping = text.endsWith("\n\n") ? "+" : text.endsWith("\n") ? "" : "-";
  return `|${isIndented ? "2" : ""}${chomping}`;
}
