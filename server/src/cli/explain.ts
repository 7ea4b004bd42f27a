// The manual's words on a diagnostic code, for `--explain`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const MANUAL = join(__dirname, "..", "docs");

/** A code has a section of its own, or a row in a table. */
export function explanationOf(code: string): string {
  const pages = existsSync(MANUAL)
    ? readdirSync(MANUAL).filter((name) => name.endsWith(".md"))
    : [];
  for (const find of [sectionOn, rowOn]) {
    for (const page of pages) {
      const found = find(code, readFileSync(join(MANUAL, page), "utf8").split(/\r?\n/));
      if (found) return `About ${code}, from docs/${page}:\n\n${found}\n`;
    }
  }
  return `The manual has no more to say about ${code}.`;
}

function sectionOn(code: string, lines: readonly string[]): string | undefined {
  const isHeading = (line: string) => /^#{2,} /.test(line);
  const start = lines.findIndex((line) => isHeading(line) && line.split(/[ `,]/).includes(code));
  if (start < 0) return undefined;
  const end = lines.findIndex((line, index) => index > start && isHeading(line));
  const section = lines.slice(start + 1, end < 0 ? undefined : end);
  return section
    .filter((line) => !line.startsWith("```"))
    .join("\n")
    .trim();
}

function rowOn(code: string, lines: readonly string[]): string | undefined {
  const rows = lines.filter((line) => line.startsWith("|")).map((line) => line.split(/(?<!\\)\|/));
  const cells = rows.find(([, first]) => first?.includes(`\`${code}\``))?.slice(2, -1);
  return cells?.map((cell) => cell.trim()).join("\n");
}
