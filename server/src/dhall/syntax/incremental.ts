// Reads a file's top-level bindings, reusing those that an earlier parse read before the edit.
import { limits, step } from "../limits";
import { type Link, parseLink } from "./bindings";
import type { Cursor, Mark } from "./cursor";
import { bestReading, isHopeless } from "./readings";
import type { SyntaxTree } from "./tree";

interface KnownLink extends Link {
  readonly clean: boolean;
  readonly before: Mark;
  readonly after: Mark;
}

const history = new WeakMap<SyntaxTree, { links: readonly KnownLink[]; nesting: number }>();

/** How far the strict grammar looks past a link: the next `let` and one more character. */
const LOOKAHEAD = 4;

export class TopLevel {
  private readonly links: KnownLink[] = [];
  private readonly earlier: readonly KnownLink[];
  /** The length of the text that the edit has not touched. */
  private readonly unchanged: number;

  constructor(
    private readonly cursor: Cursor,
    private readonly previous: SyntaxTree | undefined,
  ) {
    const known = previous && history.get(previous);
    this.earlier = known?.nesting === limits.nesting ? known.links : [];
    this.unchanged = previous ? commonPrefixLength(previous.text, cursor.text) : 0;
  }

  nextLink(): Link {
    step();
    const old = this.earlier.at(this.links.length);
    const link = old && this.isUntouched(old) ? this.skipOver(old) : this.read(old);
    this.links.push(link);
    return link;
  }

  remember(tree: SyntaxTree): void {
    if (this.links.length > 0) history.set(tree, { links: this.links, nesting: limits.nesting });
  }

  private isUntouched({ clean, before, after }: KnownLink): boolean {
    const { position, comments } = this.cursor;
    // Whether `let--` is a keyword depends on the rest of its line.
    if (this.cursor.text.startsWith("let-", after.position)) return false;
    const inStep = before.position === position && before.comments === comments.length;
    return (
      clean && inStep && !isHopeless(this.cursor) && after.position + LOOKAHEAD <= this.unchanged
    );
  }

  private skipOver(old: KnownLink): KnownLink {
    const comments = this.previous?.comments ?? [];
    for (let index = old.before.comments; index < old.after.comments; index++) {
      this.cursor.comments.push(comments[index]);
    }
    this.cursor.jumpTo(old.after);
    return old;
  }

  /** Recovery looks anywhere in the file, so a broken binding is kept only if it reads the same. */
  private read(old: KnownLink | undefined): KnownLink {
    const before = this.cursor.mark();
    const { result, clean } = bestReading(this.cursor, parseLink);
    const same = old && old.binding.end <= this.unchanged && isSame(old.binding, result.binding);
    const binding = same ? old.binding : result.binding;
    return { binding, last: result.last, clean, before, after: this.cursor.mark() };
  }
}

function commonPrefixLength(left: string, right: string): number {
  const shorter = Math.min(left.length, right.length);
  let length = 0;
  // Comparing slices is native, and far faster than a loop over characters.
  for (let size = 1 << 16; size > 0; size >>= 2) {
    while (
      length + size <= shorter &&
      left.slice(length, length + size) === right.slice(length, length + size)
    ) {
      length += size;
    }
  }
  return length;
}

function isSame(first: object, second: object): boolean {
  const pairs: [unknown, unknown][] = [[first, second]];
  for (let pair; (pair = pairs.pop());) {
    step();
    const [left, right] = pair;
    if (Object.is(left, right)) continue;
    if (!isObject(left) || !isObject(right)) return false;
    const keys = Object.keys(left);
    if (keys.length !== Object.keys(right).length) return false;
    for (const key of keys) pairs.push([left[key], right[key]]);
  }
  return true;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
