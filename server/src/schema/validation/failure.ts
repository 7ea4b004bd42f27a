// The ways in which a value can fail a schema.
import type { Data, DataPath, Entry } from "../../output/data";

export type Failure = Place & Problem;

export interface Place {
  /** From the value that was checked down to the one at fault. */
  readonly path: DataPath;
  readonly data: Data;
  /** The fault is in this entry's key, not its value. */
  readonly entry?: Entry;
}

export type Problem = Mismatch | Missing | UnknownField | Other;

export interface Mismatch {
  readonly kind: "mismatch";
  readonly cause: "type" | "value" | "constraint";
  /** Phrases, any of which would do. */
  readonly expected: readonly string[];
  /** Particular values that would do too. */
  readonly values: readonly unknown[];
  /** In place of a description of the value. */
  readonly found?: string;
}

export interface Missing {
  readonly kind: "missing";
  readonly fields: readonly string[];
  /** Whether one of the fields is enough. */
  readonly anyOne: boolean;
  /** The field that calls for them. */
  readonly because?: string;
}

export interface UnknownField {
  readonly kind: "unknown";
  readonly key: string;
  readonly known: readonly string[];
  readonly patterns: readonly string[];
}

export interface Other {
  readonly kind: "other";
  readonly message: string;
}

export function failure(data: Data, problem: Problem): Failure {
  return { ...problem, path: [], data };
}

export function keyFailure(entry: Entry, problem: Problem): Failure {
  return { ...problem, path: [entry.key], data: entry.value, entry };
}

/** The same failure, seen from the record or list that holds the value. */
export function under(key: string | number, inner: Failure): Failure {
  return { ...inner, path: [key, ...inner.path] };
}
