// The standard streams, used directly: that works the same in a worker, and is done before exit.
import * as fs from "node:fs";
import { LimitExceeded, limits } from "../dhall/limits";
import { codeOf, describeFileError } from "../host/files";
import { Failure } from "./command";

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];

/** A reader that has gone, as `head` does, wants nothing more. That is no failure. */
export function write(descriptor: number, data: string | Uint8Array): void {
  // A Windows console takes UTF-8 only through Node's own stream.
  if (process.platform === "win32" && isTerminal(descriptor)) {
    return void (descriptor === STDOUT ? process.stdout : process.stderr).write(data);
  }
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length;) {
      done += patiently(() => fs.writeSync(descriptor, bytes, done));
    }
  } catch (error) {
    if (descriptor === STDERR || ["EPIPE", "ECONNRESET", "EOF"].includes(codeOf(error))) return;
    throw new Failure(`Cannot write to standard output. ${describeFileError(error)}`);
  }
}

export function readStream(descriptor: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  const buffer = Buffer.allocUnsafe(1 << 16);
  for (let total = 0; total <= limits.fileSize;) {
    const count = patiently(() => readOrEnd(descriptor, buffer));
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, count)));
    total += count;
  }
  throw new LimitExceeded("fileSize");
}

export function isTerminal(descriptor: number): boolean {
  try {
    // Node's `tty` loads its whole networking, which a pipe or a file need not pay for.
    if (!fs.fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require("node:tty") as typeof import("node:tty")).isatty(descriptor);
}

export function wantsColour(descriptor: number): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : TERM !== "dumb" && isTerminal(descriptor);
}

/** Controls, and the characters that reorder or break a line, but not tabs and newlines. */
// eslint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;

/** Text from a config, spelt so that a terminal shows it and does not obey it. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}

/** For a name within a line, which must not start another. */
export function harmlessName(name: string): string {
  return harmless(name).replaceAll("\n", "\\n");
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

function readOrEnd(descriptor: number, buffer: Uint8Array): number {
  try {
    return fs.readSync(descriptor, buffer);
  } catch (error) {
    if (codeOf(error) === "EOF") return 0;
    throw error;
  }
}

/** Another process may have made a shared pipe non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
