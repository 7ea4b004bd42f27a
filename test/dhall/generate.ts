// Random synthetic syntax trees of every form. They are well formed, but seldom well typed.
import fc from "fast-check";
import * as make from "../../server/src/dhall/format/synthetic";
import { BUILTIN_NAMES } from "../../server/src/dhall/syntax/names";
import { PRECEDENCE } from "../../server/src/dhall/syntax/operators";
import type { Expression } from "../../server/src/dhall/syntax/tree";

const name = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom("a", "b", "x", "_", "aRatherLongNameThatFillsTheLine") },
  fc.constantFrom("Some", "if", "Type", "List/map", "10", "", "a b", "?", "__proto__", "env"),
);
const label = name.map(make.label);

const chunk = fc
  .array(fc.constantFrom(..."ab  \n\n\t\r'\"\\${}é😀\0\u2028", "''", "${", "--", "{-"), {
    maxLength: 6,
  })
  .map((pieces) => pieces.join(""));

const between = (min, max) => fc.integer({ min, max });
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const several = (arbitrary, minLength = 1) => fc.array(arbitrary, { minLength, maxLength: 3 });
const distinct = (arbitrary) =>
  fc.uniqueArray(arbitrary, { maxLength: 3, selector: (entry) => entry.label.name });
const part = (fields) => fc.record(fields).map((values) => ({ ...make.NOWHERE, ...values }));
const node = (kind, fields) => part({ kind: fc.constant(kind), ...fields });

const date = fc.record({ year: between(0, 9999), month: between(1, 12), day: between(1, 28) });
const time = fc.record({
  hour: between(0, 23),
  minute: between(0, 59),
  second: between(0, 59),
  fraction: fc.constantFrom("", "0", "010"),
});
const zone = fc.record({ positive: fc.boolean(), hour: between(0, 23), minute: between(0, 59) });
const absent = fc.constant(undefined);

const localTarget = fc.oneof(
  fc.constant({ kind: "Missing" }),
  fc.constantFrom("HOME", "a b", '"\\\n').map((name) => ({ kind: "Environment", name })),
  fc.record({
    kind: fc.constant("Local"),
    anchor: fc.constantFrom("absolute", "here", "parent", "home"),
    path: several(fc.constantFrom("a.dhall", "..", "a b", "a::b", "é😀", "(x)")),
  }),
);
const remoteTarget = fc.record({
  kind: fc.constant("Remote"),
  scheme: fc.constantFrom("http", "https"),
  authority: fc.constantFrom("example.test", "user@[::1]:80"),
  path: several(fc.constantFrom("a.dhall", "", "%7e")),
  query: optional(fc.constantFrom("", "a=b")),
});
const importOf = (target, headers) =>
  node("Import", {
    target,
    targetEnd: fc.constant(0),
    headers,
    hash: optional(part({ digest: fc.constant("0a".repeat(32)) })),
    mode: fc.constantFrom("Code", "Code", "Text", "Bytes", "Location"),
  });

const leaf = fc.oneof(
  { weight: 6, arbitrary: node("Variable", { name, index: fc.constantFrom(0, 0, 0, 1) }) },
  fc.constantFrom(...BUILTIN_NAMES).map(make.builtin),
  fc.bigInt({ min: 0n, max: 2n ** 70n }).map(make.natural),
  fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }).map(make.integer),
  fc.double().map(make.double),
  chunk.map(make.text),
  node("Bytes", { value: fc.uint8Array({ maxLength: 3 }) }),
  fc.oneof(
    node("Temporal", { date, time: absent, zone: absent }),
    node("Temporal", { date: optional(date), time, zone: optional(zone) }),
    node("Temporal", { date: absent, time: absent, zone }),
  ),
  importOf(localTarget, absent),
);

function branch(inner) {
  const component = fc.oneof(label, fc.constant({ ...make.label("?"), optional: true }));
  const record = several(
    part({ path: fc.oneof(fc.tuple(label), several(label)), value: inner, punned: absent }),
    0,
  ).map(make.record);
  return fc.oneof(
    fc.tuple(chunk, several(fc.tuple(inner, chunk))).map(([first, rest]) => ({
      ...make.text(first),
      chunks: [first, ...rest.map(([, after]) => after)],
      interpolations: rest.map(([interpolated]) => interpolated),
    })),
    node("Lambda", { label, domain: inner, body: inner }),
    node("Forall", { label: optional(label), domain: inner, body: inner }),
    node("Let", {
      bindings: several(part({ label, type: optional(inner), value: inner })),
      body: inner,
    }),
    node("If", {
      branches: several(part({ condition: inner, consequent: inner })),
      otherwise: inner,
    }),
    node("Annotation", { expression: inner, type: inner }),
    node("Operator", { operator: fc.constantFrom(...PRECEDENCE), operands: several(inner, 2) }),
    node("Operator", { operator: fc.constantFrom("+", "++"), operands: several(inner, 2) }),
    node("Application", { callee: inner, arguments: several(inner) }),
    node("Some", { value: inner }),
    node("ToMap", { record: inner, type: optional(inner) }),
    node("Merge", { handlers: inner, union: inner, type: optional(inner) }),
    node("ShowConstructor", { union: inner }),
    node("Assert", { type: inner }),
    node("EmptyList", { type: inner }),
    several(inner).map(make.list),
    { weight: 3, arbitrary: record },
    distinct(part({ label, type: inner })).map(make.recordType),
    distinct(part({ label, type: optional(inner) })).map(make.union),
    node("Field", { record: inner, label }),
    node("Project", { record: inner, labels: several(label, 0) }),
    node("ProjectType", { record: inner, type: inner }),
    node("Completion", { schema: inner, record: fc.oneof(record, inner) }),
    node("With", {
      record: inner,
      clauses: several(part({ path: several(component), value: inner })),
    }),
    importOf(remoteTarget, optional(inner)),
  );
}

/** Trees of at most this depth. */
export function expressions(depth = 3): fc.Arbitrary<Expression> {
  if (depth === 0) return leaf;
  return fc.oneof(leaf, { weight: 3, arbitrary: branch(expressions(depth - 1)) });
}
