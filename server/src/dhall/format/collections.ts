// The layout of lists, records, unions and `with`: entries behind leading separators.
import { step } from "../limits";
import type { Span } from "../source";
import type * as syntax from "../syntax/tree";
import type { Expression, WithComponent } from "../syntax/tree";
import { above, below, interior, leading, type Remark, trailing } from "./comments";
import { expression, padding, type Printer, uncommented, unwrap } from "./expressions";
import {
  align,
  type Doc,
  either,
  group,
  hanging,
  LINE,
  nest,
  NEWLINE,
  sequence,
  SOFT_LINE,
} from "./doc";
import { Level } from "./precedence";
import { commentOf } from "./synthetic";
import { printFieldLabel } from "./tokens";

interface Brackets {
  readonly open: Doc;
  readonly separator: Doc;
  readonly close: string;
  /** What stands between them when there are no entries. */
  readonly empty: readonly [open: string, close: string];
}

const COMMA = sequence([SOFT_LINE, ", "]);
const SQUARE: Brackets = { open: "[ ", separator: COMMA, close: "]", empty: ["[", "]"] };
const BRACES: Brackets = { open: "{ ", separator: COMMA, close: "}", empty: ["{", "}"] };
const VALUE_BRACES: Brackets = { ...BRACES, empty: ["{=", "}"] };
const COMPLETION_BRACES: Brackets = { ...VALUE_BRACES, open: either("{ ", sequence(["{", COMMA])) };
const ANGLES: Brackets = {
  open: "< ",
  separator: sequence([LINE, "| "]),
  close: ">",
  empty: ["<", ">"],
};

export function list(printer: Printer, node: syntax.List): Doc {
  return group(bracketed(printer, node, SQUARE, node.items, (item) => expression(printer, item)));
}

export function record(printer: Printer, node: syntax.RecordLiteral): Doc {
  return group(fieldValues(printer, node, VALUE_BRACES));
}

export function recordType(printer: Printer, node: syntax.RecordType): Doc {
  return group(bracketed(printer, node, BRACES, node.fields, (each) => declaration(printer, each)));
}

export function union(printer: Printer, node: syntax.Union): Doc {
  const { alternatives } = node;
  return group(bracketed(printer, node, ANGLES, alternatives, (one) => declaration(printer, one)));
}

export function projection(printer: Printer, node: syntax.Project): Doc {
  const print = (label: syntax.Label) => leading(printer.comments.before(label), key(label));
  return group(bracketed(printer, node, BRACES, node.labels, print));
}

/** `T::{`, with the fields below it at the indentation that the caller has set. */
export function completion(printer: Printer, node: syntax.Completion): Doc {
  const schema = expression(printer, node.schema, Level.selector);
  const gap = interior(printer.comments.before(node.record), "");
  const fields = unwrap(printer, node.record);
  const rest =
    fields.kind === "Record"
      ? hanging(fieldValues(printer, fields, COMPLETION_BRACES))
      : expression(printer, fields, Level.selector);
  return sequence([schema, gap, "::", rest]);
}

export function withChain(printer: Printer, node: syntax.With): Doc {
  const links: syntax.With[] = [];
  let base: Expression = node;
  for (; base.kind === "With"; base = unwrap(printer, base.record)) links.push(base);
  const head = expression(printer, base, Level.import);
  const clauses: Doc[] = [];
  for (const clause of links.reverse().flatMap((link) => link.clauses)) {
    clauses.push(trailing(printer.comments.before(clause)), LINE, "with ");
    const remarks = printer.comments.before(clause.path[0]);
    const { path, value } = clause;
    clauses.push(entry(printer, { remarks, path, sign: "=", value, level: Level.operator }));
  }
  // Not a group: the clauses take a line each whenever what holds them is broken.
  return sequence([head, nest(2, clauses)]);
}

function bracketed<Item extends Span>(
  { comments }: Printer,
  node: Span,
  { open, separator, close, empty }: Brackets,
  items: readonly Item[],
  print: (item: Item) => Doc,
): Doc[] {
  if (items.length === 0) {
    const remarks = comments.upTo(node.end);
    if (remarks.length === 0) return [empty.join("")];
    return [empty[0], nest(2, [trailing(remarks)]), LINE, empty[1]];
  }
  const parts = [open];
  for (let index = 0; index < items.length; index++) {
    step();
    const item = items[index];
    const next = items.at(index + 1);
    parts.push(print(item));
    const remarks = next ? comments.beforeSeparator(item, next) : comments.upTo(node.end);
    if (remarks.length > 0) parts.push(nest(2, [trailing(remarks)]));
    parts.push(next ? separator : LINE);
  }
  parts.push(close);
  return parts;
}

function fieldValues(printer: Printer, node: syntax.RecordLiteral, brackets: Brackets): Doc[] {
  const commented = printer.comments.within(node.start, node.end);
  const fields = commented ? node.fields : gatherRepeated(node.fields);
  return bracketed(printer, node, brackets, fields, (field) => fieldValue(printer, field));
}

