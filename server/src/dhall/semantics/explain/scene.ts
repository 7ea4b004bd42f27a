// The place of a problem: the syntax around it, the names in scope, and how to edit it there.
import type { Edit, Fix, Note } from "../../diagnostic";
import { lineEndingOf, usesUnicode } from "../../format/format";
import { Level } from "../../format/precedence";
import { type Span, textOf } from "../../source";
import type { Expression, FieldValue, RecordLiteral } from "../../syntax/tree";
import { pathAt, spanAt } from "../../syntax/walk";
import { EMPTY_SCOPE, type Scope } from "../environment";
import { similarNames } from "../spelling";
import type { Value } from "../value";
import { atLevel, type Code, levelInside } from "./code";
import { displayValue, type DisplayOptions, quoted } from "./display";
import { isSchema, type Names, namesIn } from "./names";
import { Writer } from "./writer";

/** What the rules say about a problem. Lines, notes and fixes that are undefined are left out. */
export interface Explanation {
  readonly lines: readonly (string | undefined)[];
  /** By default, the problem's own. */
  readonly code?: "old-optional" | "removed-builtin" | "duplicate-label";
  readonly span?: Span;
  readonly related?: readonly (Note | undefined)[];
  readonly fixes?: readonly (Fix | undefined)[];
}

/** What to do about a problem, where a rule recognises the mistake behind it. */
export interface Advice extends Omit<Explanation, "lines"> {
  readonly line: string;
}

export function advised(headline: string, advice: Advice | undefined): Explanation {
  return { ...advice, lines: [headline, advice?.line] };
}

export function note(span: Span | undefined, message: string): Note | undefined {
  return span && { span, message };
}

export function contains(outer: Span, inner: Span | undefined): inner is Span {
  return inner?.source === outer.source && inner.start >= outer.start && inner.end <= outer.end;
}

export function replacing({ start, end }: Span, text: string, title: string): Fix {
  return { title, edits: [{ start, end, text }] };
}

/** Undefined for a label, which is the origin of the record that `a.b = 1` implies. */
export function syntaxOf(origin: Span | undefined): Expression | undefined {
  return origin && "kind" in origin ? (origin as Expression) : undefined;
}

/**
 * A diagnostic outlives edits to the top-level `let`s after it, so an explanation must not depend
 * on anything there. Advice that does is added by the editor's layer.
 */
export class Scene {
  readonly names: Names;
  /** The expression at fault. */
  readonly node: Expression | undefined;

  constructor(
    private readonly root: Expression,
    readonly span: Span,
    private readonly scope: Scope,
    /** Without it, nothing is known of the scope or of the syntax around, and nothing is guessed. */
    readonly isThorough = true,
  ) {
    this.names = namesIn(isThorough ? scope : EMPTY_SCOPE);
    this.node = syntaxOf(span);
  }

  /** The same scene, with a part of the expression at fault. */
  at(part: Span): Scene {
    return new Scene(this.root, part, this.scope, this.isThorough);
  }

  get writer(): Writer {
    return new Writer(this.names, isUnicode(this.root));
  }

  /** A type or a value, in backticks. */
  show(value: Value, options?: DisplayOptions): string {
    return quoted(displayValue(value, this.names, options));
  }

  /** The type of something that is out of place. That of a schema would only be noise. */
  showFound(type: Value): string {
    return isSchema(type) ? "a schema" : this.show(type);
  }

  /** What `name` could be a slip for, likeliest first. */
  guess(name: string, candidates: Iterable<string>): string[] {
    const similar = this.isThorough ? similarNames(name, candidates).slice(0, 3) : [];
    // A capital tells a type from a value of the same name.
    return similar.sort((a, b) => Number(b[0] === name[0]) - Number(a[0] === name[0]));
  }

  /** The expressions around a span, innermost first. */
  around(span: Span = this.span): Expression[] {
    if (!this.isThorough || span.source !== this.root.source) return [];
    const path = pathAt(this.root, span.start);
    const own = path.indexOf(span as Expression);
    return (own < 0 ? path.filter((node) => contains(node, span)) : path.slice(0, own)).reverse();
  }

