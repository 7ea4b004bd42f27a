// The warning for a `let` that nothing needs.
import type { Diagnostic } from "../dhall/diagnostic";
import { printLabel } from "../dhall/format/tokens";
import { quoted } from "../dhall/semantics/explain/display";
import { scopesOf } from "../dhall/syntax/scope";
import type { SyntaxTree } from "../dhall/syntax/tree";
import { removeBindings, unusedBindings } from "./unused-bindings";

/** Each fix costs a pass over the file, so only the first few get one. Lint removes them all. */
const MOST_FIXES = 50;

const known = new WeakMap<SyntaxTree, readonly Diagnostic[]>();

export function unusedWarnings(tree: SyntaxTree): readonly Diagnostic[] {
  let warnings = known.get(tree);
  if (!warnings) known.set(tree, (warnings = findWarnings(tree)));
  return warnings;
}

function findWarnings(tree: SyntaxTree): Diagnostic[] {
  const scopes = scopesOf(tree);
  return unusedBindings(tree).map((unused, index) => {
    const { label } = unused.binding;
    const name = quoted(printLabel(label.name));
    // One that other unused bindings use cannot go before they do.
    const isAlone = scopes.usesOf(unused.binding).length === 0;
    return {
      code: "unused-binding",
      severity: "warning",
      message: isAlone ? `${name} is never used.` : `${name} is used only by unused bindings.`,
      span: label,
      unnecessary: true,
      get fixes() {
        if (!isAlone || index >= MOST_FIXES) return [];
        return [{ title: `Remove ${name}`, edits: removeBindings(tree, [unused]) }];
      },
    };
  });
}
