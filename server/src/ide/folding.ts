// What can be folded: bindings, fields, bracketed expressions, multi-line text and comments.
import { lineAt, positionAt, rangeOf, type Span } from "../dhall/source";
import type { Comment, Expression, SyntaxTree } from "../dhall/syntax/tree";
import { walk } from "../dhall/syntax/walk";

export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: "comment";
}

/** One for each line at most, the outermost that starts there. In source order. */
export function foldingRanges(tree: SyntaxTree): Fold[] {
  const folds = new Map<number, Fold>();
  const add = (span: Span, kind?: Fold["kind"]) => {
    const { start, end } = rangeOf(span);
    if (end.line === start.line || folds.has(start.line)) return;
    // A line that only closes brackets, or goes on with something else, stays in view.
    const lastLine = lineAt(tree.source, end.line);
    const staysInView = !kind && /^[\s)\]}>']*$/.test(lastLine.slice(0, end.character));
    const endLine = staysInView ? end.line - 1 : end.line;
    if (endLine > start.line) folds.set(start.line, { startLine: start.line, endLine, kind });
  };
  walk(tree.root, (node) => {
    for (const span of foldableIn(node)) add(span);
  });
  for (const span of commentBlocks(tree)) add(span, "comment");
  return [...folds.values()].sort((a, b) => a.startLine - b.startLine);
}

function foldableIn(node: Expression): readonly Span[] {
  switch (node.kind) {
    case "Let":
      return node.bindings;
    case "Record":
    case "RecordType":
      return [node, ...node.fields];
    case "Union":
      return [node, ...node.alternatives];
    case "With":
      return node.clauses;
    case "If":
      return node.branches;
    case "List":
    case "Text":
    case "Parenthesized":
    case "Application":
    case "Merge":
      return [node];
    default:
      return [];
  }
}

/** Line comments that follow one another are one block. */
function commentBlocks({ comments, source, text }: SyntaxTree): Span[] {
  const blocks: Comment[] = [];
  for (const comment of comments) {
    const last = blocks.at(-1);
    const { line, character } = positionAt(source, comment.start);
    if (lineAt(source, line).slice(0, character).trim() !== "" && comment.kind === "line") continue;
    const continues =
      last?.kind === "line" &&
      comment.kind === "line" &&
      /^\r?\n[ \t]*$/.test(text.slice(last.end, comment.start));
    if (continues) blocks[blocks.length - 1] = { ...last, end: comment.end };
    else blocks.push(comment);
  }
  return blocks;
}
