// A module: one Dhall file, download or variable, checked with its imports resolved.
import { type Diagnostic, isError } from "../dhall/diagnostic";
import { LimitExceeded } from "../dhall/limits";
import type { Expectation, Fact } from "../dhall/semantics/check/facts";
import { type Checked, checkExpression, Program } from "../dhall/semantics/check/program";
import type { Scope } from "../dhall/semantics/environment";
import { force } from "../dhall/semantics/evaluate";
import type { Typed } from "../dhall/semantics/term";
import { UNKNOWN, type Value } from "../dhall/semantics/value";
import type { Source, Span } from "../dhall/source";
import type { Expression, Import, SyntaxTree } from "../dhall/syntax/tree";
import { unparenthesized } from "../dhall/syntax/walk";
import { Dependency } from "./dependency";
import type { Encoding } from "./encoding";
import type { Failure } from "./failure";
import type { Loader } from "./loader";
import type { Location } from "./location";
import { type Resolution, Resolver } from "./resolver";
import type { Resource } from "./resource";

export interface Module {
  readonly uri: string;
  readonly source: Source;
  readonly tree: SyntaxTree;
  readonly encoding: Encoding;
  /** Syntax, import and type problems, in source order. */
  readonly diagnostics: readonly Diagnostic[];
  /** Unknown in the parts that have errors, as the value is. */
  readonly type: Value;
  value(): Value;
  /** A download that it needs has not finished. Until then, that import's type is unknown. */
  readonly pending: boolean;
  /** Every import that was tried, in source order. */
  readonly links: readonly Link[];
}

export interface Link {
  readonly node: Import;
  readonly uri: string;
  /** Absent when it failed to load, is not code, or came from the semantic cache. */
  readonly module?: Module;
}

/** A module with what the editor asks about its insides. */
export interface Analysis extends Module {
  /** For an expression, or for the label `a` in `{ a.b = 1 }`. None in an untried operand of `?`. */
  factOf(node: Span): Fact | undefined;
  /** Checks an expression from elsewhere as though it stood in this file, in `scope`. */
  checkExpression(
    expression: Expression,
    scope: Scope,
    expected?: Expectation,
  ): { type: Value; value(): Value; diagnostics: readonly Diagnostic[]; pending: boolean };
  /** The scope after all the top-level `let`s. */
  readonly scope: Scope;
  /** How many top-level `let`s were checked rather than reused. */
  readonly bindingsChecked: number;
}

export interface Outcome extends Analysis {
  readonly typed: Typed;
  /** Its first error, and whether that is an import which is merely not there. */
  readonly error: { readonly diagnostic: Diagnostic; readonly absent: boolean } | undefined;
}

/** A module's place in the import graph, which outlives any one outcome. */
export class ModuleNode extends Dependency {
  outcome: Outcome | undefined;
  private readonly resolver: Resolver;
  private program: Program<readonly Resolution[]>;

  constructor(
    private readonly loader: Loader,
    readonly location: Location,
    readonly resource: Resource,
  ) {
    super();
    this.resolver = new Resolver(loader, this);
    this.program = new Program(this.resolver, false);
  }

  /** From now on, checking records facts. Those who import it must see the same values. */
  observe(): void {
    if (this.program.recordsFacts) return;
    this.program = new Program(this.resolver, true);
    this.invalidate();
  }

  /** With `isRoot`, a limit that stops the work becomes an error of this module. */
  check(isRoot: boolean): Outcome {
    this.dropDependencies();
    this.dependOn(this.resource);
    this.resolver.restart();
    const document = this.resource.document();
    const tree = this.resource.tree();
    if (document.kind !== "text") {
      const diagnostics = document.kind === "failed" ? [atStart(tree, document)] : [];
      return this.conclude(
        tree,
        "utf-8",
        { ...UNCHECKED, diagnostics },
        [],
        document.kind === "pending",
      );
    }
    let checked: Checked;
    try {
      checked = this.program.check(tree.root);
    } catch (error) {
      if (!isRoot || !(error instanceof LimitExceeded)) throw error;
      const span = this.program.current ?? tree.root;
      checked = {
        ...UNCHECKED,
        diagnostics: [{ code: "limit-exceeded", severity: "error", message: error.message, span }],
      };
    }
    return this.conclude(tree, document.encoding, checked, tree.diagnostics, false);
  }

  protected override discard(): void {
    this.outcome = undefined;
  }

  private conclude(
    tree: SyntaxTree,
    encoding: Encoding,
    checked: Checked,
    syntax: readonly Diagnostic[],
    waiting: boolean,
  ): Outcome {
    const { program } = this;
    const imports = this.resolver.summarize();
    const diagnostics = [...syntax, ...imports.diagnostics, ...checked.diagnostics];
    // The standard parses, then resolves, then checks, so that is the order in which errors count.
    const first = diagnostics.find(isError);
    diagnostics.sort((a, b) => a.span.start - b.span.start);
    return (this.outcome = {
      uri: this.location.uri,
      source: tree.source,
      tree,
      encoding,
      diagnostics,
      type: checked.type,
      typed: { type: checked.type, value: checked.value },
      value: () => force(checked.value),
      pending: waiting || imports.pending,
      links: imports.links,
      error: first && { diagnostic: first, absent: imports.absences.has(first) },
      scope: program.scope,
      bindingsChecked: program.bindingsChecked,
      factOf: (node) => program.factOf(unparenthesized(node as Expression)),
      checkExpression: (expression, scope, expected) => {
        const resolver = new Resolver(this.loader, this);
        const {
          type,
          value,
          diagnostics: problems,
        } = checkExpression(expression, scope, resolver, expected);
        const imports = resolver.summarize();
        if (imports.pending) this.loader.pendingMet++;
        return {
          type,
          value: () => force(value),
          diagnostics: [...imports.diagnostics, ...problems],
          pending: imports.pending,
        };
      },
    });
  }
}

const UNCHECKED: Typed = { type: UNKNOWN, value: UNKNOWN };

function atStart({ source }: SyntaxTree, { code, message }: Failure): Diagnostic {
  return { code, severity: "error", message, span: { source, start: 0, end: 0 } };
}
