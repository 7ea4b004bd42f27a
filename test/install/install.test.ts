// Installs the package outside the checkout, in each way that users do, and uses it there.
import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/programs.mjs";

const scratch = mkdtempSync(join(tmpdir(), "tadka-install-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const QUIET = ["--no-audit", "--no-fund", "--prefer-offline"];

const FILES = {
  "package.json": '{ "private": true }',
  "app.dhall": '{ name = "web" ++ "-1", port = 80 }',
  "schema.json": '{ "properties": { "port": { "maximum": 79 } } }',
  "imports.mjs":
    'import { load } from "tadka"; console.log(JSON.stringify(await load("app.dhall")));',
  "requires.cjs":
    'require("tadka").load("app.dhall").then((data) => console.log(JSON.stringify(data)));',
  "typed.mts": `import { load } from "tadka";
    export const data: Promise<unknown> = load("app.dhall");
    // @ts-expect-error A path is text.
    void load(1);`,
};

describe.each([
  ["npm pack", packed],
  ["a git URL", repository],
])("installed from %s", (name, source) => {
  const project = join(scratch, name);
  const tadka = (...words: string[]) =>
    run(project, join(project, "node_modules/.bin/tadka"), ...words);

  beforeAll(async () => {
    mkdirSync(project);
    for (const [file, text] of Object.entries(FILES)) writeFileSync(join(project, file), text);
    await run(project, "npm", "install", ...QUIET, await source());
  });

  test("the command generates YAML", async () => {
    expect(await tadka("yaml", "app.dhall")).toBe("name: web-1\nport: 80\n");
  });

  test("the command finds the parts that it loads on demand", async () => {
    await expect(tadka("yaml", "app.dhall", "--schema", "schema.json")).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/app\.dhall:1:\d+: error: .*79/s),
    });
  });

  test.each(["imports.mjs", "requires.cjs"])("%s loads a config", async (script) => {
    expect(JSON.parse(await run(project, "node", script))).toEqual({ name: "web-1", port: 80 });
  });

  test("the library has its types", async () => {
    cpSync(join(project, "typed.mts"), join(project, "typed.cts"));
    const tsc = join(root, "node_modules/typescript/bin/tsc");
    const options = ["--noEmit", "--strict", "--module", "nodenext"];
    expect(await run(project, "node", tsc, ...options, "typed.mts", "typed.cts")).toBe("");
  });
});

test("installed globally from a git URL, the command generates YAML", async () => {
  const prefix = join(scratch, "global");
  mkdirSync(prefix);
  writeFileSync(join(prefix, "app.dhall"), FILES["app.dhall"]);
  await run(prefix, "npm", "install", "--global", "--prefix", prefix, ...QUIET, await repository());
  expect(await run(prefix, join(prefix, "bin/tadka"), "yaml", "app.dhall")).toBe(
    "name: web-1\nport: 80\n",
  );
});

async function packed() {
  await run(root, "npm", "pack", "--pack-destination", scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz"))!,
  );
}

/** A repository of the files as they are now, committed or not. */
async function repository() {
  const folder = mkdtempSync(join(scratch, "repository-"));
  const listing = await run(
    root,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of listing.split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  const author = ["-c", "user.name=Tadka", "-c", "user.email=tadka@example.com"];
  await run(folder, "git", "init");
  await run(folder, "git", "add", "--all");
  await run(folder, "git", ...author, "commit", "--no-gpg-sign", "--message", "Snapshot");
  return `git+${pathToFileURL(folder).href}`;
}

async function run(cwd: string, program: string, ...words: string[]) {
  const env = { ...process.env, XDG_CACHE_HOME: join(scratch, "cache") };
  return (await promisify(execFile)(program, words, { cwd, env })).stdout;
}
