// Terms to the standard's CBOR.
import { LimitExceeded, limits, step } from "../limits";
import { quote } from "../semantics/quote";
import type { BindingTerm, ImportTerm, Term } from "../semantics/term";
import type { Literal, Value } from "../semantics/value";
import { fromHex } from "./hex";
import { CBOR, MAJOR, MODES, OPERATORS, PLACES, SHA256_PREFIX, TAG } from "./tags";
import { chunksOf, type Rope, Writer } from "./writer";

export function encode(term: Term): Uint8Array {
  const rope = new Encoder().encode(term);
  if (rope.length > limits.outputSize) throw new LimitExceeded("outputSize");
  const bytes = new Uint8Array(rope.length);
  let position = 0;
  for (const chunk of chunksOf(rope)) {
    bytes.set(chunk, position);
    position += chunk.length;
  }
  return bytes;
}

/** The bytes that a semantic hash is taken of, and that the semantic cache holds. */
export function encodeNormalForm(value: Value): Rope {
  return new Encoder().encode(quote(value, { alpha: true }));
}

const sharedRopes = new WeakMap<Term, Rope>();

class Encoder extends Writer {
  encode(term: Term): Rope {
    return this.rope(() => this.term(term));
  }

  private term(term: Term | undefined): void {
    step();
    if (term === undefined) return this.byte(CBOR.null);
    switch (term.kind) {
      case "Shared": {
        let rope = sharedRopes.get(term);
        if (!rope) sharedRopes.set(term, (rope = this.encode(term.term)));
        return this.append(rope);
      }
      case "Literal":
        return this.literal(term.value);
      case "Application": {
        let { callee, arguments: given } = term;
        for (; callee.kind === "Application"; callee = callee.callee)
          given = [...callee.arguments, ...given];
        return this.node(TAG.application, [callee, ...given]);
      }
      case "Record":
      case "RecordType":
      case "Union":
        this.open(
          term.kind === "Record" ? TAG.record : term.kind === "Union" ? TAG.union : TAG.recordType,
          1,
        );
        this.head(MAJOR.map, term.fields.length);
        for (let index = 0; index < term.fields.length; index++) {
          this.text(term.shape.labels[index]);
          this.term(term.fields[index]);
        }
        return;
      case "Variable":
        if (term.name !== "_") {
          this.array(2);
          this.text(term.name);
        }
        return this.unsigned(term.nameIndex);
      case "Lambda":
      case "Forall":
        this.open(term.kind === "Lambda" ? TAG.lambda : TAG.forall, term.name === "_" ? 2 : 3);
        if (term.name !== "_") this.text(term.name);
        return this.all([term.domain, term.body]);
      case "Operator":
        return this.operator(OPERATORS.indexOf(term.operator), term.operands);
      case "Completion":
        return this.operator(OPERATORS.indexOf("::"), [term.schema, term.record]);
      case "EmptyList": {
        const element = listElement(term.type);
        return element ? this.node(TAG.list, [element]) : this.node(TAG.emptyList, [term.type]);
      }
      case "List":
        return this.node(TAG.list, [undefined, ...term.items]);
      case "Some":
        return this.node(TAG.some, [undefined, term.value]);
      case "Merge":
        return this.node(TAG.merge, [term.handlers, term.union, ...(term.type ? [term.type] : [])]);
      case "ToMap":
        return this.node(TAG.toMap, term.type ? [term.record, term.type] : [term.record]);
      case "ShowConstructor":
        return this.node(TAG.showConstructor, [term.union]);
      case "Assert":
        return this.node(TAG.assert, [term.type]);
      case "Annotation":
        return this.node(TAG.annotation, [term.term, term.type]);
      case "Field":
        this.node(TAG.field, [term.record], 1);
        return this.text(term.name);
      case "Project":
        this.node(TAG.project, [term.record], term.labels.length);
        return term.labels.forEach(({ name }) => this.text(name));
      case "ProjectType":
        this.node(TAG.project, [term.record], 1);
        this.array(1);
        return this.term(term.type);
      case "If":
        term.conditions.forEach((condition, index) =>
          this.node(TAG.if, [condition, term.outcomes[index]], 1),
        );
        return this.term(term.outcomes.at(-1));
      case "Template":
        this.open(TAG.text, 2 * term.parts.length + 1);
        return term.chunks.forEach((chunk, index) => {
          if (index > 0) this.term(term.parts[index - 1]);
          this.text(chunk);
        });
      case "Let": {
        let bindings: readonly BindingTerm[] = [];
        let body: Term = term;
        for (; body.kind === "Let"; body = body.body) bindings = bindings.concat(body.bindings);
        this.open(TAG.let, 3 * bindings.length + 1);
        for (const { name, type, value } of bindings) {
          this.text(name);
          this.all([type, value]);
        }
        return this.term(body);
      }
      case "With":
        term.clauses.forEach(() => this.open(TAG.with, 3));
        this.term(term.record);
        return term.clauses.forEach(({ path, value }) => {
          this.array(path.length);
          for (const { name, optional } of path) {
            if (optional) this.unsigned(0);
            else this.text(name);
          }
          this.term(value);
        });
      case "Import":
        return this.import(term);
      case "Embedded":
      case "Invalid":
        throw new Error("An expression with errors has no binary encoding.");
    }
  }

