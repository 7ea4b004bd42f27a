// What completion offers, as plain data.
import type { Span } from "../../dhall/source";

export interface Suggestion {
  readonly label: string;
  readonly kind: SuggestionKind;
  /** What to insert, which may have `hole`s. By default, the label. */
  readonly template?: string;
  /** What it replaces, if not the word at the cursor. */
  readonly span?: Span;
  /** Its type. It is asked for only if the item is sent. */
  readonly detail?: () => string | undefined;
  /** The label whose doc comment describes it. */
  readonly site?: Span;
  /** Plain text, for what has no doc comment. */
  readonly documentation?: string;
  readonly rank: Rank;
  readonly required?: boolean;
  /** Once it is inserted, there is more to choose at the cursor. */
  readonly continues?: boolean;
}

export type SuggestionKind =
  | "variable"
  | "function"
  | "type"
  | "schema"
  | "field"
  | "alternative"
  | "value"
  | "keyword"
  | "file"
  | "folder";

/** Lower comes first. Within a rank, suggestions keep their order. */
export const Rank = { called: 0, fitting: 1, ordinary: 2, builtin: 3, keyword: 4 } as const;
export type Rank = (typeof Rank)[keyof typeof Rank];

export interface Suggestions {
  /** The word at the cursor, in the real file. */
  readonly span: Span;
  readonly items: readonly Suggestion[];
}

const MOST_ITEMS = 1000;

/** A very long list is cut to what matches the typed text, and must be asked for again as that grows. */
export function narrow({ span, items }: Suggestions, offset: number) {
  if (items.length <= MOST_ITEMS) return { items, isIncomplete: false };
  const typed = span.source.text.slice(span.start, offset).toLowerCase();
  const matching = items.filter(({ label }) => label.toLowerCase().includes(typed));
  return { items: matching.slice(0, MOST_ITEMS), isIncomplete: true };
}
