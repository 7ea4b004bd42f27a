// The steps by which a selection grows: label, entry, expression, and so on out to the file.
import type { Span } from "../dhall/source";
import type { Expression, SyntaxTree } from "../dhall/syntax/tree";
import { pathAt, spanAt } from "../dhall/syntax/walk";
import { subjectAt } from "./subject";

/** Outermost first, each strictly inside the one before. */
export function selectionRanges(tree: SyntaxTree, offset: number): Span[] {
  const { source, text } = tree;
  const candidates = [
    ...pathAt(tree.root, offset).flatMap((node) => [node, partAround(node, offset)]),
    spanAt(tree.comments, offset),
    subjectAt(tree, offset)?.span,
  ];
  const spans: Span[] = [{ source, start: 0, end: text.length }];
  for (const span of candidates) {
    const outer = spans[spans.length - 1];
    const isInside = span && outer.start <= span.start && span.end <= outer.end;
    if (isInside && span.end - span.start < outer.end - outer.start) spans.push(span);
  }
  return spans;
}

function partAround(node: Expression, offset: number): Span | undefined {
  return spanAt(partsOf(node), offset);
}

function partsOf(node: Expression): readonly Span[] {
  const { source, start, end } = node;
  switch (node.kind) {
    case "Let":
      return node.bindings;
    case "Record":
    case "RecordType":
      return node.fields;
    case "Union":
      return node.alternatives;
    case "With":
      return node.clauses;
    case "If":
      return node.branches;
    case "Import":
      return [{ source, start, end: node.targetEnd }, ...(node.hash ? [node.hash] : [])];
    case "Text":
      return node.multiline ? [] : [{ source, start: start + 1, end: end - 1 }];
    default:
      return [];
  }
}
