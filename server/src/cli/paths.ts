// Expands the files and folders of a command line into Dhall files.
import ignore, { type Ignore } from "ignore";
import * as fs from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { describeFileError } from "../host/files";
import { decodeText } from "../workspace/encoding";
import { Failure } from "./command";

const SKIPPED_FOLDERS = new Set([".git", ".hg", ".svn", ".jj", "node_modules"]);

interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** What is named is taken even if it is ignored. Links to folders are not followed further. */
export function dhallFiles(paths: readonly string[]): string[] {
  const files = new Map<string, string>();
  const add = (path: string) => files.has(resolve(path)) || files.set(resolve(path), path);
  const visit = (folder: string, outer: readonly Rules[]) => {
    const rules = [...outer, ...rulesIn(folder)];
    const entries = reading(folder, () => fs.readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) {
        if (!SKIPPED_FOLDERS.has(entry.name) && !isIgnored(path, "/", rules)) visit(path, rules);
      } else if (entry.name.endsWith(".dhall") && !isIgnored(path, "", rules)) {
        if (entry.isFile() || isFile(path)) add(path);
      }
    }
  };
  for (const path of paths) {
    if (path === "-" || !reading(path, () => fs.statSync(path)).isDirectory()) add(path);
    else visit(path, rulesAbove(path));
  }
  return [...files.values()];
}

/** The innermost .gitignore that has an opinion decides. */
function isIgnored(path: string, suffix: string, rules: readonly Rules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(relativeName(folder, path) + suffix);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Up to the top of the repository, or of the working directory when there is no repository. */
function rulesAbove(path: string): Rules[] {
  const chain = [resolve(path)];
  for (let at = chain[0]; dirname(at) !== at; at = dirname(at)) chain.unshift(dirname(at));
  const repository = chain.findLastIndex((folder) => fs.existsSync(join(folder, ".git")));
  const top = repository >= 0 ? repository : chain.indexOf(process.cwd());
  const rules = top < 0 ? [] : chain.slice(top, -1).flatMap(rulesIn);
  // Rules that ignore the very folder that was named would leave nothing in it.
  return rules.filter((rule) => !isIgnored(path, "/", [rule]));
}

function rulesIn(folder: string): Rules[] {
  const path = join(folder, ".gitignore");
  if (!isFile(path)) return [];
  const bytes = reading(path, () => fs.readFileSync(path));
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(textOf(bytes));
  return [{ folder, patterns }];
}

/** Git takes any bytes, and an old comment in Latin-1 is no reason to stop. */
function textOf(bytes: Buffer): string {
  try {
    return decodeText(bytes).text;
  } catch {
    return bytes.toString("latin1");
  }
}

function relativeName(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

function isFile(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFile();
}

function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new Failure(`Cannot read ${path}. ${describeFileError(error)}`);
  }
}
