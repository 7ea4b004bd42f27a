// Bytes to text, for files as people save them, and back in the same form.

export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be";

export class EncodingError extends Error {}

/** UTF-8 or UTF-16, with or without a byte-order mark. Anything else would be a guess. */
export function decodeText(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const encoding = detect(bytes);
  if (encoding === "utf-8") return { text: decodeUtf8(bytes), encoding };
  if (encoding === "utf-8-bom") return { text: decodeUtf8(bytes.subarray(3)), encoding };
  const swapped = encoding === "utf-16be" ? bytes.map((_, at) => bytes[at ^ 1]) : bytes;
  try {
    return { text: new TextDecoder("utf-16le", { fatal: true }).decode(swapped), encoding };
  } catch {
    throw new EncodingError("The file starts as UTF-16 but is not valid UTF-16. Save it as UTF-8.");
  }
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Exactly the bytes' text, a byte-order mark included, as `as Text` wants it. */
export function decodeUtf8(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    throw new EncodingError(`The file is not UTF-8: ${describeBadByte(bytes)}. Save it as UTF-8.`);
  }
}

export function encodeText(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  const marked = `\ufeff${text}`;
  if (encoding === "utf-8-bom") return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let at = 0; at < marked.length; at++)
    view.setUint16(2 * at, marked.charCodeAt(at), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}

function detect(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8-bom";
  if (
    (a === 0 && b === 0 && d) ||
    (a && c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe)))
  ) {
    throw new EncodingError("The file is UTF-32, which is not supported. Save it as UTF-8.");
  }
  // Without a mark, UTF-16 shows by the zero half of its first character.
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && bytes.length % 2 === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && bytes.length % 2 === 0)) return "utf-16be";
  return "utf-8";
}

function describeBadByte(bytes: Uint8Array): string {
  const repaired = new TextEncoder().encode(
    new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes),
  );
  const found = bytes.findIndex((byte, at) => byte !== repaired[at]);
  const offset = found < 0 ? bytes.length - 1 : found;
  const line = bytes.subarray(0, offset).reduce((count, byte) => count + Number(byte === 10), 1);
  const byte = bytes[offset].toString(16).toUpperCase().padStart(2, "0");
  return `line ${line} has the byte 0x${byte}, which suggests an older encoding such as Windows-1252`;
}
