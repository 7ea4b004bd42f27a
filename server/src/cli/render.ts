// A diagnostic for the terminal: the place, the message, the line with a caret, the import chain.
import type { Diagnostic } from "../dhall/diagnostic";
import { lineAt, positionAt, type Source, type Span } from "../dhall/source";
import { quoteSpan } from "./quote";
import { adviceOnLimit } from "./settings";
import { harmless } from "./terminal";

export interface Style {
  name(uri: string): string;
  readonly colour: boolean;
}

/** Of a longer import chain, this many steps are shown from each end. */
const CHAIN_ENDS = 6;
const PAINTS = { error: "1;31", warning: "1;33", information: "1;36", hint: "1;36" };
const [BOLD, DIM] = ["1", "2"];

/** Ends with a newline. Only the first line starts with a place, so tools count it once. */
export function renderDiagnostic(diagnostic: Diagnostic, style: Style): string {
  const paint = (code: string, text: string) =>
    style.colour ? `\x1b[${code}m${text}\x1b[0m` : text;
  const place = (span: Span) => showPlace(span, style);
  const { fault, imports } = unwind(diagnostic);
  const { severity, span } = fault;
  const [headline, ...rest] = harmless(fault.message + adviceOnLimit(fault.message)).split("\n");
  const label = paint(PAINTS[severity], `${severity}:`);
  const lines = [
    `${paint(BOLD, `${place(span)}:`)} ${label} ${headline} ${paint(DIM, `[${fault.code}]`)}`,
    ...rest.map((line) => `  ${line}`),
  ];

  const quoted = quoteSpan(span);
  if (quoted !== undefined) {
    const number = `${positionAt(span.source, span.start).line + 1}`.padStart(4);
    const carets = paint(PAINTS[severity], "^".repeat(quoted.width));
    lines.push(
      `${paint(DIM, `${number} |`)} ${quoted.line}`,
      `${paint(DIM, `${" ".repeat(number.length)} |`)} ${" ".repeat(quoted.column)}${carets}`,
    );
  }
  for (const note of fault.related ?? []) {
    lines.push(`  note: ${harmless(note.message).replaceAll("\n", " ")} (${place(note.span)})`);
  }
  const steps = imports.map((site) => `  imported from ${place(site)}`);
  const hidden = steps.length - 2 * CHAIN_ENDS;
  if (hidden > 1) steps.splice(CHAIN_ENDS, hidden, `  … ${hidden} more imports …`);
  return [...lines, ...steps, ""].join("\n");
}

/** The mistake itself, and the imports that lead to it, innermost first. */
export function unwind(diagnostic: Diagnostic): { fault: Diagnostic; imports: Span[] } {
  const imports: Span[] = [];
  let fault = diagnostic;
  for (; fault.cause !== undefined; fault = fault.cause) imports.push(fault.span);
  return { fault, imports: imports.reverse() };
}

/** From 1. A column counts characters, so an emoji is one. */
export function lineAndColumn(source: Source, offset: number): { line: number; column: number } {
  const { line, character } = positionAt(source, offset);
  const before = lineAt(source, line).slice(0, character);
  const pairs = /[\ud800-\udbff]/.test(before) ? before.length - [...before].length : 0;
  return { line: line + 1, column: character - pairs + 1 };
}

function showPlace({ source, start }: Span, style: Style): string {
  const { line, column } = lineAndColumn(source, start);
  return `${style.name(source.uri)}:${line}:${column}`;
}
