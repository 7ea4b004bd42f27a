// The worker's main loop: turns messages into jobs, and changes into news for the features.
import { receiveMessageOnPort } from "node:worker_threads";
import { Budget } from "./budget";
import { affectedBy, applyChange, type Effect } from "./changes";
import {
  Signals,
  type Change,
  type FromWorker,
  type Request,
  type ToWorker,
  type WorkerSetup,
} from "./channel";
import { toWorkspaceUri } from "./convert";
import { Refusal, type Feature } from "./feature";
import { routesOf, type Route } from "./routes";
import { Scheduler, type Job } from "./scheduler";
import { Session, type Runtime, type Task } from "./session";
import { StatusReporter } from "./status";
import { Tasks } from "./tasks";
import { UrlDrafts } from "./typing";

/** The protocol's own, spelt here so that the worker need not load its library. */
const CODES = { methodNotFound: -32601, internal: -32603, modified: -32801, failed: -32803 };
/** With nothing to do for this long, there is time for chores. */
const QUIET_MILLISECONDS = 3000;
/** Searches load the whole workspace, so it is not let go at every pause. Closing a file is a cue. */
const RELEASE_MILLISECONDS = 60_000;
/** Each edit may name a file or URL that the next one no longer does. */
const EDITS_BETWEEN_RELEASES = 200;

/** While downloads go on, those that have arrived are taken in this often. */
const GATHER_MILLISECONDS = 200;

class Outdated extends Error {}

export class Dispatcher implements Runtime {
  readonly budget: Budget;
  readonly drafts = new UrlDrafts((uri) => this.finishDraft(uri));
  private readonly signals: Signals;
  private readonly routes: Map<string, Route>;
  private readonly scheduler: Scheduler;
  private readonly tasks: Tasks;
  private readonly session: Session;
  private readonly status = new StatusReporter((message) => this.send(message));
  private readonly announcement: Job = {
    uri: undefined,
    role: "follower",
    run: () => this.announce(),
  };
  /** What has changed since the features were last told. */
  private news: Set<string> | "everything" = new Set();
  private readonly arrivals: { areNew: boolean; timer?: NodeJS.Timeout } = { areNew: false };
  private lastRequest = 0;
  private quietTimer: NodeJS.Timeout | undefined;
  private releaseDue = performance.now() + RELEASE_MILLISECONDS;
  private editsSinceRelease = 0;

  constructor(
    private readonly setup: WorkerSetup,
    private readonly features: readonly Feature[],
  ) {
    this.signals = new Signals(setup.signals);
    this.routes = routesOf(features);
    this.budget = new Budget(this.signals, setup.quarantine);
    this.scheduler = new Scheduler({
      poll: () => this.poll(),
      needsEventLoop: () => this.tasks.awaitsLivelyDownload,
      busy: (busy) => this.setBusy(busy),
    });
    this.tasks = new Tasks(this.scheduler, this.budget, () => this.session);
    this.session = new Session(setup.client, setup.configuration, this);
  }

  listen(): void {
    this.setup.port.on("message", (message: ToWorker) => this.receive(message));
    this.session.host.watch((uris) => this.queueChange({ kind: "files", uris }));
  }

  send(message: FromWorker): void {
    this.setup.port.postMessage(message);
  }

  background(name: string, task: Task): void {
    const fail = (error: unknown) => this.logFault(name, error);
    this.tasks.add(name, { ...task, role: "follower", fail });
  }

  onFetch({ url, state }: { url: string; state: "started" | "finished" }): void {
    this.tasks.noteNetworkActivity();
    this.status.download(url, state);
    if (state === "finished") this.gatherArrivals();
  }

  onChange(): void {
    this.arrivals.areNew = true;
    this.gatherArrivals();
  }

  /** Checking a package again for each of its thousand files would take longer than the downloads. */
  private gatherArrivals(): void {
    const { arrivals } = this;
    const takeIn = () => {
      const effect = arrivals.areNew ? "everything" : [];
      Object.assign(arrivals, { areNew: false, timer: undefined });
      this.renew(effect);
      this.report(effect);
      this.tasks.wake();
    };
    const { busy } = this.session.workspace;
    if (busy && arrivals.timer) return;
    clearTimeout(arrivals.timer);
    arrivals.timer = setTimeout(() => this.queue(takeIn), busy ? GATHER_MILLISECONDS : 0);
  }

  private poll(): void {
    this.signals.beat();
    this.status.working();
    while (this.signals.hasMail) {
      const received = receiveMessageOnPort(this.setup.port);
      if (received === undefined) return;
      this.receive(received.message as ToWorker);
    }
  }

  /** May be called in the middle of a job, so it only queues. */
  private receive(message: ToWorker): void {
    this.signals.countReceived();
    if (message.kind === "request") this.queueRequest(message);
    else if (message.kind === "cancel") this.tasks.cancel(message.id);
    else this.queueChange(message);
  }

