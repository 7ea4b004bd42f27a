// The one form of a problem, for the terminal and the editor alike.
import type { Span } from "./source";

export interface Diagnostic {
  /** Stable, in kebab case, and explained in the manual. */
  readonly code: string;
  readonly severity: "error" | "warning" | "information" | "hint";
  /** A few plain lines: expected, found, what to do. Never Markdown. */
  readonly message: string;
  readonly span: Span;
  /** Other places that explain it, such as where an expectation comes from. */
  readonly related?: readonly Note[];
  readonly fixes?: readonly Fix[];
  /** The editor fades the span. */
  readonly unnecessary?: boolean;
  /** On an import: the error in the imported file, which may itself have a cause. */
  readonly cause?: Diagnostic;
}

export interface Note {
  readonly span: Span;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  /** Edits of the diagnostic's own source, which do not overlap. */
  readonly edits: readonly Edit[];
  /** Certain to be what the author means, so `lint` applies it unasked. */
  readonly safe?: boolean;
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

/** The diagnostic at the end of the import chain, where the mistake really is. */
export function rootCause(diagnostic: Diagnostic): Diagnostic {
  let root = diagnostic;
  while (root.cause) root = root.cause;
  return root;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let position = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** Of diagnostics in one source, one for each place, code and message. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ span, code, message }: Diagnostic) =>
    `${span.start} ${span.end} ${code} ${message}`;
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}
