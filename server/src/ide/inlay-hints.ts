// Inlay hints: the values of computed scalars and, as an option, the inferred types of `let`s.
import { bounded } from "../dhall/bounded";
import { evaluate } from "../dhall/semantics/evaluate";
import { displayValue } from "../dhall/semantics/explain/display";
import { namesIn } from "../dhall/semantics/explain/names";
import type { Value } from "../dhall/semantics/value";
import type { Binding, Expression } from "../dhall/syntax/tree";
import { unparenthesized, walk } from "../dhall/syntax/walk";
import type { Analysis } from "../workspace/workspace";

export interface InlayHint {
  readonly kind: "value" | "type";
  readonly offset: number;
  readonly label: string;
}

export interface HintRequest {
  readonly start: number;
  readonly end: number;
  readonly values: boolean;
  readonly types: boolean;
}

const LONGEST_LABEL = 60;
const STEPS_PER_HINT = 100_000;
/** Hints are asked for at every keystroke, so a screen of costly values is given up as a whole. */
const STEPS = 1_000_000;
const SCALARS = new Set(["Bool", "Natural", "Integer", "Double", "Text", "Date", "Time"]);

/** In source order. */
export function inlayHints(analysis: Analysis, request: HintRequest): InlayHint[] {
  const { start, end, values, types } = request;
  const wanted: (() => InlayHint | undefined)[] = [];
  const isInView = (offset: number) => start <= offset && offset <= end;
  walk(analysis.tree.root, (node, parent) => {
    if (node.kind === "Import" || node.end < start || node.start > end) return false;
    if (values && isInView(node.end) && isResult(node, parent) && isComputed(node)) {
      wanted.push(() => valueHint(analysis, node));
    }
    for (const binding of types && node.kind === "Let" ? node.bindings : []) {
      if (isInView(binding.label.end)) wanted.push(() => typeHint(analysis, binding));
    }
    return true;
  });

  const hints = new Map<string, InlayHint>();
  bounded(STEPS, () => {
    for (const compute of wanted) {
      const hint = bounded(STEPS_PER_HINT, compute);
      // Where expressions end together, the outermost speaks for them.
      if (hint && !hints.has(hint.kind + hint.offset)) hints.set(hint.kind + hint.offset, hint);
    }
  });
  return [...hints.values()].sort((a, b) => a.offset - b.offset);
}

/** After a part of a longer expression, a hint would read as more of that expression. */
function isResult(node: Expression, parent: Expression | undefined): boolean {
  if (parent?.kind === "With") return node !== parent.record;
  return !parent || parent.kind === "Let" || parent.kind === "Record" || parent.kind === "List";
}

function isComputed(expression: Expression): boolean {
  const node = unparenthesized(expression);
  switch (node.kind) {
    case "Some":
      return isComputed(node.value);
    case "Annotation":
      return isComputed(node.expression);
    case "Text":
      return node.interpolations.length > 0;
    case "Operator":
      // `env:TOKEN as Text ? ""` computes nothing, and may be a secret.
      return node.operator !== "?";
    default:
      return ["Application", "If", "Merge", "ShowConstructor"].includes(node.kind);
  }
}

function valueHint(analysis: Analysis, node: Expression): InlayHint | undefined {
  const fact = analysis.factOf(node);
  if (!fact || !isScalar(fact.type)) return undefined;
  const whole = evaluate(fact.term, fact.scope);
  const value = whole.kind === "Some" ? whole.value : whole;
  if (!SCALARS.has(value.kind) || (value.kind === "Text" && isManyLines(value.value)))
    return undefined;
  const shown = displayValue(value, namesIn(fact.scope), { length: LONGEST_LABEL });
  return { kind: "value", offset: node.end, label: `= ${shown}` };
}

function typeHint(analysis: Analysis, binding: Binding): InlayHint | undefined {
  const fact = binding.type ? undefined : analysis.factOf(binding.value);
  if (!fact || fact.type.kind === "Unknown") return undefined;
  const shown = displayValue(fact.type, namesIn(fact.scope), { length: LONGEST_LABEL });
  return { kind: "type", offset: binding.label.end, label: `: ${shown}` };
}

function isScalar(type: Value): boolean {
  const inner = type.kind === "OptionalType" ? type.element : type;
  return inner.kind === "Builtin" && SCALARS.has(inner.name);
}

function isManyLines(text: string): boolean {
  return text.slice(0, LONGEST_LABEL).includes("\n");
}
