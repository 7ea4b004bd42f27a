// How text reduces. JavaScript joins strings without copying them, so appending is O(1).
import { LimitExceeded, limits, step } from "../limits";
import { highestFree, type Origin, text, UNKNOWN, type Value } from "./value";

/** The longest string that V8 can hold. */
const LONGEST_STRING = 2 ** 29 - 24;

/** There is one more chunk than there are parts. */
export function interpolate(
  chunks: readonly string[],
  parts: readonly Value[],
  origin: Origin,
): Value {
  const newChunks: string[] = [];
  const newParts: Value[] = [];
  let pending = chunks[0];
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (part.kind === "Text") {
      pending = join(pending, part.value);
    } else if (part.kind === "Template") {
      step(part.parts.length);
      part.parts.forEach((inner, at) => {
        newChunks.push(join(pending, part.chunks[at]));
        newParts.push(inner);
        pending = "";
      });
      pending = part.chunks[part.parts.length];
    } else if (part.kind === "Unknown") {
      return UNKNOWN;
    } else {
      newChunks.push(pending);
      newParts.push(part);
      pending = "";
    }
    pending = join(pending, chunks[index + 1]);
  }
  if (newParts.length === 0) return text(pending, origin);
  if (newParts.length === 1 && newChunks[0] === "" && pending === "") return newParts[0];
  newChunks.push(pending);
  return {
    kind: "Template",
    free: highestFree(newParts),
    origin,
    chunks: newChunks,
    parts: newParts,
  };
}

/** `Text/replace`, for a needle that is not empty. */
export function replace(
  needle: string,
  replacement: Value,
  haystack: string,
  origin: Origin,
): Value {
  step(haystack.length >> 4);
  if (replacement.kind !== "Text") {
    const chunks = haystack.split(needle);
    return interpolate(chunks, new Array<Value>(chunks.length - 1).fill(replacement), origin);
  }
  let result = "";
  let start = 0;
  for (let at = haystack.indexOf(needle); at >= 0; at = haystack.indexOf(needle, start)) {
    step();
    result = join(join(result, haystack.slice(start, at)), replacement.value);
    start = at + needle.length;
  }
  return text(join(result, haystack.slice(start)), origin);
}

const ESCAPES = new Map([
  ['"', '\\"'],
  ["\\", "\\\\"],
  ["\b", "\\b"],
  ["\f", "\\f"],
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** `Text/show`: valid both as Dhall and as JSON. */
export function showText(value: string): string {
  let length = value.length + 2;
  // eslint-disable-next-line no-control-regex
  const escaped = value.replace(/["\\$\u0000-\u001f]/g, (character) => {
    step();
    const escape =
      ESCAPES.get(character) ??
      `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
    checkLength((length += escape.length - 1));
    return escape;
  });
  return `"${escaped}"`;
}

function join(left: string, right: string): string {
  checkLength(left.length + right.length);
  return left + right;
}

function checkLength(length: number): void {
  if (length > limits.outputSize || length > LONGEST_STRING) throw new LimitExceeded("outputSize");
}
