// The type for an object: a record if its fields are listed, and a map if its keys are free.
import { withBranches } from "../model/applicable";
import type { Schema } from "../model/schema";
import { isLabel, singular, typeName } from "../spelling";
import { quoted } from "../wording";
import { nameOfDefinition } from "./names";
import type { Translator } from "./translate";
import { JSON_TYPE, TEXT, type BoundType, type Field, type Name } from "./types";
import { describesObject, descriptionOf, extraParts, isShaping, openBranches } from "./variants";
import { partsOf, propertiesOf, textsOf, typesOf, type Parts } from "./variants";

/**
 * An object with both listed and free keys may be written either way, and then the map comes
 * second. `stem` starts the names of the types inside, and is the union's own if `inUnion`.
 */
export function objectTypes(
  translator: Translator,
  variant: Parts,
  stem: Name,
  inUnion: boolean,
): [BoundType, BoundType?] {
  const { loader, catalog } = translator;
  const extras = extraParts(loader, variant);
  const listed = [...propertiesOf([...variant, ...extras]).values()].flat();
  const free = freeValues(translator, variant);
  const matters = (part: Schema) =>
    describesObject(part) ||
    part.required.length > 0 ||
    openBranches(part, variant).length > 0 ||
    translator.resources.has(part);
  const map = (values: Parts) =>
    translator.once("map", variant, matters, (own = stem) => ({
      kind: "map",
      value: translator.typeOfAny(values, { ...own, short: singular(own.short) }),
    }));
  const record = (isAlternative: boolean) =>
    translator.once("record", variant, matters, (own = stem) => {
      const name =
        isAlternative && own.short === stem.short ? { ...own, short: `${own.short}Object` } : own;
      return recordType(translator, variant, extras, name, own);
    });

  if (free.length === 0) {
    const isClosed = variant.some(
      (part) =>
        part.one("additionalProperties")?.forbidsEverything && !part.keywords.patternProperties,
    );
    return [listed.length > 0 || isClosed ? record(inUnion) : JSON_TYPE];
  }
  if (listed.length === 0) return [map(free)];
  if (catalog.root && variant.includes(catalog.root)) {
    // Nothing holds a document, so `//` can add the other keys. It only needs their type.
    translator.typeOfAny(free, { ...stem, short: singular(stem.short) });
    return [record(inUnion)];
  }
  const all = [...free, ...listed];
  const isScalar = (each: Parts) =>
    typesOf(each)?.every((type) => type !== "object" && type !== "array");
  const canBeMap =
    translator.variantsOfAny(all).every(isScalar) &&
    variant.every((part) => part.required.length === 0);
  return canBeMap ? [map(all)] : [record(true), map(all)];
}

/** The schemas for keys that are not listed, apart from those that say nothing. */
function freeValues({ loader }: Translator, variant: Parts): Parts {
  return variant
    .flatMap((part) => [
      ...part.named("patternProperties").values(),
      part.one("additionalProperties"),
    ])
    .filter((value) => value !== undefined)
    .filter((value) => !value.forbidsEverything && withBranches(loader, [value]).some(isShaping));
}

function recordType(
  translator: Translator,
  variant: Parts,
  extras: Parts,
  name: Name,
  stem: Name,
): BoundType {
  const resource = variant
    .map((part) => translator.resources.get(part))
    .find((kind) => kind !== undefined);
  const required = new Set(variant.flatMap((part) => part.required));
  if (![...required].every(isLabel)) return JSON_TYPE;
  if (resource && !resource.kind.endsWith("List") && propertiesOf(variant).has("metadata"))
    required.add("metadata");
  const always = propertiesOf(variant);
  const sometimes = propertiesOf(extras);

  function field(key: string): Field {
    const schemas = always.get(key) ?? sometimes.get(key) ?? [];
    const parts = partsOf(translator.loader, schemas);
    const common = { name: key, description: descriptionOf(parts) };
    const texts = required.has(key) && always.has(key) ? textsOf(parts) : undefined;
    const mark = key === "apiVersion" || key === "kind" ? resource?.[key] : undefined;
    const fixed = mark ?? (texts?.length === 1 ? texts[0] : undefined);
    if (fixed !== undefined) return { ...common, type: TEXT, optional: false, fixed };
    const hint = nameOfField(translator, key, stem, variant);
    const type = always.has(key)
      ? translator.typeOf(schemas, hint)
      : translator.typeOfAny(schemas, hint);
    if (!required.has(key)) return { ...common, type, optional: true };
    return { ...common, type: translator.orNull(type, schemas), optional: false };
  }

  const fields: Field[] = [];
  for (const key of new Set([...always.keys(), ...sometimes.keys(), ...required])) {
    if (always.get(key)?.some((schema) => schema.forbidsEverything)) continue;
    if (isLabel(key)) fields.push(field(key));
    else
      translator.notes.push(`${name.short} has no field ${quoted(key)}, which Dhall cannot spell.`);
  }
  return translator.define({
    kind: "record",
    name,
    description: descriptionOf(variant),
    fields,
    resource,
  });
}

/** Types at the top of a JSON Schema need no prefix, unless a definition has their name. */
function nameOfField({ catalog }: Translator, key: string, stem: Name, variant: Parts): Name {
  const word = typeName(key) || "Field";
  const { root, isApi, definitions } = catalog;
  const isFree =
    !isApi &&
    root !== undefined &&
    variant.includes(root) &&
    !definitions.some((definition) => nameOfDefinition(definition).short === word);
  return { ...stem, short: isFree ? word : stem.short + word };
}
