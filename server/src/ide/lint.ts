// Lint: applies the fixes that are safe, and removes the bindings that are unused.
import { applyEdits, type Diagnostic, type Edit } from "../dhall/diagnostic";
import { checkExpression } from "../dhall/semantics/check/program";
import { EMPTY_SCOPE } from "../dhall/semantics/environment";
import type { ImportResolver } from "../dhall/semantics/lower";
import { parse } from "../dhall/syntax/parser";
import type { SyntaxTree } from "../dhall/syntax/tree";
import { tidy } from "./formatting";
import { removeBindings, unusedBindings } from "./unused-bindings";

export interface Linted {
  readonly text: string;
  /** No syntax error is left in `text`. */
  readonly parses: boolean;
}

/** A fix can uncover another, as can one that overlapped it. This bounds fixes that undo each other. */
const MOST_ROUNDS = 16;

/** It reads no import, so the result depends on the text alone. */
export function lint(original: SyntaxTree): Linted {
  let tree = original;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const fixes = safeEdits(tree.diagnostics.length > 0 ? tree.diagnostics : typeProblems(tree));
    if (fixes.length === 0) break;
    tree = parse({ uri: tree.source.uri, text: applyEdits(tree.text, fixes) });
  }
  const text = applyEdits(tree.text, removeBindings(tree, unusedBindings(tree)));
  return { text: tidy(original, text), parses: tree.diagnostics.length === 0 };
}

const NO_IMPORTS: ImportResolver = {
  resolve: () => undefined,
  firstPresent: (_, lower) => lower(0),
};

function typeProblems(tree: SyntaxTree): readonly Diagnostic[] {
  return checkExpression(tree.root, EMPTY_SCOPE, NO_IMPORTS).diagnostics;
}

/** Where fixes overlap, the first goes ahead and the others wait for the next round. */
function safeEdits(diagnostics: readonly Diagnostic[]): Edit[] {
  const fixes = diagnostics
    .flatMap(({ fixes }) => fixes?.find(({ safe }) => safe) ?? [])
    .map(({ edits }) => ({
      edits,
      start: edits.reduce((least, edit) => Math.min(least, edit.start), Infinity),
      end: edits.reduce((most, edit) => Math.max(most, edit.end), 0),
    }));
  let reached = -1;
  return fixes
    .sort((a, b) => a.start - b.start)
    .flatMap(({ edits, start, end }) => {
      if (start <= reached) return [];
      reached = end;
      return edits;
    });
}
