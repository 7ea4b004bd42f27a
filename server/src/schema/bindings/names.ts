// The names of definitions: their files, and the short names under which the package offers them.
import { groupOf, type ResourceKind } from "../model/catalog";
import type { Schema } from "../model/schema";
import { NameSupply, typeName } from "../spelling";
import { isDefinition, type BoundType, type Definition, type Name } from "./types";

export interface Names {
  /** Without `.dhall`. */
  readonly file: string;
  readonly exported: string;
}

/** What every package has. */
const RESERVED = ["JSON", "Resource", "Type"];
const VERSION = /^v(\d+)(?:(alpha|beta)(\d+))?$/;

export function nameOfDefinition({ name = "" }: Schema): Name {
  const dot = name.lastIndexOf(".");
  return {
    scope: name.slice(0, Math.max(0, dot)),
    short: typeName(name.slice(dot + 1)) || "Definition",
  };
}

export function nameOfKind({ apiVersion, kind, schema }: ResourceKind): Name {
  if (schema.name !== undefined) return nameOfDefinition(schema);
  const domain = groupOf(apiVersion).split(".").reverse();
  return {
    scope: [...domain, apiVersion.split("/").at(-1)].join("."),
    short: typeName(kind) || "Kind",
  };
}

/** Where names collide, the stable version keeps the short one and the others add theirs to it. */
export function assignNames(definitions: readonly Definition[]): Map<Definition, Names> {
  const uses = countUses(definitions);
  const ranked = definitions
    .map((definition) => ({ definition, rank: rankOf(definition, uses.get(definition) ?? 0) }))
    .sort(
      (a, b) =>
        a.rank.map((mine, at) => b.rank[at] - mine).find((difference) => difference !== 0) ?? 0,
    )
    .map(({ definition }) => definition);
  const files = new NameSupply([], (name) => name.toLowerCase());
  const exports = new NameSupply(RESERVED);
  const holders = new Map<string, string>();
  return new Map(
    ranked.map((definition) => {
      const { scope, short } = definition.name;
      const [group = "", version = ""] = ["", ...scope.split(".")].slice(-2).map(typeName);
      const prefix = scope
        .replace(/[^\w.-]+/g, "_")
        .replace(/^\.+/, "")
        .slice(-120);
      const file = files.claim(prefix ? `${prefix}.${short}` : short);
      const holder = holders.get(short) ?? scope;
      holders.set(short, holder);
      const inOneGroup = holder.split(".").at(-2) === scope.split(".").at(-2);
      const exported = exports.claim(short, inOneGroup ? short + version : short + group + version);
      return [definition, { file, exported }];
    }),
  );
}

/** Higher is better, and earlier counts for more. */
function rankOf(definition: Definition, uses: number): number[] {
  const segments = definition.name.scope.split(".");
  const [, major = "1", stage, minor = "0"] = VERSION.exec(segments[segments.length - 1]) ?? [];
  return [
    Number(definition.kind !== "alias"),
    stage === "alpha" ? 0 : stage === "beta" ? 1 : 2,
    Number(definition.kind === "record" && definition.resource !== undefined),
    Number(major),
    Number(minor),
    Number(segments.includes("core")),
    uses,
  ];
}

function countUses(definitions: readonly Definition[]): Map<Definition, number> {
  const uses = new Map<Definition, number>();
  for (const used of definitions.flatMap(definitionsInFields))
    uses.set(used, (uses.get(used) ?? 0) + 1);
  return uses;
}

export function definitionsInFields(definition: Definition): Definition[] {
  if (definition.kind !== "record") return [];
  return definition.fields.map(({ type }) => innermost(type)).filter(isDefinition);
}

function innermost(type: BoundType): BoundType {
  if (type.kind === "list" || type.kind === "nullable") return innermost(type.item);
  return type.kind === "map" ? innermost(type.value) : type;
}
