// The outcome of trying data against a type, and what the attempt has to hand.
import type { Value } from "../../dhall/semantics/value";
import type { Span } from "../../dhall/source";
import type { Expression } from "../../dhall/syntax/tree";
import type { Data } from "../../output/data";
import type { Reading } from "../read/reading";
import { failure, under, type Failure } from "../validation/failure";
import type { CommentQueue } from "./comments";
import type { Conventions } from "./infer";
import type { Vocabulary } from "./vocabulary";

export interface Fit {
  /** None when the data has the type. */
  readonly failures: readonly Failure[];
  /** How far the data had to be bent. Of a union's alternatives, the cheapest wins. */
  readonly cost: number;
  /** Trying has no effects. Writing declares names, takes comments and makes notes. */
  write(): Expression;
}

/** Where a value stands. */
export interface Site {
  /** A word for the value, from which its type may be named. */
  readonly hint: string;
  /** The keys of its field and of the field around that. */
  readonly key?: string;
  readonly outerKey?: string;
  readonly inKubernetes: boolean;
  /** The record gives some fields of a larger one, so it is written as a plain literal. */
  readonly isPart?: boolean;
}

export interface Context extends Conventions {
  readonly reading: Reading;
  readonly vocabulary: Vocabulary;
  readonly comments: CommentQueue;
  fit(data: Data, type: Value, site: Site): Fit;
  note(code: string, span: Span | undefined, message: string): void;
}

export function fits(write: () => Expression, cost = 0): Fit {
  return { failures: [], cost, write };
}

export function misfit(failures: readonly Failure[]): Fit {
  return {
    failures,
    cost: Infinity,
    write() {
      throw new Error("Data that does not fit its type cannot be written.");
    },
  };
}

export function wrongType(data: Data, expected: string): Fit {
  return misfit([
    failure(data, { kind: "mismatch", cause: "type", expected: [expected], values: [] }),
  ]);
}

/** Fits if all its parts do. */
export function together(parts: readonly Fit[], write: () => Expression): Fit {
  const failures = parts.flatMap((part) => part.failures);
  return failures.length > 0
    ? misfit(failures)
    : fits(
        write,
        parts.reduce((sum, part) => sum + part.cost, 0),
      );
}

/** The fit of a field or an item, as the record or list sees it. */
export function within(key: string | number, fit: Fit): Fit {
  return fit.failures.length === 0 ? fit : misfit(fit.failures.map((inner) => under(key, inner)));
}

export function siteOfField(site: Site, key: string, hint = key): Site {
  return { hint, key, outerKey: site.key, inKubernetes: site.inKubernetes };
}
