// Lays a document out in lines: a group goes on one line if it fits, and otherwise breaks.
import { LimitExceeded, limits, step } from "../limits";
import type { Doc, Shape } from "./doc";

export function render(doc: Doc, width: number, ending = "\n"): string {
  const output = new Output(ending);
  layOut([{ parts: [doc], next: 0, indent: 0, rest: NOTHING }], 0, width, { output });
  return output.toString();
}

interface Frame {
  readonly parts: readonly Doc[];
  next: number;
  readonly indent: number;
  /** What must follow the last part on its line. */
  readonly rest: Rest;
}

interface Rest {
  /** The columns up to the next place that can break. */
  readonly width: number;
  /** That place is inside an `inset`. */
  readonly inset: boolean;
}

const NOTHING: Rest = { width: 0, inset: false };

/** Writing, or only trying out the lines that are indented beyond `margin`. */
type Pass = { readonly output: Output } | { readonly margin: number; readonly depth: number };

/** Each trial within a trial multiplies the work, and seldom changes the outcome. */
const DEEPEST_TRIAL = 2;

/** Whether all the lines of a trial fit. */
function layOut(frames: Frame[], start: number, width: number, pass: Pass): boolean {
  const output = "output" in pass ? pass.output : undefined;
  const { margin, depth } = "margin" in pass ? pass : { margin: -1, depth: 0 };
  let column = start;

  const fits = (group: Shape, rest: Rest) => {
    if (group.width === Infinity || column + group.width + rest.width > width) return false;
    if (!rest.inset || !group.breaks || depth === DEEPEST_TRIAL) return true;
    const copy = frames.map((frame) => ({ ...frame }));
    return layOut(copy, column + group.width, width, { margin: column, depth: depth + 1 });
  };

  while (frames.length > 0 && (output || column <= width)) {
    step();
    const frame = frames[frames.length - 1];
    const part = frame.parts.at(frame.next++);
    if (part === undefined) {
      frames.pop();
    } else if (typeof part === "string") {
      output?.write(part);
      column += part.length;
    } else if (part.kind === "newline") {
      if (frame.indent <= margin) return true;
      output?.newline(frame.indent);
      column = frame.indent;
    } else {
      const rest = width === Infinity ? NOTHING : restOfLine(frame, width);
      if (part.kind === "text" || (part.kind === "group" && fits(part, rest))) {
        output?.write(part.flat);
        column += part.kind === "text" ? part.head : part.width;
      } else {
        const indent = part.indent === "aligned" ? column : frame.indent + part.indent;
        frames.push({ parts: part.parts, next: 0, indent, rest });
      }
    }
  }
  return column <= width;
}

/** It stops counting once the line overflows. */
function restOfLine(frame: Frame, limit: number): Rest {
  let width = 0;
  for (let index = frame.next; index < frame.parts.length && width <= limit; index++) {
    const part = frame.parts[index];
    if (typeof part === "string") {
      width += part.length;
    } else {
      width += part.head;
      if (part.breaks) return { width, inset: part.kind === "inset" };
    }
  }
  return { width: width + frame.rest.width, inset: frame.rest.inset };
}

/** Joins its pieces in batches, since millions of tiny strings cost many times their length. */
class Output {
  private readonly batches: string[] = [];
  private pieces: string[] = [];
  private length = 0;
  /** Indentation waits for the line's first text, so that blank lines stay empty. */
  private indent = 0;

  constructor(private readonly ending: string) {}

  write(text: string): void {
    if (text === "") return;
    this.add(" ".repeat(this.indent) + text);
    this.indent = 0;
  }

  newline(indent: number): void {
    this.add(this.ending);
    this.indent = indent;
  }

  toString(): string {
    return [...this.batches, this.pieces.join("")].join("");
  }

  private add(piece: string): void {
    this.length += piece.length;
    if (this.length > limits.outputSize) throw new LimitExceeded("outputSize");
    if (this.pieces.push(piece) < 8192) return;
    this.batches.push(this.pieces.join(""));
    this.pieces = [];
  }
}
