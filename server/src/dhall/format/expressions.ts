// The layout of each kind of expression. Parts are visited in source order, as comments require.
import { step } from "../limits";
import { showDouble, showInteger } from "../semantics/show";
import type * as syntax from "../syntax/tree";
import type { Expression, OperatorName } from "../syntax/tree";
import { functionChain, letChain } from "./binders";
import { completion, list, projection, record, recordType, union, withChain } from "./collections";
import { type Comments, interior, leading, trailing } from "./comments";
import { align, type Doc, either, group, LINE, nest, sequence, SOFT_LINE, text } from "./doc";
import { annotatedLevel, Level, levelOf, operatorLevel } from "./precedence";
import { textLiteral } from "./text";
import * as tokens from "./tokens";

export interface Printer {
  readonly unicode: boolean;
  readonly comments: Comments;
  /** The file being formatted, whose literals keep their spelling. */
  readonly text: string | undefined;
  /** Values read back share their parts, and are far smaller as graphs than as trees. */
  readonly shared?: Map<Expression, Doc>;
}

/** With the comments before it, and in parentheses if it binds more loosely than `level`. */
export function expression(
  printer: Printer,
  node: Expression,
  level: number = Level.expression,
): Doc {
  return leading(printer.comments.before(node), uncommented(printer, node, level));
}

/** As `expression`, for a caller that has placed the comments before it. */
export function uncommented(printer: Printer, node: Expression, level: number): Doc {
  step();
  const inner = unwrap(printer, node);
  const doc = printer.shared?.get(inner) ?? form(printer, inner);
  if (typeof doc !== "string") printer.shared?.set(inner, doc);
  return levelOf(inner) < level ? parenthesize(doc) : doc;
}

/** Drops the author's parentheses, except those that hold a comment. */
export function unwrap({ comments }: Printer, node: Expression): Expression {
  let inner = node;
  while (
    inner.kind === "Parenthesized" &&
    !comments.within(inner.start, inner.expression.start) &&
    !comments.within(inner.expression.end, inner.end)
  ) {
    inner = inner.expression;
  }
  return inner;
}

/** Spaces that line things up in a broken group. */
export function padding(columns: number): Doc {
  return either("", " ".repeat(columns));
}

function form(printer: Printer, node: Expression): Doc {
  switch (node.kind) {
    case "Variable":
      return tokens.printVariable(node.name, node.index);
    case "Builtin":
      return node.name;
    case "Natural":
    case "Integer":
    case "Double":
    case "Bytes":
    case "Temporal":
      return printer.text?.slice(node.start, node.end) ?? literal(node);
    case "Text":
      return textLiteral(printer, node);
    case "Lambda":
    case "Forall":
      return functionChain(printer, node);
    case "Let":
      return letChain(printer, node);
    case "If":
      return ifChain(printer, node);
    case "Annotation":
      return annotationChain(printer, node);
    case "Operator":
      return operatorChain(printer, node);
    case "Application":
    case "Some":
    case "ShowConstructor":
    case "ToMap":
    case "Merge":
      return application(printer, node);
    case "Assert":
      return group([padding(2), "assert", LINE, ": ", expression(printer, node.type)]);
    case "EmptyList":
      if (node.type === undefined) return "[]";
      return sequence(["[] : ", expression(printer, node.type, Level.application)]);
    case "List":
      return list(printer, node);
    case "RecordType":
      return recordType(printer, node);
    case "Record":
      return record(printer, node);
    case "Union":
      return union(printer, node);
    case "Field":
    case "Project":
    case "ProjectType":
      return selectorChain(printer, node);
    case "Completion":
      return align([completion(printer, node)]);
    case "With":
      return withChain(printer, node);
    case "Import":
      return importExpression(printer, node);
    case "Parenthesized": {
      const inner = expression(printer, node.expression);
      return parenthesize(sequence([inner, nest(2, [trailing(printer.comments.upTo(node.end))])]));
    }
    case "Invalid":
      return "…";
  }
}

type Literal = Extract<
  Expression,
  { kind: "Natural" | "Integer" | "Double" | "Bytes" | "Temporal" }
>;

function literal(node: Literal): string {
  switch (node.kind) {
    case "Natural":
      return `${node.value}`;
    case "Integer":
      return showInteger(node.value);
    case "Double":
      return showDouble(node.value);
    case "Bytes":
      return tokens.printBytes(node.value);
    case "Temporal":
      return tokens.printTemporal(node);
  }
}

function parenthesize(doc: Doc): Doc {
  return group(["(", padding(1), doc, SOFT_LINE, ")"]);
}

function ifChain(printer: Printer, node: syntax.If): Doc {
  const { comments } = printer;
  const parts: Doc[] = [];
  let rest: Expression = node;
  for (let link: Expression = node; link.kind === "If"; link = unwrap(printer, rest)) {
    for (const branch of link.branches) {
      parts.push(
        parts.length === 0 ? either("if ", "if    ") : leading(comments.before(branch), "if "),
        expression(printer, branch.condition),
        trailing(comments.after(branch.condition)),
        LINE,
        either("then ", "then  "),
        expression(printer, branch.consequent),
        trailing(comments.after(branch.consequent)),
        LINE,
        either("else ", "else  "),
      );
    }
    rest = link.otherwise;
  }
  parts.push(expression(printer, rest));
  return group(parts);
}

