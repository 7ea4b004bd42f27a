// Which labels of one name are the same field or alternative.
//
// Dhall's types are structural, so no declaration owns a field. Two labels are the same when the
// checker needs them to be: one selects the other, or their records meet in an argument, an
// annotation, a list or a merge. Types remember where each label was written, so it is enough to
// walk the types that meet, side by side, and join the places.
import { step } from "../../dhall/limits";
import type { Fact } from "../../dhall/semantics/check/facts";
import { alternativesOf } from "../../dhall/semantics/check/unions";
import type { Shape } from "../../dhall/semantics/shape";
import {
  fieldOf,
  type RecordType,
  type Union,
  UNKNOWN,
  type Value,
} from "../../dhall/semantics/value";
import type { Span } from "../../dhall/source";
import type { Expression, Label } from "../../dhall/syntax/tree";
import { children, walk } from "../../dhall/syntax/walk";
import type { Analysis } from "../../workspace/workspace";
import { type Mention, mentionsIn } from "../subject";
import { partAt, valueOf } from "../values/reading";
import { ownerOf, selectedType } from "./sites";

/** A label, or the shape that holds one which was written nowhere: in the cache, or by `toMap`. */
export type Member = Span | Shape;

export class Namesakes {
  /** What each label is, in the files that were read. */
  readonly mentions = new Map<Member, Mention>();
  /** The labels whose record has an error, so that they could belong with any other. */
  readonly unresolved: Label[] = [];
  /** The records and unions in which each label is found. */
  readonly shapes = new Map<Member, Set<Shape>>();
  /** The `toMap` or `showConstructor` that turns a label into text. */
  readonly speltOut = new Map<Member, Expression>();

  private readonly groups = new Map<Member, Member[]>();
  private readonly compared = new Map<Value, Set<Value>>();

  constructor(readonly name: string) {}

  groupOf(member: Member): readonly Member[] {
    return this.groups.get(member) ?? [member];
  }

  read(analysis: Analysis): void {
    walk(analysis.tree.root, (node) => {
      const fact = analysis.factOf(node);
      for (const mention of mentionsIn(node)) this.readMention(analysis, mention, fact);
      if (fact) this.readExpression(analysis, node, fact);
      return node.kind !== "Import";
    });
  }

  join(a: Member, b: Member): void {
    const [left, right] = [this.groups.get(a) ?? [a], this.groups.get(b) ?? [b]];
    if (a === b || left === right) return;
    const [large, small] = left.length >= right.length ? [left, right] : [right, left];
    this.groups.set(large[0], large);
    for (const member of small) {
      large.push(member);
      this.groups.set(member, large);
    }
  }

  private readMention(analysis: Analysis, mention: Mention, fact: Fact | undefined): void {
    const { label } = mention;
    if (mention.kind === "binder" || label.name !== this.name) return;
    this.mentions.set(label, mention);
    const owner =
      mention.kind === "selector"
        ? selectedType(analysis, mention.node.record)
        : mention.kind === "key"
          ? ownerOf(mention, fact?.type ?? UNKNOWN)
          : valueOf(analysis, mention.node);
    const member = this.memberOf(owner);
    if (member) this.join(label, member);
    else if (owner.kind === "Unknown") this.unresolved.push(label);
  }

