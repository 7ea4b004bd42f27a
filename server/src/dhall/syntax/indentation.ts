// Strips the shared indentation from the chunks of multi-line text, as the standard's `flatten` does.
import { step } from "../limits";

export function dedent(chunks: readonly string[]): readonly string[] {
  const pieces = chunks.map((chunk) => chunk.split("\n"));
  const { length } = sharedIndent(pieces);
  if (length === 0) return chunks;
  return pieces.map((lines, chunk) =>
    lines.map((line, index) => (startsLine(chunk, index) ? line.slice(length) : line)).join("\n"),
  );
}

function sharedIndent(pieces: readonly string[][]): string {
  let shared: string | undefined;
  pieces.forEach((lines, chunk) => {
    lines.forEach((line, index) => {
      step();
      // A chunk's last line goes on to an interpolation or the closing quotes, so it is never blank.
      const blank = line === "" && index < lines.length - 1;
      if (startsLine(chunk, index) && !blank) shared = commonIndent(shared ?? line, line);
    });
  });
  return shared ?? "";
}

/** After an interpolation, a chunk begins in the middle of a line. */
function startsLine(chunk: number, index: number): boolean {
  return chunk === 0 || index > 0;
}

function commonIndent(left: string, right: string): string {
  let length = 0;
  while ((left[length] === " " || left[length] === "\t") && left[length] === right[length])
    length++;
  return left.slice(0, length);
}
