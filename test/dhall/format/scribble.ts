// Writes a tree as a careless author might, with spare parentheses and comments between any tokens.
import { annotatedLevel, Level, levelOf } from "../../../server/src/dhall/format/precedence";
import * as print from "../../../server/src/dhall/format/tokens";
import { printExpression } from "../../../server/src/dhall/format/print";

/** `choose(n)` gives a number below `n`. One gap in `sparseness` has comments. */
export function scribble(root, choose: (n: number) => number, sparseness: number): string {
  let comments = 0;
  const pick = (options) => options[choose(options.length)];
  const maybe = (token) => (choose(4) === 0 ? [token] : []);
  const join = (items, separator) => items.flatMap((item, i) => (i ? [separator, item] : [item]));
  const enclose = (open, items, separator, close) => [
    open,
    maybe(separator),
    join(items, separator),
    items.length > 0 ? maybe(separator) : [],
    close,
  ];
  const typed = (type) => (type ? [":", spell(type)] : []);
  const key = (label) => (label.optional ? "?" : print.printFieldLabel(label.name));
  const declare = ({ label, type }) => [key(label), typed(type)];
  const assign = ({ path, value }, level) => [join(path.map(key), "."), "=", spell(value, level)];
  const operand = (node) => spell(node, Level.import);
  const selected = (node) => spell(node, Level.selector);

  function gap() {
    let text = pick([" ", " ", " ", "\n", "\n\n", "\n\t  "]);
    for (let count = choose(sparseness) === 0 ? 1 + choose(2) : 0; count > 0; count--) {
      const id = `c${comments++}`;
      text += pick([`-- ${id}\n`, `{- ${id} -}`, `{- ${id}\n\n   {- more -}\n -}`]);
      text += pick(["", " ", "\n", "\n\n  "]);
    }
    return text;
  }

  function spell(node, level = 0) {
    return levelOf(node) < level || choose(8) === 0 ? ["(", spell(node), ")"] : tokens(node);
  }

  function tokens(node) {
    switch (node.kind) {
      case "Variable":
        return [print.printLabel(node.name), node.index || !choose(8) ? ["@", node.index] : []];
      case "Text": {
        const [first, ...rest] = node.chunks.map(print.escapeText);
        const parts = rest.map((chunk, i) => `\${${write(spell(node.interpolations[i]))}}${chunk}`);
        return `"${first}${parts.join("")}"`;
      }
      case "Lambda":
      case "Forall": {
        const body = [pick(["->", "→"]), spell(node.body)];
        if (!node.label) return [spell(node.domain, Level.operator), body];
        const name = print.printLabel(node.label.name);
        return [node.kind === "Lambda" ? "\\" : "forall", "(", name, typed(node.domain), ")", body];
      }
      case "Let":
        return [
          node.bindings.map(({ label, type, value }, index) => [
            index > 0 ? maybe("in") : [],
            ["let", print.printLabel(label.name), typed(type), "=", spell(value)],
          ]),
          ["in", spell(node.body)],
        ];
      case "If":
        return [
          node.branches.map((b) => ["if", spell(b.condition), "then", spell(b.consequent), "else"]),
          spell(node.otherwise),
        ];
      case "Annotation":
        return [spell(node.expression, annotatedLevel(node.expression)), typed(node.type)];
      case "Operator": {
        const operands = node.operands.map((each) => spell(each, levelOf(node) + 1));
        return join(operands, node.operator);
      }
      case "Application":
        return [spell(node.callee, Level.application), node.arguments.map(operand)];
      case "Some":
        return ["Some", operand(node.value)];
      case "ToMap":
        return ["toMap", operand(node.record), typed(node.type)];
      case "Merge":
        return ["merge", operand(node.handlers), operand(node.union), typed(node.type)];
      case "ShowConstructor":
        return ["showConstructor", operand(node.union)];
      case "Assert":
        return ["assert", typed(node.type)];
      case "EmptyList":
        return [enclose("[", [], ",", "]"), typed(node.type)];
      case "List":
        return enclose("[", node.items.map((item) => spell(item)), ",", "]"); // prettier-ignore
      case "RecordType":
        return enclose("{", node.fields.map(declare), ",", "}");
      case "Record": {
        const fields = node.fields.map((field) => assign(field, Level.expression));
        return enclose("{", fields.length > 0 ? fields : ["="], ",", "}");
      }
      case "Union":
        return enclose("<", node.alternatives.map(declare), "|", ">");
      case "Field":
        return [selected(node.record), ".", print.printSelector(node.label.name)];
      case "Project":
        return [selected(node.record), ".", enclose("{", node.labels.map(key), ",", "}")];
      case "ProjectType":
        return [selected(node.record), ".", "(", spell(node.type), ")"];
      case "Completion":
        return [selected(node.schema), "::", selected(node.record)];
      case "With":
        return [operand(node.record), node.clauses.map((c) => ["with", assign(c, Level.operator)])];
      case "Import":
        return [
          print.printImportTarget(node.target),
          node.headers ? ["using", selected(node.headers)] : [],
          node.hash ? `sha256:${node.hash.digest}` : [],
          node.mode === "Code" ? [] : ["as", node.mode],
        ];
      default:
        return printExpression(node);
    }
  }

  function write(nested) {
    const all = [nested].flat(Infinity);
    return gap() + all.map((token) => token + gap()).join("");
  }

  return write(spell(root));
}
