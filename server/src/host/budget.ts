// Holds synchronous work to the limits on time and memory.
import { LimitExceeded, limits, polling } from "../dhall/limits";

/** Asking for the heap's size costs more than a poll should, so it is done only this often. */
const MILLISECONDS_BETWEEN_HEAP_CHECKS = 50;

export function withinLimits<Result>(work: () => Result): Result {
  const start = Date.now();
  let lastHeapCheck = start;
  return polling(() => {
    const now = Date.now();
    if (now - start > limits.time * 1000) throw new LimitExceeded("time");
    if (now - lastHeapCheck < MILLISECONDS_BETWEEN_HEAP_CHECKS) return;
    lastHeapCheck = now;
    if (process.memoryUsage().heapUsed > limits.memory) throw new LimitExceeded("memory");
  }, work);
}
