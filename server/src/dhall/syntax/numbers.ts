// Literals that begin with a digit or a sign: numbers, bytes, dates and times.
import { Char, isDigit } from "./characters";
import type { Cursor } from "./cursor";
import type { Expression } from "./tree";
import { parseTemporal } from "./temporal";

export const DOUBLE = /[+-]?\d+(?:\.\d+(?:[eE][+-]?\d+)?|[eE][+-]?\d+)|-Infinity/y;
export const NATURAL = /0b[01]+|0x[\da-fA-F]+|[1-9]\d*|0/y;
const PLAIN_NATURAL = /\d+(?![\w.:-])/y;
const BYTES = /0x"([^"\r\n]*)"/y;

export function startsNumber(cursor: Cursor): boolean {
  const { code } = cursor;
  if (code !== Char.Plus && code !== Char.Minus) return isDigit(code);
  return isDigit(cursor.peek(1)) || cursor.sees("-Infinity");
}

export function parseNumber(cursor: Cursor): Expression {
  if (cursor.matches(PLAIN_NATURAL)) return parseWhole(cursor);
  return parseTemporal(cursor) ?? parseDouble(cursor) ?? parseBytes(cursor) ?? parseWhole(cursor);
}

function parseDouble(cursor: Cursor): Expression | undefined {
  const { source, position: start } = cursor;
  const end = cursor.matchEnd(DOUBLE);
  if (end === start) return undefined;
  const written = cursor.text.slice(start, end);
  const value = Number(written);
  if (!Number.isFinite(value) && written !== "-Infinity") {
    cursor.report(
      "invalid-number",
      start,
      end,
      "This is too large for a Double, which reaches about 1.8e308.",
    );
  }
  cursor.advanceTo(end);
  return { kind: "Double", source, start, end, value };
}

function parseWhole(cursor: Cursor): Expression {
  const { source, position: start, code } = cursor;
  const signed = !isDigit(code);
  const digits = signed ? start + 1 : start;
  const end = cursor.matchEnd(NATURAL, digits);
  const size = BigInt(cursor.text.slice(digits, end));
  cursor.advanceTo(end);
  const value = code === Char.Minus ? -size : size;
  return { kind: signed ? "Integer" : "Natural", source, start, end, value };
}

function parseBytes(cursor: Cursor): Expression | undefined {
  const { source, position: start } = cursor;
  const digits = cursor.match(BYTES)?.[1];
  if (digits === undefined) return undefined;
  const end = start + digits.length + 4;
  if (digits.length % 2 === 1 || /[^\da-fA-F]/.test(digits)) {
    cursor.report(
      "invalid-bytes",
      start,
      end,
      'Bytes are pairs of hexadecimal digits, as in `0x"00ff"`.',
    );
  }
  const value = new Uint8Array(digits.length >> 1);
  for (let index = 0; index < value.length; index++) {
    value[index] = parseInt(digits.slice(2 * index, 2 * index + 2), 16);
  }
  cursor.advanceTo(end);
  return { kind: "Bytes", source, start, end, value };
}
