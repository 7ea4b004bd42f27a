// A `merge` whose handlers do not match its union.
import { Level } from "../../format/precedence";
import { printFieldLabel } from "../../format/tokens";
import type { Merge } from "../../syntax/tree";
import { unparenthesized } from "../../syntax/walk";
import type { Coverage, ProblemOf } from "../check/problem";
import { alternativesOf } from "../check/unions";
import { fieldOf, isBuiltin, TEXT, type Value } from "../value";
import { atLevel, type Code, written } from "./code";
import { listLabels, plural } from "./display";
import { didYouMean, listMembers, removeField, showLabel } from "./fields";
import { type Advice, advised, type Explanation, note, replacing, type Scene } from "./scene";
import { writtenLabels } from "./writer";

export function missingHandlers(problem: ProblemOf<"missing-handlers">, scene: Scene): Explanation {
  const { union } = problem;
  const missing = inWrittenOrder(problem);
  const handlers = scene.node?.kind === "Merge" ? unparenthesized(scene.node.handlers) : undefined;
  const entries = handlersFor(problem, undefined, scene);
  const noun = plural(missing.length, "handler");
  return {
    span: handlers,
    lines: [
      `Missing ${noun} for ${listLabels(missing)}.`,
      "`merge` needs one for every alternative.",
    ],
    related: [
      note(
        union.shape.sites[union.shape.indexOf(missing[0])],
        `${showLabel(missing[0])} is declared here.`,
      ),
    ],
    fixes: [entries && scene.extend(`Add the missing ${noun}`, handlers, entries)],
  };
}

const CATCH_ALL = /^(?:_|default|other|others|otherwise|else|rest)$/i;

export function unusedHandler(problem: ProblemOf<"unused-handler">, scene: Scene): Explanation {
  const { label, union, meant } = problem;
  const headline = `The union has no alternative ${showLabel(label.name)} to handle.`;
  const related = [note(union.origin, "Its alternatives are given here.")];
  if (meant !== undefined)
    return { ...advised(headline, didYouMean(label, [meant], scene)), related };
  const missing = inWrittenOrder(problem);
  if (missing.length === 0) {
    return { lines: [headline, listMembers(union)], related, fixes: [removeField(label, scene)] };
  }
  if (!CATCH_ALL.test(label.name)) {
    const fixes = missing.length === 1 ? didYouMean(label, missing, scene).fixes : [];
    return { lines: [headline, `Still missing: ${listLabels(missing)}.`], related, fixes };
  }
  const field =
    scene.node?.kind === "Record" && label.site ? scene.fieldAt(label.site)?.field : undefined;
  const entries = field?.path.length === 1 && handlersFor(problem, written(field.value), scene);
  const title = `Handle ${listLabels(missing)} this way`;
  return {
    lines: [headline, `There is no catch-all. Still missing: ${listLabels(missing)}.`],
    related,
    fixes: [entries ? replacing(field, entries.join(", "), title) : undefined],
  };
}

export function dependentHandler({ label }: ProblemOf<"dependent-handler">): Explanation {
  return {
    lines: [
      `The type of what the handler for ${showLabel(label.name)} returns depends on its argument.`,
      "All handlers must return one fixed type.",
    ],
  };
}

export function notAUnion(
  { found, handlers }: ProblemOf<"not-a-union">,
  scene: Scene,
): Explanation {
  const keyword = handlers ? "`merge { … }`" : "`showConstructor`";
  const headline = `Expected a union or an \`Optional\` after ${keyword}, found ${scene.show(found)}.`;
  const merge = scene.parentOf();
  return advised(
    headline,
    handlers && merge?.kind === "Merge" ? adviseMerge(merge, handlers, found, scene) : undefined,
  );
}

function adviseMerge(
  merge: Merge,
  handlers: Value,
  found: Value,
  scene: Scene,
): Advice | undefined {
  if (isBuiltin(found, "Bool")) return { line: "For a `Bool`, write `if … then … else …`." };
  if (isBuiltin(found, "Text"))
    return {
      line: "Texts cannot be told apart. Make the choices a union, such as `< Dev | Prod >`.",
    };
  if (found.kind !== "RecordType") return undefined;
  const [first, second] = [merge.handlers, merge.union].map((part) =>
    atLevel(Level.import, written(part)),
  );
  if (alternativesOf(handlers)) {
    const swapped = { ...merge.handlers, end: merge.union.end };
    const fix = replacing(swapped, `${second} ${first}`, "Put the handlers first");
    return { line: "The handlers come first, and then the value.", fixes: [fix] };
  }
  if (handlers.kind !== "RecordType") return undefined;
  const code = {
    text: `${first} ${scene.writer.unicode ? "⫽" : "//"} ${second}`,
    level: Level.operator,
  };
  return {
    line: "`merge` chooses by alternative. Records are merged with `//`.",
    fixes: [merge.type ? undefined : scene.rewrite("Change to `//`", merge, code)],
  };
}

function inWrittenOrder({ union, missing }: Coverage): string[] {
  if (missing.length === 0) return [];
  const absent = new Set(missing);
  return writtenLabels(union).filter((label) => absent.has(label));
}

const MOST_ADDED = 200;

/** `label = handler` for each that is missing. Each returns `body`, or else a sample. */
function handlersFor(
  coverage: Coverage,
  body: Code | undefined,
  scene: Scene,
): string[] | undefined {
  const { union, result } = coverage;
  const { writer } = scene;
  if (coverage.missing.length > MOST_ADDED) return undefined;
  const isKnown = result !== undefined && result.kind !== "Unknown";
  const returned = body ?? writer.sample(isKnown ? result : TEXT);
  const name = writer.unusedName();
  const entries = inWrittenOrder(coverage).map((label) => {
    const payload = fieldOf(union, label);
    const domain = payload && writer.type(payload);
    const handler = payload
      ? domain && returned && writer.lambda(name, domain, returned)
      : returned;
    return handler && `${printFieldLabel(label)} = ${handler.text}`;
  });
  return entries.every((entry) => entry !== undefined) ? entries : undefined;
}
