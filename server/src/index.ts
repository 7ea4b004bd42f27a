// The library. Its signatures name no type from another file, so this one gives all its types.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { LoadAnswer } from "./cli/load";
import { type CommonFlags, LIMIT_FLAGS, limitsFrom } from "./cli/settings";
import { runInWorker } from "./cli/worker";
import { pathToUri } from "./host/files";
import { type OutputOptions, setOption } from "./output/options";

/** The flags of the command line. They win over the file's header and over `tadka.json`. */
export interface LoadOptions {
  /** Leave out nulls, and empty lists and records. */
  omitEmpty?: boolean;
  /** Keep fields that are null. */
  preserveNull?: boolean;
  /** Keep lists of `mapKey` and `mapValue` records as lists. */
  noMaps?: boolean;
  /** The field for the key of a map's entry, in place of `mapKey`. */
  key?: string;
  /** The field for its value, in place of `mapValue`. */
  value?: string;
  /** Keep fields in the order in which they were written. */
  sourceOrder?: boolean;
  /** Give NaN as null, and Infinity as the largest number. */
  approximateSpecialDoubles?: boolean;
  /** The path or URL of a JSON Schema, OpenAPI document or CRD that the data must satisfy. */
  schema?: string;
  /** Hold each item of a top-level list to the schema by itself. */
  documents?: boolean;

  /** Use no network, only what is cached. */
  offline?: boolean;
  /** Read no network, no `env:` and no file outside this folder. */
  sandbox?: string;
  /** In seconds, downloads included. By default there is none. */
  timeout?: number;
  /** In MiB. 2048 by default. */
  maxMemory?: number;
  /** In MiB. 256 by default. */
  maxOutputSize?: number;
  /** In MiB. 64 by default. */
  maxFileSize?: number;
  /** 2000 by default. */
  maxNesting?: number;
  /** 1000 by default. */
  maxImportDepth?: number;

  /** Hears of what does not stop the load, such as a key that is in a map twice. */
  onWarning?: (warning: Problem) => void;
}

/** Lines and columns count from 1, and the end is just past the last character. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Problem extends Place {
  severity: "error" | "warning" | "information" | "hint";
  /** Stable, and explained in the manual. */
  code: string;
  message: string;
  related: (Place & { message: string })[];
  /** The imports that lead to the file, innermost first. */
  importedFrom: Place[];
}

/** Its message is what the command line would print. */
export class TadkaError extends Error {
  override readonly name: string = "TadkaError";
  /** Empty when the cause has no place in a file, as with most limits. */
  readonly diagnostics: Problem[];

  constructor(message: string, diagnostics: Problem[] = []) {
    super(message);
    this.diagnostics = diagnostics;
  }
}

/**
 * The data that a Dhall file generates. An integer too large for a number is a `bigint`.
 * The work is done on another thread, so no file can block or crash the caller's.
 */
export async function load<Data = unknown>(
  path: string | URL,
  options: LoadOptions = {},
): Promise<Data> {
  const { onWarning, ...settings } = options;
  const { output, flags } = sortOptions(settings);
  const file = resolve(typeof path === "string" ? path : fileURLToPath(path));
  const job = { kind: "load", path: file, options: output, flags } as const;
  const answer = await inTurn(() =>
    runInWorker(join(__dirname, "tadka.js"), job, limitsFrom(flags)),
  ).catch(({ message }: Error): LoadAnswer => ({ failure: message, findings: [] }));
  const { data, failure, findings } = answer as LoadAnswer;
  if (failure !== undefined) throw new TadkaError(failure, findings);
  for (const finding of findings) onWarning?.(finding);
  return data as Data;
}

/** Each load has a thread and a heap, so a thousand at once must not all start. */
let freeThreads = 8;
const waiting: (() => void)[] = [];

async function inTurn(work: () => Promise<unknown>): Promise<unknown> {
  if (freeThreads-- <= 0) await new Promise<void>((resume) => waiting.push(resume));
  try {
    return await work();
  } finally {
    freeThreads++;
    waiting.shift()?.();
  }
}

function sortOptions(settings: object): { output: OutputOptions; flags: CommonFlags } {
  const output: OutputOptions = {};
  const flags: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(settings) as [string, unknown][]) {
    if (value === undefined) continue;
    if (LIMIT_FLAGS.some(({ key }) => key === name)) {
      if (typeof value !== "number" || !(value > 0)) {
        throw new TypeError(`The option \`${name}\` is a number above zero.`);
      }
      flags[name] = value;
    } else if (name === "offline" || name === "sandbox") {
      flags[name] = value;
    } else {
      const spelling = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
      const problem = setOption(output, spelling, value, { folder: pathToUri(".") });
      if (problem === undefined) continue;
      throw new TypeError(
        problem.replace(/(?<=\w)-(\w)/g, (_, next: string) => next.toUpperCase()),
      );
    }
  }
  return { output, flags };
}