  private queueRequest({ id, method, params: given }: Request): void {
    this.lastRequest = id;
    const refuse = (code: number, message: string) =>
      this.send({ kind: "error", id, code, message });
    const route = this.routes.get(method);
    if (route === undefined) return refuse(CODES.methodNotFound, `Unhandled method ${method}`);
    const { session } = this;
    const changed = session.clientWatchesFiles ? [] : session.host.glance();
    if (changed.length > 0) this.queueChange({ kind: "files", uris: changed });

    const { uri, params } = inWorkspaceTerms(given);
    this.tasks.add(id, {
      uri,
      role: route.feature.followsEdits ? "follower" : "question",
      patience: route.feature.patience,
      compute: () => {
        if (uri !== undefined) session.keepLoaded(uri);
        return route.handle(params, session);
      },
      whenLimited: (problem) => route.whenLimited?.(problem, params, session),
      deliver: (result) => this.send({ kind: "result", id, result: result ?? null }),
      fail: (error) => {
        if (error instanceof Refusal) return refuse(CODES.failed, error.message);
        if (error instanceof Outdated) return refuse(CODES.modified, "The document has changed.");
        this.logFault(method, error);
        refuse(CODES.internal, `Tadka failed to answer ${method}. The log has the details.`);
      },
    });
  }

  private queueChange(change: Change): void {
    const { lastRequest } = this;
    this.queue(() => {
      if (change.kind === "edit") {
        this.signals.countEdit();
        this.editsSinceRelease++;
        const cameBefore = (id: string | number) => Number(id) <= lastRequest;
        this.tasks.failQuestions(toWorkspaceUri(change.document.uri), cameBefore, new Outdated());
      }
      if (change.kind === "close") {
        this.releaseDue = Math.min(this.releaseDue, performance.now() + QUIET_MILLISECONDS);
      }
      const effect = applyChange(change, this.session);
      if (this.drafts.isPausing) this.tasks.noteNetworkActivity();
      this.renew(effect);
      this.pardon(change, effect);
      this.report(effect);
    });
  }

  private finishDraft(uri: string): void {
    this.queue(() => {
      this.drafts.finish(uri);
      this.session.workspace.retryHeldBack();
      this.report("everything");
    });
  }

  private queue(alter: () => void): void {
    const run = () => {
      try {
        alter();
      } catch (error) {
        // A new worker would be sent the same documents, and fail in the same way.
        this.logFault("a change", error);
      }
    };
    this.scheduler.add({ uri: undefined, role: "change", run });
  }

  private renew(effect: Effect): void {
    const isAffected = affectedBy(effect, this.session);
    this.budget.renew(isAffected);
    this.scheduler.forgetAttempts(isAffected);
  }

  /** What a fatal document imports is not known, so it is tried again when any file is saved. */
  private pardon(change: Change, effect: Effect): void {
    if (change.kind === "open" || effect.length === 0) return;
    const isAffected = change.kind === "edit" ? affectedBy(effect, this.session) : () => true;
    for (const uri of this.budget.pardon(isAffected)) this.send({ kind: "pardon", uri });
  }

  private report(effect: Effect): void {
    if (effect.length === 0) return;
    if (effect === "everything") this.news = effect;
    else if (this.news !== "everything") for (const uri of effect) this.news.add(uri);
    this.tasks.wake();
    this.scheduler.add(this.announcement);
  }

  private announce(): void {
    const effect = this.news === "everything" ? this.news : [...this.news];
    this.news = new Set();
    for (const feature of this.features) feature.changed?.(this.session, effect);
  }

  private setBusy(busy: boolean): void {
    this.signals.busy = busy;
    clearTimeout(this.quietTimer);
    if (!busy && this.budget.metMemoryLimit) {
      this.budget.metMemoryLimit = false;
      this.session.workspace.reset();
    }
    if (busy || !this.scheduler.isIdle) return;
    const problems = this.session.openUris().map((uri) => this.budget.problemOf(uri));
    this.status.idle(problems.find((problem) => problem !== undefined));
    this.releaseIfDue();
    this.quietTimer = setInterval(() => this.doChores(), QUIET_MILLISECONDS);
  }

  private doChores(): void {
    this.releaseIfDue();
    const doubtful = this.budget.deserveRetrying();
    this.budget.renew((uri) => doubtful.includes(uri));
    this.report(doubtful.length > 0 ? "everything" : []);
  }

  private releaseIfDue(): void {
    const now = performance.now();
    if (now < this.releaseDue && this.editsSinceRelease < EDITS_BETWEEN_RELEASES) return;
    this.releaseDue = now + RELEASE_MILLISECONDS;
    this.editsSinceRelease = 0;
    this.session.release();
    for (const feature of this.features) feature.released?.(this.session);
  }

  private logFault(during: string, error: unknown): void {
    const details = error instanceof Error ? (error.stack ?? error.message) : String(error);
    this.session.log(`Internal error in ${during}: ${details}`, "error");
  }
}

function inWorkspaceTerms(params: unknown): { uri: string | undefined; params: unknown } {
  const given = params as { textDocument?: { uri?: unknown } } | null | undefined;
  if (typeof given?.textDocument?.uri !== "string") return { uri: undefined, params };
  const uri = toWorkspaceUri(given.textDocument.uri);
  return { uri, params: { ...given, textDocument: { ...given.textDocument, uri } } };
}
