// Holds one evaluation, with its downloads, to the limits on time and memory.
import { getHeapStatistics } from "node:v8";
import { runInNewContext } from "node:vm";
import { isMainThread } from "node:worker_threads";
import { describeLimit, isStackOverflow, LimitExceeded, limits, polling } from "../dhall/limits";
import type { Workspace } from "../workspace/workspace";
import { Failure } from "./command";

/** Work was stopped at an arbitrary point, so the workspace is not to be used again. */
export class Aborted extends Failure {}

/** The main thread cannot go on, but a worker may. */
class HeapTooSmall extends Error {}

const POLLS_BETWEEN_WEIGHINGS = 8;
/** What does not poll, such as multiplying huge numbers, is stopped this long after its time. */
const GRACE_MILLISECONDS = 500;
const LONGEST_TIMER = 2 ** 31 - 1;
/** V8 ends the process when its heap is full, so the main thread gives up well before that. */
const SAFE_SHARE_OF_HEAP = 0.6;

export function needsWorker(error: unknown): boolean {
  return isMainThread && (isStackOverflow(error) || error instanceof HeapTooSmall);
}

/** Repeats `work` until it leaves no download pending. */
export async function guarded<Result>(workspace: Workspace, work: () => Result): Promise<Result> {
  const deadline = Date.now() + limits.time * 1000;
  const settled = workspace.settled(() => attempt(work, deadline));
  if (deadline === Infinity) return settled;
  let timer: NodeJS.Timeout | undefined;
  const expired = new Promise<never>((_, reject) => {
    // Work that met the deadline by polling has settled before this can fire.
    timer = setTimeout(() => reject(new LimitExceeded("time")), millisecondsUntil(deadline));
  });
  try {
    return await Promise.race([settled, expired]);
  } finally {
    clearTimeout(timer);
    if (workspace.busy) workspace.dispose();
  }
}

function attempt<Result>(work: () => Result, deadline: number): Result {
  let polls = 0;
  const poll = () => {
    if (Date.now() > deadline) throw new LimitExceeded("time");
    if (++polls % POLLS_BETWEEN_WEIGHINGS === 0) weighHeap();
  };
  if (deadline === Infinity) return polling(poll, work);
  if (Date.now() > deadline) throw new LimitExceeded("time");
  const timeout = millisecondsUntil(deadline + GRACE_MILLISECONDS);
  return polling(poll, () => {
    try {
      return runInNewContext("work()", { work }, { timeout }) as Result;
    } catch (error) {
      const { code } = Object(error) as { code?: unknown };
      if (code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      throw new Aborted(describeLimit("time"));
    }
  });
}

function weighHeap(): void {
  const { used_heap_size: used, heap_size_limit: available } = getHeapStatistics();
  if (used > limits.memory) throw new LimitExceeded("memory");
  if (isMainThread && used > available * SAFE_SHARE_OF_HEAP) throw new HeapTooSmall();
}

function millisecondsUntil(time: number): number {
  return Math.min(Math.max(1, Math.ceil(time - Date.now())), LONGEST_TIMER);
}
