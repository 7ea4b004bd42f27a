// The Dhall files of the workspace and the imports between them, from their syntax alone.
import { step } from "../../dhall/limits";
import type { Source } from "../../dhall/source";
import { parse } from "../../dhall/syntax/parser";
import type { Expression, Import, SyntaxTree } from "../../dhall/syntax/tree";
import { walk } from "../../dhall/syntax/walk";
import { isInside, isRemoteUri } from "../../workspace/uri";
import type { Workspace } from "../../workspace/workspace";
import type { Editor } from "../editor";
import { addressOf } from "./targets";

export interface SurveyedFile {
  readonly source: Source;
  readonly tree: SyntaxTree;
  readonly imports: readonly Edge[];
}

export interface Edge {
  readonly importer: string;
  readonly node: Import;
  readonly uri: string;
  /** It has a hash, or follows the `missing sha256:… ?` that stands for one. */
  readonly pinned: boolean;
}

/** Reading a file takes about as long as this many steps of evaluation. */
const STEPS_PER_FILE = 500;

export class Survey {
  /** With those in the folders that are imported as Dhall, whatever their names end in. */
  readonly files = new Map<string, SurveyedFile>();
  private readonly edgesTo = new Map<string, Edge[]>();

  constructor(editor: Editor) {
    const { workspace, folders } = editor;
    const uris = new Set(editor.files());
    for (const uri of uris) {
      const file = surveyFile(workspace, uri);
      if (!file) continue;
      this.files.set(uri, file);
      for (const edge of file.imports) {
        const edges = this.edgesTo.get(edge.uri);
        if (edges) edges.push(edge);
        else this.edgesTo.set(edge.uri, [edge]);
        const isOurs = folders.some((folder) => isInside(folder, edge.uri));
        if (isOurs && edge.node.mode === "Code") uris.add(edge.uri);
      }
    }
  }

  importsOf(uri: string): readonly Edge[] {
    return this.edgesTo.get(uri) ?? [];
  }

  /** The files themselves and all that depend on them, each after those that it imports. */
  withImporters(uris: Iterable<string>): string[] {
    const finished: string[] = [];
    const seen = new Set<string>();
    const tasks = [...uris].map((uri) => ({ uri, isDone: false }));
    for (let task; (task = tasks.pop());) {
      step();
      const { uri, isDone } = task;
      if (isDone) finished.push(uri);
      if (isDone || seen.has(uri)) continue;
      seen.add(uri);
      tasks.push({ uri, isDone: true });
      for (const { importer, node } of this.importsOf(uri)) {
        if (node.mode === "Code") tasks.push({ uri: importer, isDone: false });
      }
    }
    return finished.reverse();
  }
}

/** Kept for as long as the workspace keeps the document. */
const surveyed = new WeakMap<object, SurveyedFile>();

/** Undefined when it cannot be read, or when its text fails `isWanted`, which saves parsing it. */
export function surveyFile(
  workspace: Workspace,
  uri: string,
  isWanted?: (text: string) => boolean,
): SurveyedFile | undefined {
  step(STEPS_PER_FILE);
  // Read by itself, a remote file would be requested again, without its importer's headers.
  if (isRemoteUri(uri)) return undefined;
  const document = workspace.readResource(uri, uri);
  if (document.kind !== "text" || isWanted?.(document.text) === false) return undefined;
  let file = surveyed.get(document);
  if (!file) {
    const tree = parse(document.source);
    file = { source: document.source, tree, imports: edgesOf(workspace, tree) };
    surveyed.set(document, file);
  }
  return file;
}

export function edgesOf(workspace: Workspace, { root, source }: SyntaxTree): Edge[] {
  const edges: Edge[] = [];
  const afterPin = new Set<Expression>();
  walk(root, (node) => {
    if (node.kind === "Operator" && node.operator === "?") {
      node.operands.slice(1).forEach((operand, index) => {
        const before = node.operands[index];
        if (before.kind === "Import" && before.hash && before.target.kind === "Missing")
          afterPin.add(operand);
      });
    }
    if (node.kind !== "Import") return;
    const uri = addressOf(workspace, source.uri, node);
    const pinned = node.hash !== undefined || afterPin.has(node);
    if (uri !== undefined) edges.push({ importer: source.uri, node, uri, pinned });
  });
  return edges;
}
