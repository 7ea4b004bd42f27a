// Documents: text with the places where it may break, and how it is indented when it does.

/** A string is text without line breaks, one column to a UTF-16 unit. */
export type Doc = string | Shape;

/** Each shape is measured as it is built, so that laying out never looks inside one twice. */
export interface Shape {
  readonly kind: "text" | "newline" | "sequence" | "group" | "inset";
  /** What it holds when broken. */
  readonly parts: readonly Doc[];
  /** Added to the enclosing indentation, unless it is aligned with its own first column. */
  readonly indent: number | "aligned";
  /** Its text on one line. */
  readonly flat: string;
  /** The columns of `flat`, or infinity if it cannot go on one line. */
  readonly width: number;
  /** The columns before the first place where it can break. */
  readonly head: number;
  readonly breaks: boolean;
}

/** A line break that also breaks every group around it. */
export const NEWLINE = leaf("newline", "", Infinity, true);
/** A line break in a broken group, and otherwise a space. */
export const LINE = leaf("newline", " ", 1, true);
/** A line break in a broken group, and otherwise nothing. */
export const SOFT_LINE = leaf("newline", "", 0, true);

/** Text that may hold characters of two UTF-16 units, which take one column. */
export function text(content: string): Doc {
  const width = columns(content);
  return width === content.length ? content : leaf("text", content, width, false);
}

export function columns(content: string): number {
  return content.length - (content.match(/[\ud800-\udbff]/g)?.length ?? 0);
}

/** Text that ends its line and may overflow it. A line break must follow. */
export function lineEnd(content: string): Doc {
  return leaf("text", content, Infinity, true);
}

export function sequence(parts: readonly Doc[]): Doc {
  return measure("sequence", parts, 0);
}

/** Lines that start inside it are indented further. */
export function nest(indent: number, parts: readonly Doc[]): Doc {
  return measure("sequence", parts, indent);
}

/** Lines that start inside it start at the column where it does. */
export function align(parts: readonly Doc[]): Doc {
  return measure("sequence", parts, "aligned");
}

/** Aligned, and on one line if it fits there with whatever must follow it. */
export function group(parts: readonly Doc[]): Doc {
  return measure("group", parts, "aligned");
}

/** One thing in a group that stays on one line, and another in a broken one. */
export function either(flat: Doc, broken: Doc): Doc {
  const shape = measure("sequence", [broken], 0);
  return typeof flat === "string"
    ? { ...shape, flat, width: flat.length }
    : { ...shape, flat: flat.flat, width: flat.width };
}

/** A group whose lines are indented as those around it are, rather than aligned. */
export function hanging(parts: readonly Doc[]): Doc {
  return measure("group", parts, 0);
}

/**
 * Something set into a line, whose own lines hang from where it starts. Groups before it on that
 * line break, if they would otherwise push any of its lines past the width.
 */
export function inset(parts: readonly Doc[]): Doc {
  return measure("inset", parts, 0);
}

function leaf(kind: Shape["kind"], flat: string, width: number, breaks: boolean): Shape {
  return { kind, parts: [], indent: 0, flat, width, head: breaks ? 0 : width, breaks };
}

/** Short of the longest string that JavaScript allows. */
const LONGEST_LINE = 2 ** 28;

function measure(kind: Shape["kind"], parts: readonly Doc[], indent: Shape["indent"]): Shape {
  let flat = "";
  let width = 0;
  let head = 0;
  let breaks = false;
  for (const part of parts) {
    const plain = typeof part === "string";
    width += plain ? part.length : part.width;
    // Joining strings shares them rather than copying, so this stays linear.
    if (width <= LONGEST_LINE) flat += plain ? part : part.flat;
    else width = Infinity;
    if (breaks) continue;
    head += plain ? part.length : part.head;
    breaks = !plain && part.breaks;
  }
  return { kind, parts, indent, flat, width, head, breaks };
}
