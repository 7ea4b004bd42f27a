// Knows which URLs are still being typed, since each prefix of one may be a stranger's address.

/** After this pause, a URL that looks finished is taken to be. */
const PAUSE_MILLISECONDS = 1000;
const URL_PATTERN = /https?:\/\/(\[[^\s\]]*\]?)?[^\s"(),<>[\]{}]*/g;

interface Draft {
  /** The document's other URLs, which may still be requested. */
  readonly finished: ReadonlySet<string>;
  readonly places: readonly { start: number; end: number }[];
  readonly timer: NodeJS.Timeout | undefined;
}

/**
 * A URL is finished once the author edits something else or saves, or pauses on one that was
 * pasted, has a hash, ends in a file extension or was changed in the middle of its path.
 */
export class UrlDrafts {
  private readonly drafts = new Map<string, Draft>();

  constructor(private readonly onPause: (uri: string) => void) {}

  /** Returns whether a URL that was held back may now be requested. */
  edited(uri: string, before: string, after: string): boolean {
    if (before === after) return false;
    const hadDraft = this.finish(uri);
    if (!after.includes("://")) return false;
    const known = new Set(before.match(URL_PATTERN));
    const urls = [...after.matchAll(URL_PATTERN)];
    const fresh = urls.filter(([url]) => !known.has(url));
    if (fresh.length === 0) return hadDraft;

    const isKeystroke = Math.abs(after.length - before.length) <= fresh.length;
    const mayBeWhole = fresh.every(({ 0: url, index }) => {
      const rest = after.slice(index + url.length, index + url.length + 200);
      return hasPath(url) && (!isKeystroke || looksWhole(url, rest, known));
    });
    const timer = mayBeWhole ? setTimeout(() => this.onPause(uri), PAUSE_MILLISECONDS) : undefined;
    const finished = urls.filter(([url]) => known.has(url)).map(([url]) => canonical(url));
    const places = fresh.map(({ 0: url, index: start }) => ({ start, end: start + url.length }));
    this.drafts.set(uri, { finished: new Set(finished), places, timer });
    return false;
  }

  /** Returns whether the document had a URL that was held back. */
  finish(uri: string): boolean {
    clearTimeout(this.drafts.get(uri)?.timer);
    return this.drafts.delete(uri);
  }

  /** Whether a URL will be finished unless the author types on. */
  get isPausing(): boolean {
    return [...this.drafts.values()].some(({ timer }) => timer !== undefined);
  }

  /** Where the URLs are that wait for more than a pause. */
  unfinished(uri: string): Draft["places"] {
    const draft = this.drafts.get(uri);
    return draft && draft.timer === undefined ? draft.places : [];
  }

  mayRequest(url: string, importer: string): boolean {
    return this.drafts.get(importer)?.finished.has(canonical(url)) ?? true;
  }
}

function hasPath(url: string): boolean {
  return /^https?:\/\/[^/]+\/.*[^/]$/.test(url);
}

/** After one keystroke. A keystroke in the host makes it a stranger's, whatever the rest is like. */
function looksWhole(url: string, rest: string, known: ReadonlySet<string>): boolean {
  const sameHost = [...known].filter((earlier) => hostOf(earlier) === hostOf(url));
  if (sameHost.length === 0) return false;
  const name = url.slice(url.lastIndexOf("/"));
  return (
    /\.(dhall|json|ya?ml|txt)(#.*)?$/.test(url) ||
    /^\s+(sha256:|as )/.test(rest) ||
    sameHost.some((earlier) => earlier.endsWith(name) && !earlier.startsWith(url))
  );
}

function hostOf(url: string): string {
  return url.split("/", 3)[2];
}

function canonical(url: string): string {
  return URL.canParse(url) ? new URL(url).href.replace(/#.*/, "") : url;
}