  private readExpression(analysis: Analysis, node: Expression, { type, expected }: Fact): void {
    const typeOf = (part: Expression) => analysis.factOf(part)?.type ?? UNKNOWN;
    if (expected) this.meet(type, expected.type);
    if (expected?.defaults) this.meet(expected.defaults, expected.type);
    switch (node.kind) {
      case "Record":
        // A key that is given twice merges its values.
        for (const { path, value } of node.fields) this.meet(typeOf(value), partAt(type, path));
        if (type.kind === "RecordType" && type.shape.has("Type") && type.shape.has("default")) {
          const declared = partAt(valueOf(analysis, node), [{ name: "Type" }]);
          this.meet(declared, fieldOf(type, "default"));
        }
        return;
      case "Operator":
        if (node.operator === "//\\\\") {
          const whole = valueOf(analysis, node);
          for (const operand of node.operands) this.meet(valueOf(analysis, operand), whole);
        } else {
          const whole = node.operator === "===" ? typeOf(node.operands[0]) : type;
          for (const operand of node.operands) this.meet(typeOf(operand), whole);
        }
        return;
      case "If":
        for (const part of children(node)) this.meet(typeOf(part), type);
        return;
      case "List":
        for (const item of node.items) this.meet(typeOf(item), elementOf(type));
        return;
      case "With":
        for (const { path, value } of node.clauses) this.meet(typeOf(value), partAt(type, path));
        return this.meet(typeOf(node.record), type);
      case "ProjectType":
        return this.meet(typeOf(node.record), type);
      case "ToMap": {
        const record = typeOf(node.record);
        const element = partAt(elementOf(type), [{ name: "mapValue" }]);
        if (node.type) this.meet(valueOf(analysis, node.type), type);
        if (record.kind === "RecordType")
          for (const field of record.fields) this.meet(field, element);
        return this.spellOut(record, node);
      }
      case "ShowConstructor":
        return this.spellOut(typeOf(node.union), node);
      case "Merge":
        return this.readMerge(typeOf(node.handlers), typeOf(node.union), type);
      default:
    }
  }

  private readMerge(handlers: Value, scrutinee: Value, result: Value): void {
    const union = alternativesOf(scrutinee);
    if (handlers.kind !== "RecordType" || !union) return;
    this.joinOwners(handlers, union);
    handlers.shape.labels.forEach((label, index) => {
      const handler = handlers.fields[index];
      const payload = fieldOf(union, label);
      if (!payload || handler.kind !== "Forall") return this.meet(handler, result);
      this.meet(handler.domain, payload);
      this.meet(handler.codomain, result);
    });
  }

  /** Joins the labels that lie at the same path in two types. */
  private meet(a: Value | undefined, b: Value | undefined): void {
    step();
    if (!a || !b || a === b || a.kind !== b.kind) return;
    if (a.kind === "ListType" || a.kind === "OptionalType") {
      this.meet(a.element, elementOf(b));
    } else if (a.kind === "Forall" && b.kind === "Forall" && this.isNewPair(a, b)) {
      this.meet(a.domain, b.domain);
      this.meet(a.codomain, b.codomain);
    } else if (isOwner(a) && isOwner(b) && this.isNewPair(a, b)) {
      this.joinOwners(a, b);
      const [few, many] = a.fields.length <= b.fields.length ? [a, b] : [b, a];
      few.shape.labels.forEach((label, at) => this.meet(few.fields[at], fieldOf(many, label)));
    }
  }

  private isNewPair(a: Value, b: Value): boolean {
    const partners = this.compared.get(a) ?? new Set();
    if (partners.has(b)) return false;
    this.compared.set(a, partners.add(b));
    return true;
  }

  private joinOwners(a: Value, b: Value): void {
    const [left, right] = [this.memberOf(a), this.memberOf(b)];
    if (left && right) this.join(left, right);
  }

  private spellOut(owner: Value, node: Expression): void {
    const member = this.memberOf(owner);
    if (member) this.speltOut.set(member, node);
  }

  private memberOf(owner: Value): Member | undefined {
    if (!isOwner(owner) || !owner.shape.has(this.name)) return undefined;
    const { shape } = owner;
    const member = shape.sites[shape.indexOf(this.name)] ?? shape;
    this.shapes.set(member, (this.shapes.get(member) ?? new Set<Shape>()).add(shape));
    return member;
  }
}

export function isWritten(member: Member): member is Span {
  return "source" in member;
}

function isOwner(type: Value): type is RecordType | Union {
  return type.kind === "RecordType" || type.kind === "Union";
}

function elementOf(type: Value): Value {
  return "element" in type ? type.element : UNKNOWN;
}
