// Which binder each variable refers to, from the syntax alone.
import { step } from "../limits";
import type { Binding, Expression, Forall, Lambda, SyntaxTree, Variable } from "./tree";
import { children, countLeading, pathAt } from "./walk";

export type Binder = Binding | Lambda | Forall;

export interface Scopes {
  /** In the order in which they come into scope. */
  readonly binders: readonly Binder[];
  /** The variables that nothing binds, in source order. */
  readonly free: readonly Variable[];
  binderOf(variable: Variable): Binder | undefined;
  /** In source order. */
  usesOf(binder: Binder): readonly Variable[];
}

export interface FreeVariable {
  readonly variable: Variable;
  /** Its index as seen from outside the expression. */
  readonly index: number;
}

const known = new WeakMap<SyntaxTree, Scopes>();

export function scopesOf(tree: SyntaxTree): Scopes {
  let scopes = known.get(tree);
  if (!scopes) known.set(tree, (scopes = findScopes(tree.root)));
  return scopes;
}

/** The binders in scope at an offset, innermost first, shadowed ones included. */
export function bindersAt(tree: SyntaxTree, cursor: number): Binder[] {
  const offset = lastTypedOffset(tree, cursor);
  const binders: Binder[] = [];
  for (const node of pathAt(tree.root, offset)) {
    if (node.kind === "Let") {
      const count = countLeading(node.bindings, (binding) => binding.end < offset);
      for (let index = 0; index < count; index++) binders.push(node.bindings[index]);
    } else if ((node.kind === "Lambda" || node.kind === "Forall") && node.domain.end < offset) {
      binders.push(node);
    }
  }
  return binders.reverse();
}

export function binderName(binder: Binder): string {
  return binder.label?.name ?? "_";
}

/** Every use of a variable that the expression itself does not bind, in source order. */
export function freeVariables(node: Expression): FreeVariable[] {
  const free: FreeVariable[] = [];
  resolve(node, (variable, candidates) => {
    const index = variable.index - candidates.length;
    if (index >= 0) free.push({ variable, index });
  });
  return free;
}

/** Whitespace after an unfinished expression is outside its node, but what is typed there joins it. */
function lastTypedOffset({ text, root }: SyntaxTree, cursor: number): number {
  let offset = cursor;
  while (offset > 0 && /\s/.test(text.charAt(offset - 1))) offset--;
  const node = pathAt(root, offset).at(-1);
  if (node?.kind === "Invalid" && node.start === node.end) return offset;
  const continuesLine = !text.slice(offset, cursor).includes("\n");
  return node?.end === offset && continuesLine && !/\w/.test(text.charAt(cursor)) ? offset : cursor;
}

function findScopes(root: Expression): Scopes {
  const free: Variable[] = [];
  const targets = new Map<Variable, Binder>();
  const uses = new Map<Binder, Variable[]>();
  const binders = resolve(root, (variable, candidates) => {
    const binder = candidates.at(-1 - variable.index);
    if (!binder) return void free.push(variable);
    targets.set(variable, binder);
    const earlier = uses.get(binder);
    if (earlier) earlier.push(variable);
    else uses.set(binder, [variable]);
  });
  return {
    binders,
    free,
    binderOf: (variable) => targets.get(variable),
    usesOf: (binder) => uses.get(binder) ?? [],
  };
}

type Task = Expression | { kind: "enter" | "leave"; binder: Binder };

/** Visits each variable with the binders of its name, outermost first, and gives all binders. */
function resolve(
  root: Expression,
  visit: (variable: Variable, candidates: readonly Binder[]) => void,
): Binder[] {
  const binders: Binder[] = [];
  const byName = new Map<string, Binder[]>();
  const tasks: Task[] = [root];
  for (let task; (task = tasks.pop());) {
    step();
    switch (task.kind) {
      case "Variable":
        visit(task, byName.get(task.name) ?? []);
        break;
      case "enter": {
        const name = binderName(task.binder);
        const shadowed = byName.get(name);
        if (shadowed) shadowed.push(task.binder);
        else byName.set(name, [task.binder]);
        binders.push(task.binder);
        break;
      }
      case "leave":
        byName.get(binderName(task.binder))?.pop();
        break;
      default:
        schedule(task, tasks);
    }
  }
  return binders;
}

/** Pushes a node's tasks, the last one first. */
function schedule(node: Expression, tasks: Task[]): void {
  if (node.kind === "Lambda" || node.kind === "Forall") {
    tasks.push({ kind: "leave", binder: node }, node.body);
    tasks.push({ kind: "enter", binder: node }, node.domain);
  } else if (node.kind === "Let") {
    for (const binder of node.bindings) tasks.push({ kind: "leave", binder });
    tasks.push(node.body);
    for (const binder of node.bindings.toReversed()) {
      tasks.push({ kind: "enter", binder }, binder.value);
      if (binder.type) tasks.push(binder.type);
    }
  } else {
    const inside = children(node);
    for (let index = inside.length - 1; index >= 0; index--) tasks.push(inside[index]);
  }
}
