// Backslashes and `${` in text that were meant for another language.
import { isValidCodePoint } from "../characters";
import type { Cursor } from "../cursor";
import { insert, replace, safe } from "../fixes";
import type { Scan } from "../text";

const SURROGATE_PAIR = /\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy;
const NUMERIC = /\\x([\da-fA-F]{2})|\\U([\da-fA-F]{8})|\\(0[0-7]{2})/y;
const UNICODE = /\\u(?:[\da-fA-F]{4}|\{[\da-fA-F]+\})/y;
const TEMPLATE =
  /\$\{\{[^{}\n]{0,500}\}\}|\$\{(?:[#!@*?]\w*|\w+(?::[-=+?\d]|[%[^,]|##)[^{}"\n]{0,500})\}/y;

/** Gives the end of the escape. */
export function reportEscape(cursor: Cursor, start: number): number {
  const numeric = numericEscape(cursor, start);
  if (numeric) {
    const [written, point] = numeric;
    const end = start + written.length;
    const spelling = `\\u{${point.toString(16).toUpperCase()}}`;
    const fix = replace(`Write \`${spelling}\``, start, end, spelling);
    cursor.report(
      "unknown-escape",
      start,
      end,
      `Dhall writes \`${written}\` as \`${spelling}\`.`,
      fix,
    );
    return end;
  }
  const unicodeEnd = cursor.matchEnd(UNICODE, start);
  if (unicodeEnd > start) {
    const message =
      "This is not a Unicode character: it is a surrogate, a non-character or above U+10FFFF.";
    cursor.report("unknown-escape", start, unicodeEnd, message);
    return unicodeEnd;
  }
  const end = cursor.matchEnd(/\\[!-~]?/y, start);
  const written = cursor.text.slice(start, end);
  if (written === "\\'") {
    const fix = safe(replace("Remove the backslash", start, end, "'"));
    cursor.report(
      "unknown-escape",
      start,
      end,
      "`\\'` is not an escape: `'` needs none in double quotes.",
      fix,
    );
  } else {
    const message =
      `\`${written}\` is not an escape. For a backslash itself, write \`\\${written}\`.\n` +
      'The escapes are \\" \\$ \\\\ \\/ \\b \\f \\n \\r \\t \\uXXXX and \\u{X…}.';
    cursor.report(
      "unknown-escape",
      start,
      end,
      message,
      insert("Double the backslash", start, "\\"),
    );
  }
  return end;
}

/** Reports `${{ github.ref }}` or `${HOME:-/root}`, which are meant to reach the output as they are. */
export function skipLiteralInterpolation(cursor: Cursor, { offset, multiline }: Scan): boolean {
  if (!cursor.matches(TEMPLATE, offset)) return false;
  const escape = multiline ? "''" : "\\";
  const message = `\`\${\` starts a Dhall expression. To keep it as text, write \`${escape}\${\`.`;
  cursor.report(
    "literal-interpolation",
    offset,
    offset + 2,
    message,
    insert("Keep it as text", offset, escape),
  );
  return true;
}

function numericEscape(cursor: Cursor, start: number): [string, number] | undefined {
  const pair = cursor.match(SURROGATE_PAIR, start);
  const found = pair ?? cursor.match(NUMERIC, start);
  if (!found) return undefined;
  const point = pair
    ? (String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0) ?? 0)
    : parseInt(found[1] ?? found[2] ?? found[3], found[3] ? 8 : 16);
  return isValidCodePoint(point) ? [found[0], point] : undefined;
}
