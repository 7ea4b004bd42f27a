// The standard's CBOR to terms.
import { step } from "../limits";
import { Binders } from "../semantics/binders";
import { Shape } from "../semantics/shape";
import type { BindingTerm, Name, Step, Term } from "../semantics/term";
import * as make from "../semantics/value";
import { isBuiltinName } from "../syntax/names";
import type { ImportTarget } from "../syntax/tree";
import { toHex } from "./hex";
import { Reader } from "./reader";
import { Repeats } from "./repeats";
import { CBOR, MAJOR, MODES, OPERATORS, PLACES, SHA256_PREFIX, TAG } from "./tags";

export { DecodeError } from "./reader";

/**
 * With `share`, each closed type, or `None` of one, is passed to it once, and the result stands for
 * every repetition. That turns the tree in a cache entry back into the graph that it came from.
 */
export function decode(bytes: Uint8Array, share?: (type: Term) => Term): Term {
  const decoder = new Decoder(bytes, share);
  const term = decoder.term();
  if (decoder.position < bytes.length) decoder.fail("more data follows the expression");
  return term;
}

const origin = undefined;

class Decoder extends Reader {
  private readonly binders = new Binders();
  private readonly builtins = new Map<string, Term>();
  private readonly applications = new Map<Term, Map<Term, Term>>();
  private readonly repeats = new Repeats<Term>(this.view);
  /** The outermost binder that the type being read refers to. */
  private lowestLevel = Infinity;

  constructor(
    bytes: Uint8Array,
    private readonly share: ((type: Term) => Term) | undefined,
  ) {
    super(bytes);
  }

  term(): Term {
    step();
    const first = this.peek();
    switch (first >> 5) {
      case MAJOR.array:
        return this.compound();
      case MAJOR.text: {
        const name = this.text();
        let term = this.builtins.get(name);
        if (term) return term;
        if (!isBuiltinName(name) || name === "True" || name === "False")
          this.fail("there is no such builtin");
        this.builtins.set(name, (term = literal(make.builtin(name))));
        return term;
      }
      case MAJOR.simple:
        return literal(
          first === CBOR.true || first === CBOR.false
            ? make.bool(this.bool())
            : make.double(this.double()),
        );
      default:
        return this.variable("_");
    }
  }

  private compound(): Term {
    const start = this.position;
    const count = this.length(MAJOR.array, "an array") - 1;
    if (count < 1) this.fail("an array is too short");
    if (this.nextIs(MAJOR.text)) return this.variable(this.takes(count, 1).explicitName());
    const tag = this.unsigned();
    if (!this.share || (tag !== TAG.recordType && tag !== TAG.union)) return this.form(tag, count);

    const seen = this.repeats.find(start);
    if (seen) {
      this.position = start + seen.length;
      return seen.item;
    }
    const outer = this.lowestLevel;
    this.lowestLevel = Infinity;
    let term = this.form(tag, count);
    if (this.lowestLevel >= this.binders.size)
      this.repeats.add(start, this.position, (term = this.share(term)));
    this.lowestLevel = Math.min(outer, this.lowestLevel);
    return term;
  }

