// Keeps one analysis worker alive, and sees that every request gets an answer even if it dies.
import { MessageChannel, Worker, type MessagePort } from "node:worker_threads";
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type InitializeParams,
} from "vscode-languageserver/node";
import { describeLimit, limits, MEBIBYTE } from "../dhall/limits";
import {
  limitsOf,
  Signals,
  type Change,
  type Configuration,
  type FromWorker,
  type OpenDocument,
  type Request,
  type ToWorker,
  type WorkerSetup,
} from "./channel";
import { toWorkspaceUri } from "./convert";
import { DownloadProgress } from "./progress";
import type { Status } from "./protocol";

const STACK_MEBIBYTES = 256;
/** The worker polls the memory limit and refuses politely. The hard limit stands beyond that. */
const HEAP_MARGIN = 1.5;
const SMALLEST_HEAP_MEBIBYTES = 128;
const CHECK_MILLISECONDS = 250;
/** How long a worker may go without polling while messages wait for it. */
const DEAF_MILLISECONDS = 4000;
/** The same, when what it is working on has been edited since, so that nothing is lost. */
const OUTDATED_MILLISECONDS = 1000;
/** This many deaths in a row, with no change in between, end the restarts until the next change. */
const MOST_DEATHS = 4;
const GAVE_UP = "The analysis keeps stopping, and will start again at the next edit. See the log.";

interface Running {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly signals: Signals;
  readonly watchdog: NodeJS.Timeout;
  editsSent: number;
  /** For each document, how many edits had been sent with its last one. */
  readonly lastEdits: Map<string, number>;
}

interface Unanswered {
  readonly request: Request;
  resolve(result: unknown): void;
  reject(error: ResponseError): void;
}

export class Supervisor {
  private setup: { client: InitializeParams; configuration: Configuration } | undefined;
  private running: Running | undefined;
  private readonly unanswered = new Map<number, Unanswered>();
  private readonly quarantine = new Map<string, string>();
  /** For each open document, its text and, until it is saved, the text before its last edit. */
  private readonly texts = new Map<string, { present: string; previous?: string }>();
  private readonly progress: DownloadProgress;
  private lastId = 0;
  private deaths = 0;

  constructor(
    private readonly connection: Connection,
    private readonly script: string,
    private readonly documents: () => OpenDocument[],
  ) {
    this.progress = new DownloadProgress(connection);
  }

  start(client: InitializeParams, configuration: Configuration): void {
    this.setup = { client, configuration };
    this.spawn();
  }

  stop(): void {
    this.setup = undefined;
    this.dismiss();
    this.rejectAll("The server is shutting down.");
  }

