// Reads a file of mistakes, and judges errors against its marks and words.
import { readFileSync } from "node:fs";
import { expect } from "vitest";

export function readMistakes(path) {
  return readFileSync(path, "utf8")
    .split(/^=== /m)
    .slice(1)
    .map((section) => {
      const [, name, words, marked] = /^(.*?) \| (.*)\n([^]*)$/.exec(section)!;
      const imports = [
        ["k8s", "./k8s.dhall"],
        ["Prelude", "./prelude.dhall"],
      ].filter(([name]) => marked.includes(`${name}.`) && !marked.includes(`let ${name} `));
      const lets = imports.map(([name, path]) => `let ${name} = ${path} in\n`).join("");
      return { name, words: words === "," ? [words] : words.split(", "), ...unmark(lets + marked) };
    });
}

export function ownMistakes() {
  return readMistakes(new URL("mistakes.txt", import.meta.url));
}

/** `errors` have a `start`, an `end` and a `message`. */
export function expectToHold({ name, text, marks, words }, errors) {
  const inside = ({ start, end }) =>
    marks.findIndex((mark) => mark.start <= start && end <= mark.end);
  const report = errors.map((error) => `«${text.slice(error.start, error.end)}» ${error.message}`);
  expect(errors.map(inside).sort(), [name, ...report].join("\n")).toEqual(
    marks.map((_, index) => index),
  );
  for (const word of words)
    expect(errors.map(({ message }) => message).join("\n"), name).toContain(word);
}

function unmark(marked) {
  const marks = [];
  let text = "";
  for (const character of marked.trimEnd()) {
    if (character === "«") marks.push({ start: text.length, end: 0 });
    else if (character === "»") marks.at(-1).end = text.length;
    else text += character;
  }
  return { text: `${text}\n`, marks };
}
