// A schema's patterns, matched in bounded time. JavaScript's own engine can backtrack for ever, and
// nothing can interrupt it.
import { RE2JS } from "re2js";
import { backtrackingMatcher, MATCH_STEP_LIMIT } from "./backtracking";
import type { SchemaFile } from "./file";
import type { Schema } from "./schema";

export interface Matcher {
  test(text: string): boolean;
}

const compiled = new WeakMap<SchemaFile, Map<string, Matcher>>();

export function matcherFor(pattern: string, schema: Schema): Matcher {
  const matchers = compiled.get(schema.file) ?? new Map<string, Matcher>();
  const matcher =
    matchers.get(pattern) ?? linearMatcher(pattern) ?? guardedMatcher(pattern, schema);
  compiled.set(schema.file, matchers.set(pattern, matcher));
  return matcher;
}

/** RE2 also reads the Go syntax of CRDs, such as `(?i)`. It has no lookaround or back-reference. */
function linearMatcher(pattern: string): Matcher | undefined {
  // It would take these for an octal escape or plain letters, or for the start of a longer class.
  if (/\\[1-9k]|\[\^?\]/.test(pattern)) return undefined;
  try {
    return RE2JS.compile(RE2JS.translateRegExp(pattern));
  } catch {
    return undefined;
  }
}

function guardedMatcher(pattern: string, schema: Schema): Matcher {
  const matches = backtrackingMatcher(pattern);
  if (!matches) throw schema.invalid(`The pattern ${pattern} is not a regular expression.`);
  return {
    test(text) {
      const result = matches(text);
      if (result !== undefined) return result;
      const limit = `the pattern limit of ${MATCH_STEP_LIMIT.toLocaleString("en")} steps`;
      throw schema.invalid(`Matching ${pattern} takes more than ${limit}.`);
    },
  };
}
