// Runs a build again whenever a file that it has asked for changes, appears or goes.
import * as fs from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { realPath, uriToPath } from "../host/files";
import { isFileUri } from "../workspace/uri";
import type { Workspace } from "../workspace/workspace";
import { describeFailure } from "./failures";
import { Aborted } from "./guard";
import type { Session } from "./session";

/** An editor's save, or a switch of branch, is a burst of events. */
const QUIET_MILLISECONDS = 40;
/** Some file systems, such as those shared with a container, send no events. */
const POLL_MILLISECONDS = 1000;

export async function watch(
  session: Session,
  workspace: Workspace,
  build: () => Promise<boolean>,
): Promise<never> {
  const watcher = new Watcher(workspace);
  for (let isFirst = true; ; isFirst = false) {
    try {
      await build();
    } catch (error) {
      if (error instanceof Aborted) throw error;
      session.note(`tadka: error: ${describeFailure(error)}`);
    }
    if (isFirst) session.note("Watching for changes. Stop with Ctrl+C.");
    await session.flush();
    await watcher.change();
  }
}

/** Events only say when to look. What has changed is told by the files themselves. */
class Watcher {
  private readonly stamps = new Map<string, string>();
  private readonly folders = new Map<string, fs.FSWatcher>();
  private wake = () => {};

  constructor(private readonly workspace: Workspace) {}

  /** Resolves once the workspace has taken in a change. */
  async change(): Promise<void> {
    const { workspace } = this;
    const { version } = workspace;
    const uris = workspace.uris().filter(isFileUri);
    this.follow(uris.map(uriToPath));
    for (;;) {
      for (const uri of uris) {
        const stamp = stampOf(uriToPath(uri));
        const known = this.stamps.get(uri);
        this.stamps.set(uri, stamp);
        // A file seen for the first time may have changed since the build read it.
        const isNews = known === undefined ? this.differs(uri, stamp) : known !== stamp;
        if (isNews) workspace.fileChanged(uri);
      }
      if (workspace.version !== version) return;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, POLL_MILLISECONDS);
        this.wake = () => resolve(clearTimeout(timer));
      });
      await sleep(QUIET_MILLISECONDS);
    }
  }

  /** The workspace ignores a report on content that is the same, but not one on a missing file. */
  private differs(uri: string, stamp: string): boolean {
    const known = this.workspace.readResource(uri, uri);
    const wasAbsent = known.kind === "failed" && known.code === "file-not-found";
    return stamp === ABSENT ? !wasAbsent : known.kind === "text" || wasAbsent;
  }

  /** Folders are watched, since an editor saves by replacing the file. */
  private follow(paths: readonly string[]): void {
    for (const watcher of this.folders.values()) watcher.close();
    this.folders.clear();
    for (const folder of new Set(
      paths.flatMap((path) => [dirname(path), dirname(realPath(path))]),
    )) {
      try {
        const watcher = fs.watch(folder, () => this.wake());
        this.folders.set(
          folder,
          watcher.on("error", () => watcher.close()),
        );
      } catch {
        // Polling covers a folder that is not there yet, or a system that is out of watches.
      }
    }
  }
}

const ABSENT = "absent";

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return ABSENT;
  }
}
