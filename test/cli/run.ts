// Runs the built command line on a temporary project, with a cache and a home of its own.
import { spawn, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const TADKA = fileURLToPath(new URL("../../dist/tadka.js", import.meta.url));

/** Call it inside a test. The folder is removed when that test ends. */
export function project(files = {}) {
  const base = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "tadka-")));
  const root = join(base, "project");
  const children = [];
  onTestFinished(() => {
    for (const child of children) child.kill("SIGKILL");
    fs.rmSync(base, { recursive: true, force: true, maxRetries: 3 });
  });

  const path = (name = ".") => join(root, name);
  const write = (name, content) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), content);
  };
  const settings = ({ env, cwd, ...rest } = {}) => ({
    cwd: path(cwd),
    env: { PATH: process.env.PATH, HOME: base, XDG_CACHE_HOME: join(base, "cache"), ...env },
    ...rest,
  });
  const node = (words, options) =>
    spawnSync(process.execPath, words, {
      encoding: "utf8",
      input: "",
      timeout: 60_000,
      maxBuffer: Infinity,
      ...settings(options),
    });

  fs.mkdirSync(root);
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    path,
    write,
    node,
    settings,
    read: (name) => fs.readFileSync(path(name), "utf8"),
    /** Every file, by its path from the project. */
    list: () =>
      fs
        .readdirSync(root, { recursive: true })
        .filter((name) => !fs.lstatSync(path(name)).isDirectory())
        .sort(),
    /** Gives `{ status, stdout, stderr }`. */
    run: (words, options) => node([TADKA, ...words], options),
    /** For a test that has to act, or to serve a download, while the command runs. */
    start(words, options) {
      const child = spawn(process.execPath, [TADKA, ...words], settings(options));
      children.push(child);
      const seen = { stdout: "", stderr: "" };
      child.stdout.on("data", (data) => (seen.stdout += data));
      child.stderr.on("data", (data) => (seen.stderr += data));
      const ended = new Promise((resolve) => {
        child.on("close", (status) => resolve({ status, ...seen }));
      });
      return { child, seen, ended };
    },
  };
}
