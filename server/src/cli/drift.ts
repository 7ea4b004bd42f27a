// How a file on disk differs from what a build would write, as a unified diff.
import { structuredPatch } from "diff";
import type { Target } from "../output/build/plan";
import { decodeUtf8 } from "../workspace/encoding";
import { messageOf } from "../workspace/failure";
import type { Host } from "../workspace/host";
import { harmless, STDOUT, wantsColour } from "./terminal";

/** A diff costs the square of its length, and nobody reads a longer one. */
const MOST_CHANGED_LINES = 2000;
const PAINTS = new Map([
  ["-", 31],
  ["+", 32],
  ["@", 36],
]);

export function showDrift(host: Host, { uri, contents }: Target, name: string): string {
  let present: string;
  try {
    const bytes = host.readFile(uri);
    if (typeof contents !== "string")
      return `${name} ${bytes ? "has other bytes" : "is missing"}.\n`;
    if (bytes === undefined) return `${name} is missing.\n${diff(name, "", contents) ?? ""}`;
    present = decodeUtf8(bytes);
  } catch (error) {
    return `${name} cannot be compared. ${harmless(messageOf(error))}\n`;
  }
  if (present.replaceAll("\r\n", "\n") === contents.replaceAll("\r\n", "\n")) {
    return `${name} differs only in its line endings. Git may be converting them.\n`;
  }
  return diff(name, present, contents) ?? `${name} differs in too many lines to show.\n`;
}

function diff(name: string, present: string, wanted: string): string | undefined {
  const options = { context: 3, maxEditLength: MOST_CHANGED_LINES };
  const patch = structuredPatch(name, name, present, wanted, undefined, undefined, options);
  if (patch === undefined) return undefined;
  const lines = patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
    ...lines.map(harmless),
  ]);
  const body = wantsColour(STDOUT) ? lines.map(paint) : lines;
  return [`--- ${name}\t(on disk)`, `+++ ${name}\t(generated)`, ...body, ""].join("\n");
}

/** The format names an empty range by the line before it. */
function range(start: number, length: number): string {
  return `${length === 0 ? start - 1 : start},${length}`;
}

function paint(line: string): string {
  const colour = PAINTS.get(line[0]);
  return colour ? `\x1b[${colour}m${line}\x1b[0m` : line;
}
