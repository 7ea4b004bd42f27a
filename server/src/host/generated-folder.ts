// Brings a folder of generated files up to date, and never touches a file that someone else made.
import * as fs from "node:fs";
import { join } from "node:path";

/**
 * A generated file starts with `mark`. Those in `subfolders` that are no longer wanted are removed.
 * Returns the paths that are in the way, and if there are any, changes nothing.
 */
export function writeGeneratedFolder(
  folder: string,
  files: ReadonlyMap<string, string>,
  mark: string,
  subfolders: readonly string[],
): string[] {
  const isGenerated = (text: string | undefined) => text?.replace(/^\ufeff/, "").startsWith(mark);
  // A link counts as someone else's, wherever it leads.
  const obstacles = subfolders.filter(
    (name) => statusOf(join(folder, name))?.isDirectory() === false,
  );
  if (obstacles.length > 0) return obstacles.map((name) => join(folder, name));

  const existing = new Map<string, string | undefined>();
  for (const directory of ["", ...subfolders].filter((name) => fs.existsSync(join(folder, name)))) {
    for (const entry of fs.readdirSync(join(folder, directory), { withFileTypes: true })) {
      const path = directory ? `${directory}/${entry.name}` : entry.name;
      if (!entry.name.toLowerCase().endsWith(".dhall")) continue;
      existing.set(path, entry.isFile() ? fs.readFileSync(join(folder, path), "utf8") : undefined);
    }
  }
  // On macOS and Windows, a name in another case is the same file.
  const wanted = new Set([...files.keys()].map((path) => path.toLowerCase()));
  const foreign = [...existing].filter(
    ([path, text]) => wanted.has(path.toLowerCase()) && !isGenerated(text),
  );
  if (foreign.length > 0) return foreign.map(([path]) => join(folder, path));

  for (const name of subfolders) fs.mkdirSync(join(folder, name), { recursive: true });
  for (const [path, text] of existing) {
    if (path.includes("/") && !files.has(path) && isGenerated(text)) fs.rmSync(join(folder, path));
  }
  for (const [path, text] of files) {
    if (existing.get(path) !== text) fs.writeFileSync(join(folder, path), text);
  }
  return [];
}

function statusOf(path: string): fs.Stats | undefined {
  return fs.lstatSync(path, { throwIfNoEntry: false });
}
