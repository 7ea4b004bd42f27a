// The worker's state, as features see it: the workspace, the open documents and the client.
import type {
  ClientCapabilities,
  InitializeParams,
  Location,
  WorkspaceEdit,
} from "vscode-languageserver";
import type { Edit } from "../dhall/diagnostic";
import { limits } from "../dhall/limits";
import { rangeOf, type Source, type Span } from "../dhall/source";
import { uriToPath } from "../host/files";
import { NodeHost } from "../host/node-host";
import { listDhallFiles } from "../ide/files";
import { projectSettings } from "../output/config";
import type { Policy } from "../workspace/policy";
import { Workspace } from "../workspace/workspace";
import { Limited, type Budget } from "./budget";
import { limitsOf, type Configuration, type FromWorker, type OpenDocument } from "./channel";
import { isRemote, textEdits, toRemoteScheme, toWorkspaceUri } from "./convert";
import { WatchingHost } from "./disk";
import type { InitializationOptions, Settings } from "./protocol";
import type { UrlDrafts } from "./typing";

/** What a session needs from the worker around it. */
export interface Runtime {
  readonly budget: Budget;
  readonly drafts: UrlDrafts;
  send(message: FromWorker): void;
  background(name: string, task: Task): void;
  onFetch(event: { url: string; state: "started" | "finished" }): void;
  onChange(): void;
}

/** Work that no request asked for. Like a handler, `compute` may be stopped and run again. */
export interface Task<Result = unknown> {
  readonly uri: string | undefined;
  readonly patience?: number;
  compute(): Result;
  whenLimited(problem: string): Result;
  deliver(result: Result): void;
}

/** A client that watches no files tells us of no new ones, so the list is only kept briefly. */
const FILE_LIST_MILLISECONDS = 1000;
const KEEP_MILLISECONDS = 2 * 60 * 1000;

export class Session {
  readonly workspace: Workspace;
  readonly host: WatchingHost;
  readonly capabilities: ClientCapabilities;
  readonly clientCommands: boolean;
  /** By workspace URI, with the latest edited last. */
  readonly documents = new Map<string, OpenDocument>();
  private fileList: { uris: string[]; made: number } | undefined;
  private readonly askedAbout = new Map<string, number>();
  private awaitsDownloads = false;
  private readonly states = new Map<unknown, unknown>();

  constructor(
    client: InitializeParams,
    private configuration: Configuration,
    private readonly runtime: Runtime,
  ) {
    Object.assign(limits, limitsOf(configuration.settings));
    const options = client.initializationOptions as InitializationOptions | null | undefined;
    this.capabilities = client.capabilities;
    this.clientCommands = options?.clientCommands === true;
    const first = this.folders.find((folder) => folder.startsWith("file:"));
    this.host = new WatchingHost({ directory: first && uriToPath(first) }, this.documents);
    this.workspace = this.createWorkspace(this.host);
  }

  get drafts(): UrlDrafts {
    return this.runtime.drafts;
  }

  get settings(): Settings {
    return this.configuration.settings;
  }

  get trusted(): boolean {
    return this.configuration.trusted;
  }

  get folders(): string[] {
    return this.configuration.folders.map((uri) => toWorkspaceUri(uri).replace(/(?<=[^/])\/$/, ""));
  }

