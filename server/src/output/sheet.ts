// What the writers write on: text that grows within the size limit, and on request its layout.
import { LimitExceeded, limits, step } from "../dhall/limits";
import type { Data, Entry } from "./data";
import type { PlacedKey, Placement } from "./layout";

/** A string that grows by small pieces costs many times its length, until it is joined. */
const PIECES_IN_A_CHUNK = 4096;
/** The longest string that V8 can hold. */
const LONGEST_TEXT = 2 ** 29 - 24;

export class Sheet {
  /** Undefined unless the sheet records. */
  root: Placement | undefined = undefined;

  private readonly chunks: string[] = [];
  private pieces: string[] = [];
  private length = 0;
  private readonly room = Math.min(limits.outputSize, LONGEST_TEXT);
  private readonly open: Placement[] = [];
  private nextKey: PlacedKey | undefined = undefined;

  constructor(private readonly records: boolean) {}

  write(text: string): void {
    this.length += text.length;
    if (this.length > this.room) throw new LimitExceeded("outputSize");
    if (this.pieces.push(text) === PIECES_IN_A_CHUNK) this.flush();
  }

  /** Writes the key of the value that begins next. */
  key({ key, keyOrigin }: Entry, text: string): void {
    const start = this.length;
    this.write(text);
    if (this.records) this.nextKey = { name: key, origin: keyOrigin, start, end: this.length };
  }

  /** What is written until the matching `end` is this value. */
  begin(data: Data): void {
    step();
    if (!this.records) return;
    const { length, nextKey: key } = this;
    const placement: Placement = { data, start: length, end: length, key, children: [] };
    this.root ??= placement;
    this.open.at(-1)?.children.push(placement);
    this.open.push(placement);
    this.nextKey = undefined;
  }

  end(): void {
    const placement = this.open.pop();
    if (placement !== undefined) placement.end = this.length;
  }

  finish(): string {
    this.flush();
    const text = this.chunks.join("");
    if (text.length * 3 > limits.outputSize && utf8Length(text) > limits.outputSize) {
      throw new LimitExceeded("outputSize");
    }
    return text;
  }

  private flush(): void {
    this.chunks.push(this.pieces.join(""));
    this.pieces = [];
  }
}

function utf8Length(text: string): number {
  let length = text.length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    // Each half of a surrogate pair stands for two of its four bytes.
    if (unit >= 0x80) length += unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 1 : 2;
  }
  return length;
}
