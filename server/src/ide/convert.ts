// Convert to Dhall: a whole YAML or JSON document, against a type if the user names one.
import { isError, rootCause, type Diagnostic } from "../dhall/diagnostic";
import { positionAt, type Source } from "../dhall/source";
import { importFile, type Imported } from "../schema/import/file";
import { readTypeOption } from "../schema/import/type-option";
import type { Analysis, Workspace } from "../workspace/workspace";

export type Conversion = { text: string; notes: string[] } | { problem: string };

/** `type` is an expression whose relative imports start beside the document. */
export function convertToDhall(workspace: Workspace, source: Source, type?: string): Conversion {
  if (type === undefined) return conversionOf(importFile(source));
  return withDraft(workspace, source.uri, type, (analysis) => {
    if (analysis.pending) return { problem: "The type is still being downloaded. Try again." };
    const option = readTypeOption(analysis);
    if (Array.isArray(option))
      return { problem: `The type cannot be used. ${rootCause(option[0]).message}` };
    return conversionOf(importFile(source, { type: option }));
  });
}

/** Checks text that is in no file as though it were in one beside `uri`. */
export function withDraft<Result>(
  workspace: Workspace,
  uri: string,
  text: string,
  work: (analysis: Analysis) => Result,
): Result {
  const draft = `${uri}.draft`;
  workspace.setBuffer(draft, text);
  try {
    return work(workspace.analyze(draft));
  } finally {
    workspace.closeBuffer(draft);
  }
}

export function conversionOf({ text, diagnostics }: Imported): Conversion {
  if (text !== undefined) return { text, notes: diagnostics.map(withLine) };
  const [first, ...others] = diagnostics.filter(isError);
  return { problem: withLine(first) + (others.length > 0 ? ` (And ${others.length} more.)` : "") };
}

function withLine({ span, message }: Diagnostic): string {
  return `Line ${positionAt(span.source, span.start).line + 1}: ${message.replaceAll("\n", " ")}`;
}
