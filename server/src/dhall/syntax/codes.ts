// The stable codes of syntax errors. docs/syntax-errors.md explains each.

export const SYNTAX_CODES = [
  "missing-expression", "missing-name", "missing-token", "missing-in", "missing-let",
  "missing-separator", "missing-space", "missing-parentheses", "missing-braces",
  "extra-separator", "wrong-separator", "unexpected-token",
  "unclosed-bracket", "unmatched-bracket", "unclosed-comment", "unclosed-text",
  "empty-list-type", "field-sign", "quoted-name", "reserved-name", "invalid-name",
  "wrong-quotes", "unescaped-quote", "unquoted-text", "unknown-escape", "literal-interpolation",
  "multiline-text", "invalid-character",
  "leading-zero", "invalid-number", "invalid-bytes", "invalid-date-time",
  "foreign-comment", "foreign-operator", "foreign-syntax", "call-syntax", "function-syntax",
  "invalid-path", "invalid-url", "invalid-environment-name", "invalid-hash", "invalid-import-mode",
  "old-union-literal", "old-url-path", "too-many-errors", "limit-exceeded",
] as const; // prettier-ignore

export type SyntaxCode = (typeof SYNTAX_CODES)[number];
