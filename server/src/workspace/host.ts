// All that the workspace needs from the outside world. Places are URIs, spelt as `vscode-uri` does.

export interface Host {
  /** The folder that relative imports start from when there is no importing file. */
  readonly directory: string;
  readonly home: string | undefined;
  /** Where the origin headers are when `DHALL_HEADERS` is not set. */
  readonly headersFile: string | undefined;

  /** Undefined when there is no such file. Throws an error fit to show when it cannot be read. */
  readFile(uri: string): Uint8Array | undefined;
  /** Empty when the folder cannot be read. */
  listDirectory(uri: string): DirectoryEntry[];
  /** With links followed, as far as the path exists. */
  realUri(uri: string): string;

  variable(name: string): string | undefined;
  variableNames(): string[];

  /** Resolves for any status. Rejects, with an error fit to show, when there is no whole answer. */
  fetch(url: string, headers: readonly Header[], signal: AbortSignal): Promise<Response>;

  /** In hexadecimal. */
  sha256(chunks: Iterable<Uint8Array>): string;
  /** The semantic cache, by digest, which is shared with other Dhall tools. */
  readonly semanticCache: Store;
  /** The last answer of each URL, by a digest of the request. */
  readonly remoteSources: Store;
}

export interface DirectoryEntry {
  readonly name: string;
  readonly isDirectory: boolean;
  readonly isLink: boolean;
}

export type Header = readonly [name: string, value: string];

export interface Response {
  readonly status: number;
  readonly body: Uint8Array;
  /** Every `Access-Control-Allow-Origin` header. */
  readonly allowOrigin: readonly string[];
  /** The origin that answered, when redirects led away from the one that was asked. */
  readonly redirectedTo?: string;
}

export interface Store {
  has(key: string): boolean;
  read(key: string): Uint8Array | undefined;
  /** Atomic. Each chunk is valid only until the next is asked for. Throws a `StoreError`. */
  write(key: string, chunks: Iterable<Uint8Array>): void;
  /** Names the entry in a message. */
  describe(key: string): string;
}

/** What `readFile` throws for a folder, which counts as no file where a `?` has another to try. */
export class FolderError extends Error {}

export class StoreError extends Error {}
