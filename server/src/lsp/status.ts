// Tells the client whether the server is working, ready or limited, and what is being downloaded.
import type { FromWorker } from "./channel";
import type { Status } from "./protocol";

/** Work that ends sooner than this would only make the status bar flicker. */
const NOTICEABLE_MILLISECONDS = 200;

export class StatusReporter {
  private shown: Status | undefined;
  private busySince: number | undefined;
  private readonly downloads = new Set<string>();
  private downloadShown = -Infinity;
  private downloadsEnd: NodeJS.Timeout | undefined;

  constructor(private readonly send: (message: FromWorker) => void) {}

  /** Called all through any work. */
  working(): void {
    const now = performance.now();
    this.busySince ??= now;
    if (now - this.busySince > NOTICEABLE_MILLISECONDS && this.shown?.state !== "working") {
      this.show({ state: "working", message: "Evaluating" });
    }
  }

  /** `problem` names the limit that an open document has met, if one has. */
  idle(problem: string | undefined): void {
    this.busySince = undefined;
    if (this.downloads.size > 0) this.show({ state: "working", message: "Downloading imports" });
    else this.show(problem ? { state: "limited", message: problem } : { state: "ready" });
  }

  download(url: string, state: "started" | "finished"): void {
    clearTimeout(this.downloadsEnd);
    if (state === "started") {
      this.downloads.add(url);
      if (performance.now() - this.downloadShown < NOTICEABLE_MILLISECONDS) return;
      this.downloadShown = performance.now();
      this.send({ kind: "download", message: url });
    } else if (this.downloads.delete(url) && this.downloads.size === 0) {
      // One download often leads to the next.
      const end = () => this.send({ kind: "download", message: undefined });
      this.downloadsEnd = setTimeout(end, NOTICEABLE_MILLISECONDS);
    }
  }

  private show(status: Status): void {
    if (status.state === this.shown?.state && status.message === this.shown.message) return;
    this.shown = status;
    this.send({ kind: "notify", method: "tadka/status", params: status });
  }
}
