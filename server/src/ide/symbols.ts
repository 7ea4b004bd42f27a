// Symbols: the outline of a file, and the search for a name across the workspace.
import { printFieldLabel } from "../dhall/format/tokens";
import { step } from "../dhall/limits";
import type { Span } from "../dhall/source";
import type { Expression, Label, SyntaxTree } from "../dhall/syntax/tree";
import { children } from "../dhall/syntax/walk";
import type { Editor } from "./editor";
import { Survey } from "./navigation/survey";
import { resultOf } from "./subject";

export type SymbolKind =
  "variable" | "function" | "module" | "type" | "union" | "field" | "alternative" | "item";

export interface OutlineSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineSymbol[];
}

export interface FoundSymbol extends OutlineSymbol {
  readonly container: string | undefined;
}

const MOST_MATCHES = 500;

export function documentSymbols(tree: SyntaxTree): OutlineSymbol[] {
  return symbolsIn(tree.root);
}

/** What files define at their top, and the members of those types. The closest matches first. */
export function workspaceSymbols(editor: Editor, query: string): FoundSymbol[] {
  const ranks: FoundSymbol[][] = [[], [], [], []];
  const wanted = query.trim().toLowerCase();
  const consider = (symbol: OutlineSymbol, container?: string) => {
    const rank = closeness(symbol.name.toLowerCase(), wanted);
    if (rank !== undefined && symbol.kind !== "item") ranks[rank].push({ ...symbol, container });
  };
  for (const { tree } of new Survey(editor).files.values()) {
    for (const symbol of documentSymbols(tree)) {
      consider(symbol);
      if (symbol.kind === "function" || symbol.kind === "item") continue;
      for (const member of symbol.children) consider(member, symbol.name);
    }
  }
  return ranks.flat().slice(0, MOST_MATCHES);
}

function closeness(name: string, query: string): number | undefined {
  if (name.startsWith(query)) return name === query ? 0 : 1;
  if (name.includes(query)) return 2;
  let found = 0;
  for (const character of name) if (character === query[found]) found++;
  return found === query.length ? 3 : undefined;
}

function symbolsIn(node: Expression): OutlineSymbol[] {
  step();
  switch (node.kind) {
    case "Let":
      return [
        ...node.bindings.flatMap((entry) => named(entry, [entry.label], "variable", entry.value)),
        ...symbolsIn(node.body),
      ];
    case "Record":
      return node.fields.flatMap((entry) => named(entry, entry.path, "field", entry.value));
    case "With":
      return [
        ...symbolsIn(node.record),
        ...node.clauses.flatMap((entry) => named(entry, entry.path, "field", entry.value)),
      ];
    case "RecordType":
      return node.fields.flatMap((entry) => named(entry, [entry.label], "member", entry.type));
    case "Union":
      return node.alternatives.flatMap((entry) =>
        named(entry, [entry.label], "alternative", entry.type),
      );
    case "List":
      return node.items.flatMap(listItem);
    case "Lambda":
      return symbolsIn(node.body);
    case "Annotation":
      return symbolsIn(node.expression);
    case "Import":
    case "EmptyList":
      return [];
    default:
      return children(node).flatMap(symbolsIn);
  }
}

function named(
  span: Span,
  path: readonly Label[],
  role: "variable" | "field" | "member" | "alternative",
  value: Expression | undefined,
): OutlineSymbol[] {
  if (path.length === 0 || path.some(({ missing }) => missing)) return [];
  const isGiven = value && (role === "variable" || role === "field");
  return [
    {
      name: path.map(({ name }) => (name.trim() === "" ? printFieldLabel(name) : name)).join("."),
      kind: (isGiven && kindOf(resultOf(value))) || (role === "member" ? "field" : role),
      span,
      nameSpan: { ...path[0], end: path[path.length - 1].end },
      children: value ? symbolsIn(value) : [],
    },
  ];
}

function kindOf(value: Expression): SymbolKind | undefined {
  if (value.kind === "Lambda") return "function";
  if (value.kind === "RecordType" || value.kind === "Forall") return "type";
  if (value.kind === "Union") return "union";
  if (value.kind === "Operator" && value.operator === "?") return kindOf(value.operands[0]);
  return value.kind === "Import" && value.mode === "Code" ? "module" : undefined;
}

/** Known by its `name` field where that is plain text, and else by its index. */
function listItem(item: Expression, index: number): OutlineSymbol[] {
  const inside = symbolsIn(item);
  if (inside.length === 0) return [];
  const record = item.kind === "Completion" ? item.record : item;
  const fields = record.kind === "Record" ? record.fields : [];
  const given = fields.find(({ path }) => path.length === 1 && path[0].name === "name")?.value;
  const text = given?.kind === "Some" ? given.value : given;
  const title = text?.kind === "Text" && text.chunks.length === 1 ? text.chunks[0].trim() : "";
  const nameSpan = { source: item.source, start: item.start, end: item.start };
  return [{ name: title || `${index}`, kind: "item", span: item, nameSpan, children: inside }];
}
