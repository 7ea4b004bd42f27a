// An `assert` that is malformed, or that fails: then the message shows where its sides first differ.
import { Level } from "../../format/precedence";
import { printSelector, quoteText } from "../../format/tokens";
import { step } from "../../limits";
import { unparenthesized } from "../../syntax/walk";
import type { ProblemOf } from "../check/problem";
import { equivalent } from "../equivalence";
import { force } from "../evaluate";
import { eachItem } from "../lists";
import type { List, Value } from "../value";
import { atLevel, written } from "./code";
import { clip, displayValue, plural, quoted } from "./display";
import { switchTo } from "./operators";
import { advised, type Explanation, type Scene } from "./scene";

export function assertionFailed(
  { left, right }: ProblemOf<"assertion-failed">,
  scene: Scene,
): Explanation {
  const { path, sides } = firstDifference(left, right);
  const where =
    path === "" ? "" : `: its sides differ at ${quoted(clip(path.replace(/^\./, ""), 100))}`;
  const [a, b] = showSides(sides, scene);
  const isOpen = sides.some(({ kind }) => kind === "Variable" || kind === "Stuck");
  return {
    span: scene.node?.kind === "Assert" ? scene.node.type : undefined,
    lines: [
      `The assertion fails${where}.`,
      `Left:  ${a}`,
      `Right: ${b}`,
      isOpen
        ? "It is checked once, for all values of the parameters, and not at each call."
        : undefined,
    ],
  };
}

export function notAnEquivalence(
  { value }: ProblemOf<"not-an-equivalence">,
  scene: Scene,
): Explanation {
  const headline = `Expected \`… === …\` after \`assert :\`, found ${scene.show(value)}.`;
  const claim = scene.node?.kind === "Assert" ? scene.node.type : undefined;
  const inner = claim && unparenthesized(claim);
  if (inner?.kind === "Operator" && inner.operator === "==" && inner.operands.length === 2)
    return advised(
      headline,
      switchTo("===", "The two sides of an assertion are compared", inner, scene),
    );
  if (!claim || value.kind !== "Bool") return { lines: [headline] };
  const text = `${atLevel(Level.operator + 1, written(claim))} ${scene.writer.unicode ? "≡" : "==="} True`;
  return {
    lines: [headline, "To assert a `Bool`, write `… === True`."],
    fixes: [scene.rewrite("Add `=== True`", claim, { text, level: Level.operator })],
  };
}

type Sides = readonly [Value, Value];

const DEEPEST = 100;
const MOST_COMPARED_ITEMS = 100_000;
const LONGEST_SHOWN = 100;

function firstDifference(left: Value, right: Value): { path: string; sides: Sides } {
  let path = "";
  let sides: Sides = [left, right];
  for (let depth = 0; depth < DEEPEST; depth++) {
    const inner = differingPart(...sides);
    if (!inner) break;
    path += inner.step;
    sides = inner.sides;
  }
  return { path, sides };
}

function differingPart(left: Value, right: Value): { step: string; sides: Sides } | undefined {
  if (left.kind === "Record" && right.kind === "Record") {
    const index = left.shape
      .writtenOrder()
      .find((at) => !equivalent(left.fields[at], right.fields[at]));
    if (index === undefined) return undefined;
    return {
      step: `.${printSelector(left.shape.labels[index])}`,
      sides: [left.fields[index], right.fields[index]],
    };
  }
  if (left.kind === "Some" && right.kind === "Some")
    return { step: "", sides: [left.value, right.value] };
  if (left.kind === "Alternative" && right.kind === "Alternative" && left.label === right.label)
    return left.payload && right.payload && { step: "", sides: [left.payload, right.payload] };
  return left.kind === "List" && right.kind === "List" ? differingItem(left, right) : undefined;
}

function differingItem(left: List, right: List): { step: string; sides: Sides } | undefined {
  const others = eachItem(right);
  let index = 0;
  for (const item of eachItem(left)) {
    step();
    const other = others.next();
    if (other.done || index === MOST_COMPARED_ITEMS) break;
    const sides = [force(item), force(other.value)] as const;
    if (!equivalent(...sides)) return { step: `[${index}]`, sides };
    index++;
  }
  return undefined;
}

function showSides(sides: Sides, scene: Scene): string[] {
  const [left, right] = sides;
  if (left.kind === "Text" && right.kind === "Text") return showTexts(left.value, right.value);
  return sides.map((side) => {
    const shown = displayValue(side, scene.names, { length: LONGEST_SHOWN });
    return side.kind === "List"
      ? `${shown} (${side.length} ${plural(side.length, "element")})`
      : shown;
  });
}

/** Long texts are shown from a little before the first character in which they differ. */
function showTexts(left: string, right: string): string[] {
  let common = 0;
  for (; common < left.length && left[common] === right[common]; common++) step();
  let start = Math.max(left.length, right.length) > LONGEST_SHOWN ? Math.max(0, common - 30) : 0;
  if (/[\udc00-\udfff]/.test(left.charAt(start))) start--;
  return [left, right].map((text) => {
    const part = clip(text.slice(start, start + LONGEST_SHOWN + 1), LONGEST_SHOWN);
    return quoteText(start > 0 ? `…${part}` : part);
  });
}
