// Reads the cases of mistakes.txt.
import { readFileSync } from "node:fs";

export function readMistakes(path: string | URL = new URL("mistakes.txt", import.meta.url)) {
  const [, ...cases] = readFileSync(path, "utf8")
    .trimEnd()
    .split(/\n=== /);
  return cases.map((written) => {
    const [name, ...lines] = written.split("\n");
    const marked = lines
      .join("\n")
      .replace(/⟨(\w+)⟩/g, (_, point) => String.fromCodePoint(parseInt(point, 16)));
    const stretches = Array.from(marked.matchAll(/«([^»]*)»/g), (found, count) => {
      const start = found.index - 2 * count;
      return { start, end: start + found[1].length };
    });
    return { name, text: marked.replace(/[«»]/g, ""), stretches };
  });
}
