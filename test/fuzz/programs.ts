// Random Dhall text that the standard's grammar accepts, rule by rule.
import fc from "fast-check";

const one = (...texts: string[]) => fc.constantFrom(...texts);
const words = (text: string) => one(...text.split(" "));
const sequence = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => texts.join(""));
const repeated = (part, minLength = 0) =>
  fc.array(part, { minLength, maxLength: 3 }).map((texts) => texts.join(""));
const optional = (...parts) => fc.oneof(fc.constant(""), sequence(...parts));

// Each starts with a blank, since a comment's dashes could otherwise continue a name or a path.
const space = one(" ", " ", " ", "\n", "\n  ", "\r\n\t", " -- é\n", " {- a {- b -} 😀 -} ");
const gap = fc.oneof(fc.constant(""), space);
const name = words("a b _ x1 k8s a-b List/map lets __proto__ `if` `a.b` `` env http sha256");
const key = fc.oneof(name, words("Some Type None"));
const builtin = words("Natural Text List Optional None True Type Kind Natural/fold Text/replace");
const number = words(
  "0 80 0xFf 0b101 +1 -0x10 18446744073709551616 1.5 -0.0 1e3 007.5E-2 NaN Infinity -Infinity " +
    '2024-02-29 23:59:59.050 +01:00 00:00:00Z 2000-01-01t12:00:00-08:00 0x"" 0x"00fF"',
);
const target = words(
  './a.dhall ../a/b ~/a::b /"é"/b missing env:A_1 env:"a\\n-" https://example.com ' +
    "http://u:p@[::1]:80/a%20b//?c=d",
);
const pin = `sha256:${"0f".repeat(32)}`;

const rules = fc.letrec((tie) => {
  const expression = tie("expression");
  const operand = tie("operand");
  const operation = tie("operation");
  const enclosed = sequence(gap, expression, space);
  const annotation = sequence(space, ":", space, expression);
  const parameter = sequence(gap, "(", gap, name, annotation, space, ")", gap, words("-> →"), gap);
  const separated = (open, entry, separator, close) =>
    sequence(
      open,
      space,
      optional(separator, space),
      entry,
      repeated(sequence(space, separator, space, entry)),
      optional(space, separator),
      space,
      close,
    );
  const path = sequence(key, repeated(sequence(".", key)));
  const interpolation = sequence("${", space, enclosed, "}");
  const binding = sequence("let", space, name, optional(annotation), space, "=", space, enclosed);
  const shallow = { depthIdentifier: "expression", maxDepth: 5, depthSize: "small" } as const;
  return {
    expression: fc.oneof(
      shallow,
      name,
      operation,
      sequence(words("\\ λ forall ∀"), parameter, expression),
      sequence("if", space, enclosed, "then", space, enclosed, "else", space, expression),
      sequence(repeated(binding, 1), "in", space, expression),
      sequence(operation, space, words("-> →"), gap, expression),
      sequence(fc.oneof(operation, words("[] [,] assert")), annotation),
      sequence(
        operand,
        repeated(sequence(" with ", fc.oneof(path, one("?")), " = ", operation), 1),
      ),
    ),
    operation: sequence(
      tie("application"),
      repeated(
        sequence(
          space,
          words("=== ≡ ? || + ++ # && /\\ ∧ // ⫽ //\\\\ ⩓ * == !="),
          space,
          tie("application"),
        ),
      ),
    ),
    application: fc.oneof(
      operand,
      sequence(operand, repeated(sequence(space, operand), 1)),
      sequence(one("Some", "toMap", "showConstructor", "merge a"), space, operand),
    ),
    operand: fc.oneof(
      shallow,
      fc.oneof(name, builtin, number),
      sequence(target, optional(space, pin), optional(" as ", words("Text Bytes Location"))),
      sequence("https://example.com/a using ", operand),
      sequence(tie("primitive"), optional("::", tie("primitive"))),
      sequence(tie("primitive"), repeated(sequence(gap, ".", gap, tie("selector")), 1)),
    ),
    selector: fc.oneof(name, separated("{", key, ",", "}"), sequence("(", enclosed, ")")),
    primitive: fc.oneof(
      shallow,
      fc.oneof(name, words("a@1 {} {=} {,=,} <> <|>")),
      sequence(
        '"',
        repeated(fc.oneof(words("a $ é😀 \\n \\u{1F600} \\$ -- '' #"), interpolation)),
        '"',
      ),
      sequence(
        "''\n",
        repeated(fc.oneof(one("  a", "\n", "\t", "'''a", "a''${", '"\\'), interpolation)),
        " ''",
      ),
      separated("{", sequence(key, annotation), ",", "}"),
      separated("{", fc.oneof(key, sequence(path, gap, "=", space, expression)), ",", "}"),
      separated("<", sequence(key, optional(annotation)), "|", ">"),
      separated("[", expression, ",", "]"),
      sequence("(", enclosed, ")"),
    ),
  };
});

export const program = sequence(
  optional("#!/usr/bin/env tadka\n"),
  gap,
  repeated(sequence("let ", name, " = ", rules.expression, one("\n", "\n\n", "\nin  "))),
  "let z = 0\nin  ",
  rules.expression,
  gap,
);
