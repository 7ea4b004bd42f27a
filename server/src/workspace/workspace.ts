// The modules in use, and their upkeep as files change. Everything here answers synchronously.
import type { Value } from "../dhall/semantics/value";
import { Dependency } from "./dependency";
import type { Failure, Pending } from "./failure";
import type { DirectoryEntry, Host } from "./host";
import { Loader, type Reader, type WorkspaceOptions } from "./loader";
import { locationOf } from "./location";
import { type Analysis, type Module, type ModuleNode } from "./module";
import { OPEN_POLICY, type Policy } from "./policy";
import { type Document, Resource } from "./resource";

export type { WorkspaceOptions } from "./loader";
export type { Analysis, Link, Module } from "./module";

export class Workspace {
  /** Grows with every change that could alter an answer. */
  version = 0;
  private readonly loader: Loader;
  /** Who reads schemas and settings, so that these are kept while that file is. */
  private readonly readers = new Map<string, Reader>();
  private lastRoot: ModuleNode | undefined;

  constructor(
    readonly host: Host,
    options: WorkspaceOptions = {},
  ) {
    const onChange = () => {
      this.version++;
      options.onChange?.();
    };
    this.loader = new Loader(host, { ...options, onChange });
  }

  /** The same object until something that it depends on changes. */
  module(uri: string): Module {
    return this.outcome(this.root(uri));
  }

  analyze(uri: string): Analysis {
    const node = this.root(uri);
    node.observe();
    return this.outcome(node);
  }

  /** The module, once no download that it needs is pending. */
  load(uri: string): Promise<Module> {
    return this.settled(() => this.module(uri));
  }

  /** Repeats `work` until it leaves no download pending. */
  async settled<Result>(work: () => Result): Promise<Result> {
    for (;;) {
      const result = work();
      if (!this.busy) return result;
      await this.loader.downloads.idle();
    }
  }

  /** Runs `work` once, and tells whether what it read waits for a download that is under way. */
  track<Result>(work: () => Result): { result: Result; pending: boolean } {
    const before = this.loader.pendingMet;
    const result = work();
    return { result, pending: this.loader.pendingMet !== before && this.busy };
  }

  /** Whether something waits for a download. */
  get busy(): boolean {
    return this.loader.downloads.busy;
  }

  /** How many times a module has been checked, as a measure of the work done. */
  get modulesChecked(): number {
    return this.loader.modulesChecked;
  }

  /** The semantic hash of a value that has no errors, in hexadecimal. */
  hash(value: Value): string {
    return this.loader.cache.hash(value);
  }

  /** A file or URL that is not Dhall, under the same policy. The same object until it changes. */
  readResource(uri: string, onBehalfOf: string): Document | Failure | Pending {
    let reader = this.readers.get(onBehalfOf);
    if (!reader)
      this.readers.set(
        onBehalfOf,
        (reader = Object.assign(new Dependency(), { location: locationOf(onBehalfOf) })),
      );
    const resource = this.loader.open(reader, locationOf(uri), "fallback");
    const document = "kind" in resource ? resource : resource.document();
    if (document.kind === "pending") this.loader.pendingMet++;
    return document;
  }

  /** Empty where the policy forbids reading. */
  listFolder(uri: string): DirectoryEntry[] {
    return this.loader.files.refusal(uri) ? [] : this.host.listDirectory(uri);
  }

  variableNames(): string[] {
    return this.loader.policy.environment ? this.host.variableNames() : [];
  }

  setBuffer(uri: string, text: string): void {
    if (this.loader.files.setBuffer(uri, text)) this.version++;
  }

  closeBuffer(uri: string): void {
    if (this.loader.files.setBuffer(uri, undefined)) this.version++;
  }

  /** A file, or a folder, was created, changed or deleted on disk. */
  fileChanged(uri: string): void {
    if (this.loader.files.changed(uri)) this.version++;
  }

  /** Replaces the whole policy: what is left out is allowed. */
  setPolicy(policy: Partial<Policy>): void {
    const { network } = this.loader.policy;
    this.loader.policy = { ...OPEN_POLICY, ...policy };
    if (network !== this.loader.policy.network) this.loader.downloads.drop(() => true);
    this.reset();
  }

