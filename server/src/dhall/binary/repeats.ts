// Recognises a stretch of CBOR that was read before. No item is a prefix of another, so bytes that
// start with an earlier item are that item, and need not be parsed to find their end.

interface Seen<Item> {
  readonly start: number;
  readonly length: number;
  readonly item: Item;
}

/** Shorter items are as quick to read again. */
const PREFIX = 16;
/** Bounds the search among items that start alike. */
const MOST_CANDIDATES = 512;

export class Repeats<Item> {
  private readonly byPrefix = new Map<number, Seen<Item>[]>();

  constructor(private readonly view: DataView) {}

  find(start: number): Seen<Item> | undefined {
    if (start + PREFIX > this.view.byteLength) return undefined;
    return this.byPrefix.get(this.prefix(start))?.find((seen) => this.matches(seen, start));
  }

  add(start: number, end: number, item: Item): void {
    if (end - start < PREFIX) return;
    const key = this.prefix(start);
    const candidates = this.byPrefix.get(key) ?? [];
    if (candidates.length < MOST_CANDIDATES) candidates.push({ start, length: end - start, item });
    this.byPrefix.set(key, candidates);
  }

  private prefix(start: number): number {
    let key = 0;
    for (let at = 0; at < PREFIX; at += 4)
      key = Math.imul(key, 31) + this.view.getInt32(start + at);
    return key & 0x3fffffff;
  }

  /** From the end, where items that start alike soonest differ. */
  private matches({ start: earlier, length }: Seen<Item>, start: number): boolean {
    const { view } = this;
    if (start + length > view.byteLength) return false;
    for (let at = length - 4; at > 0; at -= 4) {
      if (view.getInt32(earlier + at) !== view.getInt32(start + at)) return false;
    }
    return view.getInt32(earlier) === view.getInt32(start);
  }
}
