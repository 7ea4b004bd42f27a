// Moving through a syntax tree without recursion.
import { step } from "../limits";
import type { Span } from "../source";
import type { Binding, Branch, Expression } from "./tree";

/** The expressions directly inside a node, in source order. */
export function children(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "Variable":
    case "Builtin":
    case "Natural":
    case "Integer":
    case "Double":
    case "Bytes":
    case "Temporal":
      return [];
    case "Text":
      return node.interpolations;
    case "Lambda":
    case "Forall":
      return [node.domain, node.body];
    case "Let":
      return [...node.bindings.flatMap(partsOfBinding), node.body];
    case "If":
      return [...node.branches.flatMap(partsOfBranch), node.otherwise];
    case "Annotation":
      return [node.expression, node.type];
    case "Operator":
      return node.operands;
    case "Application":
      return [node.callee, ...node.arguments];
    case "Some":
      return [node.value];
    case "ToMap":
      return present(node.record, node.type);
    case "Merge":
      return present(node.handlers, node.union, node.type);
    case "ShowConstructor":
      return [node.union];
    case "Assert":
    case "EmptyList":
      return present(node.type);
    case "List":
      return node.items;
    case "RecordType":
      return node.fields.map((field) => field.type);
    case "Record":
      return node.fields.map((field) => field.value);
    case "Union":
      return node.alternatives.flatMap((alternative) => alternative.type ?? []);
    case "Field":
    case "Project":
      return [node.record];
    case "ProjectType":
      return [node.record, node.type];
    case "Completion":
      return [node.schema, node.record];
    case "With":
      return [node.record, ...node.clauses.map((clause) => clause.value)];
    case "Import":
      return present(node.headers);
    case "Parenthesized":
      return [node.expression];
    case "Invalid":
      return node.parts;
  }
}

/** Visits each node before its children, in source order. Returning `false` skips the children. */
export function walk(
  root: Expression,
  visit: (node: Expression, parent: Expression | undefined) => boolean | void,
): void {
  const nodes = [root];
  const parents: Expression[] = [];
  for (let node; (node = nodes.pop());) {
    step();
    if (visit(node, parents.pop()) === false) continue;
    const inside = children(node);
    for (let index = inside.length - 1; index >= 0; index--) {
      nodes.push(inside[index]);
      parents.push(node);
    }
  }
}

/** The nodes that hold an offset, outermost first. A node holds the offset at its end too. */
export function pathAt(root: Expression, offset: number): Expression[] {
  const path: Expression[] = [];
  for (let node = spanAt([root], offset); node; node = spanAt(childrenNear(node, offset), offset)) {
    step();
    path.push(node);
  }
  return path;
}

/** The span that holds an offset, among spans in source order. Where two touch, the later one. */
export function spanAt<Item extends Span>(
  spans: readonly Item[],
  offset: number,
): Item | undefined {
  const count = countLeading(spans, (span) => span.start <= offset);
  return count > 0 && offset <= spans[count - 1].end ? spans[count - 1] : undefined;
}

/** How many items pass a test that only the first ones pass, by binary search. */
export function countLeading<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function unparenthesized(node: Expression): Expression {
  let inner = node;
  while (inner.kind === "Parenthesized") inner = inner.expression;
  return inner;
}

/** The children that may hold an offset, found without listing those of a long chain. */
function childrenNear(node: Expression, offset: number): readonly Expression[] {
  switch (node.kind) {
    case "Let": {
      const binding = spanAt(node.bindings, offset);
      return present(binding?.type, binding?.value, node.body);
    }
    case "If": {
      const branch = spanAt(node.branches, offset);
      return present(branch?.condition, branch?.consequent, node.otherwise);
    }
    case "Application":
      return present(node.callee, spanAt(node.arguments, offset));
    case "RecordType":
      return present(spanAt(node.fields, offset)?.type);
    case "Record":
      return present(spanAt(node.fields, offset)?.value);
    case "Union":
      return present(spanAt(node.alternatives, offset)?.type);
    case "With":
      return present(node.record, spanAt(node.clauses, offset)?.value);
    default:
      return children(node);
  }
}

function partsOfBinding({ type, value }: Binding): Expression[] {
  return present(type, value);
}

function partsOfBranch({ condition, consequent }: Branch): Expression[] {
  return [condition, consequent];
}

function present(...nodes: (Expression | undefined)[]): Expression[] {
  return nodes.filter((node) => node !== undefined);
}