  /** `count` items follow the tag. */
  private form(tag: number, count: number): Term {
    switch (tag) {
      case TAG.application:
        return this.application(this.takes(count, 2, Infinity).term(), this.terms(count - 1));
      case TAG.recordType:
      case TAG.record: {
        const [shape, fields] = this.takes(count, 1).fields(() => this.term());
        return {
          kind: tag === TAG.record ? "Record" : "RecordType",
          origin,
          shape,
          fields,
          damaged: false,
        };
      }
      case TAG.union: {
        const [shape, fields] = this.takes(count, 1).fields(() => this.optional());
        return { kind: "Union", origin, shape, fields, damaged: false };
      }
      case TAG.lambda:
      case TAG.forall: {
        this.takes(count, 2, 3);
        const name = count === 3 ? this.explicitName() : "_";
        const domain = this.term();
        const binder = this.binders.push(name);
        const body = this.term();
        this.binders.pop();
        return tag === TAG.lambda
          ? { kind: "Lambda", origin, name, site: origin, domain, body, lazy: false }
          : { kind: "Forall", origin, name, site: origin, domain, body, dependent: binder.used };
      }
      case TAG.operator: {
        const operator = OPERATORS[this.takes(count, 3).unsigned(OPERATORS.length - 1)];
        const operands = this.terms(2);
        if (operator !== "::") return { kind: "Operator", origin, operator, operands };
        return { kind: "Completion", origin, schema: operands[0], record: operands[1] };
      }
      case TAG.list: {
        if (count > 1) return { kind: "List", origin, items: this.null().terms(count - 1) };
        const callee = literal(make.builtin("List"));
        return {
          kind: "EmptyList",
          origin,
          type: { kind: "Application", origin, callee, arguments: this.terms(1) },
        };
      }
      case TAG.emptyList:
        return { kind: "EmptyList", origin, type: this.takes(count, 1).term() };
      case TAG.some:
        return { kind: "Some", origin, value: this.takes(count, 2).null().term() };
      case TAG.merge: {
        const terms = this.takes(count, 2, 3).terms(count);
        return { kind: "Merge", origin, handlers: terms[0], union: terms[1], type: terms.at(2) };
      }
      case TAG.toMap: {
        const terms = this.takes(count, 1, 2).terms(count);
        return { kind: "ToMap", origin, record: terms[0], type: terms.at(1) };
      }
      case TAG.showConstructor:
        return { kind: "ShowConstructor", origin, union: this.takes(count, 1).term() };
      case TAG.field:
        return { kind: "Field", origin, record: this.takes(count, 2).term(), ...this.name() };
      case TAG.project: {
        const record = this.term();
        if (count !== 2 || !this.nextIs(MAJOR.array)) {
          return { kind: "Project", origin, record, labels: times(count - 1, () => this.name()) };
        }
        return {
          kind: "ProjectType",
          origin,
          record,
          type: this.takes(this.length(MAJOR.array, "an array"), 1).term(),
        };
      }
      case TAG.if:
        return {
          kind: "If",
          origin,
          conditions: this.takes(count, 3).terms(1),
          outcomes: this.terms(2),
        };
      case TAG.text: {
        if (count % 2 === 0) this.fail("a text ends in an interpolation");
        const chunks = [this.text()];
        const parts = times(count >> 1, () => {
          const part = this.term();
          chunks.push(this.text());
          return part;
        });
        return count === 1
          ? literal(make.text(chunks[0]))
          : { kind: "Template", origin, chunks, parts };
      }
      case TAG.assert:
        return { kind: "Assert", origin, type: this.takes(count, 1).term() };
      case TAG.annotation:
        return { kind: "Annotation", origin, term: this.takes(count, 2).term(), type: this.term() };
      case TAG.let: {
        if (count < 4 || count % 3 !== 1) this.fail("a `let` is incomplete");
        const bindings = times((count - 1) / 3, () => this.binding());
        const body = this.term();
        this.binders.truncate(this.binders.size - bindings.length);
        return { kind: "Let", origin, bindings, body };
      }
      case TAG.with: {
        const record = this.takes(count, 3).term();
        const length = this.length(MAJOR.array, "a path");
        const path = times(length, () => this.step());
        return {
          kind: "With",
          origin,
          record,
          clauses: [{ path, value: this.takes(length, 1, Infinity).term() }],
        };
      }
      case TAG.import:
        return this.takes(count, 3, Infinity).import(count - 3);
      default:
        return literal(this.scalar(tag, count));
    }
  }

  /** `Optional Text` and `None T` fill cache entries, so they are shared like the types in them. */
  private application(callee: Term, given: Term[]): Term {
    const [only] = given;
    const isClosed = only.kind === "Literal" || only.kind === "Embedded";
    if (!this.share || callee.kind !== "Literal" || given.length > 1 || !isClosed) {
      return { kind: "Application", origin, callee, arguments: given };
    }
    let applied = this.applications.get(callee);
    if (!applied) this.applications.set(callee, (applied = new Map<Term, Term>()));
    let term = applied.get(only);
    if (!term)
      applied.set(
        only,
        (term = this.share({ kind: "Application", origin, callee, arguments: given })),
      );
    return term;
  }

  private scalar(tag: number, count: number): make.Literal {
    switch (tag) {
      case TAG.natural: {
        const value = this.takes(count, 1).integer();
        return value < 0n ? this.fail("a Natural is negative") : make.natural(value);
      }
      case TAG.integer:
        return make.integer(this.takes(count, 1).integer());
      case TAG.bytes:
        return make.bytes(this.takes(count, 1).bytes());
      case TAG.date: {
        const year = this.takes(count, 3).unsigned(9999);
        const month = this.unsigned(12, 1);
        // The calendar repeats every 400 years, and `Date.UTC` misreads years below 100.
        const day = this.unsigned(new Date(Date.UTC(year + 400, month, 0)).getUTCDate(), 1);
        return { kind: "Date", free: 0, origin, value: { year, month, day } };
      }
      case TAG.time: {
        const hour = this.takes(count, 3).unsigned(23);
        return {
          kind: "Time",
          free: 0,
          origin,
          value: { hour, minute: this.unsigned(59), ...this.seconds() },
        };
      }
      case TAG.zone: {
        const positive = this.takes(count, 3).bool();
        const value = { positive, hour: this.unsigned(23), minute: this.unsigned(59) };
        return { kind: "TimeZone", free: 0, origin, value };
      }
      default:
        return this.fail(`${tag} is not the tag of any expression`);
    }
  }

