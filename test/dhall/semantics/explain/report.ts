// The errors of a text, and a rendering of them that a reviewer can judge by reading.
import { applyEdits, isError } from "../../../../server/src/dhall/diagnostic";
import { lineAt, rangeOf, textOf } from "../../../../server/src/dhall/source";
import { advise } from "../../../../server/src/ide/advice";
import { memoryWorkspace } from "../../../memory";
import { FILES } from "./library";

export function errorsOf(text, files = {}) {
  const { workspace, uri } = memoryWorkspace({ ...FILES, ...files, "main.dhall": text });
  return advise(workspace, uri("main.dhall")).filter(isError);
}

export function render(diagnostics) {
  return diagnostics.map(renderOne).join("\n");
}

function renderOne({ code, message, span, related = [], fixes = [] }) {
  const { start, end } = rangeOf(span);
  const line = lineAt(span.source, start.line);
  const width = (end.line === start.line ? end.character : line.length) - start.character;
  const before = new Set(span.source.text.split("\n"));
  const changed = (edits) =>
    applyEdits(span.source.text, edits)
      .split("\n")
      .filter((line) => !before.has(line));
  return [
    line,
    `${" ".repeat(start.character)}${"^".repeat(Math.max(1, width))} ${code}`,
    ...message.split("\n").map((line) => `  ${line}`),
    ...related.map(({ span, message }) => {
      const place = `${span.source.uri.split("/").at(-1)} «${textOf(span).split("\n")[0]}»`;
      return `  see ${place}: ${message}`;
    }),
    ...fixes.flatMap(({ title, edits, safe }) => [
      `  ${safe ? "safe fix" : "fix"}: ${title}`,
      ...changed(edits).map((line) => `    ${line}`),
    ]),
  ].join("\n");
}
