// Why a YAML or JSON file does not parse, when the cause is one that people cannot see.
import { lineAt, positionAt, type Span } from "../../dhall/source";
import { codePointName } from "../../dhall/syntax/characters";

/** Spaces other than the plain one, characters with no width, and controls. */
export const INVISIBLE = /(?![ \t\r\n])[\p{Z}\p{Cf}\p{Cc}]/u;

/** A sentence to add to a syntax error. A parser often stumbles a line after the cause. */
export function likelyCause({ source, start, end }: Span): string | undefined {
  if (/^\s*```/.test(source.text)) return "Remove the Markdown fence (```) around the data.";
  if (/^<{7} /m.test(source.text)) return "The file has the marks of a merge conflict.";
  if (/^-?(NaN|Infinity)/.test(source.text.slice(start, start + 9))) {
    return "JSON has no NaN or Infinity.";
  }
  const first = positionAt(source, start).line;
  for (const line of [first, positionAt(source, end).line, Math.max(0, first - 1)]) {
    const found = describeInvisible(lineAt(source, line));
    if (found)
      return `Line ${line + 1} has ${found}. Remove it, or type a plain space in its place.`;
  }
  return undefined;
}

export function describeInvisible(text: string): string | undefined {
  const point = INVISIBLE.exec(text)?.[0].codePointAt(0);
  if (point === undefined) return undefined;
  return `${point === 0xa0 ? "a no-break space" : "an invisible character"} (${codePointName(point)})`;
}
