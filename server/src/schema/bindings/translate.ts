// Finds the Dhall type for a schema.
import { step } from "../../dhall/limits";
import { withBranches } from "../model/applicable";
import type { Catalog, ResourceKind } from "../model/catalog";
import { QUANTITY_PATTERN } from "../model/kubernetes";
import type { SchemaLoader } from "../model/loader";
import type { JsonType, Schema } from "../model/schema";
import { isLabel, NameSupply, singular, typeName } from "../spelling";
import { quoted } from "../wording";
import { nameOfDefinition } from "./names";
import { allowsNegative } from "./signs";
import * as bound from "./types";
import type { BoundType, Definition, Field, Name } from "./types";
import {
  describesObject,
  extraParts,
  openBranches,
  partsOf,
  textsOf,
  typesOf,
  variantsOf,
  type Parts,
} from "./variants";

const SHAPING = [
  "type", "enum", "const", "properties", "patternProperties", "additionalProperties", "required",
  "items", "prefixItems", "anyOf", "oneOf", "then", "else", "minimum", "exclusiveMinimum",
]; // prettier-ignore

/** One way to write a value: a variant of its schema, as one of the JSON types that it allows. */
interface Form {
  readonly variant: Parts;
  readonly type: JsonType;
}

export class Translator {
  readonly definitions = new Set<Definition>();
  /** What the types leave out. */
  readonly notes: string[] = [];
  private readonly known = new Map<string, BoundType>();
  private readonly numbers = new Map<Schema, number>();
  private readonly resources = new Map<Schema, ResourceKind | undefined>();

  constructor(
    private readonly loader: SchemaLoader,
    private readonly catalog: Catalog,
  ) {
    // Options such as DeleteOptions are listed under every group, and belong to none.
    for (const kind of catalog.kinds) {
      this.resources.set(kind.schema, this.resources.has(kind.schema) ? undefined : kind);
    }
  }

  /** The type of values that satisfy all the schemas. It is called `hint` unless they name it. */
  typeOf(schemas: Parts, hint: Name): BoundType {
    const parts = partsOf(this.loader, schemas);
    return this.once("any", parts, isShaping, hint, (name, isNamed) => {
      const variants = variantsOf(this.loader, parts) ?? [];
      return this.choice(variants, name, isNamed, descriptionOf(parts));
    });
  }

  /** Builds a type once. A type that is met again while it is being built is JSON there. */
  private once(
    purpose: string,
    parts: Parts,
    matters: (part: Schema) => boolean,
    hint: Name,
    build: (name: Name, isNamed: boolean) => BoundType,
  ): BoundType {
    step();
    const identify = (schemas: Parts) =>
      schemas
        .filter(matters)
        .map((part) => this.numberOf(part))
        .sort()
        .join();
    const identity = identify(parts);
    const key = `${purpose} ${identity}`;
    const known = this.known.get(key);
    if (known) return known;
    this.known.set(key, bound.JSON_TYPE);
    const named = parts.findLast(
      (part) => part.name && identify(partsOf(this.loader, [part])) === identity,
    );
    const type = build(named ? nameOfDefinition(named) : hint, named !== undefined);
    this.known.set(key, type);
    if (bound.isDefinition(type)) this.definitions.add(type);
    return type;
  }

  private numberOf(schema: Schema): number {
    if (!this.numbers.has(schema)) this.numbers.set(schema, this.numbers.size);
    return this.numbers.get(schema)!;
  }

  private choice(
    variants: Parts[],
    name: Name,
    isNamed: boolean,
    description: string | undefined,
  ): BoundType {
    const parts = variants.flat();
    if (parts.some((part) => part.text("pattern") === QUANTITY_PATTERN)) return bound.TEXT;
    if (parts.some((part) => part.keywords["x-kubernetes-int-or-string"]))
      return bound.NAT_OR_STRING;
    const forms: Form[] = [];
    for (const variant of variants) {
      const types = typesOf(variant);
      if (!types) return bound.JSON_TYPE;
      for (const type of types) if (type !== "null") forms.push({ variant, type });
    }
    const alternatives = this.alternatives(forms, name);
    const types = [...alternatives.values()];
    if (types.length === 0) return bound.JSON_TYPE;
    if (types.length === 1) return types[0] ?? bound.TEXT;
    if (isNamed || !types.every((type) => type?.kind === "builtin")) {
      return { kind: "union", name, description, alternatives };
    }
    return this.scalarUnion(alternatives);
  }

