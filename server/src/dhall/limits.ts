// The bounds on any piece of work, and the poll that lets a host stop it.

export interface Limits {
  /** Bytes in one file or download. */
  fileSize: number;
  /** Levels of nested expressions. Chains of `let`s, operators or `else if`s do not count. */
  nesting: number;
  importDepth: number;
  /** Bytes of generated output, which also bounds any one text. */
  outputSize: number;
  /** Bytes of heap. */
  memory: number;
  /** Seconds for one evaluation. */
  time: number;
}

export const MEBIBYTE = 1024 * 1024;

export const DEFAULT_LIMITS: Readonly<Limits> = {
  fileSize: 64 * MEBIBYTE,
  nesting: 2000,
  importDepth: 1000,
  outputSize: 256 * MEBIBYTE,
  memory: 2048 * MEBIBYTE,
  time: Infinity,
};

/** The limits in force on this thread. A front door adjusts them before it starts work. */
export const limits: Limits = { ...DEFAULT_LIMITS };

export class LimitExceeded extends Error {
  constructor(readonly limit: keyof Limits) {
    super(describeLimit(limit));
  }
}

export function describeLimit(limit: keyof Limits): string {
  const mebibytes = `${Number((limits[limit] / MEBIBYTE).toPrecision(4))} MiB`;
  switch (limit) {
    case "fileSize":
      return `The file is larger than the file size limit of ${mebibytes}.`;
    case "nesting":
      return `The nesting is deeper than the nesting limit of ${limits.nesting} levels.`;
    case "importDepth":
      return `The imports go deeper than the import depth limit of ${limits.importDepth}.`;
    case "outputSize":
      return `The result is larger than the output size limit of ${mebibytes}.`;
    case "memory":
      return `Evaluation needs more than the memory limit of ${mebibytes}.`;
    case "time":
      return `Evaluation takes longer than the time limit of ${limits.time} s.`;
  }
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

export const STEPS_BETWEEN_POLLS = 4096;
let stepsUntilPoll = STEPS_BETWEEN_POLLS;
let polls: readonly (() => void)[] = [];

/** Every loop that input can prolong calls this once a turn. It may throw what a poll throws. */
export function step(cost = 1): void {
  if ((stepsUntilPoll -= cost) > 0) return;
  stepsUntilPoll = STEPS_BETWEEN_POLLS;
  for (const poll of polls) poll();
}

/**
 * Runs synchronous `work`, calling `poll` every few thousand steps. A poll stops the work by
 * throwing, and whatever was finished by then stays valid. Calls nest.
 */
export function polling<Result>(poll: () => void, work: () => Result): Result {
  const outer = polls;
  polls = [...outer, poll];
  try {
    return work();
  } finally {
    polls = outer;
  }
}
