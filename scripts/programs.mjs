// Finds and runs other programs for the project's scripts.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const isWindows = process.platform === "win32";

/** The path of the first of `names` that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const endings = isWindows ? [".cmd", ".exe"] : [""];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((end) => join(folder, name + end))))
    .find((path) => existsSync(path));
}

/** Runs a program to its end and returns what it printed. If it fails, the error says how. */
export function run(program, words, options = {}) {
  // On Windows `npm` and `code` are batch files, which only a shell can start.
  const quote = (word) => (isWindows ? `"${word}"` : word);
  const { status, error, stdout, stderr } = spawnSync(
    quote(findProgram(program) ?? program),
    words.map(quote),
    { cwd: root, encoding: "utf8", maxBuffer: Infinity, shell: isWindows, ...options },
  );
  if (status === 0) return stdout;
  const reason = error?.message ?? `${stdout ?? ""}${stderr ?? ""}`.trim().slice(-4000);
  throw new Error(`\`${program} ${words.join(" ")}\` failed:\n${reason}`);
}
