// Random changes to a text or to bytes.
import fc from "fast-check";

const place = fc.noBias(fc.nat(1 << 24));

/** Each change deletes a stretch, and may put a piece, or a copy of another stretch, in its place. */
export function changes(piece) {
  const change = fc.record({
    at: place,
    removed: fc.constantFrom(0, 0, 0, 1, 1, 2, 4, 9, 30, Infinity),
    inserted: fc.oneof(piece, piece, fc.record({ from: place, length: fc.nat(40) })),
  });
  return fc.array(change, { minLength: 1, maxLength: 4 });
}

/** Works on a string and on an array alike. */
export function change(whole, { at, removed, inserted }) {
  const start = at % (whole.length + 1);
  const from = inserted.from % (whole.length + 1);
  const middle = "from" in Object(inserted) ? whole.slice(from, from + inserted.length) : inserted;
  return whole.slice(0, start).concat(middle, whole.slice(start + removed));
}

export const character = fc.oneof(
  fc.string({ unit: "binary", maxLength: 1 }),
  fc.constantFrom("", " ", "\n", "\r", "\r\n", "\t", "\0", "\ufeff", "\ud800", "\u00a0", "😀"),
);
