// The CBOR decoder, on encoded programs and on damaged copies of them.
import assert from "node:assert/strict";
import fc from "fast-check";
import { decode, DecodeError } from "../../server/src/dhall/binary/decode";
import { encode } from "../../server/src/dhall/binary/encode";
import { printExpression } from "../../server/src/dhall/format/print";
import { lowerUnresolved } from "../../server/src/dhall/semantics/lower";
import { termToSyntax } from "../../server/src/dhall/semantics/print";
import { parse } from "../../server/src/dhall/syntax/parser";
import { change, changes } from "./damage";
import { program } from "./programs";

/** Heads that announce long, indefinite, tagged or floating-point items. */
const head = fc.constantFrom(0x18, 0x1b, 0x3b, 0x40, 0x5b, 0x5f, 0x60, 0x7b, 0x7f, 0x80, 0x82, 0x83, 0x9b, 0x9f, 0xa1, 0xbb, 0xc2, 0xc3, 0xc4, 0xd9, 0xf5, 0xf6, 0xf9, 0xfb, 0xff); // prettier-ignore
const piece = fc.array(fc.oneof(head, fc.nat(34), fc.nat(255)), { maxLength: 3 });

export const cbor = fc.property(
  program,
  fc.array(changes(piece), { minLength: 20, maxLength: 20 }),
  (text, rounds) => {
    const bytes = encode(lowerUnresolved(parse({ uri: "file:///fuzz.dhall", text }).root));
    assert.equal(hex(encode(decode(bytes))), hex(bytes));
    for (const edits of rounds) {
      const damaged = Uint8Array.from(edits.reduce(change, [...bytes]));
      try {
        decodeOrRefuse(damaged);
      } catch (cause) {
        throw new Error(`On ${hex(damaged)}`, { cause });
      }
    }
  },
);

/** Whatever is accepted can be printed, and encodes to bytes that are then stable. */
function decodeOrRefuse(bytes: Uint8Array) {
  let term;
  try {
    term = decode(bytes);
  } catch (error) {
    if (error instanceof DecodeError) return;
    throw error;
  }
  printExpression(termToSyntax(term));
  const canonical = encode(term);
  assert.equal(hex(encode(decode(canonical))), hex(canonical));
}

function hex(bytes: Uint8Array) {
  return Buffer.from(bytes).toString("hex");
}
