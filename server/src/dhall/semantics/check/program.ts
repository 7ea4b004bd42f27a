// Checks a whole file. Its top-level `let`s are remembered one by one, so that after an edit the
// work starts at the first of them whose text or imports have changed.
import { type Diagnostic, distinct } from "../../diagnostic";
import type { Span } from "../../source";
import type { Binding, Expression } from "../../syntax/tree";
import { EMPTY_SCOPE, entriesOf, type Scope } from "../environment";
import { delay } from "../evaluate";
import { explain } from "../explain/explain";
import { type ImportResolver, Lowering } from "../lower";
import type { Term, Typed } from "../term";
import { Checker } from "./checker";
import type { Expectation, Fact } from "./facts";
import { checkBinding } from "./functions";

export interface Checked extends Typed {
  readonly diagnostics: readonly Diagnostic[];
}

/** A resolver that can tell whether the imports of an earlier run still mean the same. */
export interface ReplayableResolver<Record> extends ImportResolver {
  /** What it has resolved since the last call. Undefined when that is nothing. */
  takeRecord(): Record | undefined;
  /** Resolves the same imports again, and keeps the outcome only if it is the same. */
  replay(record: Record): boolean;
}

interface Checkpoint<Record> {
  readonly binding: Binding;
  readonly imports: Record | undefined;
  /** The state after the binding. */
  readonly scope: Scope;
  readonly diagnosticCount: number;
  readonly factCount: number;
}

export class Program<Record> {
  /** The expression that was being checked last, to blame when a limit stops the work. */
  current: Span | undefined;
  /** How many top-level bindings the last run had to check. */
  bindingsChecked = 0;

  private readonly checkpoints: Checkpoint<Record>[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  private readonly facts = new Map<Span, Fact>();
  private readonly factOrder: Span[] = [];
  private readonly lowering: Lowering;

  constructor(
    private readonly resolver: ReplayableResolver<Record>,
    readonly recordsFacts: boolean,
  ) {
    this.lowering = new Lowering(resolver);
  }

  check(root: Expression): Checked {
    const bindings = root.kind === "Let" ? root.bindings : [];
    const body = root.kind === "Let" ? root.body : root;
    let scope = this.rewind(bindings);
    const checker = this.checker(root);
    this.bindingsChecked = bindings.length - this.checkpoints.length;
    for (const binding of bindings.slice(this.checkpoints.length)) {
      this.current = binding.label;
      scope = checkBinding(checker, this.lowering.binding(binding), scope);
      this.checkpoints.push({
        binding,
        imports: this.resolver.takeRecord(),
        scope,
        diagnosticCount: this.diagnostics.length,
        factCount: this.factOrder.length,
      });
    }
    this.current = body;
    const term = this.lowering.term(body);
    const type = checker.check(term, scope);
    if (this.recordsFacts) this.record(root, { term, type, expected: undefined, scope });
    // A mistake in a definition is met again at each of its uses.
    return { type, value: delay(term, scope), diagnostics: distinct(this.diagnostics) };
  }

  factOf(node: Span): Fact | undefined {
    return this.facts.get(node);
  }

  /** The top-level bindings that the last run checked, each in the scope that follows it. */
  get scope(): Scope {
    return this.checkpoints.at(-1)?.scope ?? EMPTY_SCOPE;
  }

  /** Drops what no longer holds, and gives the scope in which checking goes on. */
  private rewind(bindings: readonly Binding[]): Scope {
    const stale = this.checkpoints.findIndex(
      ({ binding, imports }, index) =>
        binding !== bindings[index] || (imports !== undefined && !this.resolver.replay(imports)),
    );
    if (stale >= 0) this.checkpoints.length = stale;
    const last = this.checkpoints.at(-1);
    this.diagnostics.length = last?.diagnosticCount ?? 0;
    for (const origin of this.factOrder.splice(last?.factCount ?? 0)) this.facts.delete(origin);
    this.lowering.binders.truncate(this.checkpoints.length);
    return this.scope;
  }

  private checker(root: Expression): Checker {
    return new Checker({
      problem: (problem) => this.diagnostics.push(explain(problem, root, this.diagnostics.length)),
      fact: this.recordsFacts ? (origin, fact) => this.record(origin, fact) : undefined,
    });
  }

  private record(origin: Span, fact: Fact): void {
    this.facts.set(origin, fact);
    this.factOrder.push(origin);
  }
}

/** Checks one expression in a given scope, as for `using` headers or an expression to evaluate. */
export function checkExpression(
  expression: Expression,
  scope: Scope,
  resolver: ImportResolver,
  expected?: Expectation,
): Checked & { readonly term: Term } {
  const lowering = new Lowering(resolver);
  for (const { name } of [...entriesOf(scope)].reverse()) lowering.binders.push(name);
  const term = lowering.term(expression);
  const diagnostics: Diagnostic[] = [];
  const checker = new Checker({
    problem: (problem) => diagnostics.push(explain(problem, expression, diagnostics.length)),
  });
  const type = checker.check(term, scope, expected);
  return { term, type, value: delay(term, scope), diagnostics };
}
