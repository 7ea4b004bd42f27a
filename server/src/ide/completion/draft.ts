// The text around the cursor, checked again with a name standing at the cursor. However unfinished
// the text is, that name then has a place in the tree, a scope and an expected type.
import { Checker } from "../../dhall/semantics/check/checker";
import type { Fact } from "../../dhall/semantics/check/facts";
import { lookup, entriesOf, type Scope } from "../../dhall/semantics/environment";
import { delay } from "../../dhall/semantics/evaluate";
import { type ImportResolver, Lowering } from "../../dhall/semantics/lower";
import { positionAt, type Source, type Span, textOf } from "../../dhall/source";
import { parse } from "../../dhall/syntax/parser";
import type { Expression } from "../../dhall/syntax/tree";
import { countLeading, pathAt, unparenthesized } from "../../dhall/syntax/walk";
import type { Analysis } from "../../workspace/module";

export const MARKER = "__cursor__";

export class Draft {
  readonly source: Source;
  readonly root: Expression;
  /** Where the marker starts, in the draft. */
  readonly cursor: number;
  /** The expressions around the cursor, outermost first. */
  readonly path: readonly Expression[];
  private readonly facts = new Map<Span, Fact>();
  private readonly outer: Scope;
  /** What to add to an offset before the marker, to get the file's own. */
  private readonly shift: number;
  private readonly added: number;

  /** Only the top-level `let` at the cursor is checked again, and no import is loaded. */
  constructor(
    readonly analysis: Analysis,
    offset: number,
    private readonly marker = MARKER,
  ) {
    const { source, tree, scope } = analysis;
    const bindings = tree.root.kind === "Let" ? tree.root.bindings : [];
    const begun = countLeading(bindings, ({ start }) => start < offset);
    const kept = Math.max(0, Math.min(begun - 1, scope.size));
    const start = kept === 0 ? 0 : bindings[kept].start;
    const next = bindings.at(Math.max(begun, 1));
    const end = next && next.start > offset ? next.start : source.text.length;
    // Recovery goes by indentation, so the first line keeps its column.
    const before =
      " ".repeat(positionAt(source, start).character) + source.text.slice(start, offset);
    const after =
      source.text.slice(offset, end) + (end < source.text.length ? "let _ = {=} in _" : "");

    const read = (text: string) => parse({ uri: source.uri, text: before + text + after });
    let draft = read(marker);
    // Recovery gives up on a call whose parenthesis is still open, and so on what it expects.
    const isOpen = draft.diagnostics.some(
      ({ code, span }) =>
        code === "unclosed-bracket" && span.start < before.length && textOf(span) === "(",
    );
    const closer = isOpen && !/^[\w/-]/.test(after) ? ")" : "";
    if (closer) draft = read(marker + closer);

    this.source = draft.source;
    this.root = draft.root;
    this.cursor = before.length;
    this.shift = offset - this.cursor;
    this.added = marker.length + closer.length;
    this.outer = lookup(scope, scope.size - kept);
    this.path = pathAt(this.root, this.cursor + Math.min(1, marker.length));
    this.check();
  }

  /** The scope at the cursor. */
  get scope(): Scope {
    const facts = this.path.map((node) => this.facts.get(node));
    return facts.findLast((fact) => fact !== undefined)?.scope ?? this.outer;
  }

  factOf(node: Span): Fact | undefined {
    const inner = "kind" in node ? unparenthesized(node as Expression) : undefined;
    if (inner?.kind !== "Operator" || inner.operator !== "?") return this.facts.get(inner ?? node);
    return inner.operands.map((operand) => this.factOf(operand)).find(Boolean);
  }

  holdsCursor({ start, end }: Span): boolean {
    return start <= this.cursor && this.cursor + this.marker.length <= end;
  }

  /** The same stretch in the real file. A span from elsewhere stays as it is. */
  original(span: Span): Span {
    if (span.source !== this.source) return span;
    const [start, end] = [span.start, span.end].map(
      (offset) => offset + this.shift - Math.max(0, Math.min(offset - this.cursor, this.added)),
    );
    return { source: this.analysis.source, start, end };
  }

  private check(): void {
    const lowering = new Lowering(this.resolver());
    for (const { name } of [...entriesOf(this.outer)].reverse()) lowering.binders.push(name);
    const checker = new Checker({
      problem: () => undefined,
      fact: (origin, fact) => this.facts.set(origin, fact),
    });
    checker.check(lowering.term(this.root), this.outer);
  }

  /** Answers each import with what it came to in the real file. */
  private resolver(): ImportResolver {
    const { links } = this.analysis;
    let unresolved = 0;
    return {
      resolve: (node) => {
        const { start } = this.original(node);
        const link = links.at(countLeading(links, (each) => each.node.start < start));
        const fact = link?.node.start === start ? this.analysis.factOf(link.node) : undefined;
        if (fact && fact.type.kind !== "Unknown")
          return { type: fact.type, value: delay(fact.term, fact.scope) };
        unresolved++;
        return undefined;
      },
      firstPresent(count, lower) {
        for (let index = 0; ; index++) {
          const before = unresolved;
          const term = lower(index);
          if (unresolved === before || index === count - 1) return term;
          unresolved = before;
        }
      },
    };
  }
}
