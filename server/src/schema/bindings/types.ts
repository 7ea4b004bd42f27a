// The Dhall types that a schema comes to, before they are named and laid out in files.
import type { ResourceKind } from "../model/catalog";

export type BoundType =
  | Builtin
  | { readonly kind: "list"; readonly item: BoundType }
  | { readonly kind: "nullable"; readonly item: BoundType }
  | { readonly kind: "map"; readonly value: BoundType }
  | { readonly kind: "json" }
  | Definition;

export interface Builtin {
  readonly kind: "builtin";
  readonly name: "Bool" | "Natural" | "Integer" | "Double" | "Text";
}

/** A type with a file of its own. */
export type Definition = RecordDefinition | UnionDefinition | AliasDefinition;

export interface Name {
  /** Such as `io.k8s.api.apps.v1`. It may be empty. */
  readonly scope: string;
  readonly short: string;
}

interface Named {
  readonly name: Name;
  readonly description: string | undefined;
}

export interface RecordDefinition extends Named {
  readonly kind: "record";
  readonly fields: readonly Field[];
  readonly resource: ResourceKind | undefined;
}

export interface UnionDefinition extends Named {
  readonly kind: "union";
  /** An alternative without a type stands for its own name, as text. */
  readonly alternatives: ReadonlyMap<string, BoundType | undefined>;
}

export interface AliasDefinition extends Named {
  readonly kind: "alias";
  readonly type: BoundType;
}

export interface Field {
  readonly name: string;
  readonly type: BoundType;
  readonly optional: boolean;
  /** The one text that the field should have, which the defaults fill in. */
  readonly fixed?: string;
  readonly description: string | undefined;
}

export const JSON_TYPE: BoundType = { kind: "json" };
export const BOOL: Builtin = { kind: "builtin", name: "Bool" };
export const NATURAL: Builtin = { kind: "builtin", name: "Natural" };
export const INTEGER: Builtin = { kind: "builtin", name: "Integer" };
export const DOUBLE: Builtin = { kind: "builtin", name: "Double" };
export const TEXT: Builtin = { kind: "builtin", name: "Text" };

const INT_OR_STRING_SCOPE = "io.k8s.apimachinery.pkg.util.intstr";

export const NAT_OR_STRING: UnionDefinition = {
  kind: "union",
  name: { scope: INT_OR_STRING_SCOPE, short: "NatOrString" },
  description: "A number or a text, such as a port or the name of one.",
  alternatives: new Map([
    ["Nat", NATURAL],
    ["String", TEXT],
  ]),
};

export const INT_OR_STRING: UnionDefinition = {
  kind: "union",
  name: { scope: INT_OR_STRING_SCOPE, short: "IntOrString" },
  description: "A number that may be negative, or a text.",
  alternatives: new Map([
    ["Int", INTEGER],
    ["String", TEXT],
  ]),
};

export function isDefinition(type: BoundType): type is Definition {
  return type.kind === "record" || type.kind === "union" || type.kind === "alias";
}
