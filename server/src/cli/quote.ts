// The source line of a span, fit to be shown: short, harmless, and without secrets.
import { lineAt, positionAt, type Source, type Span } from "../dhall/source";
import { parse } from "../dhall/syntax/parser";
import type { Expression } from "../dhall/syntax/tree";
import { walk } from "../dhall/syntax/walk";
import { harmless } from "./terminal";

export interface Quotation {
  readonly line: string;
  /** Where the span is under the line, in the cells of a terminal. */
  readonly column: number;
  readonly width: number;
}

/** Characters kept on each side of the span, and of the span itself. */
const CONTEXT = 80;

/** Undefined when there is nothing to show, or when the source is a variable's value. */
export function quoteSpan({ source, start, end }: Span): Quotation | undefined {
  if (source.text === "" || source.uri.startsWith("env:")) return undefined;
  const { line, character } = positionAt(source, start);
  const text = withoutSecrets(source, start - character, lineAt(source, line));
  const from = Math.max(0, character - CONTEXT);
  const until = Math.min(character + end - start, character + CONTEXT, text.length);
  const before = (from > 0 ? "…" : "") + display(text.slice(from, character));
  const marked = display(text.slice(character, until));
  const rest = text.slice(Math.max(character, until));
  const after = display(rest.slice(0, CONTEXT)) + (rest.length > CONTEXT ? "…" : "");
  return {
    line: (before + marked + after).trimEnd(),
    column: widthOf(before),
    width: Math.max(1, widthOf(marked)),
  };
}

/** The same length, with stars for a URL's password and for every text among `using` headers. */
function withoutSecrets(source: Source, lineStart: number, line: string): string {
  const stars = (text: string) => "*".repeat(text.length);
  let masked = line.replace(/(?<=:\/\/)[^\s/@]{1,500}(?=@)/g, stars);
  if (!source.text.includes("using")) return masked;
  for (const secret of headerTexts(source)) {
    const start = Math.max(secret.start - lineStart, 0);
    const end = Math.min(secret.end - lineStart, line.length);
    if (start >= end) continue;
    masked = masked.slice(0, start) + stars(masked.slice(start, end)) + masked.slice(end);
  }
  // A syntax error can keep the parser from seeing the clause as one.
  const clause = masked.search(/(?<=:\/\/\S{1,2000}\s{1,20}|^\s{0,200})using\b/);
  if (clause < 0) return masked;
  return masked.slice(0, clause) + masked.slice(clause).replace(/["\u201c].*/s, starsWithinQuotes);
}

function starsWithinQuotes(text: string): string {
  const isBalanced = text.split('"').length % 2 === 1 && text.startsWith('"');
  if (!isBalanced) return "*".repeat(text.length);
  return text.replace(/"(?:[^"\\]|\\.)*"/gs, (literal) => "*".repeat(literal.length));
}

const secrets = new WeakMap<Source, { text: string; spans: Span[] }>();

function headerTexts(source: Source): Span[] {
  const { uri, text } = source;
  const known = secrets.get(source);
  if (known?.text === text) return known.spans;
  const spans: Span[] = [];
  const collect = (node: Expression) => {
    if (node.kind === "Text" || node.kind === "Invalid") spans.push(node);
  };
  const tree = parse({ uri, text });
  walk(tree.root, (node) => {
    if (node.kind !== "Import" || node.headers === undefined) return true;
    // What the parser skipped in broken headers is in no node, and may be a value too.
    const isBroken = tree.diagnostics.some(({ span }) => span.end >= node.targetEnd);
    if (isBroken) spans.push({ source, start: node.headers.start, end: node.headers.end });
    else walk(node.headers, collect);
    return false;
  });
  secrets.set(source, { text, spans });
  return spans;
}

function display(text: string): string {
  return harmless(text).replaceAll("\t", "    ");
}

const WIDE =
  /^(?:\p{Emoji_Presentation}|.\ufe0f|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3fffd}])/u;

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    width += WIDE.test(segment) ? 2 : /^\p{Cf}/u.test(segment) ? 0 : 1;
  }
  return width;
}
