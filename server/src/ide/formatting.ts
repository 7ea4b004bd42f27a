// Format Document, and the rule that a rewrite leaves a formatted file formatted.
import { applyEdits, type Edit } from "../dhall/diagnostic";
import { formatTree, type FormatOptions, usesUnicode } from "../dhall/format/format";
import { parse } from "../dhall/syntax/parser";
import type { SyntaxTree } from "../dhall/syntax/tree";
import { minimalEdits } from "./minimal-edits";

/** The tree must have no syntax errors. */
export function formattingEdits(tree: SyntaxTree, options?: FormatOptions): Edit[] {
  return minimalEdits(tree.text, formatTree(tree, options));
}

/** The edits, and with them whatever keeps the file formatted if it is so now. */
export function tidyEdits(tree: SyntaxTree, edits: readonly Edit[]): Edit[] {
  return minimalEdits(tree.text, tidy(tree, applyEdits(tree.text, edits)));
}

/** Formats a rewritten file if the original was formatted. Other layouts are the author's choice. */
export function tidy(original: SyntaxTree, text: string): string {
  if (text === original.text || !isFormatted(original)) return text;
  const tree = parse({ uri: original.source.uri, text });
  return tree.diagnostics.length > 0 ? text : formatTree(tree, { unicode: usesUnicode(original) });
}

const formatted = new WeakMap<SyntaxTree, boolean>();

function isFormatted(tree: SyntaxTree): boolean {
  let known = formatted.get(tree);
  if (known === undefined) {
    known = tree.diagnostics.length === 0 && formatTree(tree) === tree.text;
    formatted.set(tree, known);
  }
  return known;
}
