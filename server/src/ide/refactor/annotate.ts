// Annotate a `let` with the type that was inferred for it.
import { isError } from "../../dhall/diagnostic";
import { lineEndingOf, usesUnicode } from "../../dhall/format/format";
import { equivalent } from "../../dhall/semantics/equivalence";
import { namesIn } from "../../dhall/semantics/explain/names";
import { showValue } from "../../dhall/semantics/print";
import { parse } from "../../dhall/syntax/parser";
import type { Analysis } from "../../workspace/workspace";
import { columnOf, type Refactoring, shifted } from "./move";
import { bindingAt } from "./selection";

/** A type of more parts than this would bury the binding. */
const LARGEST_TYPE = 1000;

export function annotateBinding(analysis: Analysis, offset: number): Refactoring | undefined {
  const { tree, diagnostics } = analysis;
  const binding = tree.diagnostics.length === 0 ? bindingAt(tree, offset)?.binding : undefined;
  if (!binding || binding.type) return undefined;
  const fact = analysis.factOf(binding.value);
  const isWrong = diagnostics.some(
    (each) => isError(each) && each.span.start >= binding.start && each.span.end <= binding.end,
  );
  if (!fact || isWrong) return undefined;

  const names = namesIn(fact.scope);
  const text = showValue(fact.type, {
    unicode: usesUnicode(tree),
    budget: LARGEST_TYPE,
    abbreviate: (part) => names.pathOf(part),
  });
  // Some types cannot be written here: `Sort`, one that was cut, or one with a shadowed variable.
  const written = parse({ uri: tree.source.uri, text });
  if (written.diagnostics.length > 0) return undefined;
  const checked = analysis.checkExpression(written.root, fact.scope);
  if (checked.diagnostics.length > 0 || !equivalent(checked.value(), fact.type)) return undefined;

  const { name, end } = binding.label;
  const type = shifted(text, columnOf(tree, end) + " : ".length);
  const annotation = ` : ${type.replaceAll("\n", lineEndingOf(tree.text))}`;
  return {
    title: `Annotate ${name} with its type`,
    edits: [{ start: end, end, text: annotation }],
  };
}