  get clientWatchesFiles(): boolean {
    return this.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  /** The latest edited first. */
  openUris(): string[] {
    return [...this.documents.keys()].reverse();
  }

  /** Every `.dhall` file in the folders, and every open document. */
  files(): string[] {
    const age = performance.now() - (this.fileList?.made ?? 0);
    if (!this.fileList || (!this.clientWatchesFiles && age > FILE_LIST_MILLISECONDS)) {
      this.fileList = { uris: listDhallFiles(this.host, this.folders), made: performance.now() };
    }
    return [...new Set([...this.documents.keys(), ...this.fileList.uris])];
  }

  /** The text of a file, which is not checked if it is open. */
  source(uri: string): Source {
    const text = this.documents.get(uri)?.text;
    return text === undefined ? this.workspace.module(uri).source : { uri, text };
  }

  /** Work on one file of many, with its own budget. Undefined when that file meets a limit. */
  attempt<Result>(uri: string, work: () => Result): Result | undefined {
    try {
      return this.runtime.budget.run(uri, work);
    } catch (error) {
      if (error instanceof Limited) return undefined;
      throw error;
    }
  }

  /** A feature's own state, which `create` makes once for this session. */
  state<State>(create: (session: Session) => State): State {
    if (!this.states.has(create)) this.states.set(create, create(this));
    return this.states.get(create) as State;
  }

  /** Queues a task, in place of any unfinished one of the same name. */
  background<Result>(name: string, task: Task<Result>): void {
    this.runtime.background(name, task);
  }

  workspaceUri(clientUri: string): string {
    return toWorkspaceUri(clientUri);
  }

  clientUri(uri: string): string {
    if (isRemote(uri)) return this.clientCommands ? toRemoteScheme(uri) : uri;
    return this.documents.get(uri)?.uri ?? uri;
  }

  location(span: Span): Location {
    return { uri: this.clientUri(span.source.uri), range: rangeOf(span) };
  }

  edit(source: Source, edits: readonly Edit[]): WorkspaceEdit {
    return { changes: { [this.clientUri(source.uri)]: textEdits(source, edits) } };
  }

  notify(method: string, params: unknown): void {
    this.runtime.send({ kind: "notify", method, params });
  }

  /** Sends one of the `workspace/…/refresh` requests. */
  askToRefresh(method: string): void {
    this.runtime.send({ kind: "ask", method });
  }

  log(message: string, type: "error" | "warning" = "warning"): void {
    this.notify("window/logMessage", { type: type === "error" ? 1 : 2, message });
  }

  /** Returns whether any answer may now differ. */
  configure(configuration: Configuration): boolean {
    const before = this.configuration;
    this.configuration = configuration;
    const differs = (part: (of: Configuration) => unknown) =>
      JSON.stringify(part(before)) !== JSON.stringify(part(configuration));
    if (differs(({ folders }) => folders)) this.forgetFileList();
    if (differs(({ settings }) => limitsOf(settings))) {
      Object.assign(limits, limitsOf(configuration.settings));
      this.workspace.reset();
    }
    if (differs(({ trusted, folders, settings }) => [trusted, folders, settings.allowHeadersTo])) {
      this.workspace.setPolicy(this.policy());
    }
    return differs((whole) => whole);
  }

  /** By default, one that knows of no buffer and no change. Call `awaitDownloads` while it is busy. */
  createWorkspace(host = new NodeHost({ directory: uriToPath(this.host.directory) })): Workspace {
    const workspace: Workspace = new Workspace(host, {
      preferSource: true,
      keepRemote: true,
      policy: this.policy(),
      standIn: (name, importer) => projectSettings(workspace, importer).env.get(name),
      onFetch: (event) => this.runtime.onFetch(event),
      onChange: () => this.runtime.onChange(),
      onWarning: (message) => this.log(message),
    });
    return workspace;
  }

  /** Has the running task set aside, and run again when a download ends. */
  awaitDownloads(): void {
    this.awaitsDownloads = true;
  }

  /** Computes a task, and tells whether a download is likely to change the result. */
  track(task: Task): { result: unknown; pending: boolean } {
    this.awaitsDownloads = false;
    const { result, pending } = this.workspace.track(() => task.compute());
    const { uri, patience } = task;
    const awaitsPause = this.drafts.isPausing && uri !== undefined && patience !== 0;
    return {
      result,
      pending:
        pending || this.awaitsDownloads || (awaitsPause && this.workspace.module(uri).pending),
    };
  }

  /** A closed file that the client asks about, as for a pinned preview, stays loaded for a while. */
  keepLoaded(uri: string): void {
    if (this.documents.has(uri)) this.askedAbout.delete(uri);
    else this.askedAbout.set(uri, performance.now());
  }

  isInUse(uri: string): boolean {
    return this.documents.has(uri) || this.askedAbout.has(uri);
  }

  /** Lets go of the files that no open document needs. */
  release(): void {
    for (const [uri, when] of this.askedAbout) {
      if (performance.now() - when > KEEP_MILLISECONDS) this.askedAbout.delete(uri);
    }
    this.workspace.release(this.askedAbout.keys());
    const needed = new Set(this.workspace.uris());
    this.host.keepOnly((uri) => needed.has(uri) || this.isInUse(uri));
  }

  forgetFileList(): void {
    this.fileList = undefined;
  }

  private policy(): Policy {
    const { trusted } = this;
    const allowed = this.settings.allowHeadersTo;
    return {
      network: trusted,
      environment: trusted,
      roots: trusted ? undefined : this.folders,
      mayRequest: (url, importer) => this.drafts.mayRequest(url, importer),
      maySendHeaders: (host) =>
        Array.isArray(allowed) &&
        allowed.some((entry) => String(entry).toLowerCase() === host.toLowerCase()),
    };
  }
}
