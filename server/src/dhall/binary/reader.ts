// Reads CBOR items in turn, and says where the bytes stop making sense.
import { toHex } from "./hex";
import { CBOR, MAJOR } from "./tags";

export class DecodeError extends Error {
  constructor(
    problem: string,
    readonly offset: number,
  ) {
    super(`This is not Dhall in binary form: ${problem} at byte ${offset}.`);
  }
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

const LONGEST_LABEL = 40;

export class Reader {
  position = 0;
  private readonly labels = new Map<number, string>();
  protected readonly view: DataView;

  constructor(protected readonly input: Uint8Array) {
    this.view = new DataView(input.buffer, input.byteOffset, input.byteLength);
  }

  fail(problem: string): never {
    throw new DecodeError(problem, this.position);
  }

  /** The first byte of the next item. Any item may be marked as CBOR, which means nothing. */
  peek(): number {
    while (this.input[this.position] >> 5 === MAJOR.tag) {
      const start = this.position;
      if (this.argument() === CBOR.selfDescribed) continue;
      this.position = start;
      break;
    }
    if (this.position >= this.input.length) this.fail("the data ends early");
    return this.input[this.position];
  }

  nextIs(major: number): boolean {
    return this.peek() >> 5 === major;
  }

  /** Consumes the one-byte item `byte`, if it is next. */
  skip(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.position++;
    return true;
  }

  head(major: number, what: string): number {
    if (!this.nextIs(major)) this.fail(`expected ${what}`);
    return this.argument();
  }

  /** The length of an array or a map, each of whose items takes at least a byte. */
  length(major: number, what: string): number {
    const length = this.head(major, what);
    if (length > this.input.length - this.position) this.fail("the data ends early");
    return length;
  }

  unsigned(highest = Number.MAX_SAFE_INTEGER, lowest = 0): number {
    const value = this.nextIs(MAJOR.unsigned) ? this.argument() : Number(this.integer());
    if (value < lowest || value > highest)
      this.fail(`expected a number from ${lowest} to ${highest}`);
    return value;
  }

  integer(): bigint {
    const first = this.peek();
    const major = first >> 5;
    if (major === MAJOR.tag) {
      const tag = this.argument();
      if (tag !== CBOR.bignum && tag !== CBOR.negativeBignum) this.fail("expected an integer");
      const magnitude = BigInt(`0x0${toHex(this.bytes())}`);
      return tag === CBOR.bignum ? magnitude : -1n - magnitude;
    }
    if (major !== MAJOR.unsigned && major !== MAJOR.negative) this.fail("expected an integer");
    const magnitude =
      (first & 31) === 27 ? this.view.getBigUint64(this.advance(9) + 1) : BigInt(this.argument());
    return major === MAJOR.unsigned ? magnitude : -1n - magnitude;
  }

  bytes(): Uint8Array {
    const start = this.advance(this.head(MAJOR.bytes, "bytes"));
    return new Uint8Array(this.input.subarray(start, this.position));
  }

  text(): string {
    const start = this.advance(this.head(MAJOR.text, "text"));
    // Most texts are labels that recur, and are looked up by their bytes rather than decoded again.
    const { input, position } = this;
    if (position - start > LONGEST_LABEL) return this.decodeText(start);
    let key = 0;
    for (let at = start; at < position; at++) key = (key * 31 + input[at]) & 0xffffff;
    const known = this.labels.get(key);
    let same = 0;
    if (known?.length === position - start) {
      while (same < known.length && known.charCodeAt(same) === input[start + same]) same++;
      if (same === known.length) return known;
    }
    const text = this.decodeText(start);
    if (text.length === position - start) this.labels.set(key, text);
    return text;
  }

  private decodeText(start: number): string {
    try {
      return utf8.decode(this.input.subarray(start, this.position));
    } catch {
      return this.fail("the text is not UTF-8");
    }
  }

  bool(): boolean {
    return (
      this.skip(CBOR.true) || (this.skip(CBOR.false) ? false : this.fail("expected true or false"))
    );
  }

  double(): number {
    switch (this.peek()) {
      case CBOR.half:
        return fromHalf(this.view.getUint16(this.advance(3) + 1));
      case CBOR.single:
        return this.view.getFloat32(this.advance(5) + 1);
      case CBOR.double:
        return this.view.getFloat64(this.advance(9) + 1);
      default:
        return this.fail("expected an expression");
    }
  }

  private argument(): number {
    const small = this.input[this.position++] & 31;
    if (small < 24) return small;
    if (small > 27) this.fail("an item has no definite length");
    let value = 0;
    for (let at = this.advance(1 << (small - 24)); at < this.position; at++)
      value = value * 256 + this.input[at];
    return value;
  }

  /** Returns where the skipped bytes start. */
  private advance(size: number): number {
    if (size > this.input.length - this.position) this.fail("the data ends early");
    return (this.position += size) - size;
  }
}

function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const finite = exponent === 0 ? fraction * 2 ** -24 : (fraction + 1024) * 2 ** (exponent - 25);
  const magnitude = exponent < 31 ? finite : fraction === 0 ? Infinity : NaN;
  return bits & 0x8000 ? -magnitude : magnitude;
}
