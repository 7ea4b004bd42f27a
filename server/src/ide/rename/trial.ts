// Makes a rename's edits for a moment, to see what they would do to errors, pins and output.
import { applyEdits, isError } from "../../dhall/diagnostic";
import { step } from "../../dhall/limits";
import type { Value } from "../../dhall/semantics/value";
import { projectSettings } from "../../output/config";
import { yamlExcerpt } from "../../output/excerpt";
import { readHeader } from "../../output/header";
import { mergeOptions } from "../../output/options";
import type { Module, Workspace } from "../../workspace/workspace";
import type { Editor } from "../editor";
import { fileName, placeName } from "../navigation/places";
import type { Search } from "../navigation/search";
import { siteIn } from "../navigation/sites";
import type { Edge, Survey } from "../navigation/survey";
import type { Changes, Refused } from "./renaming";

/** Whether the edits must be refused, or need the user's consent. They are undone before it returns. */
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
  const exposing = [...outputs].find((uri) => mayShowLabel(workspace.module(uri), search));
  const observe = () =>
    affected.map((uri) => {
      const module = workspace.module(uri);
      const errors = module.diagnostics.filter(isError);
      return {
        uri,
        errors: errors.map(({ span, message }) => `${placeName(span)}: ${message}`),
        hash: isSound(module) && pinOf(uri) ? workspace.hash(module.value()) : undefined,
        output: outputs.has(uri) && isSound(module) ? outputOf(workspace, module) : undefined,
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
    const keepsHash = hash !== undefined && hash === before[index].hash;
    if (pin && !keepsHash) return { refusal: breaksPin(pin) };
  }
  const changed = after.find(({ output }, index) => output !== before[index].output);
  if (changed) return { warning: changesOutput(changed.uri) };
  if (exposing === undefined) return verbatim;
  return { warning: `The rename may change the generated output of ${fileName(exposing)}.` };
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

function isSound({ diagnostics, pending }: Module): boolean {
  return !pending && !diagnostics.some(isError);
}

function outputOf(workspace: Workspace, module: Module): string | undefined {
  const { options: project } = projectSettings(workspace, module.uri);
  const options = mergeOptions(project, readHeader(module.source).options);
  return yamlExcerpt(module.value(), { lines: Infinity, options })?.text;
}

/** A function, or a file with an error, has no output to compare, but its type tells. */
function mayShowLabel(module: Module, { namesakes, group }: Search): boolean {
  let result = module.type;
  if (result.kind !== "Forall" && isSound(module)) return false;
  while (result.kind === "Forall") result = result.codomain;
  if (result.kind === "Unknown") return true;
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
  const { workspace } = editor;
  const open = new Set(editor.openUris());
  const former = [...texts.keys()].map((uri) => {
    // A buffer's byte-order mark is read as a space.
    const { source, encoding } = workspace.module(uri);
    return [uri, encoding === "utf-8-bom" ? `\ufeff${source.text.slice(1)}` : source.text] as const;
  });
  try {
    for (const [uri, text] of texts) workspace.setBuffer(uri, text);
    return work();
  } finally {
    for (const [uri, text] of former) {
      if (open.has(uri)) workspace.setBuffer(uri, text);
      else workspace.closeBuffer(uri);
      // Spans that others hold share this source, whose text only changes back when it is read.
      workspace.readResource(uri, uri);
    }
  }
}
