// Opens what an import names, if the standard and the policy allow it, and loads it as a module.
import { describeLimit, limits } from "../dhall/limits";
import { Dependency } from "./dependency";
import { type Download, type DownloadEvents, Downloads, type Request } from "./downloads";
import { absent, broken, type Failure, PENDING, type Pending } from "./failure";
import { Files } from "./files";
import { requestHeaders } from "./headers";
import type { Host } from "./host";
import {
  type EnvironmentLocation,
  keyOf,
  type Location,
  redact,
  type RemoteLocation,
} from "./location";
import { ModuleNode, type Outcome } from "./module";
import { OPEN_POLICY, type Policy } from "./policy";
import { Resource } from "./resource";
import { SemanticCache } from "./semantic-cache";
import { relativeImport } from "./uri";

export interface WorkspaceOptions extends DownloadEvents {
  /** Reads pinned local files even when they are cached, which gives values their origins. */
  readonly preferSource?: boolean;
  /** Answers from the kept copy of a URL, and checks it in the background. */
  readonly keepRemote?: boolean;
  readonly policy?: Partial<Policy>;
  /** How `as Location` spells the files that are asked for by URI. Relative by default. */
  readonly anchor?: "relative" | "absolute";
  /** The value to use for a variable that is not set. */
  standIn?(name: string, importerUri: string): string | undefined;
  onWarning?(message: string): void;
}

/** Something that reads: a module, or a place on whose behalf a schema is read. */
export type Reader = Dependency & { readonly location: Location };

export class Loader {
  policy: Policy;
  readonly files: Files;
  readonly downloads: Downloads;
  readonly cache: SemanticCache;
  readonly modules = new Map<string, ModuleNode>();
  /** Modules that took a remote import from the cache depend on this. */
  readonly remoteSources = new Dependency();
  wantsRemoteSources = false;
  /** Modules whose download the policy held back depend on this. */
  readonly heldBack = new Dependency();
  /** Modules that met a cycle or the depth limit: what they report depends on who asked. */
  readonly contextual = new Dependency();
  modulesChecked = 0;
  /** How many answers were given that a download may yet change. */
  pendingMet = 0;

  private readonly variables = new Map<string, Resource>();
  /** The chain of modules being loaded, outermost first. */
  private readonly loading = new Set<ModuleNode>();

  constructor(
    readonly host: Host,
    readonly options: WorkspaceOptions,
  ) {
    this.policy = { ...OPEN_POLICY, ...options.policy };
    this.files = new Files(host, () => this.policy);
    this.downloads = new Downloads(host, options);
    this.cache = new SemanticCache(host, (message) => options.onWarning?.(message));
  }

  /** The resource, on which the reader now depends, or why it may not have it. */
  open(reader: Reader, location: Location, kept?: Request["kept"]): Resource | Failure | Pending {
    if (location.kind === "Missing")
      return absent("missing-import", "The import `missing` never resolves.");
    if (location.kind === "Remote") return this.download(reader, location, kept);
    if (reader.location.kind === "Remote") {
      // Recoverable, which is what lets a published package say `env:DHALL_PRELUDE ? https://…`.
      return absent(
        "local-from-remote",
        "A remote file cannot import local files or environment variables.",
      );
    }
    const refusal = location.kind === "File" ? this.files.refusal(location.uri) : undefined;
    // A refused link may be replaced by a file, so even a refusal depends on the resource.
    const resource = this.resource(location, reader.location.uri);
    reader.dependOn(resource);
    return refusal ?? resource;
  }

  /** A local resource, whatever the policy says of its folder. */
  resource(location: Location, importerUri = ""): Resource {
    return location.kind === "Environment"
      ? this.variable(location, importerUri)
      : this.files.get(location.uri);
  }

  import(importer: Dependency, location: Location, resource: Resource): Outcome | Failure {
    const node = this.node(location, resource);
    if (this.loading.has(node) || this.loading.size > limits.importDepth) {
      importer.dependOn(this.contextual);
      return this.loading.has(node)
        ? this.cycle(node)
        : broken("limit-exceeded", describeLimit("importDepth"));
    }
    importer.dependOn(node);
    return this.outcome(node);
  }

  node(location: Location, resource: Resource): ModuleNode {
    const key =
      location.kind === "Environment"
        ? `${location.uri}=${String(this.variableText(resource))}`
        : keyOf(location);
    let node = this.modules.get(key);
    if (node?.resource !== resource)
      this.modules.set(key, (node = new ModuleNode(this, location, resource)));
    return node;
  }

