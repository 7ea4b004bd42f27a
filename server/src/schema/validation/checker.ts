// Applies a schema to a value. ajv judges each value; the descent is made here, one subschema at a
// time, so that only what a document meets is compiled, the work can be stopped, and each failure
// is known to belong to one alternative.
import { step } from "../../dhall/limits";
import type { ArrayData, Data, Entry, ObjectData } from "../../output/data";
import { childAt, fingerprint } from "../json";
import { listedFor, schemasAt, withBranches } from "../model/applicable";
import type { SchemaLoader } from "../model/loader";
import type { Schema } from "../model/schema";
import { count, quoted, series } from "../wording";
import { bestAlternative } from "./alternatives";
import { checkAssertions } from "./assertions";
import { failure, keyFailure, under, type Failure } from "./failure";
import { unknownField } from "./unknown-fields";

export class Checker {
  /** By the target of a reference. Without it, nested alternatives take exponential time. */
  private readonly results = new Map<Schema, Map<Data, readonly Failure[] | "checking">>();

  constructor(
    private readonly loader: SchemaLoader,
    /** Kubernetes reads a null in an optional field as no field. */
    private readonly nullIsAbsent: boolean,
  ) {}

  check(schema: Schema, data: Data): readonly Failure[] {
    step();
    if (schema.forbidsEverything) return [other(data, "the schema allows nothing here.")];
    if (data.kind === "null" && schema.keywords.nullable === true) return [];
    const problem = checkAssertions(schema, data);
    const own = problem ? [failure(data, problem)] : [];
    if (problem?.kind === "mismatch" && problem.cause === "type") return own;
    return [
      own,
      ...this.loader.referencesOf(schema).map((target) => this.checkOnce(target, data)),
      ...[...schema.many("allOf"), ...this.consequences(schema, data)].map((part) =>
        this.check(part, data),
      ),
      this.alternatives(schema, "anyOf", data),
      this.alternatives(schema, "oneOf", data),
      this.negation(schema, data),
      data.kind === "object" ? this.fields(schema, data) : [],
      data.kind === "array" ? this.items(schema, data) : [],
    ].flat();
  }

  private checkOnce(schema: Schema, data: Data): readonly Failure[] {
    const results = this.results.get(schema) ?? new Map<Data, readonly Failure[] | "checking">();
    const known = results.get(data);
    if (known === "checking") throw schema.invalid("It is defined as itself.");
    if (known) return known;
    this.results.set(schema, results.set(data, "checking"));
    const all = this.check(schema, data);
    const failures = all.length > 1 ? [...new Set(all)] : all;
    results.set(data, failures);
    return failures;
  }

  private passes(schema: Schema, data: Data): boolean {
    return this.checkOnce(schema, data).length === 0;
  }

  /** The conditional subschemas whose condition holds. */
  private consequences(schema: Schema, data: Data): Schema[] {
    const condition = schema.one("if");
    const branch = condition && schema.one(this.passes(condition, data) ? "then" : "else");
    const found = branch ? [branch] : [];
    for (const [key, dependent] of schema.named("dependentSchemas")) {
      if (data.kind === "object" && childAt(data, key)) found.push(dependent);
    }
    return found;
  }

  private alternatives(schema: Schema, keyword: "anyOf" | "oneOf", data: Data): readonly Failure[] {
    const branches = schema.many(keyword);
    const passing: Schema[] = [];
    const failing: (readonly Failure[])[] = [];
    for (const branch of branches) {
      const failures = this.check(branch, data);
      if (failures.length > 0) failing.push(failures);
      else if (keyword === "anyOf") return [];
      else passing.push(branch);
    }
    if (branches.length === 0 || passing.length === 1) return [];
    if (passing.length === 0) return bestAlternative(data, failing);
    const rivals = passing.map((branch) =>
      branch.required.filter((key) => !passing.every((each) => each.required.includes(key))),
    );
    if (data.kind === "object" && rivals.every((keys) => keys.length > 0)) {
      return [
        exclusive(
          data,
          rivals.map((keys) => keys[0]),
        ),
      ];
    }
    return [
      other(
        data,
        `this fits ${passing.length} of the schema's alternatives, and must fit only one.`,
      ),
    ];
  }

  private negation(schema: Schema, data: Data): Failure[] {
    const negated = schema.one("not");
    if (!negated || !this.passes(negated, data)) return [];
    const { required } = negated;
    if (data.kind === "object" && required.length > 0 && !negated.keywords.properties) {
      return [exclusive(data, required)];
    }
    return [other(data, "the schema rules this value out.")];
  }

