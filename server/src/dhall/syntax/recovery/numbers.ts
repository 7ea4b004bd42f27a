// Numbers as other languages write them, and text that only starts like a number.
import type { Cursor } from "../cursor";
import { replace, safe, wrap } from "../fixes";
import type { Expression } from "../tree";

const LEADING_ZERO = /([+-]?)0([oO]?)(\d+)(?![\w.:-])/y;
const HALF_DOUBLE =
  /([+-]?)(?:(\d+)\.(?![\w.`{(/]|[ \t]+(?!in\b|let\b|then\b|else\b)[A-Za-z_`{(])|\.(\d+)(?![\w.]))/y;
const GROUPED = /[+-]?[1-9]\d*(?:_\d+)+(?![\w.])/y;
const UPPER_PREFIX = /0(?:X[\da-fA-F]+|B[01]+)(?!\w)/y;
const LOOSE_DATE = /-?\d{4,}-\d+-\d+[\w:.+-]*/y;
const LOOSE_TIME = /\d\d?:\d\d(?::\d\d?)?(?![\w:.])/y;
const TEMPORAL =
  /(?:\d{4}-\d\d-\d\d(?![\w:+-])|(?:\d{4}-\d\d-\d\d[Tt])?\d\d:\d\d:\d\d|[+-]\d\d:\d\d)/y;
const NUMBER = /[+-]?(?:0x"|0x[\da-fA-F]+|0b[01]+|\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)/y;
const SUFFIX =
  /(?!(?:then|else|in|let|with)\b)(?:[A-Za-z_]|[.:]\d|\d|%(?![ \t]*[\w(]))[\w.:/%+-]*/y;

export function recoverNumber(cursor: Cursor): Expression | undefined {
  if (!cursor.matches(/[+-]?\.?\d/y) || cursor.matches(TEMPORAL)) return undefined;
  return (
    recoverLeadingZero(cursor) ??
    recoverSpelling(cursor) ??
    recoverTemporal(cursor) ??
    recoverSuffix(cursor)
  );
}

/** Reports the stretch up to `end` as text without quotes, and reads it as that text. */
export function takeUnquotedText(cursor: Cursor, end: number, reason: string): Expression {
  const { position: start } = cursor;
  // The message does not quote it, since it may be a secret.
  const message = `This ${reason} If it is text, put it in double quotes.`;
  cursor.report(
    "unquoted-text",
    start,
    end,
    message,
    wrap("Put it in quotes", start, end, '"', '"'),
  );
  cursor.advanceTo(end);
  return cursor.invalid(start);
}

function recoverLeadingZero(cursor: Cursor): Expression | undefined {
  const found = cursor.match(LEADING_ZERO);
  if (!found) return undefined;
  const [written, sign, prefix, digits] = found;
  const { position: start } = cursor;
  const end = start + written.length;
  const decimal = `${sign}${BigInt(digits)}`;
  const octal = /^[0-7]+$/.test(digits) ? `${sign}${BigInt(`0o${digits}`)}` : decimal;
  const fixes = [wrap("Make it text", start, end, '"', '"')];
  if (!prefix || octal === decimal) fixes.unshift(replace(`Write ${decimal}`, start, end, decimal));
  if (octal !== decimal)
    fixes.unshift(replace(`Write the octal number as ${octal}`, start, end, octal));
  const message =
    octal === decimal
      ? `A number has no leading zero. Write \`${decimal}\`.`
      : `A number has no leading zero, and Dhall has no octal.\nWrite \`${octal}\` for the octal value, as in a file mode, or \`${decimal}\` for the decimal one.`;
  cursor.report("leading-zero", start, end, message, ...fixes);
  cursor.advanceTo(end);
  return cursor.invalid(start);
}

/** `1.`, `.5`, `1_000` and `0XFF`. */
function recoverSpelling(cursor: Cursor): Expression | undefined {
  const half = cursor.match(HALF_DOUBLE);
  const grouped = cursor.match(GROUPED);
  const written = (half ?? grouped ?? cursor.match(UPPER_PREFIX))?.[0];
  if (!written) return undefined;
  const { source, position: start } = cursor;
  const end = start + written.length;
  const [rule, spelling] = half
    ? [
        "A Double has digits on both sides of its point.",
        `${half[1]}${half[2] ?? 0}.${half[3] ?? 0}`,
      ]
    : grouped
      ? ["Digits are not grouped.", written.replaceAll("_", "")]
      : ["The prefix is in lower case.", written.slice(0, 2).toLowerCase() + written.slice(2)];
  const fix = safe(replace(`Write ${spelling}`, start, end, spelling));
  cursor.report("invalid-number", start, end, `${rule} Write \`${spelling}\`.`, fix);
  cursor.advanceTo(end);
  if (half) return { kind: "Double", source, start, end, value: Number(spelling) };
  return {
    kind: /^[+-]/.test(spelling) ? "Integer" : "Natural",
    source,
    start,
    end,
    value: BigInt(spelling),
  };
}

function recoverTemporal(cursor: Cursor): Expression | undefined {
  const { position: start } = cursor;
  const end = Math.max(cursor.matchEnd(LOOSE_DATE), cursor.matchEnd(LOOSE_TIME));
  if (end === start) return undefined;
  const message =
    "Dates and times are written `2025-01-31`, `09:30:00` or `2025-01-31T09:30:00+01:00`.\n" +
    "If this is text, put it in double quotes.";
  cursor.report(
    "invalid-date-time",
    start,
    end,
    message,
    wrap("Put it in quotes", start, end, '"', '"'),
  );
  cursor.advanceTo(end);
  return cursor.invalid(start);
}

/** `512Mi`, `1.2.3` and `8080:80`. */
function recoverSuffix(cursor: Cursor): Expression | undefined {
  const numberEnd = cursor.matchEnd(NUMBER);
  if (cursor.text[numberEnd - 1] === '"' && numberEnd > cursor.position) return undefined;
  const end = cursor.matchEnd(SUFFIX, numberEnd);
  return end > numberEnd ? takeUnquotedText(cursor, end, "is not a number.") : undefined;
}
