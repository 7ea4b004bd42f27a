// Writes out values and types for a reader: data as YAML, the rest as Dhall, cut to a given size.
import { printExpression } from "../../dhall/format/print";
import { printFieldLabel } from "../../dhall/format/tokens";
import type { Scope } from "../../dhall/semantics/environment";
import { clip, displayValue, OMITTED } from "../../dhall/semantics/explain/display";
import { pathTerm } from "../../dhall/semantics/print";
import { type Names, namesIn } from "../../dhall/semantics/explain/names";
import { termToSyntax } from "../../dhall/semantics/print";
import { quote } from "../../dhall/semantics/quote";
import type { Term } from "../../dhall/semantics/term";
import {
  type RecordType,
  type RecordValue,
  text as textValue,
  type Value,
} from "../../dhall/semantics/value";
import { yamlExcerpt } from "../../output/excerpt";

export interface Shown {
  readonly text: string;
  readonly language: "yaml" | "dhall";
  readonly truncated: boolean;
}

/** Where a value is shown, which decides the names and the symbols that it is spelt with. */
export interface Setting {
  readonly scope: Scope;
  readonly unicode: boolean;
}

const WIDTH = 72;
const LONGEST_LINE = 400;
const LARGEST_NUMBER = 10n ** BigInt(LONGEST_LINE);
const PARTS_PER_LINE = 6;
const FEW_FIELDS = 3;
const MANY_FIELDS = 20;
const MOST_ROWS = 10;
/** Even a whole type is cut somewhere: as text, it may be astronomically large. */
const MOST_PARTS = 100_000;

/** With `lines` infinite, the whole of it. */
export function show(value: Value, setting: Setting, lines: number): Shown {
  if (lines !== Infinity && isHugeNumber(value)) return showAsDhall(value, setting, lines);
  const excerpt = yamlExcerpt(value, { lines, options: { quoted: isOneLineText(value) } });
  if (!excerpt) return showAsDhall(value, setting, lines);
  return cut({ ...excerpt, language: "yaml" }, lines);
}

/** The types inside it go by the names that they have in the scope. */
export function showAsDhall(value: Value, setting: Setting, lines: number): Shown {
  return print(value, setting, lines, new Set([value]));
}

export function showType(type: Value, setting: Setting, lines: number): string {
  return withEllipsis(print(type, setting, lines, new Set()));
}

/** The text, marked where it was cut. */
export function withEllipsis({ text, truncated }: Shown): string {
  return !truncated || /…[\s"\]})>]*$/.test(text) ? text : `${text}\n…`;
}

/** `speltOut` has the parts that are shown in full once, as their names would only repeat them. */
function print(value: Value, setting: Setting, lines: number, speltOut: Set<Value>): Shown {
  const names = namesIn(setting.scope);
  const record =
    lines !== Infinity && "shape" in value && value.kind !== "Union" ? value : undefined;
  if (record && record.fields.length > MANY_FIELDS && !names.pathOf(record))
    return overview(record, names, lines);
  const replace = (part: Value): Term | undefined => {
    if (part.kind === "Text" && lines !== Infinity) {
      const clipped = textValue(clip(part.value, LONGEST_LINE));
      return { kind: "Literal", origin: undefined, value: clipped };
    }
    if (isHugeNumber(part) && lines !== Infinity) return OMITTED;
    const path = speltOut.delete(part) ? undefined : names.pathOf(part);
    if (part.kind === "Record") for (const field of part.fields) speltOut.add(field);
    return path && pathTerm(path);
  };
  const term = quote(value, { budget: Math.min(lines * PARTS_PER_LINE, MOST_PARTS), replace });
  const text = printExpression(termToSyntax(term), { unicode: setting.unicode, width: WIDTH });
  const shown = cut({ text, language: "dhall", truncated: text.includes("…") }, lines);
  const isWide = record && record.fields.length > FEW_FIELDS;
  return shown.truncated && isWide ? overview(record, names, lines) : shown;
}

/** A line for each field says more than the whole of the first. */
function overview(record: RecordValue | RecordType, names: Names, lines: number): Shown {
  const { kind, shape, fields } = record;
  const rows = fields.slice(0, Math.min(lines, MOST_ROWS)).map((field, index) => {
    const label = `${printFieldLabel(shape.labels[index])} ${kind === "Record" ? "=" : ":"} `;
    const length = Math.max(WIDTH - label.length, WIDTH / 2);
    return label + displayValue(field, names, { length, expand: kind === "Record" });
  });
  if (fields.length > rows.length) rows.push("…");
  return { text: `{ ${rows.join("\n, ")}\n}`, language: "dhall", truncated: true };
}

/** Its digits would take seconds to work out, with no step between. */
function isHugeNumber(value: Value): boolean {
  if (value.kind !== "Natural" && value.kind !== "Integer") return false;
  return value.value > LARGEST_NUMBER || value.value < -LARGEST_NUMBER;
}

/** In quotes, such a text reads the same in YAML and in Dhall, and shows where it ends. */
function isOneLineText(value: Value): boolean {
  if (value.kind === "Some") return isOneLineText(value.value);
  return value.kind === "Text" && !value.value.slice(0, LONGEST_LINE).includes("\n");
}

function cut(shown: Shown, lines: number): Shown {
  if (lines === Infinity) return shown;
  const text = shown.text
    .split("\n", lines)
    .map((line) => clip(line, LONGEST_LINE))
    .join("\n");
  return { ...shown, text, truncated: shown.truncated || text !== shown.text };
}
