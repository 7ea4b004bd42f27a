// Turns a value into the data tree, by the rules of `dhall-to-json`.
import type { Diagnostic } from "../dhall/diagnostic";
import { LimitExceeded, limits, step } from "../dhall/limits";
import { force } from "../dhall/semantics/evaluate";
import { eachItem, listItems } from "../dhall/semantics/lists";
import type { List, Origin, RecordValue, Value } from "../dhall/semantics/value";
import type { Span } from "../dhall/source";
import type { Data, Entry } from "./data";
import { asJsonNode, asMapEntry, asTagged, isMapType, jsonBody, temporalText } from "./encodings";
import { type MapFields, type Pair, pairsOfRecord, STANDARD_MAP, type Tagged } from "./encodings";
import { describeValue, whyNotData } from "./explain";
import type { Format, OutputOptions } from "./options";
import { compareKeys, undoToMap } from "./order";
import { Trail, Unconvertible } from "./trail";

export interface ConvertOptions extends OutputOptions {
  /** Refuses what this format cannot hold. YAML, the default, holds all data. */
  format?: Format;
  /** Stops after about this many scalars, in time that does not depend on the rest. */
  budget?: number;
}

export interface Converted {
  /** Undefined exactly when one of the diagnostics is an error. */
  readonly data: Data | undefined;
  readonly diagnostics: Diagnostic[];
  /** The budget ran out. */
  readonly truncated: boolean;
}

const NOWHERE: Span = { source: { uri: "", text: "" }, start: 0, end: 0 };

/** A problem with a value that has no origin is reported at `fallback`. */
export function toData(value: Value, options: ConvertOptions = {}, fallback = NOWHERE): Converted {
  const trail = new Trail(fallback);
  const converter = new Converter(options, trail);
  let data: Data | undefined;
  try {
    data = converter.root(value);
  } catch (error) {
    if (!(error instanceof Unconvertible)) throw error;
  }
  return { data, diagnostics: trail.diagnostics, truncated: converter.truncated };
}

/** A part that took this many visits is remembered, so that a graph costs no more than its size. */
const WORTH_REMEMBERING = 64;
/** Nulls that are left out cost time, but spend nothing else of a budget. */
const VISITS_PER_SCALAR = 200;
const CHARACTERS_PER_SCALAR = 200;

class Converter {
  truncated = false;

  private readonly format: Format;
  private readonly budget: number;
  private readonly mapFields: MapFields | undefined;
  private readonly remembered = new Map<Value, { data: Data; size: number }>();
  private visits = 0;
  private scalars = 0;
  /** The output so far is at least this long, so that too much is refused before it is built. */
  private size = 0;
  private jsonDepth = 0;

  constructor(
    private readonly options: ConvertOptions,
    private readonly trail: Trail,
  ) {
    const { key = STANDARD_MAP.key, value = STANDARD_MAP.value } = options;
    this.format = options.format ?? "yaml";
    this.budget = options.budget ?? Infinity;
    this.mapFields = options["no-maps"] ? undefined : { key, value };
  }

  root(value: Value): Data {
    if (this.format === "text" && value.kind !== "Text") {
      const advice = "Only `Text` can be written as it is. Data can be written as YAML or JSON.";
      this.trail.refuse("not-text", value, `The value is ${describeValue(value)}.\n${advice}`);
    }
    const data = this.convert(value);
    if (this.format !== "toml" || data.kind === "object") return data;
    if (data.kind === "null" && value.kind === "Record") return { ...data, ...EMPTY_OBJECT };
    const advice = "A TOML document is a record or a map. Put the value in a field.";
    return this.trail.refuse("not-toml", value, `The value is ${describeValue(value)}.\n${advice}`);
  }

  private convert(value: Value): Data {
    step();
    this.visits++;
    const { origin } = value;
    switch (value.kind) {
      case "Text":
        return this.string(value.value, origin);
      case "None":
        return { kind: "null", origin };
      case "Some":
        return this.convert(value.value);
      case "Record":
      case "List":
      case "Lambda":
      case "Stuck":
        return this.recall(value);
      case "Bool":
        return { kind: "boolean", value: value.value, origin };
      case "Natural":
      case "Integer":
        return this.integer(value.value, value);
      case "Double":
        return this.double(value.value, value);
      case "Alternative":
        return value.payload ? this.convert(value.payload) : this.string(value.label, origin);
      case "Constructor":
        this.trail.warn(
          "missing-payload",
          value,
          `${this.trail.subject()} is ${describeValue(value)}, so only its name is written.`,
        );
        return this.string(value.label, origin);
      case "EmptyList":
        return this.mapFields && isMapType(value.type, this.mapFields)
          ? this.object([], origin)
          : this.array([], origin);
      default:
        return this.string(temporalText(value) ?? this.refuseAsData(value), origin);
    }
  }

