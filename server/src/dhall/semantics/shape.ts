// The labels of a record or union, shared by every value and type that one expression builds.
import type { Span } from "../source";

export class Shape {
  /** The last merge that had this shape on its right. Loops and `::` repeat the same one. */
  private lastMerge: Merge | undefined = undefined;

  constructor(
    /** Sorted. */
    readonly labels: readonly string[],
    /** Where each label was written. */
    readonly sites: readonly (Span | undefined)[],
    /** Ascending in the order in which the labels were written. */
    readonly ranks: readonly number[],
  ) {}

  /** The shape of labels as written. Its `ranks` are their indices in `written`. */
  static of(written: readonly string[], sites?: readonly (Span | undefined)[]): Shape {
    const ranks = written.map((_, index) => index);
    if (!isSorted(written)) ranks.sort((a, b) => compareLabels(written[a], written[b]));
    return new Shape(
      ranks.map((rank) => written[rank]),
      ranks.map((rank) => sites?.[rank]),
      ranks,
    );
  }

  /** -1 when absent. */
  indexOf(label: string): number {
    let low = 0;
    let high = this.labels.length - 1;
    while (low <= high) {
      const middle = (low + high) >> 1;
      const found = this.labels[middle];
      if (found === label) return middle;
      if (found < label) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }

  has(label: string): boolean {
    return this.indexOf(label) >= 0;
  }

  sameLabels(other: Shape): boolean {
    return this === other || sameItems(this.labels, other.labels);
  }

  /** Indices into `labels`, in the order in which they were written. */
  writtenOrder(): number[] {
    return this.labels.map((_, index) => index).sort((a, b) => this.ranks[a] - this.ranks[b]);
  }

  select(indices: readonly number[]): Shape {
    return new Shape(
      indices.map((index) => this.labels[index]),
      indices.map((index) => this.sites[index]),
      indices.map((index) => this.ranks[index]),
    );
  }

  /** The union of two shapes. A label of both takes the right's site, and the rank of `order`'s. */
  static merge(left: Shape, right: Shape, order: "left" | "right" = "left"): Merge {
    const last = right.lastMerge;
    if (last?.left === left && last.order === order) return last;
    return (right.lastMerge = planMerge(left, right, order));
  }
}

export interface Merge {
  readonly left: Shape;
  readonly order: "left" | "right";
  readonly shape: Shape;
  /** For each merged label, its index on that side, or -1. */
  readonly fromLeft: readonly number[];
  readonly fromRight: readonly number[];
}

export const EMPTY_SHAPE = Shape.of([]);

function planMerge(left: Shape, right: Shape, order: "left" | "right"): Merge {
  const labels: string[] = [];
  const sites: (Span | undefined)[] = [];
  const ranks: number[] = [];
  const fromLeft: number[] = [];
  const fromRight: number[] = [];
  const offset = left.ranks.reduce((highest, rank) => Math.max(highest, rank + 1), 0);
  let l = 0;
  let r = 0;
  while (l < left.labels.length || r < right.labels.length) {
    const side =
      l === left.labels.length
        ? 1
        : r === right.labels.length
          ? -1
          : compareLabels(left.labels[l], right.labels[r]);
    labels.push(side < 0 ? left.labels[l] : right.labels[r]);
    sites.push(side < 0 ? left.sites[l] : right.sites[r]);
    const keepsPlace = side < 0 || (side === 0 && order === "left");
    ranks.push(keepsPlace ? left.ranks[l] : offset + right.ranks[r]);
    fromLeft.push(side <= 0 ? l++ : -1);
    fromRight.push(side >= 0 ? r++ : -1);
  }
  // Reaching a fixed point lets a fold that keeps updating one record reuse its plan.
  const unchanged = order === "left" && sameItems(sites, left.sites);
  return {
    left,
    order,
    shape: unchanged ? left : new Shape(labels, sites, ranks),
    fromLeft,
    fromRight,
  };
}

function compareLabels(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

function isSorted(labels: readonly string[]): boolean {
  for (let index = 1; index < labels.length; index++) {
    if (labels[index - 1] > labels[index]) return false;
  }
  return true;
}

function sameItems<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
