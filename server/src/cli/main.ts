// The entry of the command line's bundle, and of the worker which runs a command or a `load`.
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import { runProgram } from "./program";
import type { Job } from "./worker";

if (isMainThread) {
  void runProgram(process.argv.slice(2)).then((code) => {
    // All output has been written by now, and no open connection is worth waiting for.
    if (code !== undefined) process.exit(code);
  });
} else {
  void perform(workerData as Job).then((result) => parentPort?.postMessage(result));
}

async function perform(job: Job): Promise<unknown> {
  if (job.kind === "command") return runProgram(job.argv, job.streams);
  return (await import("./load")).answerLoad(job);
}
