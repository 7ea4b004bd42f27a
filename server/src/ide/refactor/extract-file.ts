// Extract to a file: moves the selected expression to a new file beside this one, and imports it.
import { formatTree, lineEndingOf, usesUnicode } from "../../dhall/format/format";
import { Level, requiredLevel } from "../../dhall/format/precedence";
import { printLabel } from "../../dhall/format/tokens";
import type { Span } from "../../dhall/source";
import { parse } from "../../dhall/syntax/parser";
import { freeVariables, scopesOf } from "../../dhall/syntax/scope";
import type { Binding, Expression, SyntaxTree } from "../../dhall/syntax/tree";
import { walk } from "../../dhall/syntax/walk";
import type { Host } from "../../workspace/host";
import { isFileUri, joinUri, parentUri } from "../../workspace/uri";
import { rebound, type Refactoring, replacement } from "./move";
import { extractablePath, numbered, suggestedName } from "./selection";

export interface Extraction extends Refactoring {
  readonly file: { readonly uri: string; readonly text: string };
}

/** The file is a sibling, so that relative imports in it lead where they did. */
export function extractToFile(
  host: Host,
  tree: SyntaxTree,
  selection: Span,
): Extraction | undefined {
  const { uri } = tree.source;
  const path = isFileUri(uri) ? extractablePath(tree, selection) : undefined;
  if (!path) return undefined;
  const node = path[path.length - 1];
  const imports = node.kind === "Import" ? undefined : importsNeeded(tree, node);
  if (!imports) return undefined;

  const folder = parentUri(uri);
  // Some file systems ignore case.
  const taken = new Set(host.listDirectory(folder).map(({ name }) => name.toLowerCase()));
  const isAvailable = (stem: string) =>
    !taken.has(`${stem.toLowerCase()}.dhall`) && joinUri(folder, `${stem}.dhall`) !== uri;
  const name = `${numbered(suggestedName(path), isAvailable)}.dhall`;
  const fits = requiredLevel(path.at(-2), node) <= Level.import;
  return {
    title: `Extract to the file ${name}`,
    edits: [replacement(tree, node, fits ? `./${name}` : `(./${name})`)],
    file: { uri: joinUri(folder, name), text: contents(tree, imports, node) },
  };
}

/**
 * The bindings that the new file must repeat, in order. Only names for imports are repeated, so
 * there are none to give when the expression needs a parameter or a local definition.
 */
function importsNeeded(tree: SyntaxTree, node: Expression): Binding[] | undefined {
  const scopes = scopesOf(tree);
  const needed = new Set<Binding>();
  const users = [node];
  for (let user; (user = users.pop());) {
    for (const { variable } of freeVariables(user)) {
      const binder = scopes.binderOf(variable);
      if (!binder || "kind" in binder || !namesAnImport(binder.value)) return undefined;
      if (!needed.has(binder)) users.push(binder.value);
      needed.add(binder);
    }
  }
  return [...needed].sort((a, b) => a.end - b.end);
}

/** As `env:PRELUDE ? ./Prelude.dhall` and `Prelude.List.map` do. */
function namesAnImport(value: Expression): boolean {
  let plain = true;
  walk(value, (node) => {
    plain &&=
      node.kind === "Operator"
        ? node.operator === "?"
        : ["Import", "Variable", "Field", "Parenthesized"].includes(node.kind);
    return node.kind !== "Import";
  });
  return plain;
}

function contents(tree: SyntaxTree, imports: readonly Binding[], node: Expression): string {
  const moved = (part: Expression, count: number) =>
    rebound(tree, part, imports.slice(0, count).reverse());
  const bindings = imports.map(
    ({ label, value }, index) => `let ${printLabel(label.name)} = ${moved(value, index)} `,
  );
  const body = moved(node, imports.length);
  // The formatter takes its line ending from the first line.
  const text = `${lineEndingOf(tree.text)}${bindings.join("")}${imports.length > 0 ? "in " : ""}${body}`;
  return formatTree(parse({ uri: tree.source.uri, text }), { unicode: usesUnicode(tree) });
}
