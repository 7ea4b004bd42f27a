// Words of other languages that are plain variables to Dhall, and what Dhall says in their place.

/** Those that one word replaces. Keys are in lower case. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Text: "text string char",
    Natural: "natural nat uint unsigned",
    Integer: "integer int32 int64 long",
    Double: "double float float32 float64 decimal real",
    Bool: "bool boolean",
    List: "list array seq slice vec vector",
    Optional: "optional option maybe nullable",
    Some: "some just",
    toMap: "tomap",
  }).flatMap(([word, others]) => others.split(" ").map((other) => [other, word] as const)),
);

export const WHOLE_NUMBER = /^(?:int|number|num)$/i;
export const ABSENCE = /^(?:null|nil|none|nothing|undefined)$/i;

/** As functions or as methods. */
export const LIST_FUNCTION = /^(?:map|filter|concat|concatMap|all|any|take|drop|zip|index)$/;

export const OPERATOR_WORDS: ReadonlyMap<string, string> = new Map([
  ["and", "&&"],
  ["or", "||"],
]);

/** Those that take a sentence. Keys are in lower case. */
export const ABSENT_FEATURES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "not": "To negate a `Bool`, write `x == False`.",
    "any unknown dynamic": "Every value has one exact type. For one of several, use a union, such as `< Number : Natural | Name : Text >`.",
    "map dict dictionary object record": "A map has the type `List { mapKey : Text, mapValue : T }`, and `toMap { … }` makes one. A record type is written `{ name : Text }`.",
    "for foreach while": "There are no loops. Use `List/fold`, or `List.map` of the Prelude.",
    "case switch match": "To choose by the alternative of a union, write `merge { A = …, B = … } x`.",
    "function fn def lambda func fun": "A function is written `\\(x : T) -> …`.",
    "const var val local": "A name is bound with `let name = … in …`.",
    "self this super": "A record cannot refer to itself. Bind what its fields share with `let` before it.",
    "len length size": "The length of a list is `List/length T list`.",
    "tostring str show": "`Natural/show`, `Integer/show` and `Double/show` make text of a number.",
    "elif elseif elsif": "Write `else if`.",
    "getenv": "A variable of the environment is imported as `env:NAME as Text`.",
  }).flatMap(([words, advice]) => words.split(" ").map((word) => [word, advice] as const)),
); // prettier-ignore

/** Words that stand before an expression in other languages, and need not in Dhall. */
export const NEEDLESS_WORDS: ReadonlyMap<string, string> = new Map([
  ["import", "A path is an import by itself, so leave out `import`."],
  ["require", "A path is an import by itself, so leave out `require`."],
  ["include", "A path is an import by itself, so leave out `include`."],
  ["return", "The value of a function or a `let` is its last expression, so leave out `return`."],
]);

/** The packages of the Prelude, whose functions look like builtins: `List/map`. */
export const PRELUDE_FUNCTION =
  /^(?:Prelude\/)?(Bool|Double|Function|Integer|JSON|List|Map|Natural|NonEmpty|Optional|Text|XML)\/(\w+)$/;
