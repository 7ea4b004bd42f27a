// Runs tasks within the budget, and sets aside those that wait for a download.
import { Limited, type Budget } from "./budget";
import { Interrupted, type Job, type Scheduler } from "./scheduler";
import type { Session, Task } from "./session";

const DEFAULT_PATIENCE = 1500;
/** Downloads that were heard from this recently are still worth interrupting other work for. */
const LIVELY_MILLISECONDS = 1000;

export interface Assignment extends Task {
  readonly role: "follower" | "question";
  fail(error: unknown): void;
}

interface Entry {
  readonly assignment: Assignment;
  readonly job: Job;
  /** Set while it waits for downloads. */
  waiting?: { readonly timer: NodeJS.Timeout | undefined };
}

export class Tasks {
  private readonly entries = new Map<string | number, Entry>();
  private networkHeard = -Infinity;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly budget: Budget,
    private readonly session: () => Session,
  ) {}

  add(key: string | number, assignment: Assignment): void {
    this.cancel(key);
    const { uri, role } = assignment;
    const entry: Entry = { assignment, job: { uri, role, run: () => this.run(key, entry) } };
    this.entries.set(key, entry);
    this.scheduler.add(entry.job);
  }

  cancel(key: string | number): void {
    const entry = this.entries.get(key);
    if (entry === undefined) return;
    clearTimeout(entry.waiting?.timer);
    this.entries.delete(key);
    this.scheduler.remove(entry.job);
  }

  /** Fails the unanswered questions about `uri` whose keys are picked. */
  failQuestions(uri: string, isPicked: (key: string | number) => boolean, error: unknown): void {
    for (const [key, { assignment }] of this.entries) {
      if (assignment.role !== "question" || assignment.uri !== uri || !isPicked(key)) continue;
      this.cancel(key);
      assignment.fail(error);
    }
  }

  /** Lets every waiting task try again. */
  wake(): void {
    for (const entry of this.entries.values()) if (entry.waiting) this.resume(entry);
  }

  noteNetworkActivity(): void {
    this.networkHeard = performance.now();
  }

  get awaitsLivelyDownload(): boolean {
    if (performance.now() - this.networkHeard > LIVELY_MILLISECONDS) return false;
    return [...this.entries.values()].some(({ waiting }) => waiting);
  }

  private run(key: string | number, entry: Entry): void {
    const { assignment } = entry;
    // No download can be heard from during the work, so that time is not silence.
    const started = performance.now();
    try {
      const { result, pending } = this.compute(assignment);
      const patience = assignment.patience ?? DEFAULT_PATIENCE;
      const left = patience - Math.max(0, started - this.networkHeard);
      if (pending && left > 0 && this.entries.get(key) === entry) {
        const timer = left < Infinity ? setTimeout(() => this.resume(entry), left) : undefined;
        entry.waiting = { timer };
        return;
      }
      assignment.deliver(result);
    } catch (error) {
      if (error instanceof Interrupted) throw error;
      assignment.fail(error);
    }
    if (this.entries.get(key) === entry) this.entries.delete(key);
  }

  private compute(task: Task): { result: unknown; pending: boolean } {
    try {
      return this.budget.run(task.uri, () => this.session().track(task));
    } catch (error) {
      if (!(error instanceof Limited)) throw error;
      return { result: task.whenLimited(error.message), pending: false };
    }
  }

  private resume(entry: Entry): void {
    clearTimeout(entry.waiting?.timer);
    entry.waiting = undefined;
    this.scheduler.add(entry.job);
  }
}
