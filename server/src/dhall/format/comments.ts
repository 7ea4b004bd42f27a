// Hands out a file's comments in order, as the printer passes the places where they stand.
//
// The printer asks at every gap where a comment can go, and gets all that it has not yet taken up
// to there. So none is lost or reordered, and one in a gap with no room moves on to the next.
// Each way of printing a comment reads back as the same gap and shape, which makes formatting
// idempotent.
import type { Span } from "../source";
import type { Comment, SyntaxTree } from "../syntax/tree";
import { align, columns, type Doc, lineEnd, NEWLINE, sequence, text } from "./doc";
import { commentOf } from "./synthetic";

export interface Remark {
  readonly start: number;
  readonly end: number;
  /** Without the indentation that they share. */
  readonly lines: readonly string[];
  /** It is a `--` comment, so nothing can follow it on its line. */
  readonly endsLine: boolean;
  /** The line breaks in the white space on each side. Two make a blank line. */
  readonly breaksBefore: number;
  readonly breaksAfter: number;
}

const NONE: readonly Remark[] = [];

export class Comments {
  private readonly text: string;
  private readonly remarks: readonly Remark[];
  private taken = 0;

  /** Without a tree, it has only the comments that synthetic nodes carry. */
  constructor(tree?: SyntaxTree) {
    this.text = tree?.text ?? "";
    this.remarks = tree?.comments.map((comment) => readRemark(tree.text, comment)) ?? NONE;
  }

  /** Takes what stands before a node. */
  before(node: Span): readonly Remark[] {
    const attached = commentOf(node);
    return attached === undefined ? this.upTo(node.start) : syntheticRemarks(attached);
  }

  upTo(offset: number): readonly Remark[] {
    return this.take(this.countUpTo(offset));
  }

  /** Takes what stands between the end of a node and the next token. */
  after(node: Span): readonly Remark[] {
    return this.taken < this.remarks.length ? this.upTo(this.nextToken(node.end)) : NONE;
  }

  /** Takes what finishes the current line, if the line does finish before `next`. */
  endingLine(next: Span): readonly Remark[] {
    const available = this.countUpTo(next.start);
    for (let count = 0; count < available; count++) {
      const remark = this.remarks[this.taken + count];
      if (remark.breaksBefore > 0) break;
      if (remark.breaksAfter > 0) return this.take(count + 1);
    }
    return NONE;
  }

  /**
   * Takes what belongs to the item before a comma or an operator: all up to the separator and,
   * where the separator ends the item's line, the comment that follows it there.
   */
  beforeSeparator(previous: Span, next: Span): readonly Remark[] {
    if (this.countUpTo(next.start) === 0) return NONE;
    const separator = this.nextSeparator(previous);
    const remarks = this.upTo(separator);
    if (this.text.slice(previous.end, separator).includes("\n")) return remarks;
    return [...remarks, ...this.endingLine(next)];
  }

  /** Whether any comment starts in this stretch, taken or not. */
  within(start: number, end: number): boolean {
    const index = this.firstFrom(start);
    return index < this.remarks.length && this.remarks[index].start < end;
  }

  /** The offset of the first token at or after `offset`. */
  nextToken(offset: number): number {
    let position = offset;
    for (let index = this.firstFrom(offset); ; index++) {
      while (isSpace(this.text[position])) position++;
      if (this.remarks[index]?.start !== position) return position;
      position = this.remarks[index].end;
    }
  }

  /** The offset of the first token after a node and any parentheses that close there. */
  nextSeparator(node: Span): number {
    let position = this.nextToken(node.end);
    while (this.text[position] === ")") position = this.nextToken(position + 1);
    return position;
  }

  private countUpTo(offset: number): number {
    let index = this.taken;
    while (index < this.remarks.length && this.remarks[index].start < offset) index++;
    return index - this.taken;
  }

  private take(count: number): readonly Remark[] {
    return count === 0 ? NONE : this.remarks.slice(this.taken, (this.taken += count));
  }

