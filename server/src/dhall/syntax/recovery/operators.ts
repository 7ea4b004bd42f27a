// Operators that other languages have and Dhall does not.
import type { Fix } from "../../diagnostic";
import { parseApplication } from "../applications";
import type { Cursor } from "../cursor";
import { replace } from "../fixes";
import { operatorAt } from "../operators";
import type { Expression } from "../tree";
import { atBoundary } from "./boundaries";
import { asArgument } from "./calls";

interface Foreign {
  readonly advice: string;
  /** Dhall's operators that may be meant. */
  readonly spellings?: readonly string[];
  /** The whole operation in Dhall. */
  readonly translate?: (left: string, right: string) => string;
}

const ORDER =
  "`Natural/isZero (Natural/subtract b a)` means `a <= b`, and the Prelude has `Natural.lessThan` and the like.";
const atMost = (left: string, right: string) =>
  `Natural/isZero (Natural/subtract ${right} ${left})`;
const NO_ARITHMETIC = "Its arithmetic is `+`, `*` and `Natural/subtract`, on Natural numbers.";

const FOREIGN = new Map<string, Foreign>([
  [
    "-",
    {
      advice: "`Natural/subtract b a` gives `a - b`, and stops at 0.",
      translate: (a, b) => `Natural/subtract ${b} ${a}`,
    },
  ],
  ["<=", { advice: ORDER, translate: atMost }],
  [">=", { advice: ORDER, translate: (a, b) => atMost(b, a) }],
  ["<", { advice: ORDER, translate: (a, b) => `${atMost(b, a)} == False` }],
  [">", { advice: ORDER, translate: (a, b) => `${atMost(a, b)} == False` }],
  ["/", { advice: NO_ARITHMETIC }],
  ["%", { advice: NO_ARITHMETIC }],
  ["^", { advice: NO_ARITHMETIC }],
  ["**", { advice: NO_ARITHMETIC }],
  ["&", { advice: "`&&` is the Boolean and, and `/\\` merges records.", spellings: ["&&", "/\\"] }],
  [
    "|",
    { advice: "`||` is the Boolean or, and a union is written `< A | B >`.", spellings: ["||"] },
  ],
  ["!==", { advice: "Write `!=`.", spellings: ["!="] }],
  ["/=", { advice: "Write `!=`.", spellings: ["!="] }],
  [
    "<>",
    {
      advice: "`++` joins text, `#` joins lists, and `!=` compares.",
      spellings: ["++", "#", "!="],
    },
  ],
  [
    "=",
    {
      advice:
        "`==` compares Booleans, `===` goes in an `assert`, and `name = value` needs a `let` or `{ }`.",
      spellings: ["==", "==="],
    },
  ],
  ["+=", { advice: "Values never change. Bind the new one with another `let`." }],
  ["|>", { advice: "Write the function first: `f x`.", translate: (a, b) => `${b} ${a}` }],
  ["$", { advice: "Use parentheses: `f (g x)`." }],
  ["..", { advice: "`++` joins text, and the Prelude's `Natural.enumerate` counts." }],
  [
    "??",
    { advice: "For a default, write `merge { None = fallback, Some = \\(x : T) -> x } value`." },
  ],
  ["?.", { advice: "To look inside an Optional, use `merge` with `None` and `Some`." }],
]);

const SYMBOL =
  /!==|\/=|\+=|<[=>]|>=|\*\*|\|>|\?[?.]|\.\.(?![./])|-(?![->])|\/(?![/\\])|&(?!&)|\|(?!\|)|=(?![=>])|[<>%^$]/y;

/** An application, or a run of them joined by foreign operators, which is then `Invalid`. */
export function parseWithForeignOperators(cursor: Cursor): Expression {
  const whole = cursor.expressionStart === cursor.position;
  const first = parseApplication(cursor);
  const parts = [first];
  for (let symbol; (symbol = cursor.match(SYMBOL)?.[0]) && !atBoundary(cursor);) {
    const { position, stumbledAt } = cursor;
    const foreign = FOREIGN.get(symbol) ?? { advice: "" };
    cursor.advance(symbol.length);
    cursor.stumbledAt = cursor.position;
    const right = parseApplication(cursor);
    const alone = whole && parts.length === 1 && !operatorAt(cursor) && !cursor.matches(SYMBOL);
    const fixes =
      right.kind === "Invalid"
        ? []
        : fixesFor(foreign, position, symbol, alone ? [first, right] : undefined);
    const message = `Dhall has no \`${symbol}\` operator.\n${foreign.advice}`;
    if (stumbledAt !== position)
      cursor.report("foreign-operator", position, position + symbol.length, message, ...fixes);
    // The names around `=` and after dots are not variables.
    parts.push(
      symbol === "?." || (symbol === ".." && right.start === position + 2)
        ? cursor.invalid(right.start)
        : right,
    );
    if (symbol === "=" && first.kind === "Variable" && cursor.innermost?.kind !== "if") {
      parts[0] = { ...cursor.invalid(first.start), end: first.end };
    }
  }
  return parts.length === 1 ? first : cursor.invalid(first.start, parts);
}

function fixesFor(
  foreign: Foreign,
  at: number,
  symbol: string,
  operands?: [Expression, Expression],
): Fix[] {
  if (foreign.translate && operands) {
    const [left, right] = operands;
    const text = foreign.translate(asArgument(left), asArgument(right));
    return [replace("Write it as Dhall does", left.start, right.end, text)];
  }
  const spellings = foreign.spellings ?? [];
  return spellings.map((spelling) =>
    replace(`Replace with \`${spelling}\``, at, at + symbol.length, spelling),
  );
}
