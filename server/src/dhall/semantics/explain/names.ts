// The names that an author has for types, such as `k8s.Container.Type`, found in what is in scope.
import { bounded } from "../../bounded";
import { step } from "../../limits";
import { asUniverse, classifiesTerms } from "../check/universe";
import { entriesOf, type Scope } from "../environment";
import { equivalent } from "../equivalence";
import { force } from "../evaluate";
import { fieldOf, isBuiltin, type Lazy, type RecordType, type Union, type Value } from "../value";

/** A variable, and then the fields that lead to something. */
export type Path = readonly string[];

export interface Named {
  readonly path: Path;
  readonly type: Value;
  /** For the `Type` of a schema: the type of the `default` beside it. */
  readonly defaults?: RecordType;
}

export interface Schema {
  /** What stands before `::`. */
  readonly path: Path;
  readonly defaults: RecordType;
}

const known = new WeakMap<Scope, Names>();

export function namesIn(scope: Scope): Names {
  let names = known.get(scope);
  if (!names) known.set(scope, (names = new Names(scope)));
  return names;
}

/** Whether it is the type of a record with a `Type` and a `default`. */
export function isSchema(type: Value): boolean {
  const kind = type.kind === "RecordType" && type.shape.has("default") && fieldOf(type, "Type");
  return kind ? isBuiltin(kind, "Type") : false;
}

export class Names {
  private visibleEntries: Map<string, Scope> | undefined;
  private foundCatalogs: [string, Catalog][] | undefined;

  constructor(private readonly scope: Scope) {}

  /** The variables that no other shadows, innermost first. */
  get visible(): ReadonlyMap<string, Scope> {
    if (this.visibleEntries) return this.visibleEntries;
    const entries = new Map<string, Scope>();
    for (const entry of entriesOf(this.scope)) {
      step();
      if (entry.name !== "" && !entries.has(entry.name)) entries.set(entry.name, entry);
    }
    return (this.visibleEntries = entries);
  }

  pathOf(type: Value): Path | undefined {
    return this.namesOf(type).at(0)?.path;
  }

  /** A record of `Type` and `default` that completes records of this type. */
  schemaOf(type: Value): Schema | undefined {
    const { path, defaults } = this.namesOf(type).find((named) => named.defaults) ?? {};
    return path && defaults && { path: path.slice(0, -1), defaults };
  }

  unions(): { path: Path; type: Union }[] {
    return this.catalogs.flatMap(([name, { unions }]) =>
      unions.map(({ path, type }) => ({ path: [name, ...path], type })),
    );
  }

  /** Shortest first. A type that merely looks the same counts only if none is the very one. */
  private namesOf(type: Value): Named[] {
    if (!isNameable(type)) return [];
    const search = (find: (catalog: Catalog) => readonly Named[]) =>
      this.catalogs
        .flatMap(([name, catalog]) =>
          find(catalog).map((named) => ({ ...named, path: [name, ...named.path] })),
        )
        .sort((a, b) => a.path.length - b.path.length);
    const identical = search((catalog) => catalog.identical(type));
    return identical.length > 0 ? identical : search((catalog) => catalog.alike(type));
  }

  private get catalogs(): [string, Catalog][] {
    if (this.foundCatalogs) return this.foundCatalogs;
    const catalogs: [string, Catalog][] = [];
    let costly = 0;
    for (const [name, { type, value }] of this.visible) {
      if (catalogs.length === MOST_CATALOGS || costly === MOST_COSTLY) break;
      if (!holdsTypes(type)) continue;
      const forced = forceIfCheap(value);
      if (forced) catalogs.push([name, catalogOf(forced, type)]);
      else costly++;
    }
    return (this.foundCatalogs = catalogs);
  }
}

const MOST_CATALOGS = 1000;
const MOST_COSTLY = 8;
const MOST_STEPS = 200_000;
const DEEPEST_PATH = 5;
const MOST_FIELDS = 50_000;
/** Small records are often alike by chance, as `{ name : Text }` is, and a name would mislead. */
const FEWEST_TELLING_FIELDS = 5;

