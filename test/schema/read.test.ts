import { describe, expect, it } from "vitest";
import { positionAt, textOf } from "../../server/src/dhall/source";
import { toPlain } from "../../server/src/output/plain";
import { read } from "./fixture";

const data = (...given) => read(...given).documents.map(toPlain);

function refusal(text, name = undefined) {
  try {
    return read(text, name);
  } catch ({ diagnostic: { code, span, message } }) {
    return `${positionAt(span.source, span.start).line + 1} ${code}: ${message}`;
  }
}

describe("reading YAML", () => {
  it("skips empty documents, and keeps a null that is written", () => {
    expect(data("---\na: 1\n---\n# nothing\n---\nnull\n---\n")).toEqual([{ a: 1 }, null]);
  });

  it("lets a mapping's own keys win over merged ones, and earlier merges over later", () => {
    const [{ c }] = data("a: &a {x: 1, y: 1}\nb: &b {x: 2, z: 2}\nc: {y: 3, <<: [*a, *b]}");
    expect(c).toEqual({ x: 1, y: 3, z: 2 });
    expect(data('"<<": 1')).toEqual([{ "<<": 1 }]);
  });

  it("keeps integers exact and keys as written", () => {
    expect(data("3.10: 18446744073709551617\n0x10: -0x10\n~: 0x10")).toEqual([
      { "3.10": 18446744073709551617n, "0x10": "-0x10", "~": 16 },
    ]);
  });

  it("honours the standard tags", () => {
    expect(data("[!!str 1, !!int '2', !!float 3, !!bool yes, !!null '', ! 4]")).toEqual([
      ["1", 2, 3, true, null, "4"],
    ]);
  });

  it("gives each value and key its place", () => {
    const [{ entries }] = read("😀: [one, 'two']\r\nlast: 3\r\n").documents;
    expect(
      entries.map(({ keyOrigin, value }) => [textOf(keyOrigin), textOf(value.origin)]),
    ).toEqual([
      ["😀", "[one, 'two']"],
      ["last", "3"],
    ]);
  });

  it.each(["\r\n", "\r"])("takes %j as a line break", (ending) => {
    expect(data("# c\na: |\n  x\n  y\nb: 1\n".replaceAll("\n", ending))).toEqual([
      { a: "x\ny\n", b: 1 },
    ]);
  });

  it("finds comments, and not the # in a scalar", () => {
    const { comments } = read("# a\nx: | # b\n  # no\ny: '# no' # c\nz: a#no\nw: |\n#d\n");
    expect(comments.map(textOf)).toEqual(["# a", "# b", "# c", "#d"]);
  });

  const AMBIGUOUS = "v: [no, 0644, 1:30, 1_000, 0o17, 1e3]";
  it.each([
    ["as 1.2 by default", AMBIGUOUS, undefined, ["no", 644, "1:30", "1_000", 15, 1000]],
    ["as 1.1 when asked", AMBIGUOUS, "1.1", [false, 420, 90, 1000, "0o17", "1e3"]],
    [
      "as it declares",
      `%YAML 1.1\n---\n${AMBIGUOUS}`,
      undefined,
      [false, 420, 90, 1000, "0o17", "1e3"],
    ],
    [
      "as Kubernetes does",
      `apiVersion: v1\nkind: Pod\n${AMBIGUOUS}`,
      undefined,
      [false, 420, "1:30", "1_000", 15, 1000],
    ],
  ])("reads %s", (_, text, version, expected) => {
    expect(data(text, "a.yaml", version)[0].v).toEqual(expected);
    expect(read(text, "a.yaml", version).ambiguities.size).toBe(6);
  });

  it.each([
    ["a: 1\nb: 2\na: 3", /^3 data-duplicate-key: The key "a" appears twice/],
    ["a:\n\tb: 1", /^2 data-syntax: .*Tabs/],
    ["a: 1\nb: !Ref x", /^2 data-unsupported: The tag !Ref/],
    ["a: {{ .Values.name }}", /^1 data-unsupported: .*\nIf this is a template/],
    ["a:\u00a01\nb: 2", /\nLine 1 has a no-break space \(U\+00A0\)/],
    ["```yaml\na: 1\n```", /\nRemove the Markdown fence/],
    ["a: *b", /^1 data-alias: There is no anchor &b/],
    ["a: &a 1\n---\nb: *a", /^3 data-alias/],
    ["a: &a [*a]", /^1 data-alias: .*inside its own anchor/],
    ["<<: 1", /^1 data-syntax: A merge key/],
    ["a: [".repeat(3000), /data-limit: .*nesting limit of 2000/],
  ])("refuses mistake %# where it is", (text, expected) => {
    expect(refusal(text)).toMatch(expected);
  });

  it("refuses an alias bomb without expanding it", () => {
    const levels = Array.from(
      { length: 30 },
      (_, n) => `l${n + 1}: &l${n + 1} [${`*l${n},`.repeat(10)}]`,
    );
    expect(refusal(["l0: &l0 x", ...levels].join("\n"))).toBe(
      "7 data-limit: The aliases expand past the alias limit of 1,000,000 values.",
    );
    const text = `a: &a ${"x".repeat(1_000_000)}\nb: [${"*a,".repeat(300)}]`;
    expect(refusal(text)).toMatch(/^2 data-limit: .*output size limit/);
  });
});

describe("reading JSON", () => {
  it("takes tabs, comments, trailing commas and any key", () => {
    const text = '// note\n{\n\t"__proto__": [1, 1.0, 1e3, 9007199254740993,],\n}';
    const { documents, comments, ambiguities } = read(text, "stdin");
    expect(documents[0].entries[0].value.items.map(({ value }) => value)).toEqual([
      1n,
      1,
      1000,
      9007199254740993n,
    ]);
    expect(comments.map(({ text }) => text)).toEqual([" note"]);
    expect(ambiguities.size).toBe(0);
  });

  it.each([
    ['{\n"a": 1\n"b": 2}', "3 data-syntax: This is not valid JSON: comma expected."],
    [
      '{"a": 1,\n"a": 2}',
      '2 data-duplicate-key: The key "a" appears twice here. Remove one of the two.',
    ],
    [
      "[NaN]",
      "1 data-syntax: This is not valid JSON: invalid symbol.\nJSON has no NaN or Infinity.",
    ],
    ["[1e999]", "1 data-unsupported: This number is too large for a Double."],
    [
      "[".repeat(3000),
      "1 data-limit: The nesting is deeper than the nesting limit of 2000 levels.",
    ],
  ])("refuses mistake %#", (text, expected) => {
    expect(refusal(text, "a.json")).toBe(expected);
  });
});
