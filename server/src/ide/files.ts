// Finds the Dhall files of a workspace.
import { step } from "../dhall/limits";
import type { Host } from "../workspace/host";
import { joinUri } from "../workspace/uri";

const SKIPPED_FOLDERS = new Set([".git", ".hg", ".svn", ".jj", ".cache", "node_modules"]);
/** Reading a folder takes about as long as this many steps of evaluation. */
const STEPS_PER_FOLDER = 500;

/** Links to folders are not followed, as they may lead in a circle or out of the workspace. */
export function listDhallFiles(host: Host, folders: readonly string[]): string[] {
  const files = new Set<string>();
  const remaining = folders.filter((folder) => folder.startsWith("file:"));
  for (let folder = remaining.pop(); folder !== undefined; folder = remaining.pop()) {
    step(STEPS_PER_FOLDER);
    for (const { name, isDirectory, isLink } of host.listDirectory(folder)) {
      if (!isDirectory) {
        if (name.endsWith(".dhall")) files.add(joinUri(folder, name));
      } else if (!isLink && !SKIPPED_FOLDERS.has(name)) {
        remaining.push(joinUri(folder, name));
      }
    }
  }
  return [...files].sort();
}
