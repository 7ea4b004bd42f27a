// Fits scalars to Dhall's built-in types, and says so when that involved a choice.
import * as make from "../../dhall/format/synthetic";
import type { Builtin } from "../../dhall/semantics/value";
import { textOf } from "../../dhall/source";
import { parse } from "../../dhall/syntax/parser";
import type { Expression } from "../../dhall/syntax/tree";
import type { Data } from "../../output/data";
import type { Ambiguity, YamlVersion } from "../read/scalars";
import { describeData } from "../wording";
import { fits, wrongType, type Context, type Fit, type Site } from "./fit";

/** Where Kubernetes takes a number for the quantity that is spelt the same. */
const QUANTITY_MAPS =
  /^(limits|requests|hard|capacity|overhead|default|defaultRequest|max|min|maxLimitRequestRatio)$/;
const QUANTITY_FIELDS = /^(sizeLimit|averageValue|divisor)$/;

export function fitScalar(context: Context, data: Data, { name }: Builtin, site: Site): Fit {
  const ambiguity = context.reading.ambiguities.get(data);
  const literal = literalOf(data, name);
  if (literal) {
    const write = () => {
      if (ambiguity) noteReading(context, data, ambiguity, ambiguity.taken);
      return literal;
    };
    return fits(
      write,
      name === "Double" && data.kind === "integer" ? 2 : Number(name === "Integer"),
    );
  }
  const version = ambiguity?.taken === "1.1" ? "1.2" : "1.1";
  const reread = ambiguity?.readings[version] && literalOf(ambiguity.readings[version], name);
  if (reread) {
    return fits(() => {
      noteReading(context, data, ambiguity, version);
      return reread;
    }, 3);
  }
  const isQuantity =
    QUANTITY_MAPS.test(site.outerKey ?? "") || QUANTITY_FIELDS.test(site.key ?? "");
  if (
    name === "Text" &&
    site.inKubernetes &&
    isQuantity &&
    (data.kind === "integer" || data.kind === "double")
  ) {
    return fits(() => {
      const message = `This quantity becomes the text "${data.value}", which Kubernetes reads the same.`;
      context.note("import-changed", data.origin, message);
      return make.text(String(data.value));
    }, 3);
  }
  return wrongType(data, name);
}

export function noteReading(
  context: Context,
  data: Data,
  { readings }: Ambiguity,
  taken: YamlVersion,
): void {
  const other = taken === "1.1" ? "1.2" : "1.1";
  const describe = (reading: Data | undefined) =>
    reading
      ? `${reading.kind === "string" ? "the text " : ""}${describeData(reading)}`
      : "a timestamp";
  context.note(
    "yaml-version",
    data.origin,
    `${data.origin ? textOf(data.origin) : "This"} is taken as ${describe(readings[taken])}, as in YAML ${taken}. ` +
      `YAML ${other} reads it as ${describe(readings[other])}.`,
  );
}

function literalOf(data: Data, type: Builtin["name"]): Expression | undefined {
  switch (data.kind) {
    case "boolean":
      return type === "Bool" ? make.bool(data.value) : undefined;
    case "double":
      return type === "Double" ? make.double(data.value) : undefined;
    case "integer": {
      if (type === "Natural" && data.value >= 0n) return make.natural(data.value);
      if (type === "Integer") return make.integer(data.value);
      const double = Number(data.value);
      return type === "Double" && Number.isSafeInteger(double) ? make.double(double) : undefined;
    }
    case "string":
      return type === "Text" ? make.text(data.value) : temporal(data.value, type);
    default:
      return undefined;
  }
}

function temporal(text: string, type: Builtin["name"]): Expression | undefined {
  if (!/^[\d:.+-]{6,32}$/.test(text)) return undefined;
  const { root, diagnostics } = parse({ uri: "", text });
  if (root.kind !== "Temporal" || diagnostics.length > 0) return undefined;
  const parts = [root.date && "Date", root.time && "Time", root.zone && "TimeZone"];
  return parts.filter(Boolean).join() === type ? root : undefined;
}
