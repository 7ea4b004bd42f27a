// Reads JSON, with or without comments and trailing commas, into the data tree.
import { printParseErrorCode, visit } from "jsonc-parser";
import { describeLimit, limits, step } from "../../dhall/limits";
import type { Source, Span } from "../../dhall/source";
import type { Data, Entry } from "../../output/data";
import { duplicateKey, emptyReading, InputError, type Reading } from "./reading";

interface Open {
  readonly start: number;
  readonly items: Data[];
  readonly entries: Map<string, Entry>;
  /** The key whose value comes next. */
  key?: { readonly key: string; readonly keyOrigin: Span };
}

export function readJson(source: Source): Reading {
  const reading = emptyReading();
  const stack: Open[] = [];
  const span = (start: number, end: number): Span => ({ source, start, end });

  function add(value: Data): void {
    step();
    const parent = stack.at(-1);
    if (parent?.key) parent.entries.set(parent.key.key, { ...parent.key, value });
    else (parent?.items ?? reading.documents).push(value);
  }

  function open(start: number): void {
    if (stack.push({ start, items: [], entries: new Map() }) <= limits.nesting) return;
    throw new InputError("data-limit", span(start, start + 1), describeLimit("nesting"));
  }

  function close(kind: "array" | "object", end: number): void {
    const { start, items, entries } = stack.pop()!;
    const origin = span(start, end + 1);
    add(
      kind === "array" ? { kind, items, origin } : { kind, entries: [...entries.values()], origin },
    );
  }

  visit(
    source.text,
    {
      onArrayBegin: open,
      onObjectBegin: open,
      onArrayEnd: (offset) => close("array", offset),
      onObjectEnd: (offset) => close("object", offset),
      onObjectProperty(key, offset, length) {
        const parent = stack[stack.length - 1];
        parent.key = { key, keyOrigin: span(offset, offset + length) };
        if (parent.entries.has(key)) throw duplicateKey(key, parent.key.keyOrigin);
      },
      onLiteralValue: (value: unknown, offset, length) =>
        add(literal(value, span(offset, offset + length))),
      onComment(offset, length) {
        const text = source.text.slice(offset + 2, offset + length).replace(/\*\/$/, "");
        reading.comments.push({ ...span(offset, offset + length), text });
      },
      onError(code, offset, length) {
        const words = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
        const message = `This is not valid JSON: ${words.toLowerCase()}.`;
        throw new InputError("data-syntax", span(offset, offset + length), message);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return reading;
}

function literal(value: unknown, origin: Span): Data {
  if (typeof value === "string") return { kind: "string", value, origin };
  if (typeof value === "boolean") return { kind: "boolean", value, origin };
  if (typeof value !== "number") return { kind: "null", origin };
  const text = origin.source.text.slice(origin.start, origin.end);
  if (/^-?\d+$/.test(text)) return { kind: "integer", value: BigInt(text), origin };
  if (Number.isFinite(value)) return { kind: "double", value, origin };
  throw new InputError("data-unsupported", origin, "This number is too large for a Double.");
}