  private recall(value: Value): Data {
    const known = this.remembered.get(value);
    if (known !== undefined) {
      this.grow(known.size);
      return known.data;
    }
    const { visits, size } = this;
    const data = this.compound(value);
    if (this.visits - visits >= WORTH_REMEMBERING && this.budget === Infinity) {
      this.remembered.set(value, { data, size: this.size - size });
    }
    return data;
  }

  private compound(value: Value): Data {
    if (value.kind === "Record") return this.record(value);
    if (value.kind === "List") return this.list(value);
    if (value.kind !== "Lambda") return this.jsonNode(value);
    const body = jsonBody(value) ?? this.refuseAsData(value);
    this.jsonDepth++;
    const data = this.jsonNode(body);
    this.jsonDepth--;
    return data;
  }

  private record(record: RecordValue): Data {
    const { shape, fields, origin } = record;
    if (fields.length === 2 || fields.length === 3) {
      const moment = temporalText(record);
      if (moment !== undefined) return this.string(moment, origin);
      const tagged = asTagged(record);
      if (tagged !== undefined) return this.tagged(tagged, origin);
    }
    const order = this.options["source-order"] ? shape.writtenOrder() : undefined;
    const entries: Entry[] = [];
    for (let place = 0; place < fields.length && !this.isSpent(); place++) {
      const index = order === undefined ? place : order[place];
      this.addEntry(entries, shape.labels[index], shape.sites[index], fields[index]);
    }
    return this.object(entries, origin);
  }

  private list(list: List): Data {
    const items = this.itemsOf(list);
    const pairs = this.mapFields && this.pairsOf(items, this.mapFields);
    return pairs ? this.map(pairs, list.origin) : this.array(items, list.origin);
  }

  private itemsOf(list: List): readonly Value[] {
    if (list.length <= this.budget) {
      if (list.length * 2 > limits.outputSize) throw new LimitExceeded("outputSize");
      return listItems(list);
    }
    const items: Value[] = [];
    for (const item of eachItem(list)) if (items.push(force(item)) >= this.budget) break;
    this.truncated = true;
    return items;
  }

  private pairsOf(items: readonly Value[], fields: MapFields): Pair[] | undefined {
    const pairs: Pair[] = [];
    for (const item of items) {
      step();
      const pair = asMapEntry(item, fields);
      if (pair === undefined) return undefined;
      pairs.push(pair);
    }
    if (!this.options["source-order"]) return pairs;
    // Only `toMap` gives an entry and its key the same origin: the field's label.
    return undoToMap(pairs, (index) => items[index].origin === pairs[index].keyOrigin);
  }

  private map(pairs: readonly Pair[], origin: Origin): Data {
    const last = new Map<string, Pair>();
    for (const pair of pairs) {
      step();
      const earlier = last.get(pair.key);
      if (earlier !== undefined) this.trail.warnOfDuplicate(earlier, pair);
      last.set(pair.key, pair);
    }
    const distinct = [...last.values()];
    if (!this.options["source-order"]) distinct.sort(compareKeys);
    const entries: Entry[] = [];
    for (const { key, keyOrigin, value } of distinct) {
      if (this.isSpent()) break;
      this.addEntry(entries, key, keyOrigin, value);
    }
    return this.object(entries, origin);
  }

  private tagged({ tag, contents, nestedKey }: Tagged, origin: Origin): Data {
    const { payload } = contents;
    if (nestedKey !== undefined) {
      const value: Value = payload ?? { kind: "None", free: 0, origin, element: contents };
      return this.map([tag, { key: nestedKey.value, keyOrigin: nestedKey.origin, value }], origin);
    }
    const fields = payload === undefined ? [] : this.fieldsOf(payload);
    if (fields === undefined) {
      const found = `\`${contents.label}\` holds ${describeValue(payload ?? contents)}`;
      const message = `${this.trail.subject()} has \`Inline\` nesting, which needs a record, but ${found}.`;
      this.trail.refuse("invalid-nesting", contents, `${message}\nUse \`Nested "value"\` instead.`);
    }
    // The tag wins over a field of its name, and in source order it stands first.
    const clash = fields.find(({ key }) => key === tag.key);
    if (clash !== undefined) this.trail.warnOfDuplicate(clash, tag);
    return this.map([tag, ...fields.filter(({ key }) => key !== tag.key)], origin);
  }

  /** Of a record or a map. */
  private fieldsOf(value: Value): Pair[] | undefined {
    const { mapFields } = this;
    if (value.kind === "Record") return pairsOfRecord(value);
    if (mapFields === undefined) return undefined;
    if (value.kind === "List") return this.pairsOf(this.itemsOf(value), mapFields);
    return value.kind === "EmptyList" && isMapType(value.type, mapFields) ? [] : undefined;
  }

