// Colours names by what they are, which the grammar cannot tell: a type, a function, a package.
import { asUniverse } from "../dhall/semantics/check/universe";
import { fieldOf, UNKNOWN, type Value } from "../dhall/semantics/value";
import type { Span } from "../dhall/source";
import { type Binder, scopesOf } from "../dhall/syntax/scope";
import type { Expression } from "../dhall/syntax/tree";
import { unparenthesized, walk } from "../dhall/syntax/walk";
import type { Analysis } from "../workspace/workspace";
import { nameSpan } from "./navigation/variables";
import { isPun, type Mention, mentionsIn, valueGivenTo } from "./subject";

/** As the protocol names them. */
export const TOKEN_TYPES = [
  "variable",
  "parameter",
  "function",
  "type",
  "typeParameter",
  "namespace",
  "property",
  "enumMember",
] as const;

type TokenType = (typeof TOKEN_TYPES)[number];

export interface Token {
  readonly span: Span;
  readonly type: TokenType;
  readonly isDeclaration: boolean;
}

/** In source order. Nothing is evaluated. */
export function semanticTokens(analysis: Analysis, start = 0, end = Infinity): Token[] {
  const tokens: Token[] = [];
  const scopes = scopesOf(analysis.tree);
  const handlers = new Set<Expression>();
  walk(analysis.tree.root, (node) => {
    if (node.end < start || node.start > end) return false;
    if (node.kind === "Merge") handlers.add(unparenthesized(node.handlers));
    const binder = node.kind === "Variable" && scopes.binderOf(node);
    if (binder) {
      tokens.push({ span: nameSpan(node), type: ofBinder(analysis, binder), isDeclaration: false });
    }
    for (const mention of mentionsIn(node)) {
      const { kind, label } = mention;
      if (isPun(mention) || label.end < start || label.start > end) continue;
      const isHandler = kind === "key" && mention.depth === 0 && handlers.has(node);
      const type = isHandler ? "enumMember" : ofMention(analysis, mention);
      tokens.push({
        span: label,
        type,
        isDeclaration: kind === "binder" || kind === "declaration",
      });
    }
    return true;
  });
  return tokens.sort((a, b) => a.span.start - b.span.start);
}

function ofBinder(analysis: Analysis, binder: Binder): TokenType {
  if ("body" in binder) {
    const type = analysis.factOf(binder.body)?.scope.type ?? UNKNOWN;
    return byType(type) === "type" ? "typeParameter" : "parameter";
  }
  const type = typeOf(analysis, binder.value);
  const isPackage = type.kind === "RecordType" && isImport(unparenthesized(binder.value));
  return byType(type) ?? (isPackage ? "namespace" : "variable");
}

function ofMention(analysis: Analysis, mention: Mention): TokenType {
  switch (mention.kind) {
    case "binder":
      return ofBinder(analysis, mention.binder);
    case "declaration":
      return mention.node.kind === "Union" ? "enumMember" : "property";
    case "key":
      return byType(typeOf(analysis, valueGivenTo(mention))) ?? "property";
    case "selector": {
      const owner = typeOf(analysis, mention.node.record);
      if (asUniverse(owner) !== undefined) return "enumMember";
      const type = owner.kind === "RecordType" ? fieldOf(owner, mention.label.name) : undefined;
      return byType(type ?? UNKNOWN) ?? "property";
    }
  }
}

/** A function that returns a type, and a record for `::`, both read as types. */
function byType(type: Value): TokenType | undefined {
  let result = type;
  while (result.kind === "Forall") result = result.codomain;
  if (asUniverse(result) !== undefined) return "type";
  if (type.kind === "Forall") return "function";
  const isSchema =
    type.kind === "RecordType" && type.shape.has("Type") && type.shape.has("default");
  return isSchema ? "type" : undefined;
}

function typeOf(analysis: Analysis, node: Expression | undefined): Value {
  return (node && analysis.factOf(node)?.type) ?? UNKNOWN;
}

function isImport(node: Expression): boolean {
  return node.kind === "Import" || (node.kind === "Operator" && node.operator === "?");
}
