// The local file system: paths and URIs, bounded reads, and atomic writes.
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { URI } from "vscode-uri";
import { LimitExceeded, limits } from "../dhall/limits";
import { FolderError } from "../workspace/host";

export function pathToUri(path: string): string {
  return URI.file(resolve(path)).toString();
}

export function uriToPath(uri: string): string {
  const isPlain = process.platform !== "win32" && /^file:\/\/\/[^%?#]*$/.test(uri);
  return isPlain ? uri.slice("file://".length) : URI.parse(uri).fsPath;
}

/** Undefined when there is no such file. A pipe or a device is refused, since it may never end. */
export function readBounded(path: string, limit = limits.fileSize): Uint8Array | undefined {
  let descriptor: number;
  try {
    descriptor = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ENAMETOOLONG"].includes(codeOf(error))) return undefined;
    throw new Error(describeFileError(error), { cause: error });
  }
  try {
    const stats = fs.fstatSync(descriptor);
    if (stats.isDirectory()) throw new FolderError("It is a folder, not a file.");
    if (!stats.isFile() && path !== "/dev/null") throw new Error("It is not a regular file.");
    return readToEnd(descriptor, stats.size, limit);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Readers see the old file or the new one, never a part. It keeps the mode, and follows a link. */
export function writeAtomically(path: string, data: string | Uint8Array): void {
  const target = realPath(path);
  const stats = fs.statSync(target, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) return fs.writeFileSync(target, data);
  if (stats) fs.accessSync(target, fs.constants.W_OK);
  replaceFile(
    target,
    [typeof data === "string" ? Buffer.from(data) : data],
    stats && stats.mode & 0o7777,
  );
}

let temporaryCount = 0;
const temporaryTag = Math.random().toString(36).slice(2, 10);

/** Writes beside the target, then renames over it. */
export function replaceFile(target: string, chunks: Iterable<Uint8Array>, mode?: number): void {
  const temporary = join(dirname(target), `.tadka-${temporaryTag}-${temporaryCount++}.tmp`);
  const descriptor = fs.openSync(temporary, "wx", mode);
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(descriptor, mode);
      for (const chunk of chunks) {
        for (let done = 0; done < chunk.length;) done += fs.writeSync(descriptor, chunk, done);
      }
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** With links followed, as far as the path exists. A dangling link leads to where it points. */
export function realPath(path: string, linksLeft = 40): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    if (parent === path) return path;
    const inRealParent = join(realPath(parent, linksLeft), basename(path));
    const link = linksLeft > 0 ? linkTarget(inRealParent) : undefined;
    return link === undefined
      ? inRealParent
      : realPath(resolve(dirname(inRealParent), link), linksLeft - 1);
  }
}

/** A sentence, without the path or the system call that Node's own message has. */
export function describeFileError(error: unknown): string {
  const code = codeOf(error);
  return FILE_ERRORS.get(code) ?? (code ? `The system reports ${code}.` : String(error));
}

const FILE_ERRORS = new Map([
  ["EACCES", "Permission is denied."],
  ["EPERM", "Permission is denied."],
  ["EROFS", "The file system is read-only."],
  ["ENOSPC", "The disk is full."],
  ["ENOENT", "There is no such file or folder."],
  ["ENOTDIR", "A part of the path is not a folder."],
  ["EEXIST", "A file is in the way."],
  ["EISDIR", "It is a folder, not a file."],
  ["ELOOP", "Its links form a loop."],
]);

export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

function linkTarget(path: string): string | undefined {
  try {
    return fs.readlinkSync(path);
  } catch {
    return undefined;
  }
}

/** `size` is only a guess: files under /proc report none, and any file may be growing. */
function readToEnd(descriptor: number, size: number, limit: number): Uint8Array {
  if (size > limit) throw new LimitExceeded("fileSize");
  let buffer = Buffer.allocUnsafe(size + 1);
  let length = 0;
  for (;;) {
    const count = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
    length += count;
    if (length > limit) throw new LimitExceeded("fileSize");
    if (count === 0 || (length === size && size > 0)) return buffer.subarray(0, length);
    if (length === buffer.length) buffer = Buffer.concat([buffer], 2 * length + 4096);
  }
}
