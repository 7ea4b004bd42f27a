// Null fields, when the output leaves out every `None` and so cannot give them back.
import type { Value } from "../../dhall/semantics/value";
import { textOf } from "../../dhall/source";
import type { Data, Entry } from "../../output/data";
import { quoted } from "../wording";
import { fits, type Context, type Fit, type Site } from "./fit";

/** Stands for a null field of which nothing is written. */
const LEFT_OUT: Fit = fits(() => {
  throw new Error("A field that is left out cannot be written.");
}, 1);

/** The value of a field or of a map's entry. */
export function fitEntry(context: Context, entry: Entry, type: Value, site: Site): Fit {
  const { value } = entry;
  if (value.kind !== "null" || context.keepsNull) return context.fit(value, type, site);
  // A bare `push:` or `db:` declares something with no settings, and must not vanish.
  const isBare =
    value.origin !== undefined && (value.origin === entry.keyOrigin || textOf(value.origin) === "");
  const empty: Data = { kind: "object", entries: [], origin: value.origin };
  const fit = context.fit(empty, type, site);
  if (fit.failures.length === 0 && !site.inKubernetes && (isBare || type.kind !== "OptionalType")) {
    return fits(() => {
      const message = `${quoted(entry.key)} is null, which this type cannot generate. It becomes {}.`;
      context.note("import-changed", entry.keyOrigin, message);
      return fit.write();
    }, 1);
  }
  return type.kind === "OptionalType" ? LEFT_OUT : context.fit(value, type, site);
}

/** Notes the loss, so it is asked only while writing. */
export function isLeftOut(context: Context, entry: Entry, fit: Fit): boolean {
  if (fit === LEFT_OUT) noteNull(context, entry);
  return fit === LEFT_OUT;
}

export function noteNull(context: Context, { key, keyOrigin }: Entry): void {
  const message = `${quoted(key)} is null, and the output leaves it out, as it does every None.`;
  context.note("import-changed", keyOrigin, message);
}
