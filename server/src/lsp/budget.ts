// Holds each document to the time and memory limits, across attempts that were interrupted.
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describeLimit, isStackOverflow, LimitExceeded, limits, polling } from "../dhall/limits";
import type { Signals } from "./channel";

/** Work on `uri` met a limit, now or earlier. The message is for the user. */
export class Limited extends Error {
  constructor(
    message: string,
    readonly uri: string,
  ) {
    super(message);
  }
}

/** A document that has used up its time still gets this many milliseconds for each request. */
const GRACE = 250;
/** Interruptions wear the grace down to this, which is less than the scheduler lets a job run. */
const LEAST_GRACE = 20;
/** Asking for the size of the heap costs more than a poll should. */
const POLLS_BETWEEN_WEIGHINGS = 8;
/** Stands for work that is about no one document. */
const WORKSPACE = "";

const TOO_DEEP = "Evaluation goes deeper than the nesting limit of the stack.";

export class Budget {
  /** Whoever frees the memory that the stopped work holds clears this. */
  metMemoryLimit = false;
  /** Milliseconds of attempts that were interrupted since the document last changed. */
  private readonly lost = new Map<string, number>();
  private readonly exhausted = new Map<string, string>();
  /** Exhausted by interruptions, without one long attempt. */
  private readonly doubtful = new Set<string>();
  private readonly quarantine: Map<string, string>;
  /** Milliseconds spent in nested calls, which have accounts of their own. */
  private delegated = 0;
  private current: object | undefined;
  private subject: string | undefined;

  constructor(
    private readonly signals: Signals,
    quarantine: ReadonlyMap<string, string>,
  ) {
    this.quarantine = new Map(quarantine);
  }

  /** Throws `Limited` in place of `LimitExceeded` and of a stack overflow. */
  run<Result>(subject: string | undefined, work: () => Result): Result {
    const uri = subject ?? WORKSPACE;
    const fatal = this.quarantine.get(uri);
    if (fatal !== undefined) throw new Limited(fatal, uri);

    const outer = { current: this.current, subject: this.subject, delegated: this.delegated };
    const started = performance.now();
    const spent = () => performance.now() - started - this.delegated;
    const allowed = limits.time * 1000;
    let deadline = Math.max(allowed + GRACE - (this.lost.get(uri) ?? 0), LEAST_GRACE);
    let polls = 0;
    const poll = () => {
      if (this.current !== poll) return;
      if (++polls % POLLS_BETWEEN_WEIGHINGS === 0 && isOutOfMemory()) {
        this.metMemoryLimit = true;
        throw this.exhaust(uri, describeLimit("memory"));
      }
      if (spent() < deadline) return;
      const isFirst = !this.exhausted.has(uri);
      const limited = this.exhaust(uri, describeLimit("time"));
      // The checker turns a `LimitExceeded` into a lasting error on the binding at fault, which is
      // fair only to a document that has had most of its time in this one attempt.
      const hadItsTime = spent() > allowed / 2;
      if (isFirst && !hadItsTime) this.doubtful.add(uri);
      if (!isFirst || !hadItsTime || subject === undefined) throw limited;
      deadline = spent() + GRACE;
      throw new LimitExceeded("time");
    };
    this.enter(poll, subject, 0);
    try {
      const result = polling(poll, work);
      if (spent() > GRACE && !this.exhausted.has(uri)) this.lost.delete(uri);
      return result;
    } catch (error) {
      if (error instanceof LimitExceeded || isStackOverflow(error)) {
        const message = error instanceof LimitExceeded ? error.message : TOO_DEEP;
        this.exhaust(uri, message);
        throw new Limited(message, uri);
      }
      this.lost.set(uri, (this.lost.get(uri) ?? 0) + spent());
      throw error;
    } finally {
      this.enter(outer.current, outer.subject, outer.delegated + performance.now() - started);
    }
  }

  /** The limit that the document has met, if it has not changed since. */
  problemOf(uri: string): string | undefined {
    return this.quarantine.get(uri) ?? this.exhausted.get(uri);
  }

  /** Gives a new budget to the documents that a change may have affected. */
  renew(isAffected: (uri: string) => boolean): void {
    for (const accounts of [this.lost, this.exhausted, this.doubtful]) {
      for (const uri of accounts.keys()) {
        if (uri === WORKSPACE || isAffected(uri)) accounts.delete(uri);
      }
    }
  }

  /** The documents that might finish in time if they were left in peace. */
  deserveRetrying(): string[] {
    return [...this.doubtful];
  }

  /** Lets documents that killed a worker be tried again, and returns them. */
  pardon(isAffected: (uri: string) => boolean): string[] {
    const pardoned = [...this.quarantine.keys()].filter(isAffected);
    for (const uri of pardoned) this.quarantine.delete(uri);
    return pardoned;
  }

  /** The first limit that a document meets is the one to name, as its grace soon runs out too. */
  private exhaust(uri: string, message: string): Limited {
    const first = this.exhausted.get(uri) ?? message;
    this.exhausted.set(uri, first);
    this.lost.set(uri, limits.time * 1000);
    return new Limited(first, uri);
  }

  private enter(current: object | undefined, subject: string | undefined, delegated: number): void {
    this.current = current;
    this.delegated = delegated;
    if (subject !== this.subject) this.signals.subject = subject;
    this.subject = subject;
  }
}

/** Garbage does not count. Just under the limit counts, or every poll would collect. */
function isOutOfMemory(): boolean {
  if (getHeapStatistics().used_heap_size <= limits.memory) return false;
  collectGarbage();
  return getHeapStatistics().used_heap_size > limits.memory * 0.8;
}

export function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  (runInNewContext("globalThis.gc") as (() => void) | undefined)?.();
}
