// The layout of the forms that bind names: functions, their types and `let`.
import type * as syntax from "../syntax/tree";
import type { Expression } from "../syntax/tree";
import { above, interior, leading, type Remark, trailing } from "./comments";
import { expression, padding, type Printer, uncommented, unwrap } from "./expressions";
import { align, type Doc, either, group, LINE, nest, NEWLINE, sequence, SOFT_LINE } from "./doc";
import { Level } from "./precedence";
import { printLabel } from "./tokens";

type Abstraction = syntax.Lambda | syntax.Forall;

/** A parameter to a line, and the body indented below them. */
export function functionChain(printer: Printer, node: Abstraction): Doc {
  const arrow = printer.unicode ? " →" : " ->";
  const parts: Doc[] = [];
  for (let link = node; ;) {
    parts.push(parameter(printer, link), arrow, trailing(printer.comments.endingLine(link.body)));
    const next = unwrap(printer, link.body);
    if (next.kind !== node.kind) {
      parts.push(LINE, padding(2), expression(printer, link.body));
      return group(parts);
    }
    parts.push(LINE);
    link = next;
  }
}

function parameter(printer: Printer, node: Abstraction): Doc {
  const { comments, unicode } = printer;
  const { label, domain } = node;
  const anonymous =
    node.kind === "Forall" && label?.name === "_" && !comments.within(node.start, node.body.start);
  if (label === undefined || anonymous) {
    return expression(printer, domain, Level.operator);
  }
  const remarks = comments.upTo(node.start);
  const forall = unicode ? "∀" : "forall ";
  const keyword = node.kind === "Forall" ? forall : unicode ? "λ" : "\\";
  const declaration = align([
    "(",
    padding(1),
    leading(comments.before(label), printLabel(label.name)),
    nest(2, [trailing(comments.after(label))]),
    LINE,
    ": ",
    expression(printer, domain),
    nest(2, [trailing(comments.after(domain))]),
    SOFT_LINE,
    ")",
  ]);
  return leading(remarks, group([either(keyword, `${keyword.trimEnd()} `), declaration]));
}

/** Each `in let` indents what follows. A chain with more of them than this becomes one block. */
const MOST_BLOCKS = 16;

const BLANK_LINE = sequence([LINE, SOFT_LINE]);

/** Bindings with a blank line after each, and then `in` and the body. */
export function letChain(printer: Printer, node: syntax.Let): Doc {
  const { comments } = printer;
  const { blocks, body } = blocksOf(printer, node);
  const opened = blocks.map((bindings) => {
    const remarks = comments.before(bindings[0]);
    const parts: Doc[] = [];
    let heading: readonly Remark[] = [];
    bindings.forEach((each, index) => {
      parts.push(above(heading, binding(printer, each)));
      const next = bindings.at(index + 1);
      const between = next ? comments.before(next) : comments.after(each);
      const own = countOwn(between);
      parts.push(trailing(between.slice(0, own)), BLANK_LINE);
      heading = between.slice(own);
    });
    parts.push(above(heading, either("in ", "in  ")));
    return { remarks, parts };
  });
  return opened.reduceRight(
    (inner, { remarks, parts }) => leading(remarks, group([...parts, inner])),
    expression(printer, body),
  );
}

/** The runs of bindings that the author separated with `in`. */
function blocksOf(printer: Printer, node: syntax.Let) {
  const { comments, text } = printer;
  const blocks: syntax.Binding[][] = [];
  let previous: syntax.Binding | undefined;
  let body: Expression = node;
  for (let link: Expression = node; link.kind === "Let"; link = unwrap(printer, body)) {
    for (const each of link.bindings) {
      if (!previous || text?.startsWith("in", comments.nextToken(previous.end))) blocks.push([]);
      blocks[blocks.length - 1].push(each);
      previous = each;
    }
    body = link.body;
  }
  return { blocks: blocks.length > MOST_BLOCKS ? [blocks.flat()] : blocks, body };
}

/**
 * How many of the comments after a binding are its own, rather than the next one's: those before
 * the first blank line, or if there is none, those on its last line.
 */
function countOwn(remarks: readonly Remark[]): number {
  const blank = remarks.findIndex((remark) => remark.breaksBefore > 1);
  if (blank >= 0) return blank;
  if ((remarks.at(-1)?.breaksAfter ?? 0) > 1) return remarks.length;
  const ownLine = remarks.findIndex((remark) => remark.breaksBefore > 0);
  return ownLine >= 0 ? ownLine : remarks.length;
}

function binding(printer: Printer, { label, type, value }: syntax.Binding): Doc {
  const { comments } = printer;
  const name = introduced("let", comments.before(label), printLabel(label.name));
  if (type) {
    const part = (sign: string, node: Expression) =>
      introduced(sign, comments.before(node), uncommented(printer, node, Level.expression));
    const annotation = [
      leading(comments.after(label), ""),
      part(":", type),
      nest(2, [trailing(comments.after(type))]),
    ];
    return align([name, nest(4, [NEWLINE, ...annotation, NEWLINE, part("=", value)])]);
  }
  const equals = [interior(comments.after(label), " "), "="];
  const remarks = comments.before(value);
  const doc = uncommented(printer, value, Level.expression);
  const definition = remarks.at(-1)?.breaksAfter
    ? [remarks[0].breaksBefore > 1 ? NEWLINE : "", NEWLINE, leading(remarks, sequence(["  ", doc]))]
    : [LINE, padding(2), leading(remarks, doc)];
  return group([name, nest(4, [...equals, ...definition])]);
}

/** A token and what follows it. Comments that start on the line below the token stay there. */
function introduced(token: string, remarks: readonly Remark[], doc: Doc): Doc {
  if (!remarks.at(0)?.breaksBefore) return sequence([`${token} `, leading(remarks, doc)]);
  return align([token, nest(token.length + 1, [NEWLINE, leading(remarks, doc)])]);
}
