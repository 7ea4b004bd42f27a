// What a config may read. By default, everything.

export interface Policy {
  /** Without it, a URL is answered only by its kept copy or by the semantic cache. */
  readonly network: boolean;
  readonly environment: boolean;
  /** When given, files must lie inside one of these folders, after following links. */
  readonly roots: readonly string[] | undefined;
  /** False holds a download back, as pending, until the importer is next checked. */
  mayRequest(url: string, importerUri: string): boolean;
  /** Whether `using` headers may go to a host, named as in its URL. */
  maySendHeaders(host: string): boolean;
}

export const OPEN_POLICY: Policy = {
  network: true,
  environment: true,
  roots: undefined,
  mayRequest: () => true,
  maySendHeaders: () => true,
};
