// Searches generated text, in which a deployed value can be found although no source spells it.
import { isError } from "../dhall/diagnostic";
import { step } from "../dhall/limits";
import { lineAt, positionAt, type Span } from "../dhall/source";
import type { Generated } from "../output/generate";
import { originAt } from "../output/layout";
import type { Workspace } from "../workspace/workspace";
import { isBuildFile, planOf } from "./build";
import { outputOf } from "./output";

export interface OutputMatch {
  readonly uri: string;
  /** In the generated text. */
  readonly place: Span;
  readonly line: string;
  readonly origin: Span | undefined;
}

const MOST_MATCHES = 200;
const LONGEST_LINE = 200;

/** `attempt` gives up on a file that meets a limit. */
export function findInOutput(
  workspace: Workspace,
  files: readonly string[],
  query: string,
  attempt: <Result>(uri: string, work: () => Result) => Result | undefined,
): { matches: OutputMatch[]; truncated: boolean } {
  if (query === "") return { matches: [], truncated: false };
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "giu");
  const searched = files.map((uri) => ({
    uri,
    found: attempt(uri, () =>
      outputsOf(workspace, uri).flatMap((one) => search(uri, one, pattern)),
    ),
  }));
  // A value shows in its own file's output and again in that of each importer. The outermost
  // config is the one that is deployed, so a part's matches count only when they are new.
  const isPart = (uri: string) => [...workspace.importersOf(uri)].some((by) => !isBuildFile(by));
  const isSecondary = (uri: string) => isBuildFile(uri) || isPart(uri);
  const matches = searched.flatMap(({ uri, found = [] }) => (isSecondary(uri) ? [] : found));
  const seen = new Set(matches.map(identify));
  for (const { uri, found = [] } of searched) {
    const fresh = isSecondary(uri) ? found.filter((match) => !seen.has(identify(match))) : [];
    for (const match of fresh) {
      seen.add(identify(match));
      matches.push(match);
    }
  }
  return { matches: matches.slice(0, MOST_MATCHES), truncated: matches.length > MOST_MATCHES };
}

function outputsOf(workspace: Workspace, uri: string): Generated[] {
  const module = workspace.module(uri);
  if (module.pending || module.diagnostics.some(isError)) return [];
  if (!isBuildFile(uri)) return [outputOf(workspace, module, { format: "yaml" })];
  return planOf(workspace, uri).targets.flatMap(({ generated }) => generated ?? []);
}

function search(uri: string, generated: Generated, pattern: RegExp): OutputMatch[] {
  const source = { uri, text: generated.text ?? "" };
  const matches: OutputMatch[] = [];
  for (const { 0: found, index: start } of source.text.matchAll(pattern)) {
    step();
    const layout = generated.layout();
    const { line, character } = positionAt(source, start);
    const from = character > LONGEST_LINE ? character - LONGEST_LINE / 2 : 0;
    const end = start + found.length;
    matches.push({
      uri,
      place: { source, start, end },
      line: lineAt(source, line)
        .slice(from, from + LONGEST_LINE + found.length)
        .trim(),
      // In `name: value`, it is the value that is being looked for.
      origin: layout && (originAt(layout, end) ?? originAt(layout, start)),
    });
    if (matches.length > MOST_MATCHES) break;
  }
  return matches;
}

function identify({ origin, line, place }: OutputMatch): string {
  const found = place.source.text.slice(place.start).match(/^[^\n"',]{0,200}/)?.[0];
  return origin ? `${origin.source.uri} ${origin.start} ${found}` : line;
}