  request(method: string, params: unknown, token?: CancellationToken): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;
      const request: Request = { kind: "request", id, method, params };
      this.unanswered.set(id, { request, resolve, reject });
      if (!this.running) return this.rejectAll(this.setup ? GAVE_UP : "The server is not running.");
      const cancel = () => {
        this.take(id)?.reject(new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled."));
        this.send({ kind: "cancel", id });
      };
      if (token?.isCancellationRequested) return cancel();
      token?.onCancellationRequested(cancel);
      this.send(request);
    });
  }

  change(change: Change): void {
    this.remember(change);
    // Other programs write files all the time, which is no reason to expect a better outcome.
    if (change.kind !== "files") {
      this.deaths = 0;
      if (!this.running) this.spawn();
    }
    if (change.kind === "edit") {
      this.running?.lastEdits.set(toWorkspaceUri(change.document.uri), ++this.running.editsSent);
    }
    this.send(change);
  }

  configure(update: (present: Configuration) => Partial<Configuration>): void {
    if (!this.setup) return;
    const before = this.setup.configuration;
    const configuration = { ...before, ...update(before) };
    this.setup.configuration = configuration;
    // The size of a heap is fixed when its thread starts.
    if (limitsOf(configuration.settings).memory !== limitsOf(before.settings).memory) {
      this.dismiss();
    }
    this.change({ kind: "configure", configuration });
  }

  private remember(change: Change): void {
    if (change.kind === "open" || change.kind === "edit") {
      const { uri, text } = change.document;
      this.texts.set(uri, { present: text, previous: this.texts.get(uri)?.present });
    } else if (change.kind === "close") {
      this.texts.delete(change.uri);
    } else if (change.kind === "save" && change.isDeliberate) {
      delete this.texts.get(change.uri)?.previous;
    }
  }

  private spawn(): void {
    if (!this.setup) return;
    const { port1: port, port2 } = new MessageChannel();
    const signals = new Signals();
    const { memory } = limitsOf(this.setup.configuration.settings);
    const { quarantine } = this;
    const setup: WorkerSetup = { ...this.setup, port: port2, signals: signals.buffer, quarantine };
    const worker = new Worker(this.script, {
      workerData: setup,
      transferList: [port2],
      // Standard output may be the connection.
      stdout: true,
      resourceLimits: {
        stackSizeMb: STACK_MEBIBYTES,
        maxOldGenerationSizeMb: Math.max(
          SMALLEST_HEAP_MEBIBYTES,
          (memory / MEBIBYTE) * HEAP_MARGIN,
        ),
      },
    });
    const watchdog = this.watch(signals);
    const running: Running = {
      worker,
      port,
      signals,
      watchdog,
      editsSent: 0,
      lastEdits: new Map(),
    };
    this.running = running;
    worker.stdout.pipe(process.stderr, { end: false });
    port.on("message", (message: FromWorker) => {
      if (this.running === running) this.receive(message);
    });
    worker.on("error", (error: NodeJS.ErrnoException) => {
      if (this.running !== running) return;
      this.connection.console.error(error.stack ?? error.message);
      const outOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      this.replace(outOfMemory ? this.describe("memory") : `Analysis stopped: ${error.message}`);
    });
    worker.on("exit", () => {
      if (this.running === running) this.replace("Analysis stopped unexpectedly.");
    });
    for (const document of this.documents()) {
      this.send({ kind: "open", document, previous: this.texts.get(document.uri)?.previous });
    }
    for (const { request } of this.unanswered.values()) this.send(request);
  }

  /** Counts checks and not the clock, so that a machine waking from sleep kills nothing. */
  private watch(signals: Signals): NodeJS.Timeout {
    let pulse = signals.pulse;
    let silence = 0;
    const check = () => {
      silence = signals.busy && signals.pulse === pulse ? silence + CHECK_MILLISECONDS : 0;
      pulse = signals.pulse;
      if (silence === 0 || !this.setup) return;
      const allowed = limitsOf(this.setup.configuration.settings).time * 1000;
      if (silence >= Math.max(allowed, DEAF_MILLISECONDS)) {
        this.replace(this.describe("time"));
      } else if (silence >= OUTDATED_MILLISECONDS && this.isOutdated()) {
        this.replace("Evaluation was stopped, because it did not give way to an edit.");
      } else if (silence >= DEAF_MILLISECONDS && signals.hasMail) {
        this.replace("Evaluation was stopped, because one step of it held up all other work.");
      }
    };
    return setInterval(check, CHECK_MILLISECONDS).unref();
  }

  /** Whether the document in hand has an edit that the worker has not seen. */
  private isOutdated(): boolean {
    if (!this.running) return false;
    const { signals, lastEdits } = this.running;
    return (lastEdits.get(signals.subject ?? "") ?? 0) > signals.editsApplied;
  }

  private replace(reason: string): void {
    const culprit = this.running?.signals.subject;
    const mayBeCured = this.isOutdated();
    this.dismiss();
    this.connection.console.warn(`${reason} (${culprit ?? "no document"})`);
    if (culprit !== undefined && !this.quarantine.has(culprit)) {
      if (!mayBeCured) this.quarantine.set(culprit, reason);
    } else if (++this.deaths >= MOST_DEATHS) {
      this.rejectAll(GAVE_UP);
      this.notify("tadka/status", { state: "limited", message: GAVE_UP } satisfies Status);
      return;
    } else if (this.deaths > 1) {
      // With no document to blame, the cause may be a request, which must not be tried for ever.
      this.rejectAll(reason);
    }
    this.spawn();
  }

  private dismiss(): void {
    if (!this.running) return;
    const { worker, port, watchdog } = this.running;
    this.running = undefined;
    clearInterval(watchdog);
    port.close();
    void worker.terminate();
    this.progress.show(undefined);
  }

  private send(message: ToWorker): void {
    this.running?.port.postMessage(message);
    this.running?.signals.countSent();
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case "result":
        return this.take(message.id)?.resolve(message.result);
      case "error":
        return this.take(message.id)?.reject(new ResponseError(message.code, message.message));
      case "notify":
        return this.notify(message.method, message.params);
      case "ask":
        // These only ask the client to refresh, and nothing follows from its answer.
        return void this.connection.sendRequest(message.method).catch(() => undefined);
      case "download":
        return this.progress.show(message.message);
      case "pardon":
        return void this.quarantine.delete(message.uri);
    }
  }

  private notify(method: string, params: unknown): void {
    // It fails only on a closed connection, which ends the process anyway.
    this.connection.sendNotification(method, params).catch(() => undefined);
  }

  private take(id: number): Unanswered | undefined {
    const unanswered = this.unanswered.get(id);
    this.unanswered.delete(id);
    return unanswered;
  }

  private rejectAll(reason: string): void {
    for (const id of [...this.unanswered.keys()]) {
      this.take(id)?.reject(new ResponseError(LSPErrorCodes.RequestFailed, reason));
    }
  }

  private describe(limit: "memory" | "time"): string {
    Object.assign(limits, limitsOf(this.setup?.configuration.settings ?? {}));
    return describeLimit(limit);
  }
}
