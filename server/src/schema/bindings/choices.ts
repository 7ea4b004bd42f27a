// The type for a set of variants: the one form that they allow, or a union of the several.
import { QUANTITY_PATTERN } from "../model/kubernetes";
import type { JsonType, Schema } from "../model/schema";
import { isLabel, NameSupply, singular, typeName } from "../spelling";
import { objectTypes } from "./objects";
import { allowsNegative } from "./signs";
import type { Translator } from "./translate";
import * as bound from "./types";
import type { BoundType, Name } from "./types";
import { partsOf, propertiesOf, textsOf, typesOf, type Parts } from "./variants";

/** One way to write a value: a variant of its schema, as one of the JSON types that it allows. */
interface Form {
  readonly variant: Parts;
  readonly type: JsonType;
}

type Alternatives = Map<string, BoundType | undefined>;

/** `isNamed` says that the name is the schema's own, and not made up from where it is used. */
export function choiceType(
  translator: Translator,
  variants: readonly Parts[],
  name: Name,
  isNamed: boolean,
  description: string | undefined,
): BoundType {
  const parts = variants.flat();
  if (parts.some((part) => part.text("pattern") === QUANTITY_PATTERN)) return bound.TEXT;
  if (parts.some((part) => part.keywords["x-kubernetes-int-or-string"]))
    return translator.define(bound.NAT_OR_STRING);
  const forms: Form[] = [];
  for (const variant of variants) {
    const types = typesOf(variant);
    if (!types) return bound.JSON_TYPE;
    for (const type of types) if (type !== "null") forms.push({ variant, type });
  }
  const alternatives = alternativesOf(translator, forms, name);
  const types = [...alternatives.values()];
  if (types.length === 0) return bound.JSON_TYPE;
  if (types.length === 1) return types[0] ?? bound.TEXT;
  if (!isNamed && types.every((type) => type?.kind === "builtin"))
    return scalarUnion(translator, alternatives);
  return translator.define({ kind: "union", name, description, alternatives });
}

function alternativesOf(translator: Translator, forms: readonly Form[], name: Name): Alternatives {
  const having = (...types: JsonType[]) => forms.filter(({ type }) => types.includes(type));
  const listed = having("string").map(({ variant }) => textsOf(variant));
  const isEnumeration = listed.every((texts) => texts?.every(isLabel));
  const texts = isEnumeration ? listed.flatMap((each) => each ?? []) : [];
  const alternatives: Alternatives = new Map(texts.map((text) => [text, undefined]));
  const labels = new NameSupply(texts);
  const seen = new Set<BoundType>();
  const add = (label: string, type: BoundType) => {
    if (!seen.has(type)) alternatives.set(labels.claim(label), type);
    seen.add(type);
  };

  if (having("boolean").length > 0) add("Bool", bound.BOOL);
  const numbers = numberTypes(translator, having("integer", "number"));
  // In a union, each kind of number gets an alternative, so that 80 stays 80.
  const isAlone = having("integer", "number").length === forms.length;
  for (const type of isAlone ? numbers.slice(-1) : numbers) add(type.name, type);
  if (!isEnumeration) add("Text", bound.TEXT);
  for (const { variant } of having("array")) add("List", listType(translator, variant, name));
  const objects = having("object");
  for (const { variant } of objects) {
    const tag = objects.length > 1 ? tagOf(translator, variant) : "";
    const stem = { ...name, short: name.short + tag };
    const [type, map] = objectTypes(translator, variant, stem, forms.length > 1 && !tag);
    const hasOwnName =
      objects.length > 1 && type.kind === "record" && !type.name.short.startsWith(name.short);
    add(hasOwnName ? type.name.short : tag || "Object", type);
    if (map) add("Map", map);
  }
  return alternatives;
}

/** From the narrowest to the widest. */
function numberTypes({ catalog }: Translator, forms: readonly Form[]): bound.Builtin[] {
  if (forms.length === 0) return [];
  const isKubernetes = catalog.kinds.length > 0;
  const types = [bound.NATURAL];
  if (forms.some(({ variant }) => allowsNegative(variant, isKubernetes))) types.push(bound.INTEGER);
  if (forms.some(({ type }) => type === "number")) types.push(bound.DOUBLE);
  return types;
}

function scalarUnion(translator: Translator, alternatives: Alternatives): BoundType {
  const labels = [...alternatives.keys()].join("Or");
  const short = labels
    .replace("NaturalOrIntegerOrDouble", "Number")
    .replace("NaturalOrInteger", "Integer");
  const union =
    translator.scalarUnions.get(labels) ??
    translator.define({
      kind: "union",
      name: { scope: "", short },
      description: undefined,
      alternatives,
    });
  translator.scalarUnions.set(labels, union);
  return union;
}

/** A tuple is a list of any of its items. */
function listType(translator: Translator, variant: Parts, name: Name): BoundType {
  const hasItems = ({ keywords }: Schema) => "items" in keywords || "prefixItems" in keywords;
  return translator.once("list", variant, hasItems, (own = name) => {
    const hint = { ...own, short: singular(own.short) };
    const leading = variant.flatMap((part) => part.many("prefixItems"));
    const items = variant.flatMap((part) => part.one("items") ?? []);
    const item =
      leading.length > 0
        ? translator.typeOfAny([...leading, ...items], hint)
        : translator.typeOf(items, hint);
    return { kind: "list", item: translator.orNull(item, [...leading, ...items]) };
  });
}

/** A word that tells one alternative from the others: a fixed field's text, or its title. */
function tagOf({ loader }: Translator, variant: Parts): string {
  for (const [key, schemas] of propertiesOf(variant)) {
    const texts = textsOf(partsOf(loader, schemas));
    if (texts?.length === 1 && key !== "apiVersion") return typeName(texts[0]);
  }
  return typeName(variant.at(-1)?.text("title") ?? "");
}