const tooCostly = new WeakSet<Lazy>();

/** A record is evaluated whole, so one that holds a type may also hold a long computation. */
function forceIfCheap(value: Lazy): Value | undefined {
  if (value.kind !== "Thunk") return value;
  if (tooCostly.has(value)) return undefined;
  const forced = value.value ?? bounded(MOST_STEPS, () => force(value));
  if (!forced) tooCostly.add(value);
  return forced;
}

/** Whether what has this type is a type, or a record with types inside. */
function holdsTypes(type: Value): boolean {
  return asUniverse(type) !== undefined || (type.kind === "RecordType" && !classifiesTerms(type));
}

/** `Natural` and `Optional Text` say more than any name for them. */
function isNameable(type: Value): boolean {
  if (type.kind === "ListType" || type.kind === "OptionalType") return isNameable(type.element);
  if (type.kind === "RecordType" || type.kind === "Union") return type.fields.length > 0;
  return type.kind === "Forall";
}

const catalogs = new WeakMap<Value, Catalog>();

function catalogOf(value: Value, type: Value): Catalog {
  let catalog = catalogs.get(value);
  if (!catalog) catalogs.set(value, (catalog = new Catalog(value, type)));
  return catalog;
}

/** The types inside one value, by their paths from it. */
class Catalog {
  readonly unions: { path: Path; type: Union }[] = [];
  private readonly byIdentity = new Map<Value, Named[]>();
  private readonly byOutline = new Map<string, Named[]>();

  constructor(root: Value, rootType: Value) {
    if (asUniverse(rootType) !== undefined) this.add({ path: [], type: root });
    const queue = [{ path: [] as Path, value: root, type: rootType }];
    let budget = MOST_FIELDS;
    for (const { path, value, type } of queue) {
      if (value.kind !== "Record" || type.kind !== "RecordType") continue;
      const defaults = fieldOf(type, "default");
      for (let index = 0; index < type.fields.length && budget-- > 0; index++) {
        step();
        const label = type.shape.labels[index];
        const field = holdsTypes(type.fields[index]) && fieldOf(value, label);
        if (!field) continue;
        const inner = [...path, label];
        if (type.fields[index].kind !== "RecordType") {
          const isSchema = label === "Type" && defaults?.kind === "RecordType";
          this.add({ path: inner, type: field, defaults: isSchema ? defaults : undefined });
        } else if (inner.length < DEEPEST_PATH) {
          queue.push({ path: inner, value: field, type: type.fields[index] });
        }
      }
    }
  }

  identical(type: Value): readonly Named[] {
    return this.byIdentity.get(type) ?? [];
  }

  alike(type: Value): readonly Named[] {
    if (type.kind !== "RecordType" && type.kind !== "Union") return [];
    const { shape } = type;
    const isFromCache = shape.sites[0] === undefined;
    const isTelling =
      isFromCache || type.kind === "Union" || shape.labels.length >= FEWEST_TELLING_FIELDS;
    return (this.byOutline.get(outlineOf(type)) ?? []).filter(
      (named) =>
        (isTelling || ("shape" in named.type && named.type.shape === shape)) &&
        equivalent(named.type, type),
    );
  }

  private add(named: Named): void {
    const { path, type } = named;
    append(this.byIdentity, type, named);
    if (type.kind === "RecordType" || type.kind === "Union")
      append(this.byOutline, outlineOf(type), named);
    if (type.kind === "Union") this.unions.push({ path, type });
  }
}

function outlineOf({ kind, shape: { labels } }: RecordType | Union): string {
  return `${kind} ${labels.length} ${labels[0]} ${labels.at(-1)}`;
}

const MOST_SYNONYMS = 32;

function append<Key>(groups: Map<Key, Named[]>, key: Key, named: Named): void {
  const group = groups.get(key);
  if (!group) groups.set(key, [named]);
  else if (group.length < MOST_SYNONYMS) group.push(named);
}
