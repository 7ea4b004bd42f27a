// Hands out the comments of a file to the fields and items that they describe, in order.
import { positionAt, type Span } from "../../dhall/source";
import type { Data } from "../../output/data";
import type { Comment } from "../read/reading";
import { commentText } from "../spelling";

export class CommentQueue {
  private next = 0;
  /** Comments that end a block: what follows them is indented less than they are. */
  private readonly closing = new Set<Comment>();

  constructor(private readonly comments: readonly Comment[]) {
    const nextCode = /\S/g;
    let columnOfCode = 0;
    for (let index = comments.length - 1; index >= 0; index--) {
      const comment = comments[index];
      const { source } = comment;
      nextCode.lastIndex = comment.end;
      const following = nextCode.exec(source.text)?.index;
      if (following !== undefined && following !== comments.at(index + 1)?.start) {
        columnOfCode = positionAt(source, following).character;
      }
      if (positionAt(source, comment.start).character > columnOfCode) this.closing.add(comment);
    }
  }

  /** The comments so far not taken that come before the span. */
  above(span: Span | undefined): string | undefined {
    return span && this.takeWhile((comment) => comment.start < span.start);
  }

  /** Those, the one that ends the span's first line, and those that close a block after a scalar. */
  around(span: Span | undefined, value: Data): string | undefined {
    if (!span) return undefined;
    const { source } = span;
    const { line } = positionAt(source, span.start);
    const isScalar = value.kind !== "array" && value.kind !== "object";
    const blanks = /\s*/y;
    let end = Math.max(span.end, value.origin?.end ?? 0);
    return this.takeWhile((comment) => {
      blanks.lastIndex = end;
      const follows = isScalar && blanks.test(source.text) && blanks.lastIndex === comment.start;
      if (follows) end = comment.end;
      return (
        positionAt(source, comment.start).line <= line || (follows && this.closing.has(comment))
      );
    });
  }

  rest(): string | undefined {
    return this.takeWhile(() => true);
  }

  private takeWhile(belongs: (comment: Comment) => boolean): string | undefined {
    const first = this.next;
    while (this.next < this.comments.length && belongs(this.comments[this.next])) this.next++;
    if (first === this.next) return undefined;
    const lines = this.comments
      .slice(first, this.next)
      .map(({ text }) => text.replace(/^ /, "").trimEnd());
    return commentText(lines.join("\n")).trimStart();
  }
}
