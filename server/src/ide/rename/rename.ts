// Rename: a variable in its file, and a field or an alternative across the workspace.
// On a pun, `{ a }`, it is the variable that is renamed, and the field keeps its name.
import { isError } from "../../dhall/diagnostic";
import type { Span } from "../../dhall/source";
import type { Binder } from "../../dhall/syntax/scope";
import type { Label } from "../../dhall/syntax/tree";
import { isRemoteUri } from "../../workspace/uri";
import type { Analysis } from "../../workspace/workspace";
import type { Editor } from "../editor";
import { surveyFile } from "../navigation/survey";
import { binderAt, nameSpan } from "../navigation/variables";
import { subjectAt } from "../subject";
import { hiddenBySyntaxError, renameLabel } from "./label";
import type { Refused, Renaming } from "./renaming";
import { judgeVerbatimImports } from "./trial";
import { renameVariable } from "./variable";

export interface RenameTarget {
  /** The name under the cursor. */
  readonly span: Span;
  readonly label: Label;
  /** For a variable. */
  readonly binder?: Binder;
}

/** What the grammar allows between backticks. */
const NAME = /^[ -_a-~]+$/;

export function renameTarget(analysis: Analysis, offset: number): RenameTarget | Refused {
  if (isRemoteUri(analysis.uri) || analysis.uri.startsWith("env:")) {
    return { refusal: "This file is read-only." };
  }
  const subject = subjectAt(analysis.tree, offset);
  const binder = subject && binderAt(analysis.tree, subject);
  if (subject && subject.kind !== "expression")
    return { span: subject.label, label: subject.label, binder };
  const node = subject?.node;
  if (node?.kind === "Variable") {
    if (binder?.label) return { span: nameSpan(node), label: binder.label, binder };
    return { refusal: `No \`let\` or parameter gives \`${node.name}\` its name.` };
  }
  if (node?.kind === "Builtin") return { refusal: `\`${node.name}\` is built into Dhall.` };
  if (node?.kind === "Import")
    return { refusal: "Rename or move the file itself, and its imports will follow." };
  return { refusal: "Only a variable, a field or an alternative can be renamed." };
}

/** The new name gets backticks where it needs them. */
export function rename(editor: Editor, uri: string, offset: number, given: string): Renaming {
  const analysis = editor.workspace.analyze(uri);
  const target = renameTarget(analysis, offset);
  if ("refusal" in target) return target;
  const name = /^`(.*)`$/.exec(given.trim())?.[1] ?? given.trim();
  if (!NAME.test(name)) {
    return {
      refusal: "A name is one or more printable ASCII characters, other than the backtick.",
    };
  }
  const { label, binder } = target;
  if (name === label.name) return { changes: new Map() };
  if (!binder) return renameLabel(editor, label, name);

  const { tree, source } = analysis;
  const error = tree.diagnostics.find((found) => isError(found) && found.span.end >= label.start);
  if (error) return { refusal: hiddenBySyntaxError(error.span, label.name) };
  const verdict = judgeVerbatimImports(mayReadVerbatim(editor).filter((edge) => edge.uri === uri));
  if ("refusal" in verdict) return verdict;
  return { changes: new Map([[source, renameVariable(tree, binder, label, name)]]), ...verdict };
}

/** Hashes ignore the names of variables, so no other import can tell that one has changed. */
function mayReadVerbatim(editor: Editor) {
  const isWanted = (text: string) => /\bas\s+(Text|Bytes)/.test(text);
  return editor
    .files()
    .flatMap((uri) => surveyFile(editor.workspace, uri, isWanted)?.imports ?? []);
}