  outcome(node: ModuleNode): Outcome {
    if (node.outcome) return node.outcome;
    this.modulesChecked++;
    this.loading.add(node);
    try {
      return node.check(this.loading.size === 1);
    } finally {
      this.loading.delete(node);
    }
  }

  /** Whether a pinned import's source is read even though its value may be cached. */
  wantsSource(location: Location, importer: Dependency): boolean {
    if (!this.options.preferSource) return false;
    if (location.kind !== "Remote") return location.kind === "File";
    if (!this.wantsRemoteSources) importer.dependOn(this.remoteSources);
    return this.wantsRemoteSources;
  }

  /** Forgets every module and file. Downloads stay, as they do not depend on any setting. */
  clear(): void {
    for (const node of this.modules.values()) node.dropDependencies();
    this.modules.clear();
    this.variables.clear();
    this.files.resources.clear();
    this.cache.forget();
  }

  private download(
    reader: Reader,
    location: RemoteLocation,
    kept: Request["kept"] | undefined,
  ): Resource | Failure | Pending {
    const { policy } = this;
    const host = location.origin.replace(/^[^/]*\/\/(.*@)?/, "");
    if (policy.network && location.headers.length > 0 && !policy.maySendHeaders(host)) {
      return absent(
        "headers-blocked",
        `This import sends headers to ${host}, which is not among the hosts that you allow.`,
      );
    }
    if (!policy.network && policy.roots) {
      return absent(
        "import-blocked",
        `The network may not be used here, so ${redact(location.uri)} is not read.`,
      );
    }
    const headers = requestHeaders(this, reader, location);
    if ("kind" in headers) return headers;
    const request: Request = {
      url: location.uri,
      headers,
      kept: this.options.keepRemote ? "first" : (kept ?? "never"),
      online: policy.network,
    };
    if (
      policy.network &&
      !this.downloads.has(request) &&
      !policy.mayRequest(location.uri, reader.location.uri)
    ) {
      reader.dependOn(this.heldBack);
      return PENDING;
    }
    const download = this.downloads.get(request);
    reader.dependOn(download);
    // Only imports are subject to CORS. A schema that refers to another runs nothing.
    return (kept === undefined && corsFailure(reader.location, location, download)) || download;
  }

  private variable({ name, uri }: EnvironmentLocation, importerUri: string): Resource {
    const data =
      (this.policy.environment ? this.host.variable(name) : undefined) ??
      this.options.standIn?.(name, importerUri);
    const key = data === undefined ? name : `${name}=${data}`;
    let resource = this.variables.get(key);
    if (!resource) {
      const failure = this.policy.environment
        ? absent("variable-unset", `The environment variable ${name} is not set.`)
        : absent(
            "import-blocked",
            `Environment variables may not be read here, so ${name} is not.`,
          );
      resource = new Resource(uri, () =>
        data === undefined ? failure : { kind: "content", data },
      );
      this.variables.set(key, resource);
    }
    return resource;
  }

  private variableText(resource: Resource): string | undefined {
    const content = resource.read();
    return content.kind === "content" && typeof content.data === "string"
      ? content.data
      : undefined;
  }

  private cycle(node: ModuleNode): Failure {
    const chain = [...this.loading];
    const names = [...chain.slice(chain.indexOf(node)), node].map(({ location: { kind, uri } }) =>
      kind === "File" ? relativeImport(node.location.uri, uri) : redact(uri),
    );
    return broken("import-cycle", `The imports form a cycle: ${names.join(" -> ")}.`);
  }
}

/** A remote file may import from another origin only if that origin says so. */
function corsFailure(
  parent: Location,
  child: RemoteLocation,
  { answer }: Download,
): Failure | undefined {
  if (parent.kind !== "Remote" || !("body" in answer)) return undefined;
  if (parent.origin === child.origin && answer.redirectedTo === undefined) return undefined;
  const [allowed, ...more] = answer.allowOrigin;
  if (more.length === 0 && (allowed === "*" || allowed === parent.origin)) return undefined;
  return broken(
    "cors-denied",
    `${redact(child.uri)} does not allow imports from ${redact(parent.origin)}: its Access-Control-Allow-Origin header must be that origin or *.`,
  );
}