  private literal(literal: Literal): void {
    switch (literal.kind) {
      case "Builtin":
        return this.text(literal.name);
      case "Bool":
        return this.byte(literal.value ? CBOR.true : CBOR.false);
      case "Natural":
      case "Integer":
        this.open(literal.kind === "Natural" ? TAG.natural : TAG.integer, 1);
        return this.integer(literal.value);
      case "Double":
        return this.double(literal.value);
      case "Text":
        this.open(TAG.text, 1);
        return this.text(literal.value);
      case "Bytes":
        this.open(TAG.bytes, 1);
        return this.bytes(literal.value);
      case "Date":
        this.open(TAG.date, 3);
        return this.numbers(literal.value.year, literal.value.month, literal.value.day);
      case "Time": {
        const { hour, minute, second, fraction } = literal.value;
        this.open(TAG.time, 3);
        this.numbers(hour, minute);
        this.head(MAJOR.tag, CBOR.decimal);
        this.array(2);
        this.integer(BigInt(-fraction.length));
        return this.integer(BigInt(`${second}${fraction}`));
      }
      case "TimeZone":
        this.open(TAG.zone, 3);
        this.byte(literal.value.positive ? CBOR.true : CBOR.false);
        return this.numbers(literal.value.hour, literal.value.minute);
    }
  }

  private import({ target, headers, digest, mode }: ImportTerm): void {
    const place =
      target.kind === "Remote"
        ? target.scheme
        : target.kind === "Local"
          ? target.anchor
          : target.kind;
    const texts =
      target.kind === "Missing" ? [] : target.kind === "Environment" ? [target.name] : target.path;
    this.open(TAG.import, 3 + texts.length + (target.kind === "Remote" ? 3 : 0));
    if (digest === undefined) this.byte(CBOR.null);
    else this.bytes(fromHex(SHA256_PREFIX + digest));
    this.numbers(MODES.indexOf(mode), PLACES.indexOf(place));
    if (target.kind === "Remote") {
      this.term(headers);
      this.text(target.authority);
    }
    for (const text of texts) this.text(text);
    if (target.kind !== "Remote") return;
    if (target.query === undefined) this.byte(CBOR.null);
    else this.text(target.query);
  }

  /** A chain nests to the left, so all of its heads come before its first operand. */
  private operator(code: number, operands: readonly Term[]): void {
    for (let index = 1; index < operands.length; index++) {
      this.open(TAG.operator, 3);
      this.unsigned(code);
    }
    this.all(operands);
  }

  private open(tag: number, itemCount: number): void {
    this.array(itemCount + 1);
    this.unsigned(tag);
  }

  /** `more` counts the items that the caller writes after the terms. */
  private node(tag: number, terms: readonly (Term | undefined)[], more = 0): void {
    this.open(tag, terms.length + more);
    this.all(terms);
  }

  private all(terms: readonly (Term | undefined)[]): void {
    for (let index = 0; index < terms.length; index++) this.term(terms[index]);
  }

  private numbers(...values: number[]): void {
    for (const value of values) this.unsigned(value);
  }
}

function listElement(type: Term): Term | undefined {
  if (type.kind !== "Application" || type.arguments.length !== 1 || type.callee.kind !== "Literal")
    return undefined;
  const { value } = type.callee;
  return value.kind === "Builtin" && value.name === "List" ? type.arguments[0] : undefined;
}
