// The workspace's host on Node.
import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { SHA256_PREFIX } from "../dhall/binary/tags";
import type { DirectoryEntry, Header, Host, Response, Store } from "../workspace/host";
import { pathToUri, readBounded, realPath, uriToPath } from "./files";
import { DiskStore } from "./store";

export type Variables = Readonly<Record<string, string | undefined>>;
export type Transport = Host["fetch"];

export interface NodeHostOptions {
  /** A path. The working directory by default. */
  readonly directory?: string;
  /** The process's by default. It also names the home folder, the caches and the proxies. */
  readonly environment?: Variables;
  /** Stands in for the network. */
  readonly transport?: Transport;
}

export class NodeHost implements Host {
  readonly directory: string;
  readonly home: string | undefined;
  readonly headersFile: string | undefined;
  readonly semanticCache: Store;
  readonly remoteSources: Store;
  private readonly environment: Variables;
  private transport: Promise<Transport> | undefined;

  constructor({ directory = ".", environment = process.env, transport }: NodeHostOptions = {}) {
    const isWindows = process.platform === "win32";
    const home = (isWindows && environment.USERPROFILE) || environment.HOME;
    const cache =
      environment.XDG_CACHE_HOME ||
      (isWindows && environment.LOCALAPPDATA) ||
      (home && join(home, ".cache"));
    const settings = environment.XDG_CONFIG_HOME || (home && join(home, ".config"));
    this.environment = environment;
    this.transport = transport && Promise.resolve(transport);
    this.directory = pathToUri(directory);
    this.home = home ? pathToUri(home) : undefined;
    this.headersFile = settings ? pathToUri(join(settings, "dhall", "headers.dhall")) : undefined;
    this.semanticCache = new DiskStore(cache ? join(cache, "dhall") : undefined, SHA256_PREFIX);
    this.remoteSources = new DiskStore(
      cache ? join(cache, "tadka", "remote") : undefined,
      "",
      0o600,
    );
  }

  readFile(uri: string): Uint8Array | undefined {
    return readBounded(uriToPath(uri));
  }

  listDirectory(uri: string): DirectoryEntry[] {
    const folder = uriToPath(uri);
    try {
      return readdirSync(folder, { withFileTypes: true }).map((entry) => {
        const isLink = entry.isSymbolicLink();
        return {
          name: entry.name,
          isLink,
          isDirectory: isLink ? leadsToFolder(join(folder, entry.name)) : entry.isDirectory(),
        };
      });
    } catch {
      return [];
    }
  }

  realUri(uri: string): string {
    return uri.startsWith("file:") ? pathToUri(realPath(uriToPath(uri))) : uri;
  }

  variable(name: string): string | undefined {
    return Object.hasOwn(this.environment, name) ? this.environment[name] : undefined;
  }

  variableNames(): string[] {
    return Object.keys(this.environment);
  }

  async fetch(url: string, headers: readonly Header[], signal: AbortSignal): Promise<Response> {
    // Loaded on first use, because Node's HTTP and TLS would slow every start.
    this.transport ??= import("./http").then(({ httpTransport }) =>
      httpTransport(this.environment),
    );
    return (await this.transport)(url, headers, signal);
  }

  sha256(chunks: Iterable<Uint8Array>): string {
    const hash = createHash("sha256");
    for (const chunk of chunks) hash.update(chunk);
    return hash.digest("hex");
  }
}

function leadsToFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
