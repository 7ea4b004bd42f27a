// Find references, across the workspace: of a variable, a field, an alternative or a file.
// A name that a file exports is followed into the files that import it, and through re-exports.
import type { Span } from "../dhall/source";
import { scopesOf } from "../dhall/syntax/scope";
import type { Expression, Label, RecordLiteral } from "../dhall/syntax/tree";
import type { Analysis } from "../workspace/workspace";
import type { Editor } from "./editor";
import { isWritten, type Namesakes } from "./navigation/namesakes";
import { searchLabel } from "./navigation/search";
import { Survey } from "./navigation/survey";
import { addressOf } from "./navigation/targets";
import { binderAt, nameSpan, usesOf } from "./navigation/variables";
import { resultOf, subjectAt } from "./subject";

export interface Reference {
  readonly span: Span;
  readonly isDeclaration: boolean;
}

/** By file, and in source order. */
export function references(editor: Editor, uri: string, offset: number): Reference[] {
  const analysis = editor.workspace.analyze(uri);
  const subject = subjectAt(analysis.tree, offset);
  if (!subject) return [];
  const binder = binderAt(analysis.tree, subject);
  if (
    binder?.label &&
    exportsOf(analysis, binder.label.name).some(({ of }) => of === binder.label)
  ) {
    return ofLabel(editor, binder.label);
  }
  if (binder) {
    const uses = usesOf(analysis.tree, binder).map((span) => ({ span, isDeclaration: false }));
    return binder.label ? [{ span: binder.label, isDeclaration: true }, ...uses] : uses;
  }
  if (subject.kind !== "expression") return ofLabel(editor, subject.label);
  const file = subject.node.kind === "Import" && addressOf(editor.workspace, uri, subject.node);
  return file ? ofFile(editor, file) : [];
}

function ofFile(editor: Editor, uri: string): Reference[] {
  const imports = new Survey(editor).importsOf(uri);
  return inOrder(
    imports.map(({ node }) => ({ span: { ...node, end: node.targetEnd }, isDeclaration: false })),
  );
}

function ofLabel(editor: Editor, label: Label): Reference[] {
  const binders = new Set<Span>();
  const followExports = (analysis: Analysis, namesakes: Namesakes) => {
    for (const { key, of, uses } of exportsOf(analysis, label.name)) {
      namesakes.join(key, of);
      if (uses) binders.add(of);
      for (const use of uses ?? []) namesakes.join(of, use);
    }
  };
  const { namesakes, group } = searchLabel(editor, new Survey(editor), label, followExports);
  const spans = group.filter(isWritten);
  const kindOf = (span: Span) =>
    binders.has(span) ? "binder" : namesakes.mentions.get(span)?.kind;
  // With no type or `let` to declare it, a field is declared where it is given its value.
  const declaring = ["declaration", "binder", "key"].find((kind) =>
    spans.some((span) => kindOf(span) === kind),
  );
  return inOrder(spans.map((span) => ({ span, isDeclaration: kindOf(span) === declaring })));
}

/** A field of the file's result that only passes on a variable or a field of the same name. */
interface Export {
  readonly key: Label;
  readonly of: Label;
  /** Of the variable. */
  readonly uses?: readonly Span[];
}

function exportsOf(analysis: Analysis, name: string): Export[] {
  const { tree } = analysis;
  const fields = exportedRecords(analysis, tree.root).flatMap(({ fields }) => fields);
  return fields.flatMap(({ path, value }): Export[] => {
    const key = path[path.length - 1];
    if (key.name !== name) return [];
    if (value.kind === "Field" && value.label.name === name) return [{ key, of: value.label }];
    const scopes = scopesOf(tree);
    const binder = value.kind === "Variable" ? scopes.binderOf(value) : undefined;
    if (binder?.label?.name !== name) return [];
    return [{ key, of: binder.label, uses: scopes.usesOf(binder).map(nameSpan) }];
  });
}

/** A record that must have some type is data, whose fields belong to that type. */
function exportedRecords(analysis: Analysis, expression: Expression): RecordLiteral[] {
  const node = resultOf(expression);
  const expected = analysis.factOf(node)?.expected;
  if (expected && !expected.hint) return [];
  const inside = (part: Expression) => exportedRecords(analysis, part);
  if (node.kind === "Record") return [node, ...node.fields.flatMap(({ value }) => inside(value))];
  return node.kind === "Operator" ? node.operands.flatMap(inside) : [];
}

/** A pun is found twice, as a field and as a variable. */
function inOrder(found: readonly Reference[]): Reference[] {
  const placeOf = ({ span }: Reference) => `${span.start} ${span.source.uri}`;
  const distinct = new Map(found.map((reference) => [placeOf(reference), reference]));
  return [...distinct.values()].sort(({ span: a }, { span: b }) => {
    if (a.source.uri === b.source.uri) return a.start - b.start;
    return a.source.uri < b.source.uri ? -1 : 1;
  });
}
