// The numbers by which the standard's binary encoding tells forms apart.
import type { ImportMode, OperatorName } from "../syntax/tree";

export const TAG = {
  application: 0,
  lambda: 1,
  forall: 2,
  operator: 3,
  list: 4,
  some: 5,
  merge: 6,
  recordType: 7,
  record: 8,
  field: 9,
  project: 10,
  union: 11,
  if: 14,
  natural: 15,
  integer: 16,
  text: 18,
  assert: 19,
  import: 24,
  let: 25,
  annotation: 26,
  toMap: 27,
  emptyList: 28,
  with: 29,
  date: 30,
  time: 31,
  zone: 32,
  bytes: 33,
  showConstructor: 34,
} as const;

/** In each of these lists, the index is the code. */
export const OPERATORS: readonly (OperatorName | "::")[] = [
  "||", "&&", "==", "!=", "+", "*", "++", "#", "/\\", "//", "//\\\\", "?", "===", "::",
]; // prettier-ignore

export const MODES: readonly ImportMode[] = ["Code", "Text", "Location", "Bytes"];

export const PLACES = [
  "http",
  "https",
  "absolute",
  "here",
  "parent",
  "home",
  "Environment",
  "Missing",
] as const;

/** The multihash prefix of a SHA-256 digest. */
export const SHA256_PREFIX = "1220";

/** CBOR's major types. */
export const MAJOR = {
  unsigned: 0,
  negative: 1,
  bytes: 2,
  text: 3,
  array: 4,
  map: 5,
  tag: 6,
  simple: 7,
} as const;

/** CBOR's own tags and one-byte values. */
export const CBOR = {
  bignum: 2,
  negativeBignum: 3,
  decimal: 4,
  selfDescribed: 55799,
  false: 0xf4,
  true: 0xf5,
  null: 0xf6,
  half: 0xf9,
  single: 0xfa,
  double: 0xfb,
} as const;
