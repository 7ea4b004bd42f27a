// Remote files. Asking for one starts its download and gives "pending" at once, so that siblings
// download together and nothing waits. Its arrival is a change like any other.
import { LimitExceeded } from "../dhall/limits";
import { absent, broken, type Failure, messageOf, PENDING, type Pending } from "./failure";
import { sameContent } from "./files";
import type { Header, Host, Response } from "./host";
import { redact } from "./location";
import { type Content, Resource } from "./resource";

export interface DownloadEvents {
  /** A download that something waits for, or one that checks a kept copy, starts or ends. */
  onFetch?(event: { url: string; state: "started" | "finished" }): void;
  /** A download has ended, and whatever depends on it must be asked for again. */
  onChange?(): void;
}

export interface Request {
  readonly url: string;
  readonly headers: readonly Header[];
  /**
   * What the copy kept on disk is for. "first" answers from it and checks it in the background,
   * "fallback" uses it when the server cannot be reached, and "never" keeps none.
   */
  readonly kept: "first" | "fallback" | "never";
  /** False when only a kept copy will do. */
  readonly online: boolean;
}

export class Download extends Resource {
  answer: Response | Failure | Pending = PENDING;
  readonly abort = new AbortController();

  constructor(readonly request: Request) {
    super(request.url, () => (!("body" in this.answer) ? this.answer : contentOf(this.answer)));
  }
}

export class Downloads {
  readonly all = new Map<string, Download>();
  private readonly awaited = new Set<Promise<void>>();

  constructor(
    private readonly host: Host,
    private readonly events: DownloadEvents,
  ) {}

  has(request: Request): boolean {
    return this.all.has(keyOf(request));
  }

  get(request: Request): Download {
    const key = keyOf(request);
    let download = this.all.get(key);
    if (download) return download;
    this.all.set(key, (download = new Download(request)));
    const kept = request.kept === "first" || !request.online ? this.readKept(request) : undefined;
    if (kept) download.answer = kept;
    if (request.online) this.start(download, !kept);
    else if (!kept)
      download.answer = absent(
        "import-blocked",
        `The network may not be used here, and no copy of ${redact(request.url)} is kept.`,
      );
    return download;
  }

  get busy(): boolean {
    return this.awaited.size > 0;
  }

  /** Resolves when every download that something waits for has ended. */
  async idle(): Promise<void> {
    while (this.busy) await Promise.all(this.awaited);
  }

  /** Downloads everything again. The old answers serve until the new ones arrive. */
  refresh(): void {
    for (const download of this.all.values())
      if (download.request.online) this.start(download, true);
  }

  drop(shouldDrop: (download: Download) => boolean): void {
    for (const [key, download] of this.all) {
      if (!shouldDrop(download)) continue;
      this.all.delete(key);
      download.abort.abort();
      download.invalidate();
    }
  }

  private start(download: Download, isAwaited: boolean): void {
    const url = redact(download.uri);
    this.events.onFetch?.({ url, state: "started" });
    const done: Promise<void> = this.fetch(download).then((answer) => {
      this.awaited.delete(done);
      this.events.onFetch?.({ url, state: "finished" });
      if (download.abort.signal.aborted || sameAnswer(download.answer, answer)) return;
      download.answer = answer;
      download.invalidate();
      this.events.onChange?.();
    });
    if (isAwaited) this.awaited.add(done);
  }

  private async fetch({ request, abort }: Download): Promise<Response | Failure> {
    const failed = (why: string) =>
      absent("download-failed", `Could not download ${redact(request.url)}: ${why}`);
    let failure: Failure;
    try {
      const response = await this.host.fetch(request.url, request.headers, abort.signal);
      if (response.status >= 200 && response.status < 300) {
        if (request.kept !== "never") this.keep(request, response);
        return response;
      }
      failure = failed(`the server answered with status ${response.status}.`);
      if (response.status < 500 && response.status !== 429) return failure;
    } catch (error) {
      if (error instanceof LimitExceeded)
        return broken("limit-exceeded", `${redact(request.url)}: ${error.message}`);
      failure = failed(messageOf(error));
    }
    return (request.kept !== "never" && this.readKept(request)) || failure;
  }

  /** A kept copy is a line of JSON, which holds what CORS needs, and then the body. */
  private keep(request: Request, { allowOrigin, redirectedTo, body }: Response): void {
    const line = new TextEncoder().encode(
      `${JSON.stringify({ version: 1, allowOrigin, redirectedTo })}\n`,
    );
    try {
      this.host.remoteSources.write(this.storeKey(request), [line, body]);
    } catch {
      // Only working offline later depends on it, and that will say that there is no copy.
    }
  }

  private readKept(request: Request): Response | undefined {
    const bytes = this.host.remoteSources.read(this.storeKey(request));
    if (!bytes) return undefined;
    const end = bytes.indexOf(10);
    try {
      const head = JSON.parse(
        new TextDecoder().decode(bytes.subarray(0, end)),
      ) as Partial<Response> & { version?: number };
      const { version, allowOrigin, redirectedTo } = head;
      if (version !== 1 || !Array.isArray(allowOrigin)) return undefined;
      return { status: 200, allowOrigin, redirectedTo, body: bytes.subarray(end + 1) };
    } catch {
      return undefined;
    }
  }

  private storeKey(request: Request): string {
    return this.host.sha256([new TextEncoder().encode(keyOf(request))]);
  }
}

function keyOf({ url, headers }: Request): string {
  return headers.length === 0 ? url : `${url} ${JSON.stringify(headers)}`;
}

function contentOf({ body }: Response): Content {
  return { kind: "content", data: body };
}

function sameAnswer(a: Download["answer"], b: Download["answer"]): boolean {
  if (!("body" in a && "body" in b)) return false;
  return sameContent(contentOf(a), contentOf(b)) && a.allowOrigin.join() === b.allowOrigin.join();
}
