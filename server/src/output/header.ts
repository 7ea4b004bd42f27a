// The comments that open a file, and the options in them: `-- tadka: documents, key=name`.
import type { Diagnostic } from "../dhall/diagnostic";
import { step } from "../dhall/limits";
import type { Source, Span } from "../dhall/source";
import { parentUri } from "../workspace/uri";
import { type OutputOptions, setOption } from "./options";

export interface Header {
  readonly options: OutputOptions;
  readonly diagnostics: Diagnostic[];
  /** The other lines, without their comment markers. */
  readonly comment: string[];
}

/**
 * Needs no syntax tree, because the options decide how the imports are to be loaded.
 * A relative schema starts from `folder`.
 */
export function readHeader(source: Source, folder = parentUri(source.uri)): Header {
  const header: Header = { options: {}, diagnostics: [], comment: [] };
  for (const [start, end] of commentLines(source.text)) {
    step();
    const line = source.text.slice(start, end);
    const marker = /^[ \t|]*tadka:/.exec(line);
    if (marker) readOptions({ source, start: start + marker[0].length, end }, folder, header);
    else header.comment.push(line.replace(/^\|/, "").trimEnd());
  }
  while (header.comment.at(-1) === "") header.comment.pop();
  header.comment.splice(0, header.comment.findIndex(Boolean));
  return header;
}

/** Where the text of each comment line starts and ends, up to the first token. */
function* commentLines(text: string): Generator<[start: number, end: number]> {
  const opening = /\s*(--|#!|\{-)/y;
  for (let match = opening.exec(text); match !== null; match = opening.exec(text)) {
    let start = opening.lastIndex;
    if (match[1] === "{-") {
      const end = blockEnd(text, start);
      for (const line of text.slice(start, end).split("\n")) {
        yield [start, start + line.length];
        start += line.length + 1;
      }
      opening.lastIndex = end + 2;
    } else {
      const newline = text.indexOf("\n", start);
      opening.lastIndex = newline < 0 ? text.length : newline;
      if (match[1] === "--") yield [start, opening.lastIndex];
    }
  }
}

function blockEnd(text: string, start: number): number {
  const marker = /\{-|-\}/g;
  marker.lastIndex = start;
  let depth = 1;
  for (let match = marker.exec(text); match !== null; match = marker.exec(text)) {
    depth += match[0] === "{-" ? 1 : -1;
    if (depth === 0) return match.index;
  }
  return text.length;
}

function readOptions(line: Span, folder: string, header: Header): void {
  const { source } = line;
  for (const { 0: item, index } of source.text.slice(line.start, line.end).matchAll(ITEM)) {
    step();
    const written = item.trimEnd();
    const start = line.start + index;
    const mention = { source, start, end: start + written.length };
    const message = setOption(header.options, ...nameAndValue(written), { folder, mention });
    if (message === undefined) continue;
    header.diagnostics.push({ code: "invalid-option", severity: "error", message, span: mention });
  }
}

/** Up to the next comma, unless the value is in quotes. */
const ITEM = /[^\s,=][^,=]*(?:=\s*(?:"[^"]*")?[^,]*)?|=[^,]*/g;

function nameAndValue(item: string): [name: string, value: string | boolean] {
  const equals = item.indexOf("=");
  if (equals < 0) return item === "pretty" ? ["compact", false] : [item, true];
  const name = item.slice(0, equals).trimEnd();
  const value = item.slice(equals + 1).trimStart();
  if (/^(true|false)$/i.test(value)) return [name, value.toLowerCase() === "true"];
  return [name, /^".*"$/s.test(value) ? value.slice(1, -1) : value];
}