/** Brings fields that start with the same label together, as in `{ a.x = 1, a.y = 2, b = 3 }`. */
function gatherRepeated(fields: readonly syntax.FieldValue[]): readonly syntax.FieldValue[] {
  const byName = new Map<string, syntax.FieldValue[]>();
  for (const field of fields) {
    const { name, missing } = field.path[0];
    if (missing) return fields;
    const same = byName.get(name);
    if (same) same.push(field);
    else byName.set(name, [field]);
  }
  return byName.size === fields.length ? fields : [...byName.values()].flat();
}

/** `a = { b = 1 }` is shortened to `a.b = 1`, and `a = a` to `a`. */
function fieldValue(printer: Printer, field: syntax.FieldValue): Doc {
  const { comments } = printer;
  const remarks = comments.before(field);
  const path = [...field.path];
  let { value } = field;
  for (;;) {
    const inner = unwrap(printer, value);
    if (inner.kind !== "Record" || inner.fields.length !== 1) break;
    const [only] = inner.fields;
    const hasComment =
      comments.within(path[path.length - 1].end, only.start) ||
      comments.within(only.end, inner.end) ||
      commentOf(inner) !== undefined ||
      commentOf(only) !== undefined;
    if (hasComment || only.path[0].missing) break;
    for (const label of only.path) path.push(label);
    value = only.value;
  }

  const [first] = path;
  const variable = unwrap(printer, value);
  const isPun =
    path.length === 1 &&
    variable.kind === "Variable" &&
    variable.name === first.name &&
    variable.index === 0 &&
    !comments.within(first.end, value.start) &&
    commentOf(value) === undefined;
  if (isPun || first.missing) return above(remarks, key(first));
  return entry(printer, { remarks, path, sign: "=", value, level: Level.expression });
}

function declaration(printer: Printer, node: syntax.FieldType | syntax.Alternative): Doc {
  const { label, type } = node;
  const remarks = printer.comments.before(node);
  if (type === undefined || label.missing) return above(remarks, key(label));
  return entry(printer, {
    remarks,
    path: [label],
    sign: ":",
    value: type,
    level: Level.expression,
  });
}

interface Entry {
  /** The comments before it. */
  readonly remarks: readonly Remark[];
  readonly path: readonly WithComponent[];
  readonly sign: "=" | ":";
  readonly value: Expression;
  readonly level: number;
}

/** `key = value`. Its later lines are indented from the separator before it. */
function entry(printer: Printer, { remarks, path, sign, value, level }: Entry): Doc {
  const { comments } = printer;
  const last = path[path.length - 1];
  const split = comments.within(path[0].end, last.start);
  const keys = path.length === 1 ? key(last) : dottedKeys(printer, path, split ? remarks : []);
  const afterKey = comments.after(last);
  const ownLine = path.length > 1 || afterKey.length > 0;
  const head = ownLine ? align([keys, below(afterKey), LINE, sign]) : sequence([keys, ` ${sign}`]);

  const afterSign = comments.before(value);
  let tail: Doc;
  if (afterSign.length === 0) tail = entryValue(printer, value, level);
  else {
    const doc = above(afterSign, uncommented(printer, value, level));
    tail = ownLine ? sequence([" ", doc]) : nest(4, [NEWLINE, doc]);
  }
  const heading = split || remarks.length === 0 ? "" : above(remarks, "");
  return sequence([heading, hanging([head, tail])]);
}

function dottedKeys(
  printer: Printer,
  path: readonly WithComponent[],
  first: readonly Remark[],
): Doc {
  const { comments } = printer;
  const parts = [padding(2)];
  path.forEach((label, index) => {
    step();
    if (index > 0) parts.push(SOFT_LINE, either(".", ". "));
    parts.push(above(index === 0 ? first : comments.before(label), key(label)));
    if (index + 1 < path.length) parts.push(nest(2, [below(comments.after(label))]));
  });
  return group(parts);
}

/** `Some`, `toMap` and `T::{` stay on the key's line, and brackets need less indentation. */
function entryValue(printer: Printer, value: Expression, level: number): Doc {
  const node = unwrap(printer, value);
  if (node.kind === "Some") {
    return sequence([" Some", operand(printer, node.value, Level.import, 2)]);
  }
  if (node.kind === "ToMap" && node.type === undefined) {
    return sequence([" toMap", operand(printer, node.record, Level.import, 4)]);
  }
  const doc = operand(printer, value, level, 2);
  // After a key that took a line of its own, any other value may still fit beside the sign.
  return isBracketed(node) ? doc : hanging([doc]);
}

function operand(printer: Printer, value: Expression, level: number, bracketIndent: number): Doc {
  const node = unwrap(printer, value);
  if (node.kind === "Completion") {
    const gap = interior(printer.comments.before(value), " ");
    return nest(2, [gap, completion(printer, node)]);
  }
  const indent = isBracketed(node) ? bracketIndent : 4;
  return sequence([LINE, padding(indent), expression(printer, value, level)]);
}

function isBracketed(node: Expression): boolean {
  return node.kind === "Record" || node.kind === "List";
}

function key(label: WithComponent): string {
  if (label.missing) return "…";
  return label.optional ? "?" : printFieldLabel(label.name);
}
