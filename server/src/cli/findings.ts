// Diagnostics for programs: as JSON, and as annotations of a GitHub Actions run.
import type { Diagnostic } from "../dhall/diagnostic";
import type { Span } from "../dhall/source";
import { lineAndColumn, unwind } from "./render";
import { harmless } from "./terminal";

/** Lines and columns count from 1, and the end is just past the last character. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Finding extends Place {
  severity: Diagnostic["severity"];
  code: string;
  message: string;
  related: (Place & { message: string })[];
  /** Innermost first. */
  importedFrom: Place[];
}

export function toFinding(diagnostic: Diagnostic, name: (uri: string) => string): Finding {
  const placeOf = ({ source, start, end }: Span): Place => {
    const { line: endLine, column: endColumn } = lineAndColumn(source, end);
    return { file: name(source.uri), ...lineAndColumn(source, start), endLine, endColumn };
  };
  const { fault, imports } = unwind(diagnostic);
  const { severity, code, message, related = [] } = fault;
  return {
    ...placeOf(fault.span),
    severity,
    code,
    message,
    related: related.map(({ span, message }) => ({ ...placeOf(span), message })),
    importedFrom: imports.map(placeOf),
  };
}

const LEVELS = { error: "error", warning: "warning", information: "notice", hint: "notice" };

/** One line, whatever the message holds. */
export function toAnnotation(finding: Finding): string {
  const { file, line, column: col, endLine, endColumn, code, importedFrom } = finding;
  // GitHub takes columns only within one line, and counts the last one in.
  const columns = line === endLine ? { col, endColumn: Math.max(col, endColumn - 1) } : {};
  const fields = { file: file.replaceAll("\\", "/"), line, endLine, ...columns, title: code };
  const properties = Object.entries(fields).map(
    ([name, value]) => `${name}=${percent(`${value}`, /[%\n:,]/g)}`,
  );
  const chain = importedFrom.map(({ file, line }) => `\nimported from ${file}:${line}`);
  const message = percent(finding.message + chain.join(""), /[%\n]/g);
  return `::${LEVELS[finding.severity]} ${properties.join(",")}::${message}`;
}

function percent(text: string, special: RegExp): string {
  return harmless(text).replace(special, encodeURIComponent);
}