  /** Forgets all but the buffers and the downloads. */
  reset(): void {
    this.loader.clear();
    this.lastRoot = undefined;
    this.version++;
  }

  refreshRemote(): void {
    this.loader.downloads.refresh();
  }

  /** Asks the policy again about the downloads that it held back. Returns whether there were any. */
  retryHeldBack(): boolean {
    return this.invalidate(this.loader.heldBack);
  }

  /** From now on, pinned remote imports come from their source too. Returns whether any did not. */
  loadRemoteSources(): boolean {
    // A cached value stands in while its source downloads, so no module shows that wait.
    this.loader.pendingMet++;
    if (this.loader.wantsRemoteSources) return false;
    this.loader.wantsRemoteSources = true;
    return this.invalidate(this.loader.remoteSources);
  }

  /** Stops the downloads under way, so that none keeps a process alive. */
  dispose(): void {
    this.loader.downloads.drop(() => true);
  }

  /** Every file and URL that has been asked for, whether or not it exists. */
  uris(): string[] {
    const { files, downloads } = this.loader;
    return [
      ...new Set([...files.resources.keys(), ...[...downloads.all.values()].map(({ uri }) => uri)]),
    ];
  }

  /** The loaded modules that import a file directly, in any mode, or had it read for them. */
  importersOf(uri: string): string[] {
    const { files, downloads } = this.loader;
    const resources = [
      files.resources.get(uri),
      ...[...downloads.all.values()].filter((download) => download.uri === uri),
    ];
    const importers = resources.flatMap((resource) => [...(resource?.dependents ?? [])]);
    const uris = importers.flatMap((node) =>
      "location" in node ? [(node as Reader).location.uri] : [],
    );
    return [...new Set(uris)].filter((importer) => importer !== uri);
  }

  /** Lets go of whatever neither an open buffer nor one of `keep` needs. */
  release(keep: Iterable<string> = []): void {
    const { modules, files, downloads, cache } = this.loader;
    const roots = new Set([...files.buffers.keys(), ...keep]);
    const needed = new Set<Dependency>();
    for (const node of [...modules.values(), ...this.readers.values()])
      if (roots.has(node.location.uri)) needed.add(node);
    for (const node of needed) for (const dependency of node.dependencies) needed.add(dependency);
    const sweep = <Node extends Dependency>(nodes: Map<string, Node>) => {
      for (const [key, node] of nodes) {
        if (needed.has(node)) continue;
        node.dropDependencies();
        nodes.delete(key);
      }
    };
    sweep(modules);
    sweep(this.readers);
    sweep(files.resources);
    downloads.drop((download) => !needed.has(download));
    if (roots.size === 0) cache.forget();
    if (this.lastRoot && !needed.has(this.lastRoot)) this.lastRoot = undefined;
  }

  private outcome(node: ModuleNode): Analysis {
    const outcome = this.loader.outcome(node);
    if (outcome.pending) this.loader.pendingMet++;
    return outcome;
  }

  private root(uri: string): ModuleNode {
    const { loader } = this;
    const location = locationOf(uri, loader.options.anchor);
    // A remote file that is open in the editor is the one that was imported, with its headers.
    const imported =
      location.kind === "File"
        ? undefined
        : [...loader.modules.values()].find((node) => node.location.uri === uri);
    const node =
      imported ??
      loader.node(
        location,
        location.kind === "Remote" ? this.remoteRoot(uri) : loader.resource(location),
      );
    // An edit anywhere along the way to a module can end the cycle that it met, or shorten the way.
    if (node !== this.lastRoot || !node.outcome) loader.contextual.invalidate();
    return (this.lastRoot = node);
  }

  private remoteRoot(uri: string): Resource {
    const reader = Object.assign(new Dependency(), { location: locationOf("") });
    const resource = this.loader.open(reader, locationOf(uri));
    reader.dropDependencies();
    return "kind" in resource ? new Resource(uri, () => resource) : resource;
  }

  private invalidate(dependency: Dependency): boolean {
    if (dependency.dependents.size === 0) return false;
    dependency.invalidate();
    this.version++;
    return true;
  }
}
