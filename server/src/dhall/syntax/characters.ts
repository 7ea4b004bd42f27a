// The characters that the grammar names, and its classes of characters.

export const enum Char {
  End = -1,
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Hash = 0x23,
  Dollar = 0x24,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  OpenParenthesis = 0x28,
  CloseParenthesis = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Semicolon = 0x3b,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
  At = 0x40,
  UpperA = 0x41,
  UpperZ = 0x5a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Underscore = 0x5f,
  Backtick = 0x60,
  LowerA = 0x61,
  LowerZ = 0x7a,
  OpenBrace = 0x7b,
  Bar = 0x7c,
  CloseBrace = 0x7d,
  Tilde = 0x7e,
  Delete = 0x7f,
  Lambda = 0x3bb,
  Arrow = 0x2192,
  Forall = 0x2200,
  Combine = 0x2227,
  Equivalent = 0x2261,
  CombineTypes = 0x2a53,
  Prefer = 0x2afd,
}

export function isDigit(code: Char): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

export function startsLabel(code: Char): boolean {
  return (
    (code >= Char.LowerA && code <= Char.LowerZ) ||
    (code >= Char.UpperA && code <= Char.UpperZ) ||
    code === Char.Underscore
  );
}

export function continuesLabel(code: Char): boolean {
  return startsLabel(code) || isDigit(code) || code === Char.Minus || code === Char.Slash;
}

export function isBlank(code: Char): boolean {
  return code === Char.Space || code === Char.Tab;
}

export function isLineEnd(code: Char): boolean {
  return code === Char.LineFeed || code === Char.Return || code === Char.End;
}

/** Neither half of a surrogate pair, nor one of the two non-characters that end each plane. */
export function isValidCodePoint(point: number): boolean {
  return point <= 0x10ffff && (point < 0xd800 || point > 0xdfff) && (point & 0xfffe) !== 0xfffe;
}

/** As in `U+00A0`. */
export function codePointName(point: number): string {
  return `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
}