  private seconds(): { second: number; fraction: string } {
    if (this.head(MAJOR.tag, "a decimal") !== CBOR.decimal) this.fail("expected a decimal");
    const places = -Number(this.takes(this.length(MAJOR.array, "a decimal"), 2).integer());
    const mantissa = this.integer();
    if (places < 0 || places > MOST_PLACES || mantissa < 0n)
      this.fail("the seconds are out of range");
    const digits = `${mantissa}`.padStart(places + 1, "0");
    const second = Number(digits.slice(0, digits.length - places));
    if (second > 59) this.fail("the seconds are out of range");
    return { second, fraction: digits.slice(digits.length - places) };
  }

  /** `count` items follow the kind of place. */
  private import(count: number): Term {
    const multihash = this.skip(CBOR.null) ? undefined : toHex(this.bytes());
    if (
      multihash !== undefined &&
      (multihash.length !== 68 || !multihash.startsWith(SHA256_PREFIX))
    ) {
      this.fail("a hash is not SHA-256");
    }
    const mode = MODES[this.unsigned(MODES.length - 1)];
    const place = PLACES[this.unsigned(PLACES.length - 1)];
    let headers: Term | undefined;
    let target: ImportTarget;
    if (place === "Missing") {
      this.takes(count, 0);
      target = { kind: place };
    } else if (place === "Environment") {
      target = { kind: place, name: this.takes(count, 1).text() };
    } else if (place === "http" || place === "https") {
      headers = this.takes(count, 4, Infinity).optional();
      const authority = this.text();
      const path = times(count - 3, () => this.text());
      target = {
        kind: "Remote",
        scheme: place,
        authority,
        path,
        query: this.skip(CBOR.null) ? undefined : this.text(),
      };
    } else {
      this.takes(count, 1, Infinity);
      target = { kind: "Local", anchor: place, path: times(count, () => this.text()) };
    }
    return {
      kind: "Import",
      origin,
      target,
      headers,
      digest: multihash?.slice(SHA256_PREFIX.length),
      mode,
    };
  }

  private variable(name: string): Term {
    const nameIndex = this.unsigned();
    const index = this.binders.find(name, nameIndex);
    this.lowestLevel = Math.min(this.lowestLevel, index < 0 ? -1 : this.binders.size - 1 - index);
    return { kind: "Variable", origin, name, nameIndex, index };
  }

  private binding(): BindingTerm {
    const binding = { ...this.name(), type: this.optional(), value: this.term() };
    this.binders.push(binding.name);
    return binding;
  }

  private fields<Field>(read: () => Field): [Shape, Field[]] {
    const count = this.length(MAJOR.map, "a map");
    const labels = new Array<string>(count);
    const fields = new Array<Field>(count);
    let isSorted = true;
    for (let index = 0; index < count; index++) {
      labels[index] = this.text();
      fields[index] = read();
      isSorted &&= index === 0 || labels[index - 1] <= labels[index];
    }
    const shape = Shape.of(labels);
    return [shape, isSorted ? fields : shape.ranks.map((rank) => fields[rank])];
  }

  private step(): Step {
    if (this.nextIs(MAJOR.text)) return { ...this.name(), optional: false };
    this.unsigned(0);
    return { name: "?", site: origin, optional: true };
  }

  private name(): Name {
    return { name: this.text(), site: origin };
  }

  private explicitName(): string {
    const name = this.text();
    return name === "_" ? this.fail("the name `_` must be left out") : name;
  }

  private terms(count: number): Term[] {
    return times(count, () => this.term());
  }

  private optional(): Term | undefined {
    return this.skip(CBOR.null) ? undefined : this.term();
  }

  private null(): this {
    return this.skip(CBOR.null) ? this : this.fail("expected null");
  }

  private takes(count: number, fewest: number, most = fewest): this {
    return count >= fewest && count <= most ? this : this.fail("an array has the wrong length");
  }
}

/** A few bytes could otherwise ask for gigabytes of zeros. */
const MOST_PLACES = 1_000_000;

function literal(value: make.Literal): Term {
  return { kind: "Literal", origin, value };
}

function times<Item>(count: number, read: () => Item): Item[] {
  const items = new Array<Item>(count);
  for (let index = 0; index < count; index++) items[index] = read();
  return items;
}