  private fields(schema: Schema, data: ObjectData): Failure[] {
    const names = schema.one("propertyNames");
    const unevaluated = schema.one("unevaluatedProperties");
    const evaluators = unevaluated ? this.evaluators(schema, data) : [];
    return data.entries.flatMap((entry) => {
      const { key, value } = entry;
      if (this.nullIsAbsent && value.kind === "null" && !schema.required.includes(key)) return [];
      const subschemas = schemasAt(schema, key);
      if (unevaluated && !evaluators.some((each) => evaluates(each, key, schema))) {
        subschemas.push(unevaluated);
      }
      if (subschemas.some((subschema) => subschema.forbidsEverything)) {
        return listedFor(schema, key).length > 0
          ? keyFailure(entry, {
              kind: "other",
              message: "the schema does not allow this field here.",
            })
          : unknownField(entry, unevaluated ? evaluators : [schema]);
      }
      const failures = subschemas.flatMap((subschema) => this.check(subschema, value));
      return [
        ...(names ? this.name(names, entry) : []),
        ...failures.map((inner) => under(key, inner)),
      ];
    });
  }

  private name(schema: Schema, entry: Entry): Failure[] {
    const data: Data = { kind: "string", value: entry.key, origin: entry.keyOrigin };
    return this.check(schema, data).map((inner) => ({ ...under(entry.key, inner), entry }));
  }

  private items(schema: Schema, data: ArrayData): Failure[] {
    const unevaluated = schema.one("unevaluatedItems");
    const evaluators = unevaluated ? this.evaluators(schema, data) : [];
    const failures = data.items.flatMap((item, index) => {
      const subschemas = schemasAt(schema, index);
      const covers = (each: Schema) => evaluates(each, index, schema) || this.contains(each, item);
      if (unevaluated && !evaluators.some(covers)) subschemas.push(unevaluated);
      return subschemas
        .flatMap((each) => this.check(each, item))
        .map((inner) => under(index, inner));
    });
    return [
      failures,
      this.containment(schema, data),
      schema.keywords.uniqueItems === true ? repeats(data) : [],
    ].flat();
  }

  private contains(schema: Schema, item: Data): boolean {
    const wanted = schema.one("contains");
    return wanted !== undefined && this.passes(wanted, item);
  }

  private containment(schema: Schema, data: ArrayData): Failure[] {
    if (!schema.one("contains")) return [];
    const found = data.items.filter((item) => this.contains(schema, item)).length;
    const least = schema.number("minContains") ?? 1;
    const most = schema.number("maxContains") ?? Infinity;
    if (found >= least && found <= most) return [];
    const bound =
      found < least ? `at least ${count(least, "item")}` : `at most ${count(most, "item")}`;
    return [
      other(data, `expected ${bound} of the kind that "contains" describes, found ${found}.`),
    ];
  }

  /** The schemas whose fields and items count as evaluated: this one, and the branches taken. */
  private evaluators(schema: Schema, data: Data): Schema[] {
    const found = new Set([schema]);
    for (const each of found) {
      const condition = each.one("if");
      const taken = [
        this.loader.referencesOf(each),
        each.many("allOf"),
        this.consequences(each, data),
      ];
      if (condition && this.passes(condition, data)) taken.push([condition]);
      for (const branches of [each.many("anyOf"), each.many("oneOf")]) {
        const passing = branches.filter((branch) => this.passes(branch, data));
        // When none passes, that is the mistake, and its fields are not further ones.
        taken.push(passing.length > 0 ? passing : withBranches(this.loader, branches));
      }
      for (const branch of taken.flat()) found.add(branch);
    }
    return [...found];
  }
}

function evaluates(schema: Schema, key: string | number, outermost: Schema): boolean {
  const rest = typeof key === "number" ? "unevaluatedItems" : "unevaluatedProperties";
  return schemasAt(schema, key).length > 0 || (schema !== outermost && rest in schema.keywords);
}

function other(data: Data, message: string): Failure {
  return failure(data, { kind: "other", message });
}

/** Fields that may not all be there. The last one written takes the blame. */
function exclusive(data: ObjectData, keys: readonly string[]): Failure {
  const message =
    keys.length === 1
      ? "the schema does not allow this field here."
      : `the fields ${series(keys.map(quoted), "and")} cannot be used together.`;
  const blamed = data.entries.findLast(({ key }) => keys.includes(key));
  return blamed ? keyFailure(blamed, { kind: "other", message }) : other(data, message);
}

/** ajv compares every pair of items, and names only the first repeat. */
function repeats({ items }: ArrayData): Failure[] {
  const firstIndex = new Map<string, number>();
  return items.flatMap((item, index) => {
    const key = fingerprint(item);
    const first = firstIndex.get(key);
    if (first === undefined) firstIndex.set(key, index);
    if (first === undefined) return [];
    return under(index, other(item, `this repeats item ${first}, and the items must all differ.`));
  });
}
