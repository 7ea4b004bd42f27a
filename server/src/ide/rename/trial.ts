// Makes a rename's edits for a moment, to see what they would do to errors, pins and output.
import { applyEdits, isError } from "../../dhall/diagnostic";
import { step } from "../../dhall/limits";
import type { Value } from "../../dhall/semantics/value";
import { readHeader } from "../../output/header";
import { yamlExcerpt } from "../../output/excerpt";
import type { Module, Workspace } from "../../workspace/workspace";
import type { Editor } from "../editor";
import { fileName, placeName } from "../navigation/places";
import type { Search } from "../navigation/search";
import { siteIn } from "../navigation/sites";
import type { Edge, Survey } from "../navigation/survey";
import type { Changes, Refused } from "./renaming";

export function tryOut(
  editor: Editor,
  survey: Survey,
  changes: Changes,
  search: Search,
): Refused | { warning: string | undefined } {
  const { workspace } = editor;
  const edited = [...changes.keys()].map(({ uri }) => uri);
  const verbatim = judgeVerbatimImports(edited.flatMap((uri) => survey.importsOf(uri)));
  if ("refusal" in verbatim) return verbatim;

  const affected = survey.withImporters(edited);
  const pinOf = (uri: string) => survey.importsOf(uri).find(({ pinned }) => pinned);
  const outputs = new Set(affected.filter((uri) => isOutput(survey, workspace.module(uri))));
  const exposing = [...outputs].find((uri) => returnsLabel(workspace.module(uri).type, search));
  const observe = () =>
    affected.map((uri) => {
      const module = workspace.module(uri);
      const errors = module.diagnostics.filter(isError);
      const isSound = errors.length === 0 && !module.pending;
      return {
        uri,
        errors: errors.map(({ span, message }) => `${placeName(span)}: ${message}`),
        hash: isSound && pinOf(uri) ? workspace.hash(module.value()) : undefined,
        output: outputs.has(uri)
          ? yamlExcerpt(module.value(), { lines: Infinity })?.text
          : undefined,
      };
    });

  const before = observe();
  const texts = [...changes].map(
    ([{ uri, text }, edits]) => [uri, applyEdits(text, edits)] as const,
  );
  const after = supposing(editor, new Map(texts), observe);
  for (const [index, { uri, errors, hash }] of after.entries()) {
    if (errors.length > before[index].errors.length) {
      const fresh = errors.find((error) => !before[index].errors.includes(error)) ?? errors[0];
      return { refusal: `The rename would cause an error at ${fresh}` };
    }
    const pin = pinOf(uri);
    if (pin && hash !== before[index].hash) return { refusal: breaksPin(pin) };
  }
  const changed =
    after.find(({ output }, index) => output !== before[index].output)?.uri ?? exposing;
  return { warning: changed === undefined ? verbatim.warning : changesOutput(changed) };
}

/** A file that is imported `as Text` or `as Bytes` changes with any edit. */
export function judgeVerbatimImports(
  edges: readonly Edge[],
): Refused | { warning: string | undefined } {
  const verbatim = edges.filter(({ node }) => node.mode === "Text" || node.mode === "Bytes");
  const pin = verbatim.find(({ pinned }) => pinned);
  if (pin) return { refusal: breaksPin(pin) };
  return { warning: verbatim.length > 0 ? changesOutput(verbatim[0].importer) : undefined };
}

function breaksPin({ uri, node }: Edge): string {
  return `The rename would change the hash of ${fileName(uri)}, which is pinned at ${placeName(node)}. Remove the pin first, and freeze it again afterwards.`;
}

function changesOutput(uri: string): string {
  return `The rename would change the generated output of ${fileName(uri)}.`;
}

/** Any file can be generated from, so it is taken to be meant only where something suggests it. */
function isOutput(survey: Survey, { uri, source }: Module): boolean {
  return survey.importsOf(uri).length === 0 || Object.keys(readHeader(source).options).length > 0;
}

/** A function has no output to compare until it gets an argument, but its type tells. */
function returnsLabel(type: Value, { namesakes, group }: Search): boolean {
  if (type.kind !== "Forall") return false;
  let result: Value = type;
  while (result.kind === "Forall") result = result.codomain;
  const members = new Set<unknown>(group);
  const parts = new Set<Value>([result]);
  for (const part of parts) {
    step();
    if (members.has(siteIn(part, namesakes.name))) return true;
    if ("element" in part) parts.add(part.element);
    if ("fields" in part) for (const field of part.fields) if (field) parts.add(field);
  }
  return false;
}

function supposing<Result>(editor: Editor, texts: Map<string, string>, work: () => Result): Result {
  const workspace: Workspace = editor.workspace;
  const open = new Set(editor.openUris());
  const former = [...texts.keys()].map((uri) => [uri, workspace.module(uri).source.text] as const);
  try {
    for (const [uri, text] of texts) workspace.setBuffer(uri, text);
    return work();
  } finally {
    for (const [uri, text] of former) {
      if (open.has(uri)) workspace.setBuffer(uri, text);
      else workspace.closeBuffer(uri);
      workspace.readResource(uri, uri);
    }
  }
}
