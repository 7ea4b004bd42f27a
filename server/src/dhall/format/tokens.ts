// The spelling of single tokens: labels, numbers, dates, quoted text and import targets.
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

export function printInteger(value: bigint): string {
  return value < 0n ? `${value}` : `+${value}`;
}

/** The shortest digits that read back as the same number, as `Double/show` writes them. */
export function printDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size >= 0.1 && size < 1e7) return withPoint(String(value));
  const [digits, exponent] = value.toExponential().split("e");
  return `${withPoint(digits)}e${Number(exponent)}`;
}

export function printBytes(bytes: Uint8Array): string {
  let digits = "";
  for (const byte of bytes) digits += hexadecimal(byte, 2);
  return `0x"${digits}"`;
}

export function printTemporal({ date, time, zone }: TemporalLiteral): string {
  let result = "";
  if (date) result += `${padded(date.year, 4)}-${padded(date.month)}-${padded(date.day)}`;
  if (date && time) result += "T";
  if (time) result += `${padded(time.hour)}:${padded(time.minute)}:${padded(time.second)}`;
  if (time?.fraction) result += `.${time.fraction}`;
  if (zone) result += `${zone.positive ? "+" : "-"}${padded(zone.hour)}:${padded(zone.minute)}`;
  return result;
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

function withPoint(digits: string): string {
  return digits.includes(".") ? digits : `${digits}.0`;
}

function padded(value: number, length = 2): string {
  return String(value).padStart(length, "0");
}

function hexadecimal(value: number, length: number): string {
  return value.toString(16).toUpperCase().padStart(length, "0");
}
