// Text literals, on one line or many.
import { step } from "../limits";
import { Char, codePointName, isLineEnd, isValidCodePoint } from "./characters";
import type { Cursor } from "./cursor";
import { parseExpression } from "./expressions";
import { dedent } from "./indentation";
import type { Expression } from "./tree";

const PLAIN = /[ !#%-[\]-\ud7ff]*/y;
const PLAIN_MULTILINE = /[\t\n -#%&(-\ud7ff]*/y;
const UNICODE_ESCAPE = /\\u(?:([\da-fA-F]{4})|\{([\da-fA-F]+)\})/y;
const ESCAPES = new Map(
  Object.entries({
    '"': '"',
    $: "$",
    "\\": "\\",
    "/": "/",
    b: "\b",
    f: "\f",
    n: "\n",
    r: "\r",
    t: "\t",
  }),
);

export function parseText(cursor: Cursor): Expression {
  const { source, text, position: start } = cursor;
  const multiline = cursor.code === Char.Apostrophe;
  let offset = multiline ? cursor.matchEnd(/\r?\n/y, start + 2) : start + 1;
  if (multiline && offset === start + 2)
    cursor.report(
      "multiline-start",
      start,
      offset,
      "Multi-line text starts on the line after `''`.",
    );
  const chunks: string[] = [];
  const interpolations: Expression[] = [];
  let chunk = "";
  for (;;) {
    step();
    const plainEnd = cursor.matchEnd(multiline ? PLAIN_MULTILINE : PLAIN, offset);
    chunk += text.slice(offset, plainEnd);
    offset = plainEnd;
    const code = cursor.codeAt(offset);
    if (code === Char.Quote) {
      offset++;
      break;
    } else if (text.startsWith("${", offset)) {
      chunks.push(chunk);
      chunk = "";
      cursor.openings.push({ start: offset, closer: "}" });
      cursor.advanceTo(offset + 2);
      interpolations.push(parseExpression(cursor));
      cursor.openings.pop();
      if (cursor.at(Char.CloseBrace)) offset = cursor.position + 1;
      else {
        cursor.stumble("unclosed-bracket", offset, offset + 2, "This `${` is never closed.");
        offset = cursor.position;
      }
    } else if (code === Char.Backslash) {
      const simple = ESCAPES.get(text[offset + 1]);
      const unicode = cursor.match(UNICODE_ESCAPE, offset);
      const point = unicode ? parseInt(unicode[1] ?? unicode[2], 16) : Infinity;
      if (simple) chunk += simple;
      else if (isValidCodePoint(point)) chunk += String.fromCodePoint(point);
      else
        cursor.report(
          "unknown-escape",
          offset,
          offset + 2,
          `Unknown escape \`${text.slice(offset, offset + 2)}\`.`,
        );
      offset = Math.min(text.length, offset + (unicode ? unicode[0].length : 2));
    } else if (text.startsWith("'''", offset)) {
      chunk += "''";
      offset += 3;
    } else if (text.startsWith("''${", offset)) {
      chunk += "${";
      offset += 4;
    } else if (text.startsWith("''", offset)) {
      offset += 2;
      break;
    } else if (multiline && text.startsWith("\r\n", offset)) {
      offset++;
    } else if (multiline ? code === Char.End : isLineEnd(code)) {
      cursor.report("unclosed-text", start, offset, "This text is never closed.");
      break;
    } else {
      const point = text.codePointAt(offset) ?? 0;
      const character = String.fromCodePoint(point);
      if (point < 0x20 || !isValidCodePoint(point)) {
        cursor.report(
          "invalid-character",
          offset,
          offset + character.length,
          `Dhall does not allow the character ${codePointName(point)} here.`,
        );
      }
      chunk += character;
      offset += character.length;
    }
  }
  chunks.push(chunk);
  cursor.advanceTo(offset);
  return {
    kind: "Text",
    source,
    start,
    end: offset,
    multiline,
    chunks: multiline ? dedent(chunks) : chunks,
    interpolations,
  };
}
