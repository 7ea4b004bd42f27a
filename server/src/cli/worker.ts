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
/** Evaluation polls the memory limit and refuses politely. The hard limit stands beyond that. */
const HEAP_MARGIN = 1.5;
const SMALLEST_HEAP_MEBIBYTES = 128;

/** `script` is the command line's bundle. A rejection has a message that is fit to show. */
export function runInWorker(script: string, job: Job, chosen: Limits): Promise<unknown> {
  const heap = Math.max(SMALLEST_HEAP_MEBIBYTES, (chosen.memory / MEBIBYTE) * HEAP_MARGIN);
  return new Promise((resolve, reject) => {
    const worker = new Worker(script, {
      workerData: job,
      // The flags of a program that uses the library are not meant for this thread.
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_MEBIBYTES, maxOldGenerationSizeMb: Math.ceil(heap) },
    });
    const fail = (message: string) => {
      reject(new Error(message));
      void worker.terminate();
    };
    worker.once("message", (result) => {
      resolve(result);
      void worker.terminate();
    });
    worker.once("messageerror", () => fail("The data is nested too deeply for this stack."));
    worker.once("error", (error: NodeJS.ErrnoException) => {
      const isMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      // This thread evaluates nothing, so its limits serve only to word the message.
      limits.memory = chosen.memory;
      fail(isMemory ? describeLimit("memory") : error.message);
    });
    worker.once("exit", () => fail("Evaluation stopped without a result."));
  });
}
