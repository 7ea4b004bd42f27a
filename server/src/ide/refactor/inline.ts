// Inline a binding: puts its value in place of every use, and removes it.
import type { Edit } from "../../dhall/diagnostic";
import { annotatedLevel, Level, levelOf, requiredLevel } from "../../dhall/format/precedence";
import { binderName, bindersAt, freeVariables, scopesOf } from "../../dhall/syntax/scope";
import type { Binding, Expression, SyntaxTree, Variable } from "../../dhall/syntax/tree";
import { pathAt, walk } from "../../dhall/syntax/walk";
import { type OwnedBinding, removeBindings } from "../unused-bindings";
import { columnOf, punsIn, rebound, type Refactoring, replacement, shifted } from "./move";
import { bindingAt } from "./selection";

/** Offered on the binding's name and on any use of it. */
export function inlineBinding(tree: SyntaxTree, offset: number): Refactoring | undefined {
  if (tree.diagnostics.length > 0) return undefined;
  const scopes = scopesOf(tree);
  const found = bindingAt(tree, offset) ?? bindingUsedAt(tree, offset);
  if (!found) return undefined;
  const { binding } = found;
  const uses = new Set<Expression>(scopes.usesOf(binding));
  const needs = [binding.value, binding.type].flatMap((part) => (part ? freeVariables(part) : []));
  if (uses.size === 0 || needs.some(({ variable }) => !scopes.binderOf(variable))) return undefined;

  // Listing the scope at every use is costly, and only matters where a name is bound again.
  const names = new Set(needs.map(({ variable }) => variable.name));
  const mayCapture =
    scopes.binders.filter((each) => names.has(binderName(each))).length > names.size;
  const puns = punsIn(found.owner);
  const edits: Edit[] = removeBindings(tree, [found]);
  walk(found.owner, (use, parent) => {
    if (use.kind !== "Variable" || !uses.has(use)) return;
    const { text, level } = valueAt(tree, binding, use, mayCapture);
    if (puns.has(use)) {
      edits.push(replacement(tree, { ...use, start: use.end }, ` = ${text}`));
    } else {
      const fits = level >= requiredLevel(parent, use, binding.value);
      edits.push(replacement(tree, use, fits ? text : `(${text})`));
    }
  });
  return { title: `Inline ${binding.label.name}`, edits };
}

function bindingUsedAt(tree: SyntaxTree, offset: number): OwnedBinding | undefined {
  const use = pathAt(tree.root, offset).at(-1);
  const binder = use?.kind === "Variable" ? scopesOf(tree).binderOf(use) : undefined;
  return binder && !("kind" in binder) ? bindingAt(tree, binder.label.start) : undefined;
}

/** An annotation goes along with the value, so that it is still checked. */
function valueAt(tree: SyntaxTree, binding: Binding, use: Variable, mayCapture: boolean) {
  const visible = mayCapture ? bindersAt(tree, use.start).filter((each) => each !== binding) : [];
  const moved = (node: Expression) =>
    shifted(rebound(tree, node, visible), columnOf(tree, use.start) - columnOf(tree, node.start));
  const { value, type } = binding;
  const text = moved(value);
  if (!type) return { text, level: levelOf(value) };
  const annotated = levelOf(value) < annotatedLevel(value) ? `(${text})` : text;
  return { text: `${annotated} : ${moved(type)}`, level: Level.expression };
}