function annotationChain(printer: Printer, node: syntax.Annotation): Doc {
  const parts: Doc[] = [padding(2)];
  let rest: Expression = node;
  for (let link: Expression = node; link.kind === "Annotation"; link = unwrap(printer, rest)) {
    const level = annotatedLevel(unwrap(printer, link.expression));
    parts.push(expression(printer, link.expression, level));
    parts.push(trailing(printer.comments.after(link.expression)), LINE, ": ");
    rest = link.type;
  }
  parts.push(expression(printer, rest));
  return group(parts);
}

const UNICODE_OPERATORS: Partial<Record<OperatorName, string>> = {
  "===": "≡",
  "/\\": "∧",
  "//": "⫽",
  "//\\\\": "⩓",
};

function operatorChain(printer: Printer, node: syntax.Operator): Doc {
  const { operator } = node;
  const links = [node];
  let first = node.operands[0];
  for (;;) {
    const link = unwrap(printer, first);
    if (link.kind !== "Operator" || link.operator !== operator) break;
    links.push(link);
    first = link.operands[0];
  }

  const symbol = (printer.unicode && UNICODE_OPERATORS[operator]) || operator;
  const narrow = symbol.length === 1;
  const separator = narrow ? `${symbol} ` : either(`${symbol} `, `${symbol}  `);
  const level = operatorLevel(operator) + 1;
  const parts = [padding(narrow ? 2 : 4), expression(printer, first, level)];
  let previous = first;
  for (const operand of links.reverse().flatMap((link) => link.operands.slice(1))) {
    parts.push(trailing(printer.comments.beforeSeparator(previous, operand)), LINE, separator);
    parts.push(expression(printer, operand, level));
    previous = operand;
  }
  return group(parts);
}

/** A function or a keyword with its arguments, and the type that `merge` and `toMap` may have. */
function application(printer: Printer, node: Expression): Doc {
  const { comments } = printer;
  const argumentLists: (readonly Expression[])[] = [];
  let callee = node;
  while (callee.kind === "Application") {
    argumentLists.push(callee.arguments);
    callee = unwrap(printer, callee.callee);
  }
  const keyword =
    callee === node || levelOf(callee) === Level.application ? keywordOf(callee) : undefined;
  if (keyword) argumentLists.push(keyword.operands);

  const head = keyword?.word ?? expression(printer, callee, Level.import);
  const operands: Doc[] = [];
  for (const operand of argumentLists.reverse().flat()) {
    operands.push(trailing(comments.endingLine(operand)), LINE);
    operands.push(expression(printer, operand, Level.import));
  }
  const parts = [head, nest(2, operands)];
  if (keyword?.type) {
    parts.push(trailing(comments.after(keyword.operands[keyword.operands.length - 1])), LINE);
    parts.push(": ", expression(printer, keyword.type, Level.application));
  }
  return group(parts);
}

interface KeywordForm {
  readonly word: string;
  readonly operands: readonly Expression[];
  readonly type?: Expression;
}

function keywordOf(node: Expression): KeywordForm | undefined {
  switch (node.kind) {
    case "Some":
      return { word: "Some", operands: [node.value] };
    case "ShowConstructor":
      return { word: "showConstructor", operands: [node.union] };
    case "ToMap":
      return { word: "toMap", operands: [node.record], type: node.type };
    case "Merge":
      return { word: "merge", operands: [node.handlers, node.union], type: node.type };
    default:
      return undefined;
  }
}

type Selection = syntax.Field | syntax.Project | syntax.ProjectType;

function selectorChain(printer: Printer, node: Selection): Doc {
  const links: Selection[] = [];
  let base: Expression = node;
  while (base.kind === "Field" || base.kind === "Project" || base.kind === "ProjectType") {
    step();
    links.push(base);
    base = unwrap(printer, base.record);
  }
  const head = expression(printer, base, Level.selector);
  const selectors = links.reverse().flatMap((link) => selector(printer, link));
  return align([head, nest(2, selectors)]);
}

function selector(printer: Printer, link: Selection): Doc[] {
  const { comments } = printer;
  if (link.kind === "Field") {
    const name = tokens.printSelector(link.label.name);
    return [interior(comments.before(link.label), ""), `.${name}`];
  }
  const gap = interior(comments.after(link.record), "");
  if (link.kind === "Project") return [gap, ".", projection(printer, link)];
  return [gap, ".(", expression(printer, link.type), interior(comments.upTo(link.end), ""), ")"];
}

function importExpression(printer: Printer, node: syntax.Import): Doc {
  const { comments } = printer;
  const { headers, hash, mode } = node;
  const parts = [text(tokens.printImportTarget(node.target))];
  if (headers) {
    const gap = nest(2, [interior(comments.before(headers), " ")]);
    // Always in parentheses, or a hash after it could be read as that of an import inside it.
    const bare = unwrap(printer, headers).kind !== "Parenthesized";
    const doc = expression(printer, headers);
    parts.push(gap, "using ", bare ? sequence(["(", doc, ")"]) : doc);
  }
  if (hash) parts.push(nest(2, [trailing(comments.before(hash)), LINE, `sha256:${hash.digest}`]));
  if (mode !== "Code") parts.push(nest(2, [interior(comments.upTo(node.end), " "), `as ${mode}`]));
  return parts.length === 1 ? parts[0] : group(parts);
}
