// The words that Dhall reserves.

export const BUILTIN_NAMES = [
  "Natural/fold", "Natural/build", "Natural/isZero", "Natural/even", "Natural/odd",
  "Natural/toInteger", "Natural/show", "Natural/subtract",
  "Integer/toDouble", "Integer/show", "Integer/negate", "Integer/clamp", "Double/show",
  "List/build", "List/fold", "List/length", "List/head", "List/last", "List/indexed",
  "List/reverse", "Text/show", "Text/replace", "Date/show", "Time/show", "TimeZone/show",
  "Bool", "True", "False", "Optional", "None", "Natural", "Integer", "Double", "Text", "Bytes",
  "Date", "Time", "TimeZone", "List", "Type", "Kind", "Sort",
] as const; // prettier-ignore

export type BuiltinName = (typeof BUILTIN_NAMES)[number];

export const KEYWORDS: ReadonlySet<string> = new Set([
  "if", "then", "else", "let", "in", "using", "missing", "assert", "as", "Infinity", "NaN",
  "merge", "Some", "toMap", "forall", "with", "showConstructor",
]); // prettier-ignore

const builtinNames: ReadonlySet<string> = new Set(BUILTIN_NAMES);

export function isBuiltinName(name: string): name is BuiltinName {
  return builtinNames.has(name);
}