  private alternatives(forms: readonly Form[], name: Name): Map<string, BoundType | undefined> {
    const having = (...types: JsonType[]) => forms.filter(({ type }) => types.includes(type));
    const listed = having("string").map(({ variant }) => textsOf(variant));
    const isEnumeration = listed.every((texts) => texts?.every(isLabel));
    const texts = isEnumeration ? listed.flatMap((each) => each ?? []) : [];
    const alternatives = new Map<string, BoundType | undefined>(
      texts.map((text) => [text, undefined]),
    );
    const labels = new NameSupply(texts);
    const seen = new Set<unknown>();
    const add = (label: string, type: BoundType) => {
      if (!seen.has(type)) alternatives.set(labels.claim(label), type);
      seen.add(type);
    };
    if (having("boolean").length > 0) add("Bool", bound.BOOL);
    const numeric = having("integer", "number");
    for (const type of this.numberTypes(numeric, numeric.length === forms.length))
      add(type.name, type);
    if (!isEnumeration) add("Text", bound.TEXT);
    const lists = having("array").map(({ variant }) => this.list(variant, name));
    for (const type of lists) add("List", type);
    const objects = having("object");
    const own = forms.length === 1 ? name : { ...name, short: `${name.short}Object` };
    for (const { variant } of objects) {
      const tag = objects.length > 1 ? this.tagOf(variant) : "";
      const hint = tag ? { ...name, short: name.short + tag } : own;
      const type = this.object(variant, hint, tag ? hint : name);
      const isNamed = objects.length > 1 && type.kind === "record" && type.name !== hint;
      add(isNamed ? type.name.short : tag || "Object", type);
    }
    return alternatives;
  }

  /** In a union, each kind of number gets an alternative, so that 80 stays 80. */
  private numberTypes(forms: readonly Form[], alone: boolean): bound.Builtin[] {
    if (forms.length === 0) return [];
    const isKubernetes = this.catalog.kinds.length > 0;
    const signed = forms.some(({ variant }) => allowsNegative(variant, isKubernetes));
    const fractional = forms.some(({ type }) => type === "number");
    const names = ["Natural", ...(signed ? ["Integer"] : []), ...(fractional ? ["Double"] : [])];
    const types = [bound.NATURAL, bound.INTEGER, bound.DOUBLE].filter(({ name }) =>
      names.includes(name),
    );
    return alone ? types.slice(-1) : types;
  }

  /** Unions such as `BoolOrText` recur throughout a schema, and are all one type. */
  private scalarUnion(alternatives: ReadonlyMap<string, BoundType | undefined>): BoundType {
    const labels = [...alternatives.keys()].join("Or");
    const short = labels
      .replace("NaturalOrIntegerOrDouble", "Number")
      .replace("NaturalOrInteger", "Integer");
    const name = { scope: "", short };
    const union = this.known.get(labels) ?? {
      kind: "union",
      name,
      description: undefined,
      alternatives,
    };
    this.known.set(labels, union);
    return union;
  }

  private list(variant: Parts, name: Name): BoundType {
    const hint = { ...name, short: singular(name.short) };
    const hasItems = ({ keywords }: Schema) => "items" in keywords || "prefixItems" in keywords;
    return this.once("list", variant, hasItems, name, () => {
      const leading = variant.flatMap((part) => part.many("prefixItems"));
      const items = variant.flatMap((part) => part.one("items") ?? []);
      const item =
        leading.length > 0
          ? this.typeOfAny([...leading, ...items], hint)
          : this.typeOf(items, hint);
      return { kind: "list", item };
    });
  }

  /** The type of values that satisfy one of the schemas. */
  private typeOfAny(schemas: Parts, hint: Name): BoundType {
    if (schemas.length === 1) return this.typeOf(schemas, hint);
    return this.once(
      "either",
      schemas,
      () => true,
      hint,
      (name) => {
        const variants = schemas.flatMap(
          (each) => variantsOf(this.loader, partsOf(this.loader, [each])) ?? [[]],
        );
        return this.choice(variants, name, false, undefined);
      },
    );
  }

