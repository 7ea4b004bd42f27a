// Build files as the editor sees them: their targets, their problems, and the files that they make.
import { isError, type Diagnostic } from "../dhall/diagnostic";
import { isBuiltin, type Value } from "../dhall/semantics/value";
import { offsetAt, type Position, type Span } from "../dhall/source";
import { BUILD_NAME, planBuild, type Plan, type Target } from "../output/build/plan";
import { projectSettings } from "../output/config";
import { originAt } from "../output/layout";
import type { Module } from "../workspace/module";
import { isFileUri, isInside, joinUri, parentUri } from "../workspace/uri";
import type { Workspace } from "../workspace/workspace";
import { violationsOf } from "./output";

export function isBuildFile(uri: string): boolean {
  return uri.endsWith(`/${BUILD_NAME}`);
}

/** A library may have a file of that name too, as the Prelude's `List/build.dhall` shows. */
export function describesBuild({ uri, type }: Module): boolean {
  if (!isBuildFile(uri)) return false;
  if (type.kind !== "RecordType") return type.kind === "ListType";
  const isCode = (field: Value) => field.kind === "Forall" || isBuiltin(field, "Type");
  return type.shape.labels.some((label) => /[./]/.test(label)) || !type.fields.some(isCode);
}

export function planOf(workspace: Workspace, uri: string): Plan {
  return planBuild(workspace, uri, { project: (file) => projectSettings(workspace, file) });
}

/** The plan's own diagnostics, and where its targets break their schemas. */
export function buildProblems(workspace: Workspace, { diagnostics, targets }: Plan): Diagnostic[] {
  const violations = targets.flatMap(({ generated }) =>
    generated ? violationsOf(workspace, generated) : [],
  );
  return [...diagnostics, ...violations];
}

/**
 * Nearest first. A build writes only below its own folder, so no other can make this file. Those
 * above the workspace's folders are nothing that the user has chosen to open, and are left alone.
 */
export function buildFilesAbove(
  workspace: Workspace,
  uri: string,
  roots: readonly string[],
): string[] {
  const found: string[] = [];
  for (let place = uri; isFileUri(place) && parentUri(place) !== place; place = parentUri(place)) {
    const folder = parentUri(place);
    if (place !== uri && !roots.some((root) => isInside(root, folder))) break;
    const candidate = joinUri(folder, BUILD_NAME);
    if (workspace.readResource(candidate, uri).kind === "text") found.push(candidate);
  }
  return found;
}

/** Undefined when the build has errors that keep its targets from being known. */
export function targetsOf(workspace: Workspace, buildFile: string): Target[] | undefined {
  const { targets, diagnostics, pending } = planOf(workspace, buildFile);
  return targets.length === 0 && (pending || diagnostics.some(isError)) ? undefined : targets;
}

/** What produced a place in a generated file, whose `text` may have drifted from the target's. */
export function originInFile(target: Target, text: string, position: Position): Span | undefined {
  const { generated, site } = target;
  const layout = generated?.layout();
  if (generated?.text === undefined || layout === undefined) return site;
  const line = matchingLine(text.split(/\r?\n/), position.line, generated.text.split("\n"));
  if (line === undefined) return undefined;
  return originAt(layout, offsetAt({ uri: "", text: generated.text }, { ...position, line }));
}

/** The nearest line that is the same, or else that has the same key. */
function matchingLine(from: string[], line: number, to: string[]): number | undefined {
  if (line >= from.length) return undefined;
  const keyOf = (text: string) => /^[^:=]*[:=]/.exec(text)?.[0];
  const nearest = (matches: (text: string) => boolean) => {
    // Lines that were added or removed shift either those before this one or those after it.
    const guesses = from[line] === to[line] ? [line] : [line, line + to.length - from.length];
    const distance = (index: number) =>
      Math.min(...guesses.map((guess) => Math.abs(index - guess)));
    const candidates = to.flatMap((text, index) => (matches(text) ? [index] : []));
    return candidates.sort((a, b) => distance(a) - distance(b)).at(0);
  };
  const key = keyOf(from[line]);
  if (from.length === to.length && key === keyOf(to[line])) return line;
  return nearest((text) => text === from[line]) ?? nearest((text) => !!key && keyOf(text) === key);
}