  private firstFrom(offset: number): number {
    let low = 0;
    let high = this.remarks.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.remarks[middle].start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Comments and then `doc`, on the same line or the next, as they were written. */
export function leading(remarks: readonly Remark[], doc: Doc): Doc {
  if (remarks.length === 0) return doc;
  return align([...remarks.flatMap((each) => [printRemark(each), gap(each.breaksAfter)]), doc]);
}

/** Comments and then `doc`, which starts a line. */
export function above(remarks: readonly Remark[], doc: Doc): Doc {
  const last = remarks.at(-1);
  if (last === undefined || last.breaksAfter > 0) return leading(remarks, doc);
  return leading(remarks.with(-1, { ...last, breaksAfter: 1 }), doc);
}

/** Comments after something. What comes next must start a line when its group is broken. */
export function trailing(remarks: readonly Remark[]): Doc {
  if (remarks.length === 0) return "";
  return sequence(
    remarks.map((remark, index) => {
      const breaks = Math.max(remark.breaksBefore, remarks[index - 1]?.endsLine ? 1 : 0);
      if (breaks === 0 && remark.endsLine) return lineEnd(` ${remark.lines[0]}`);
      return sequence([gap(breaks), printRemark(remark)]);
    }),
  );
}

/** Comments after something, which start on the next line. */
export function below(remarks: readonly Remark[]): Doc {
  if (remarks.length === 0) return "";
  return trailing(remarks.with(0, { ...remarks[0], breaksBefore: 1 }));
}

/** Comments between two tokens that otherwise share a line, with `space` between them. */
export function interior(remarks: readonly Remark[], space: string): Doc {
  if (remarks.length === 0) return space;
  return sequence([trailing(remarks), remarks[remarks.length - 1].endsLine ? NEWLINE : space]);
}

function printRemark({ lines, endsLine }: Remark): Doc {
  if (endsLine) return lineEnd(lines[0]);
  return align(lines.flatMap((line, index) => (index === 0 ? text(line) : [NEWLINE, text(line)])));
}

function gap(breaks: number): Doc {
  if (breaks === 0) return " ";
  return breaks === 1 ? NEWLINE : sequence([NEWLINE, NEWLINE]);
}

function readRemark(source: string, comment: Comment): Remark {
  const { start } = comment;
  const content = source.slice(start, comment.end).trimEnd();
  const end = start + content.length;
  const endsLine = comment.kind !== "block";
  const lines = content.split("\n").map((line) => line.trimEnd());
  return {
    start,
    end: comment.end,
    lines: lines.length === 1 ? lines : dedent(lines, columnAt(source, start)),
    endsLine,
    breaksBefore: countBreaks(source, start - 1, -1),
    breaksAfter: Math.max(countBreaks(source, end, 1), endsLine ? 1 : 0),
  };
}

/** Later lines keep their place relative to the `{-`, but never stand to the left of it. */
function dedent(lines: readonly string[], column: number): string[] {
  let shared = column;
  for (const line of lines.slice(1)) {
    if (line !== "") shared = Math.min(shared, line.search(/[^ \t]/));
  }
  return lines.map((line, index) => (index === 0 ? line : line.slice(shared)));
}

function columnAt(source: string, offset: number): number {
  return columns(source.slice(source.lastIndexOf("\n", offset) + 1, offset));
}

function countBreaks(source: string, from: number, direction: 1 | -1): number {
  let breaks = 0;
  for (let position = from; isSpace(source[position]); position += direction) {
    if (source[position] === "\n") breaks++;
  }
  return breaks;
}

function isSpace(character: string | undefined): boolean {
  return character === " " || character === "\n" || character === "\t" || character === "\r";
}

function syntheticRemarks(comment: string): Remark[] {
  return comment
    .trimEnd()
    .split(/\r\n|[\n\r\u0085\u2028\u2029]/)
    .map((line) => ({
      start: 0,
      end: 0,
      // A comment cannot hold these, and has no way to escape them.
      lines: [`-- ${line.replace(/(?!\t)[\p{Cc}\p{Cs}\p{NChar}]/gu, " ")}`.trimEnd()],
      endsLine: true,
      breaksBefore: 1,
      breaksAfter: 1,
    }));
}
