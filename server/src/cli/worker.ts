// Runs a job on a thread with a very large stack, and with a heap that fits the memory limit.
import { Worker } from "node:worker_threads";
import { describeLimit, type Limits, limits, MEBIBYTE } from "../dhall/limits";
import type { LoadJob } from "./load";

export type Job = CommandJob | LoadJob;

export interface CommandJob {
  readonly kind: "command";
  readonly argv: string[];
  readonly streams: Streams;
}

/** What has been read from standard input and from pipes, which cannot be read again. */
export type Streams = Map<string, Uint8Array>;

/** Room for some millions of nested calls. Only the part that is used takes memory. */
const STACK_MEBIBYTES = 1024;
const SMALLEST_STACK_MEBIBYTES = 16;
/** Evaluation polls the memory limit and refuses politely. The hard limit stands beyond that. */
const HEAP_MARGIN = 1.5;
const SMALLEST_HEAP_MEBIBYTES = 128;

/** `script` is the command line's launcher. A rejection has a message that is fit to show. */
export async function runInWorker(script: string, job: Job, chosen: Limits): Promise<unknown> {
  for (let stack = STACK_MEBIBYTES; ; stack /= 4) {
    try {
      return await attempt(script, job, chosen, stack);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      // Under a cap on address space, a smaller stack may still fit.
      if (code === "ERR_WORKER_INIT_FAILED" && stack > SMALLEST_STACK_MEBIBYTES) continue;
      // This thread evaluates nothing, so its limits serve only to word the message.
      limits.memory = chosen.memory;
      const isMemory = code === "ERR_WORKER_OUT_OF_MEMORY";
      const why = isMemory ? describeLimit("memory") : `Evaluation has stopped: ${message}`;
      throw new Error(why, { cause: error });
    }
  }
}

function attempt(script: string, job: Job, { memory }: Limits, stack: number): Promise<unknown> {
  const heap = Math.max(SMALLEST_HEAP_MEBIBYTES, (memory / MEBIBYTE) * HEAP_MARGIN);
  const worker = new Worker(script, {
    workerData: job,
    // The flags of a program that uses the library are not meant for this thread.
    execArgv: [],
    resourceLimits: { stackSizeMb: stack, maxOldGenerationSizeMb: Math.ceil(heap) },
  });
  return new Promise((resolve, reject) => {
    worker.once("message", resolve).on("error", reject);
    worker.once("messageerror", () => reject(new Error("its result is nested too deeply.")));
    worker.once("exit", () => reject(new Error("its thread ended without a result.")));
  }).finally(() => void worker.terminate());
}
