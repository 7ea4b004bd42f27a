// The spelling of single tokens: labels, bytes, dates, quoted text and import targets.
import { showDate, showTime, showZone } from "../semantics/show";
import { isBuiltinName, KEYWORDS } from "../syntax/names";
import type { ImportTarget, TemporalLiteral } from "../syntax/tree";

const SIMPLE_LABEL = /^[A-Za-z_][\w/-]*$/;

/** A variable, or the name that a `let` or a function binds. */
export function printLabel(name: string): string {
  return isBuiltinName(name) ? `\`${name}\`` : printSelector(name);
}

/** A field or an alternative, where it is declared or given a value. */
export function printFieldLabel(name: string): string {
  return name === "Some" ? name : printSelector(name);
}

/** A field or an alternative, after a dot. */
export function printSelector(name: string): string {
  return SIMPLE_LABEL.test(name) && !KEYWORDS.has(name) ? name : `\`${name}\``;
}

export function printVariable(name: string, index: number): string {
  return index === 0 ? printLabel(name) : `${printLabel(name)}@${BigInt(index)}`;
}

export function printBytes(bytes: Uint8Array): string {
  let digits = "";
  for (const byte of bytes) digits += hexadecimal(byte, 2);
  return `0x"${digits}"`;
}

export function printTemporal({ date, time, zone }: TemporalLiteral): string {
  const moment = [date && showDate(date), time && showTime(time)].filter(Boolean).join("T");
  return zone ? moment + showZone(zone) : moment;
}

/** A text literal on one line. */
export function quoteText(content: string): string {
  return `"${escapeText(content)}"`;
}

/** Controls, and characters that would break or reorder the line in an editor. */
export const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/u;

const NEEDS_ESCAPE = new RegExp(`["$\\\\]|${UNPRINTABLE.source}`, "gu");

const TEXT_ESCAPES = new Map([
  ['"', '\\"'], ["$", "\\$"], ["\\", "\\\\"],
  ["\b", "\\b"], ["\f", "\\f"], ["\n", "\\n"], ["\r", "\\r"], ["\t", "\\t"],
]); // prettier-ignore

export function escapeText(content: string): string {
  return content.replace(
    NEEDS_ESCAPE,
    (character) => TEXT_ESCAPES.get(character) ?? `\\u${hexadecimal(character.charCodeAt(0), 4)}`,
  );
}

const ANCHORS = { absolute: "", here: ".", parent: "..", home: "~" };

export function printImportTarget(target: ImportTarget): string {
  switch (target.kind) {
    case "Missing":
      return "missing";
    case "Environment":
      return `env:${printEnvironmentName(target.name)}`;
    case "Local":
      return `${ANCHORS[target.anchor]}/${target.path.map(printPathComponent).join("/")}`;
    case "Remote": {
      const query = target.query === undefined ? "" : `?${target.query}`;
      return `${target.scheme}://${target.authority}/${target.path.join("/")}${query}`;
    }
  }
}

function printPathComponent(component: string): string {
  return /^[!$-'*+\-.0-;=@-Z^-z|~]+$/.test(component) ? component : `"${component}"`;
}

const ENVIRONMENT_ESCAPES = new Map([
  ['"', '\\"'], ["\\", "\\\\"], ["\x07", "\\a"], ["\b", "\\b"], ["\f", "\\f"],
  ["\n", "\\n"], ["\r", "\\r"], ["\t", "\\t"], ["\v", "\\v"],
]); // prettier-ignore

function printEnvironmentName(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name)) return name;
  return `"${name.replace(/[^]/g, (character) => ENVIRONMENT_ESCAPES.get(character) ?? character)}"`;
}

function hexadecimal(value: number, length: number): string {
  return value.toString(16).toUpperCase().padStart(length, "0");
}