  /** The nearest expression around a span, parentheses aside. */
  parentOf(span: Span = this.span): Expression | undefined {
    return this.around(span).find(({ kind }) => kind !== "Parenthesized");
  }

  /** The field of a record literal that a label, or a value, belongs to. */
  fieldAt(span: Span): { record: RecordLiteral; field: FieldValue } | undefined {
    const record = this.around(span).find(({ kind }) => kind !== "Variable");
    const field = record?.kind === "Record" && spanAt(record.fields, span.start);
    return field ? { record, field } : undefined;
  }

  /** Puts other code in an expression's place, with the parentheses that it needs there. */
  rewrite(title: string, node: Expression | undefined, code: Code | undefined): Fix | undefined {
    if (!node || !code || !this.isThorough) return undefined;
    const old = textOf(node);
    const isPunned = node.kind === "Variable" && this.fieldAt(node)?.field.punned;
    const [parent] = this.around(node);
    if (
      code.level === Level.selector &&
      parent?.kind === "Parenthesized" &&
      textOf(parent) === `(${old})`
    )
      return this.rewrite(title, parent, code);
    const text = atLevel(levelInside(parent, node), code);
    return { title, edits: smallestEdits(node, isPunned ? `${old} = ${text}` : text) };
  }

  /** As `rewrite`, for a spelling that is certain. Losing a comment is never done unasked. */
  modernize(title: string, node: Expression, code: Code): Fix | undefined {
    const comments = (text: string) => text.split(/--|\{-/).length;
    const fix = this.rewrite(title, node, code);
    return fix && { ...fix, safe: comments(code.text) >= comments(textOf(node)) };
  }

  /** Adds fields to the end of a record literal, each on its own line if the others are. */
  extend(title: string, node: Expression | undefined, entries: readonly string[]): Fix | undefined {
    if (node?.kind !== "Record" || node.damaged) return undefined;
    const { text } = node.source;
    const last = node.fields.at(-1);
    if (!last) return replacing(node, `{ ${entries.join(", ")} }`, title);
    const closerLine = /\r?\n([ \t]*)\}$/.exec(text.slice(last.end, node.end));
    if (!closerLine || /^\s*,/.test(text.slice(last.end, node.end))) {
      const added = entries.map((entry) => `, ${entry}`).join("");
      return replacing({ ...last, start: last.end }, added, title);
    }
    const at = last.end + closerLine.index;
    const lines = entries.map((entry) => `${lineEndingOf(text)}${closerLine[1]}, ${entry}`);
    return { title, edits: [{ start: at, end: at, text: lines.join("") }] };
  }
}

const TRIVIA = /\s+|--.*|\{-[^]*?-\}|[^]/gy;

/** The first token between two offsets, which is an operator, a colon or the like. */
export function tokenBetween({ source }: Span, start: number, end: number): Span {
  const gap = source.text.slice(start, end);
  for (const { 0: piece, index } of gap.matchAll(TRIVIA)) {
    if (piece.length > 1 || /\s/.test(piece)) continue;
    const token = /^(?:(?!--|\{-)\S)+/.exec(gap.slice(index))?.[0] ?? piece;
    return { source, start: start + index, end: start + index + token.length };
  }
  return { source, start, end };
}

/** What is only wrapped stays untouched, so that the cursor and the folding in it stay too. */
function smallestEdits(node: Span, text: string): Edit[] {
  const { start, end } = node;
  const old = textOf(node);
  const at = old.includes("\n") ? text.indexOf(old) : -1;
  if (at < 0) return [{ start, end, text }];
  return [
    { start, end: start, text: text.slice(0, at) },
    { start: end, end, text: text.slice(at + old.length) },
  ].filter((edit) => edit.text !== "");
}

const unicodeRoots = new WeakMap<Expression, boolean>();

function isUnicode(root: Expression): boolean {
  let answer = unicodeRoots.get(root);
  if (answer === undefined) {
    const { source } = root;
    answer = usesUnicode({ source, text: source.text, root, comments: [], diagnostics: [] });
    unicodeRoots.set(root, answer);
  }
  return answer;
}