  private jsonNode(value: Value): Data {
    const node = this.jsonDepth > 0 ? asJsonNode(value) : undefined;
    if (node === undefined) return this.refuseAsData(value);
    const { name, argument } = node;
    if (argument === undefined) return { kind: "null", origin: value.origin };
    if (name !== "array" && name !== "object") return this.convert(argument);
    if (argument.kind !== "List" && argument.kind !== "EmptyList") return this.refuseAsData(value);
    const items = argument.kind === "List" ? this.itemsOf(argument) : [];
    if (name === "array") return this.array(items, argument.origin);
    const pairs = this.pairsOf(items, STANDARD_MAP) ?? this.refuseAsData(value);
    return this.map(pairs, argument.origin);
  }

  private array(values: readonly Value[], origin: Origin): Data {
    const items: Data[] = [];
    for (let index = 0; index < values.length && !this.isSpent(); index++) {
      const item = this.child(index, undefined, values[index], !this.options["omit-empty"]);
      if (item !== undefined) items.push(item);
    }
    if (items.length === 0 && this.options["omit-empty"]) return { kind: "null", origin };
    return { kind: "array", items, origin };
  }

  private object(entries: Entry[], origin: Origin): Data {
    if (entries.length === 0 && this.options["omit-empty"]) return { kind: "null", origin };
    return { kind: "object", entries, origin };
  }

  private addEntry(entries: Entry[], key: string, keyOrigin: Origin, field: Value): void {
    const value = this.child(key, keyOrigin, field, this.options["preserve-null"] === true);
    if (value === undefined) return;
    this.grow(key.length);
    entries.push({ key, keyOrigin, value });
  }

  /** Undefined for a null that is left out. */
  private child(key: string | number, site: Origin, value: Value, keepsNull: boolean) {
    this.trail.enter(key, site);
    const data = this.convert(value);
    const isKept = data.kind !== "null" || keepsNull;
    if (isKept && data.kind === "null" && this.format === "toml") {
      const advice = "Leave it out of its list, or use `omit-empty` in place of `preserve-null`.";
      this.trail.refuse(
        "not-toml",
        value,
        `${this.trail.subject()} is null, which TOML lacks.\n${advice}`,
      );
    }
    this.trail.leave();
    if (!isKept) return undefined;
    if (isLeaf(data)) this.scalars++;
    this.grow(2);
    return data;
  }

  private string(text: string, origin: Origin): Data {
    const room = this.budget * CHARACTERS_PER_SCALAR;
    this.truncated ||= text.length > room;
    const value = text.length > room ? `${text.slice(0, room).replace(HALF_A_PAIR, "")}…` : text;
    this.grow(value.length);
    return { kind: "string", value, origin };
  }

  private integer(value: bigint, at: Value): Data {
    if (BigInt.asIntN(64, value) !== value) {
      if (this.format === "toml") {
        const message = `${this.trail.subject()} is beyond TOML's 64-bit integers.\nWrite it as text.`;
        this.trail.refuse("not-toml", at, message);
      }
      // Hexadecimal takes linear time, and decimal does not.
      const digits = Math.floor(value.toString(16).length * Math.log10(16));
      if (digits > this.budget * CHARACTERS_PER_SCALAR) {
        this.truncated = true;
        return this.string(`a number of about ${digits} digits`, at.origin);
      }
      this.grow(digits);
    }
    return { kind: "integer", value, origin: at.origin };
  }

  private double(value: number, at: Value): Data {
    const { origin } = at;
    if (Number.isFinite(value) || this.format !== "json") return { kind: "double", value, origin };
    if (!this.options["approximate-special-doubles"]) {
      const advice =
        "With `approximate-special-doubles`, NaN is null and Infinity the largest double.";
      this.trail.refuse(
        "special-double",
        at,
        `${this.trail.subject()} is ${value}, which JSON lacks.\n${advice}`,
      );
    }
    if (Number.isNaN(value)) return { kind: "null", origin };
    return { kind: "double", value: Math.sign(value) * Number.MAX_VALUE, origin };
  }

  private grow(size: number): void {
    this.size += size;
    if (this.size > limits.outputSize) throw new LimitExceeded("outputSize");
  }

  private isSpent(): boolean {
    const isSpent = this.scalars >= this.budget || this.visits > this.budget * VISITS_PER_SCALAR;
    this.truncated ||= isSpent;
    return isSpent;
  }

  private refuseAsData(value: Value): never {
    this.trail.refuse("not-data", value, whyNotData(value, this.trail.subject(), this.format));
  }
}

const EMPTY_OBJECT = { kind: "object", entries: [] } as const;
const HALF_A_PAIR = /[\ud800-\udbff]$/;

function isLeaf(data: Data): boolean {
  if (data.kind === "object") return data.entries.length === 0;
  return data.kind !== "array" || data.items.length === 0;
}
