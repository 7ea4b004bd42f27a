import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hasShared, shared } from "../../shared";
import { cbor, commentsOf, format, parsed } from "./check";

const PAIRS = shared("data", "dhall-haskell", "format");

/** The pairs whose expected text has lost a comment. */
const DROPS_A_COMMENT = ["duplicates", "letLongComments", "letNewlineComments"];

/** The pairs whose expected text is another expression, with other CBOR. */
const CHANGES_THE_EXPRESSION = [
  // These add interpolations, such as `${" "}`, to force a text between `''`.
  "issue1545-1",
  "issue1545-2",
  "issue2078",
  "multilineTrailingSingleQuote",
  "significantLeadingSpaces",
  "stringWithNull",
  // This respells the escapes in a URL.
  "urls",
];

function pair(name) {
  const [input, expected] = ["A", "B"].map((side) =>
    readFileSync(join(PAIRS, `${name}${side}.dhall`), "utf8"),
  );
  return { input, expected, output: format(input, { unicode: name !== "ascii" }) };
}

const cborOf = (text) => cbor(parsed(text).root);

describe.skipIf(!hasShared)("the reference's layout", () => {
  it("is matched in 65 of its 75 pairs", () => {
    const names = readdirSync(PAIRS).flatMap((file) => /^(.*)A\.dhall$/.exec(file)?.[1] ?? []);
    const differing = names.filter((name) => pair(name).output !== pair(name).expected);
    expect(names).toHaveLength(75);
    expect(differing.sort()).toEqual([...DROPS_A_COMMENT, ...CHANGES_THE_EXPRESSION].sort());
  });

  it.each(DROPS_A_COMMENT)("is left in %s, to keep a comment", (name) => {
    const { input, expected, output } = pair(name);
    expect(commentsOf(expected).length).toBeLessThan(commentsOf(input).length);
    expect(commentsOf(output)).toEqual(commentsOf(input));
    expect(format(expected)).toBe(expected);
  });

  it.each(CHANGES_THE_EXPRESSION)("is left in %s, to keep the expression", (name) => {
    const { input, expected, output } = pair(name);
    expect(cborOf(expected)).not.toBe(cborOf(input));
    expect(cborOf(output)).toBe(cborOf(input));
    expect(format(expected)).toBe(expected);
  });

  it("leaves the Kubernetes bindings unchanged", () => {
    const texts = textsIn(shared("data", "dhall-kubernetes", "1.25"), /\.dhall$/);
    expect(texts).toHaveLength(1536);
    expect(texts.filter((text) => format(text) !== text)).toEqual([]);
  });

  it("keeps the CBOR and the comments of the standard's parser cases", () => {
    const texts = textsIn(shared("data", "dhall-lang", "tests", "parser", "success"), /A\.dhall$/);
    expect(texts.length).toBeGreaterThan(250);
    for (const text of texts) {
      const once = format(text);
      expect([cborOf(once), commentsOf(once)], text).toEqual([cborOf(text), commentsOf(text)]);
      expect(format(once)).toBe(once);
    }
  });
});

function textsIn(folder, pattern) {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return files.filter((f) => pattern.test(f)).map((f) => readFileSync(join(folder, f), "utf8"));
}
