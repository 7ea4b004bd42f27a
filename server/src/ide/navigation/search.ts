// Finds all the labels in the workspace that are the same field or alternative as a given one.
import type { Label } from "../../dhall/syntax/tree";
import type { Analysis } from "../../workspace/workspace";
import type { Editor } from "../editor";
import { isWritten, type Member, Namesakes } from "./namesakes";
import type { Survey } from "./survey";

export interface Search {
  readonly namesakes: Namesakes;
  readonly group: readonly Member[];
  /** The files that met a limit. */
  readonly unread: readonly string[];
}

/**
 * A label can only meet another in its own file or in one that imports it, so the search spreads
 * from the files of the labels found so far. `alsoRead` may make more joins in each file.
 */
export function searchLabel(
  editor: Editor,
  survey: Survey,
  label: Label,
  alsoRead?: (analysis: Analysis, namesakes: Namesakes) => void,
): Search {
  const namesakes = new Namesakes(label.name);
  const visited = new Set<string>();
  const unread: string[] = [];
  for (;;) {
    const group = namesakes.groupOf(label);
    const homes = new Set(group.filter(isWritten).map(({ source }) => source.uri));
    // A label from the cache has no file, so any file with its name could be using it.
    if (!group.every(isWritten)) {
      for (const [uri, { tree }] of survey.files)
        if (tree.text.includes(label.name)) homes.add(uri);
    }
    const next = survey.withImporters(homes).filter((uri) => !visited.has(uri));
    if (next.length === 0) return { namesakes, group, unread };
    for (const uri of next) {
      visited.add(uri);
      const isRead = editor.attempt(uri, () => {
        const analysis = editor.workspace.analyze(uri);
        namesakes.read(analysis);
        alsoRead?.(analysis, namesakes);
        return true;
      });
      if (!isRead) unread.push(uri);
    }
  }
}
