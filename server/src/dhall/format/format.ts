// Formats a whole file: the same expression, with the same comments in the same order.
import type { Expression, SyntaxTree } from "../syntax/tree";
import { children, walk } from "../syntax/walk";
import { Comments, trailing } from "./comments";
import { group, NEWLINE, sequence } from "./doc";
import { expression } from "./expressions";
import { render } from "./layout";
import { LINE_WIDTH } from "./print";

export interface FormatOptions {
  /** Detected from the file when absent. */
  readonly unicode?: boolean | undefined;
}

/** The tree must have no syntax errors, since what the parser skipped is not in it. */
export function formatTree(tree: SyntaxTree, options: FormatOptions = {}): string {
  const { root, text } = tree;
  const comments = new Comments(tree);
  const ending = lineEndingOf(text);
  // The header stays as it is written: it may be a shebang, a licence or a drawing.
  const header = comments.before(root).length > 0 ? text.slice(0, root.start).trim() : undefined;
  const headerLines = header?.split("\n").map((line) => line.trimEnd() + ending) ?? [];

  const unicode = options.unicode ?? usesUnicode(tree);
  const body = expression({ unicode, comments, text }, root);
  const doc = sequence([group([body]), trailing(comments.upTo(text.length)), NEWLINE]);
  return headerLines.join("") + render(doc, LINE_WIDTH, ending);
}

/** That of the first line. */
export function lineEndingOf(text: string): string {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}

const UNICODE_SYMBOL = /[λ→∀≡∧⫽⩓]/;

/** Whether the code has any Unicode symbol. Those in comments, texts and paths do not count. */
export function usesUnicode(tree: SyntaxTree): boolean {
  if (!UNICODE_SYMBOL.test(tree.text)) return false;
  const comments = new Comments(tree);
  const isSymbol = (offset: number) => UNICODE_SYMBOL.test(tree.text.charAt(offset));
  const symbolFollows = (part: Expression) => isSymbol(comments.nextSeparator(part));
  let found = false;
  walk(tree.root, (node) => {
    if (node.kind === "Lambda" || node.kind === "Forall" || node.kind === "Operator") {
      found ||= isSymbol(node.start) || children(node).some(symbolFollows);
    }
    return !found;
  });
  return found;
}
