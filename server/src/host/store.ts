// A cache on disk: one file an entry.
import { existsSync, mkdirSync } from "node:fs";
import { sep } from "node:path";
import { limits } from "../dhall/limits";
import { type Store, StoreError } from "../workspace/host";
import { codeOf, describeFileError, readBounded, replaceFile } from "./files";

export class DiskStore implements Store {
  constructor(
    private readonly folder: string | undefined,
    private readonly prefix: string,
    /** For entries that only their owner should read. */
    private readonly mode?: number,
  ) {}

  has(key: string): boolean {
    return this.folder !== undefined && existsSync(this.describe(key));
  }

  read(key: string): Uint8Array | undefined {
    try {
      return this.has(key) ? readBounded(this.describe(key), limits.outputSize) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, chunks: Iterable<Uint8Array>): void {
    if (this.folder === undefined) throw new StoreError("Neither XDG_CACHE_HOME nor HOME is set.");
    try {
      try {
        return replaceFile(this.describe(key), chunks, this.mode);
      } catch (error) {
        if (codeOf(error) !== "ENOENT") throw error;
      }
      mkdirSync(this.folder, { recursive: true });
      replaceFile(this.describe(key), chunks, this.mode);
    } catch (error) {
      if (!codeOf(error)) throw error;
      throw new StoreError(`Cannot write to ${this.folder}. ${describeFileError(error)}`);
    }
  }

  describe(key: string): string {
    return `${this.folder}${sep}${this.prefix}${key}`;
  }
}
