// Source text, stretches of it, and the conversion between offsets and lines.

/** One document. A module keeps the same object across edits, so that reused syntax stays valid. */
export interface Source {
  readonly uri: string;
  text: string;
}

/** A stretch of a source, in UTF-16 offsets. Every syntax node is one. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Zero-based, in UTF-16 units, as in the language server protocol. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function rangeOf(span: Span): Range {
  return { start: positionAt(span.source, span.start), end: positionAt(span.source, span.end) };
}

export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  const clamped = Math.max(0, Math.min(offset, source.text.length));
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= clamped) low = middle;
    else high = middle - 1;
  }
  return { line: low, character: clamped - starts[low] };
}

/** A position past the end of its line means the end of that line. */
export function offsetAt(source: Source, { line, character }: Position): number {
  const starts = lineStarts(source);
  if (line < 0) return 0;
  if (line >= starts.length) return source.text.length;
  return starts[line] + Math.max(0, Math.min(character, lineAt(source, line).length));
}

/** The text of a line, without its ending. */
export function lineAt(source: Source, line: number): string {
  const starts = lineStarts(source);
  if (line >= starts.length) return "";
  return source.text.slice(starts[line], starts[line + 1]).replace(/\r?\n$|\r$/, "");
}

const lineTables = new WeakMap<Source, { text: string; starts: number[] }>();

function lineStarts(source: Source): number[] {
  const { text } = source;
  const known = lineTables.get(source);
  if (known?.text === text) return known.starts;
  const starts = [0];
  const ending = /\r\n?|\n/g;
  while (ending.test(text)) starts.push(ending.lastIndex);
  lineTables.set(source, { text, starts });
  return starts;
}