  /** `stem` starts the names of the types inside. */
  private object(variant: Parts, hint: Name, stem: Name): BoundType {
    const extras = extraParts(this.loader, variant);
    const matters = (part: Schema) =>
      describesObject(part) ||
      part.required.length > 0 ||
      openBranches(part, variant).length > 0 ||
      this.resources.has(part);
    return this.once("object", variant, matters, hint, (name, isNamed) => {
      const inner = isNamed ? name : stem;
      const isClosed = variant.some(
        (part) =>
          part.one("additionalProperties")?.forbidsEverything && !part.keywords.patternProperties,
      );
      if (isClosed || [...variant, ...extras].some((part) => part.named("properties").size > 0)) {
        const isUnionsName = isNamed && name.short === stem.short;
        return this.record(variant, extras, isUnionsName ? hint : name, inner);
      }
      const values = variant
        .flatMap((part) =>
          [
            ...part.named("patternProperties").values(),
            part.one("additionalProperties") ?? [],
          ].flat(),
        )
        .filter((value) => !value.forbidsEverything);
      const shaped = values.filter((value) => withBranches(this.loader, [value]).some(isShaping));
      if (shaped.length === 0) return bound.JSON_TYPE;
      return {
        kind: "map",
        value: this.typeOfAny(shaped, { ...inner, short: singular(inner.short) }),
      };
    });
  }

  private record(variant: Parts, extras: Parts, name: Name, stem: Name): BoundType {
    const resource = variant
      .map((part) => this.resources.get(part))
      .find((kind) => kind !== undefined);
    const required = new Set(variant.flatMap((part) => part.required));
    if (![...required].every(isLabel)) return bound.JSON_TYPE;
    const always = propertiesOf(variant);
    const sometimes = propertiesOf(extras);
    const fields: Field[] = [];
    for (const key of new Set([...always.keys(), ...sometimes.keys(), ...required])) {
      const schemas = always.get(key) ?? sometimes.get(key) ?? [];
      if (always.get(key)?.some((schema) => schema.forbidsEverything)) continue;
      if (!isLabel(key)) {
        this.notes.push(`${name.short} has no field ${quoted(key)}, which Dhall cannot spell.`);
        continue;
      }
      const hint = this.nameOfField(key, stem, variant);
      const parts = partsOf(this.loader, schemas);
      const isMark = resource !== undefined && (key === "apiVersion" || key === "kind");
      const isNeeded =
        required.has(key) ||
        (key === "metadata" && resource !== undefined && !resource.kind.endsWith("List"));
      const texts = isNeeded && always.has(key) ? textsOf(parts) : undefined;
      const fixed = isMark ? resource[key] : texts?.length === 1 ? texts[0] : undefined;
      let type: BoundType = bound.TEXT;
      if (fixed === undefined)
        type = always.has(key) ? this.typeOf(schemas, hint) : this.typeOfAny(schemas, hint);
      fields.push({
        name: key,
        type,
        optional: !isNeeded && !isMark,
        fixed,
        description: descriptionOf(parts),
      });
    }
    return { kind: "record", name, description: descriptionOf(variant), fields, resource };
  }

  /** Types at the top of a JSON Schema need no prefix, unless a definition has their name. */
  private nameOfField(key: string, stem: Name, variant: Parts): Name {
    const word = typeName(key) || "Field";
    const { root, isApi, definitions } = this.catalog;
    const isFree =
      !isApi &&
      root !== undefined &&
      variant.includes(root) &&
      !definitions.some((definition) => nameOfDefinition(definition).short === word);
    return { ...stem, short: isFree ? word : stem.short + word };
  }

  /** A word that tells one alternative from the others: its title, or a fixed field's text. */
  private tagOf(variant: Parts): string {
    for (const schemas of propertiesOf(variant).values()) {
      const texts = textsOf(partsOf(this.loader, schemas));
      if (texts?.length === 1) return typeName(texts[0]);
    }
    return typeName(variant.at(-1)?.text("title") ?? "");
  }
}

function isShaping(schema: Schema): boolean {
  return schema.forbidsEverything || SHAPING.some((keyword) => keyword in schema.keywords);
}

function propertiesOf(parts: Parts): Map<string, Schema[]> {
  const properties = new Map<string, Schema[]>();
  for (const [key, schema] of parts.flatMap((part) => [...part.named("properties")])) {
    properties.set(key, [...(properties.get(key) ?? []), schema]);
  }
  return properties;
}

function descriptionOf(parts: Parts): string | undefined {
  return parts.find((part) => part.description)?.description ?? parts.at(0)?.text("title");
}
