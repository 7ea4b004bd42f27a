// The layout of text literals: between `''` if they have lines and can be, and otherwise quoted.
import { step } from "../limits";
import type { TextLiteral } from "../syntax/tree";
import { interior } from "./comments";
import { expression, type Printer } from "./expressions";
import { align, type Doc, either, group, inset, NEWLINE, text } from "./doc";
import { escapeText, UNPRINTABLE } from "./tokens";

export function textLiteral(printer: Printer, node: TextLiteral): Doc {
  const { chunks } = node;
  const interpolations = node.interpolations.map((each) => {
    const doc = group([expression(printer, each)]);
    return inset(["${", doc, interior(printer.comments.after(each), ""), "}"]);
  });
  if (!chunks.some((chunk) => chunk.includes("\n")) || !suitsMultiline(node)) {
    return quoted(chunks, interpolations);
  }
  const block = multiline(chunks, interpolations);
  const onlyBreaks = chunks.length === 1 && /^\n+$/.test(chunks[0]);
  return onlyBreaks ? group([either(quoted(chunks, interpolations), block)]) : block;
}

function quoted(chunks: readonly string[], interpolations: readonly Doc[]): Doc {
  if (chunks.length === 1) return text(`"${escapeText(chunks[0])}"`);
  const parts = chunks.flatMap((chunk, index) => [
    text(escapeText(chunk)),
    interpolations.at(index) ?? '"',
  ]);
  return align(['"', ...parts]);
}

function multiline(chunks: readonly string[], interpolations: readonly Doc[]): Doc {
  const parts: Doc[] = ["''", NEWLINE];
  chunks.forEach((chunk, index) => {
    const escaped = chunk.replace(/''|\$\{/g, (match) => (match === "''" ? "'''" : "''${"));
    escaped.split("\n").forEach((line, lineIndex) => {
      step();
      if (lineIndex > 0) parts.push(NEWLINE);
      parts.push(text(line));
    });
    parts.push(interpolations.at(index) ?? "''");
  });
  return align(parts);
}

/**
 * Whether `''` can hold exactly this text. The rest would need interpolations such as `${" "}`,
 * which make it a different expression.
 */
function suitsMultiline({ chunks, multiline }: TextLiteral): boolean {
  // Any character will do in place of an interpolation.
  const whole = chunks.join("x");
  if (!multiline && UNPRINTABLE.test(whole.replace(/[\n\t]/g, ""))) return false;
  // A quote left over from the pairs would join the `''` that escapes `${` or closes the text.
  if (/'(\$\{|$)/.test(whole.replaceAll("''", "x"))) return false;
  return !hasSharedIndent(whole.split("\n"));
}

/** Parsing strips the indentation that the last line shares with all that are not empty. */
function hasSharedIndent(lines: readonly string[]): boolean {
  const indent = lines[lines.length - 1].charAt(0);
  if (indent !== " " && indent !== "\t") return false;
  return lines.every((line) => line === "" || line.startsWith(indent));
}
