// Decides what the worker does next. Work cannot be suspended, only stopped and started again,
// which is cheap because finished modules stay. Whatever has needed the least time so far goes first.
import { polling } from "../dhall/limits";

export interface Job {
  /** The document that it is about. */
  readonly uri: string | undefined;
  /** A `change` alters the workspace, and is never stopped. A `follower` wants the newest text. */
  readonly role: "change" | "follower" | "question";
  /** Throws nothing but `Interrupted`. */
  run(): void;
}

export class Interrupted extends Error {}

export interface Surroundings {
  /** Takes in any messages that have come, which may add and remove jobs. */
  poll(): void;
  /** Whether something waits on the event loop, which a running job holds up. */
  needsEventLoop(): boolean;
  busy(busy: boolean): void;
}

/** Any job may run for this many milliseconds before it gives way to a new one. */
const SLICE = 30;

export class Scheduler {
  /** In order of arrival, each with the milliseconds of its longest attempt. */
  private readonly queue = new Map<Job, number>();
  private changes = 0;
  private scheduled = false;

  constructor(private readonly surroundings: Surroundings) {}

  add(job: Job): void {
    if (this.queue.has(job)) return;
    this.queue.set(job, 0);
    if (job.role === "change") this.changes++;
    this.schedule(0);
  }

  /** Stops it too, if it is running. */
  remove(job: Job): void {
    if (this.queue.delete(job) && job.role === "change") this.changes--;
  }

  /** The text has changed, so what was slow may now be quick. */
  forgetAttempts(isAffected: (uri: string) => boolean): void {
    for (const [job, longest] of this.queue) {
      if (longest > 0 && job.uri !== undefined && isAffected(job.uri)) this.queue.set(job, 0);
    }
  }

  get isIdle(): boolean {
    return this.queue.size === 0;
  }

  private schedule(delay: number): void {
    if (this.scheduled) return;
    this.scheduled = true;
    if (delay > 0) setTimeout(() => this.turn(), delay);
    else setImmediate(() => this.turn());
  }

  private turn(): void {
    this.surroundings.poll();
    const job = this.next();
    const finished = job === undefined || this.attempt(job);
    this.scheduled = false;
    if (!this.isIdle) this.schedule(!finished && this.surroundings.needsEventLoop() ? SLICE : 0);
  }

  private next(): Job | undefined {
    let best: Job | undefined;
    let least = Infinity;
    for (const [job, longest] of this.queue) {
      if (longest >= least || this.isOutdated(job)) continue;
      if (longest === 0) return job;
      [best, least] = [job, longest];
    }
    return best;
  }

  private attempt(job: Job): boolean {
    const started = performance.now();
    const poll = () => {
      this.surroundings.poll();
      if (this.mustYield(job, performance.now() - started)) throw new Interrupted();
    };
    this.surroundings.busy(true);
    try {
      if (job.role === "change") job.run();
      else polling(poll, () => job.run());
      this.remove(job);
      return true;
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      const longest = this.queue.get(job);
      const elapsed = performance.now() - started;
      if (longest !== undefined && elapsed >= SLICE)
        this.queue.set(job, Math.max(longest, elapsed));
      return false;
    } finally {
      this.surroundings.busy(false);
    }
  }

  private mustYield(running: Job, elapsed: number): boolean {
    if (!this.queue.has(running) || this.isOutdated(running)) return true;
    if (elapsed < SLICE) return false;
    if (this.surroundings.needsEventLoop()) return true;
    for (const [job, longest] of this.queue) {
      if (job === running) continue;
      if (longest === 0) return true;
      // Slow jobs on one document wait for the same thing. Others take ever longer turns.
      if (job.uri !== running.uri && elapsed > 2 * longest) return true;
    }
    return false;
  }

  /** This is what coalesces a burst of keystrokes, with no timer. */
  private isOutdated(job: Job): boolean {
    return job.role === "follower" && this.changes > 0;
  }
}
