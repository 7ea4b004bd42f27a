// The files that a path may go on to, and the variables that `env:` may name, as far as policy allows.
import { printImportTarget } from "../../dhall/format/tokens";
import type { Import } from "../../dhall/syntax/tree";
import { projectSettings } from "../../output/config";
import { chain, locationOf } from "../../workspace/location";
import { isRemoteUri, joinUri, showPath } from "../../workspace/uri";
import type { Workspace } from "../../workspace/workspace";
import { type Draft, MARKER } from "./draft";
import { Rank, type Suggestion, type Suggestions } from "./suggestion";

export function importTargets(
  node: Import,
  draft: Draft,
  workspace: Workspace,
): Suggestions | undefined {
  const { source, target, targetEnd } = node;
  if (draft.cursor >= targetEnd || isRemoteUri(source.uri)) return undefined;
  if (target.kind === "Environment") {
    const span = draft.original({ source, start: node.start + "env:".length, end: targetEnd });
    return { span, items: variableNames(source.uri, workspace) };
  }
  if (target.kind !== "Local") return undefined;
  const depth = target.path.findIndex((segment) => segment.includes(MARKER));
  const before = target.path.slice(0, depth);
  const folder = chain(locationOf(source.uri), { ...target, path: before }, workspace.host);
  if (depth < 0 || folder.kind !== "File") return undefined;

  const isLast = depth === target.path.length - 1;
  const start = source.text.lastIndexOf("/", draft.cursor) + 1;
  const end = isLast ? targetEnd : source.text.indexOf("/", draft.cursor);
  const showsHidden = target.path[depth].startsWith(".");
  const entries = workspace
    .listFolder(folder.uri)
    .filter(({ name }) => (showsHidden || !name.startsWith(".")) && WRITABLE.test(name))
    .filter(
      ({ name, isDirectory }) =>
        isDirectory || (isLast && joinUri(folder.uri, name) !== source.uri),
    )
    .sort((a, b) => a.name.localeCompare(b.name));
  const items = entries.map(({ name, isDirectory }): Suggestion => {
    const label = showPath([name]).slice(1);
    if (!isDirectory)
      return { label, kind: "file", rank: name.endsWith(".dhall") ? Rank.fitting : Rank.builtin };
    const template = isLast ? `${label}/` : label;
    return { label, template, kind: "folder", rank: Rank.ordinary, continues: isLast };
  });
  return { span: draft.original({ source, start, end }), items };
}

/** The grammar has no way to write a path with any other character. */
const WRITABLE = /^[^"\p{Cc}]+$/u;

/** Never their values, which may be secrets. */
function variableNames(uri: string, workspace: Workspace): Suggestion[] {
  const standIns = projectSettings(workspace, uri).env;
  const names = [...new Set([...standIns.keys(), ...workspace.variableNames().sort()])];
  return names
    .filter((name) => /^[ -<>-~]+$/.test(name))
    .map((name) => ({
      label: printImportTarget({ kind: "Environment", name }).slice("env:".length),
      kind: "variable",
      rank: standIns.has(name) ? Rank.fitting : Rank.ordinary,
    }));
}
