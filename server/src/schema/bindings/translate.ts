// Finds the Dhall type for a schema, once for each schema however often it is met.
import { step } from "../../dhall/limits";
import type { Catalog, ResourceKind } from "../model/catalog";
import type { SchemaLoader } from "../model/loader";
import type { Schema } from "../model/schema";
import { choiceType } from "./choices";
import { nameOfDefinition } from "./names";
import { JSON_TYPE, type BoundType, type Definition, type Name } from "./types";
import { descriptionOf, isShaping, partsOf, typesOf, variantsOf, type Parts } from "./variants";

export class Translator {
  readonly definitions = new Set<Definition>();
  /** What the types leave out. */
  readonly notes: string[] = [];
  /** Undefined for options such as DeleteOptions, which are listed under every group. */
  readonly resources = new Map<Schema, ResourceKind | undefined>();
  /** Unions such as `BoolOrText` recur throughout a schema, and are all one type. */
  readonly scalarUnions = new Map<string, Definition>();
  private readonly known = new Map<string, BoundType>();
  private readonly numbers = new Map<Schema, number>();

  constructor(
    readonly loader: SchemaLoader,
    readonly catalog: Catalog,
  ) {
    for (const kind of catalog.kinds) {
      this.resources.set(kind.schema, this.resources.has(kind.schema) ? undefined : kind);
    }
  }

  /** The type of values that satisfy all the schemas. It is called `hint` unless they name it. */
  typeOf(schemas: Parts, hint: Name): BoundType {
    const parts = partsOf(this.loader, schemas);
    return this.once("all", parts, isShaping, (own) => {
      const variants = variantsOf(this.loader, parts) ?? [[]];
      return choiceType(this, variants, own ?? hint, own !== undefined, descriptionOf(parts));
    });
  }

  /** The type of values that satisfy one of the schemas. */
  typeOfAny(schemas: Parts, hint: Name): BoundType {
    if (schemas.length === 1) return this.typeOf(schemas, hint);
    return this.once("any", schemas, Boolean, () =>
      choiceType(this, this.variantsOfAny(schemas), hint, false, undefined),
    );
  }

  /** For a value that cannot be left out, and so needs `None` if its schemas allow null. */
  orNull(type: BoundType, schemas: Parts): BoundType {
    const isNullable = (variant: Parts) =>
      typesOf(variant)?.includes("null") || variant.some((part) => part.keywords.nullable === true);
    return type.kind !== "json" && this.variantsOfAny(schemas).some(isNullable)
      ? { kind: "nullable", item: type }
      : type;
  }

  variantsOfAny(schemas: Parts): Parts[] {
    return schemas.flatMap((each) => variantsOf(this.loader, partsOf(this.loader, [each])) ?? [[]]);
  }

  /**
   * Builds one type for all the schemas in which the same parts matter, and passes on the name of
   * the definition that has just those. A type that is met while it is being built is JSON there.
   */
  once(
    purpose: string,
    parts: Parts,
    matters: (part: Schema) => boolean,
    build: (own: Name | undefined) => BoundType,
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
    this.known.set(key, JSON_TYPE);
    const named = parts.findLast(
      (part) => part.name && identify(partsOf(this.loader, [part])) === identity,
    );
    const type = build(named && nameOfDefinition(named));
    this.known.set(key, type);
    return type;
  }

  define(definition: Definition): Definition {
    this.definitions.add(definition);
    return definition;
  }

  private numberOf(schema: Schema): number {
    const number = this.numbers.get(schema) ?? this.numbers.size;
    this.numbers.set(schema, number);
    return number;
  }
}
