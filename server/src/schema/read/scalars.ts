// What an unquoted YAML scalar means, in version 1.2 and in version 1.1.
import type { Span } from "../../dhall/source";
import type { Scalar } from "../../output/data";

export type YamlVersion = "1.1" | "1.2";

export interface Ambiguity {
  readonly text: string;
  readonly taken: YamlVersion;
  /** A timestamp, which only 1.1 has, is no data and has no reading there. */
  readonly readings: { readonly "1.1": Scalar | undefined; readonly "1.2": Scalar };
}

const NULL = /^(~|null|Null|NULL|)$/;
const SPECIAL_DOUBLE = /^([-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/;
const OLD_TRUE = /^(yes|Yes|YES|on|On|ON)$/;
const OLD_FALSE = /^(no|No|NO|off|Off|OFF)$/;
const OLD_OCTAL = /^[-+]?0_*[0-7][0-7_]*$/;
const TIMESTAMP = /^\d{4}-(\d\d-\d\d$|\d\d?-\d\d?([Tt]|[ \t]+)\d\d?:\d\d:\d\d)/;

/** By the core schema of YAML 1.2. */
export function readScalar(text: string, origin: Span): Scalar {
  if (/^([-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text)) return integer(text, origin);
  if (/^[-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?$/.test(text)) return double(text, origin);
  return readWord(text, origin);
}

/** Both readings, when they differ. */
export function readingsOf(text: string, origin: Span): Ambiguity["readings"] | undefined {
  const current = readScalar(text, origin);
  const old = TIMESTAMP.test(text) ? undefined : readOldScalar(text, origin);
  if (old?.kind === current.kind && Object.is(valueOf(old), valueOf(current))) return undefined;
  return { "1.1": old, "1.2": current };
}

/** Kubernetes takes booleans and octal numbers from YAML 1.1, but not its base 60. */
export function kubernetesReadsAsOld(text: string): boolean {
  return OLD_TRUE.test(text) || OLD_FALSE.test(text) || OLD_OCTAL.test(text);
}

function readOldScalar(text: string, origin: Span): Scalar {
  if (OLD_TRUE.test(text)) return { kind: "boolean", value: true, origin };
  if (OLD_FALSE.test(text)) return { kind: "boolean", value: false, origin };
  const digits = text.replaceAll("_", "");
  if (OLD_OCTAL.test(text)) return integer(digits.replace("0", "0o"), origin);
  if (/^[-+]?(0|[1-9][\d_]*|0b[01][01_]*|0x[\da-fA-F][\da-fA-F_]*)$/.test(text)) {
    return integer(digits, origin);
  }
  if (/^[-+]?(\d[\d_]*\.[\d_]*|\.\d[\d_]*)([eE][-+]\d+)?$/.test(text)) {
    return double(digits, origin);
  }
  if (/^[-+]?[1-9][\d_]*(:[0-5]?\d){1,16}(\.[\d_]*)?$/.test(text)) return base60(digits, origin);
  return readWord(text, origin);
}

/** The forms on which the two versions agree. */
function readWord(text: string, origin: Span): Scalar {
  if (NULL.test(text)) return { kind: "null", origin };
  if (/^(true|True|TRUE)$/.test(text)) return { kind: "boolean", value: true, origin };
  if (/^(false|False|FALSE)$/.test(text)) return { kind: "boolean", value: false, origin };
  if (SPECIAL_DOUBLE.test(text)) return double(text.replace(/\.inf/i, "Infinity"), origin);
  return { kind: "string", value: text, origin };
}

function integer(text: string, origin: Span): Scalar {
  const magnitude = BigInt(text.replace(/^[-+]/, ""));
  return { kind: "integer", value: text.startsWith("-") ? -magnitude : magnitude, origin };
}

function double(text: string, origin: Span): Scalar {
  return { kind: "double", value: Number(text), origin };
}

function base60(text: string, origin: Span): Scalar {
  const [whole, fraction] = text.replace(/^[-+]/, "").split(".");
  const magnitude = whole.split(":").reduce((sum, part) => sum * 60n + BigInt(part), 0n);
  const decimal = `${text.startsWith("-") ? "-" : ""}${magnitude}`;
  return text.includes(".") ? double(`${decimal}.${fraction}`, origin) : integer(decimal, origin);
}

function valueOf(scalar: Scalar): unknown {
  return scalar.kind === "null" ? null : scalar.value;
}
