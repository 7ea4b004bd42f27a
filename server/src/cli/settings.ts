// What every command and the library can be told: what may be read, and the limits.
import { DEFAULT_LIMITS, type Limits, MEBIBYTE } from "../dhall/limits";

export interface CommonFlags {
  offline?: boolean;
  sandbox?: string;
  explain?: boolean;
  timeout?: number;
  maxMemory?: number;
  maxOutputSize?: number;
  maxFileSize?: number;
  maxNesting?: number;
  maxImportDepth?: number;
}

/** `name` is how a refusal calls the limit. */
// prettier-ignore
export const LIMIT_FLAGS = [
  { limit: "time", key: "timeout", flag: "--timeout", unit: "seconds", name: "time limit", help: "give up on a file after this long, downloads included" },
  { limit: "memory", key: "maxMemory", flag: "--max-memory", unit: "MiB", name: "memory limit", help: "the heap" },
  { limit: "outputSize", key: "maxOutputSize", flag: "--max-output-size", unit: "MiB", name: "output size limit", help: "the output, and any one text" },
  { limit: "fileSize", key: "maxFileSize", flag: "--max-file-size", unit: "MiB", name: "file size limit", help: "one file or download" },
  { limit: "nesting", key: "maxNesting", flag: "--max-nesting", unit: "levels", name: "nesting limit", help: "expressions within expressions" },
  { limit: "importDepth", key: "maxImportDepth", flag: "--max-import-depth", unit: "levels", name: "import depth limit", help: "imports within imports" },
] as const;

export function limitsFrom(flags: CommonFlags): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const { limit, key, unit } of LIMIT_FLAGS) {
    const given = flags[key];
    if (given !== undefined) limits[limit] = given * scaleOf(unit);
  }
  return limits;
}

/** A further line that names the flag, when the message is about a limit. */
export function adviceOnLimit(message: string): string {
  const flag = LIMIT_FLAGS.find(({ name }) => message.includes(` the ${name} of `))?.flag;
  return flag === undefined ? "" : `\nRaise it with ${flag}.`;
}

export function scaleOf(unit: string): number {
  return unit === "MiB" ? MEBIBYTE : 1;
}
