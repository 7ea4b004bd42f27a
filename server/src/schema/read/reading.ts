// What reading a YAML or JSON file gives: its data, and what else a translation should keep.
import type { Diagnostic } from "../../dhall/diagnostic";
import type { Span } from "../../dhall/source";
import type { Data, Entry, ObjectData } from "../../output/data";
import type { Ambiguity } from "./scalars";

export interface Reading {
  /** Every value has an origin. An alias is the very same object as its anchor. */
  readonly documents: Data[];
  /** In source order. */
  readonly comments: Comment[];
  readonly anchors: Map<Data, string>;
  /** For a mapping with a merge key: the mappings merged in, the one that wins first. */
  readonly merges: Map<Data, ObjectData[]>;
  /** Scalars that YAML 1.1 and 1.2 read differently. */
  readonly ambiguities: Map<Data, Ambiguity>;
  /** Keys such as `200` or `yes`, which some readers would not take for text. */
  readonly unusualKeys: Entry[];
  /** Unquoted scalars that hold an invisible character where a space was probably meant. */
  readonly invisibles: Span[];
}

export interface Comment extends Span {
  /** Without its marker. */
  readonly text: string;
}

export function emptyReading(): Reading {
  return {
    documents: [],
    comments: [],
    anchors: new Map(),
    merges: new Map(),
    ambiguities: new Map(),
    unusualKeys: [],
    invisibles: [],
  };
}

/** The mistake in a YAML or JSON file that ends the work on it. */
export class InputError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: string, span: Span, message: string) {
    super(message);
    this.diagnostic = { code, severity: "error", message, span };
  }
}

export function duplicateKey(key: string, span: Span): InputError {
  const message = `The key ${JSON.stringify(key)} appears twice here. Remove one of the two.`;
  return new InputError("data-duplicate-key", span, message);
}
