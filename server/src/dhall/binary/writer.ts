// Writes canonical CBOR as a rope, so that a piece that recurs is encoded and stored once.
import { step } from "../limits";
import { fromHex } from "./hex";
import { CBOR, MAJOR } from "./tags";

export type Rope = Uint8Array | { readonly length: number; readonly pieces: readonly Rope[] };

/** Pieces below this size are copied, because every chunk costs a call to hash or write it. */
const SMALLEST_SHARED = 4096;

const utf8 = new TextEncoder();
const scratch = new DataView(new ArrayBuffer(8));

/** One buffer serves nested ropes too: each starts where the enclosing one has got to. */
export class Writer {
  private buffer = new Uint8Array(1024);
  private position = 0;
  private start = 0;
  private pieces: Rope[] = [];

  /** The rope of what `write` writes. It is not added to the enclosing rope. */
  rope(write: () => void): Rope {
    const { start, pieces } = this;
    this.start = this.position;
    this.pieces = [];
    write();
    this.flush();
    const written = this.pieces;
    this.start = start;
    this.pieces = pieces;
    if (written.length === 1) return written[0];
    return { length: written.reduce((total, { length }) => total + length, 0), pieces: written };
  }

  append(rope: Rope): void {
    if (rope instanceof Uint8Array && rope.length < SMALLEST_SHARED) {
      this.reserve(rope.length);
      this.buffer.set(rope, this.position);
      this.position += rope.length;
    } else {
      this.flush();
      this.pieces.push(rope);
    }
  }

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.position++] = value;
  }

  head(major: number, value: number): void {
    if (value < 24) return this.byte((major << 5) | value);
    const size = value < 2 ** 8 ? 0 : value < 2 ** 16 ? 1 : value < 2 ** 32 ? 2 : 3;
    this.byte((major << 5) | (24 + size));
    for (let index = (1 << size) - 1; index >= 0; index--)
      this.byte(Math.floor(value / 256 ** index) % 256);
  }

  array(length: number): void {
    this.head(MAJOR.array, length);
  }

  unsigned(value: number): void {
    if (Number.isSafeInteger(value)) this.head(MAJOR.unsigned, value);
    else this.integer(BigInt(value));
  }

  integer(value: bigint): void {
    const major = value < 0n ? MAJOR.negative : MAJOR.unsigned;
    const magnitude = value < 0n ? -1n - value : value;
    if (magnitude <= Number.MAX_SAFE_INTEGER) return this.head(major, Number(magnitude));
    const hex = magnitude.toString(16);
    if (hex.length <= 16) {
      this.byte((major << 5) | 27);
      return this.append(fromHex(hex.padStart(16, "0")));
    }
    this.head(MAJOR.tag, value < 0n ? CBOR.negativeBignum : CBOR.bignum);
    this.bytes(fromHex(hex.length % 2 ? `0${hex}` : hex));
  }

  bytes(value: Uint8Array): void {
    this.head(MAJOR.bytes, value.length);
    this.append(value);
  }

  text(value: string): void {
    if (value.length > 64 || !isAscii(value)) {
      step(value.length >> 6);
      const encoded = utf8.encode(value);
      this.head(MAJOR.text, encoded.length);
      return this.append(encoded);
    }
    this.head(MAJOR.text, value.length);
    this.reserve(value.length);
    for (let index = 0; index < value.length; index++)
      this.buffer[this.position++] = value.charCodeAt(index);
  }

  /** In the shortest of the three widths that loses nothing. */
  double(value: number): void {
    const half = toHalf(value);
    const size = half !== undefined ? 2 : Math.fround(value) === value ? 4 : 8;
    if (half !== undefined) scratch.setUint16(0, half);
    else if (size === 4) scratch.setFloat32(0, value);
    else scratch.setFloat64(0, value);
    this.byte(size === 2 ? CBOR.half : size === 4 ? CBOR.single : CBOR.double);
    for (let index = 0; index < size; index++) this.byte(scratch.getUint8(index));
  }

  private flush(): void {
    if (this.position > this.start) this.pieces.push(this.buffer.slice(this.start, this.position));
    this.position = this.start;
  }

  private reserve(size: number): void {
    if (this.position + size <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.position + size));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** The bytes of a rope, in chunks that are valid only until the next is asked for. */
export function* chunksOf(rope: Rope): Generator<Uint8Array> {
  if (rope instanceof Uint8Array) {
    yield rope;
    return;
  }
  let filled = 0;
  const pending: Rope[] = [rope];
  const chunk = spareChunk ?? new Uint8Array(CHUNK_SIZE);
  spareChunk = undefined;
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    step();
    if (!(next instanceof Uint8Array)) {
      for (let index = next.pieces.length - 1; index >= 0; index--)
        pending.push(next.pieces[index]);
      continue;
    }
    if (filled + next.length > CHUNK_SIZE) {
      yield chunk.subarray(0, filled);
      filled = 0;
    }
    if (next.length > CHUNK_SIZE) {
      yield next;
    } else {
      chunk.set(next, filled);
      filled += next.length;
    }
  }
  yield chunk.subarray(0, filled);
  spareChunk = chunk;
}

const CHUNK_SIZE = 256 * 1024;
let spareChunk: Uint8Array | undefined;

function isAscii(value: string): boolean {
  for (let index = 0; index < value.length; index++)
    if (value.charCodeAt(index) > 127) return false;
  return true;
}

/** The bits of a half-precision float, if the value is exactly one. */
function toHalf(value: number): number | undefined {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const magnitude = Math.abs(value);
  if (magnitude === Infinity) return sign | 0x7c00;
  if (magnitude > 65504) return undefined;
  let exponent = -14;
  while (magnitude >= 2 ** (exponent + 1)) exponent++;
  const significand = magnitude / 2 ** (exponent - 10);
  // A normal number's implicit leading bit carries into the exponent field.
  return Number.isInteger(significand) ? sign | (((exponent + 14) << 10) + significand) : undefined;
}
