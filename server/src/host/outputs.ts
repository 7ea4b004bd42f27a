// Writes the files of a build. Each is whole at every moment, and a failure changes none.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { bytesOf } from "../output/build/drift";
import type { Target } from "../output/build/plan";
import { codeOf, describeFileError, realPath, uriToPath } from "./files";

/** Its message is fit to show. */
export class WriteError extends Error {}

const STAGED = /^\.tadka-build-(\d+)-\d+\.tmp$/;
let stagedCount = 0;

/** All is first written beside its place. Only then is it renamed, which has little left to fail. */
export function writeOutputs(targets: readonly Target[]): void {
  const staged: { target: Target; temporary: string; file: string }[] = [];
  const prepared = new Set<string>();
  const created: string[] = [];
  try {
    for (const target of targets) {
      const file = realPath(uriToPath(target.uri));
      const temporary = join(dirname(file), `.tadka-build-${process.pid}-${stagedCount++}.tmp`);
      attempt(target, "No file was changed.", () => {
        if (!prepared.has(dirname(file))) prepareFolder(dirname(file), created);
        prepared.add(dirname(file));
        const present = fs.statSync(file, { throwIfNoEntry: false });
        if (present?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
        staged.push({ target, temporary, file });
        fs.writeFileSync(temporary, bytesOf(target), { flag: "wx", mode: present?.mode });
        if (present) fs.chmodSync(temporary, present.mode);
      });
    }
    for (const { target, temporary, file } of staged) {
      attempt(target, "Run the build again.", () => fs.renameSync(temporary, file));
    }
  } catch (error) {
    for (const { temporary } of staged) quietly(() => fs.unlinkSync(temporary));
    for (const folder of created.reverse()) quietly(() => fs.rmdirSync(folder));
    throw error;
  }
}

function attempt({ path }: Target, consequence: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw new WriteError(`Cannot write ${path}. ${describeFileError(error)} ${consequence}`);
  }
}

/** Creates the folder, or clears it of what a build that was killed had staged there. */
function prepareFolder(folder: string, created: string[]): void {
  if (!fs.existsSync(folder)) {
    if (!fs.existsSync(dirname(folder))) prepareFolder(dirname(folder), created);
    fs.mkdirSync(folder, { recursive: true });
    created.push(folder);
    return;
  }
  for (const name of fs.readdirSync(folder)) {
    const owner = STAGED.exec(name)?.[1];
    if (owner && !isAnotherBuild(Number(owner))) quietly(() => fs.unlinkSync(join(folder, name)));
  }
}

function isAnotherBuild(id: number): boolean {
  try {
    // Signal 0 only asks whether the process is there. In a container, each build has the same id.
    return id !== process.pid && process.kill(id, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Tidying up must not hide the error that called for it. */
function quietly(action: () => void): void {
  try {
    action();
  } catch {
    return;
  }
}
