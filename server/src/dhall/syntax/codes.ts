// The stable codes of syntax errors. docs/syntax-errors.md explains each.
export type SyntaxCode = string;
