// Notices changes to the files that were read. Editors watch only their own folders, if they watch
// at all, and polling behaves the same for links, missing folders and network drives.
import { statSync } from "node:fs";
import { uriToPath } from "../host/files";
import { NodeHost } from "../host/node-host";
import { decodeText, type Encoding } from "../workspace/encoding";
import { isFileUri } from "../workspace/uri";

/** A tick costs the same however many files there are. More files take longer to go round. */
const FILES_PER_TICK = 128;
const TICK_MILLISECONDS = 125;

interface Stamped {
  readonly path: string;
  stamp: string;
  encoding?: Encoding;
}

export class WatchingHost extends NodeHost {
  private readonly files = new Map<string, Stamped>();
  private cursor = this.files.entries();

  override readFile(uri: string): Uint8Array | undefined {
    const path = uriToPath(uri);
    if (!this.files.has(uri)) this.files.set(uri, { path, stamp: stampOf(path) });
    return super.readFile(uri);
  }

  /** How a file is saved, which the text that an editor sends does not show. */
  encodingOf(uri: string): Encoding {
    let encoding = this.files.get(uri)?.encoding;
    try {
      encoding ??= decodeText((isFileUri(uri) && this.readFile(uri)) || new Uint8Array()).encoding;
    } catch {
      // The editor has read it somehow, and its text is what counts.
      encoding = "utf-8";
    }
    const file = this.files.get(uri);
    if (file) file.encoding = encoding;
    return encoding;
  }

  watch(report: (uris: string[]) => void): void {
    const tick = () => {
      // Files change together, as in a branch switch, so one change is a reason to look at all.
      const changed = this.check(this.nextBatch());
      if (changed.length > 0) report(changed.concat(this.check(this.files)));
    };
    setInterval(tick, TICK_MILLISECONDS).unref();
  }

  /** The files that have changed, if there are few enough to look at before every request. */
  glance(): string[] {
    return this.files.size <= FILES_PER_TICK ? this.check(this.files) : [];
  }

  /** The files that were read, among `uris` or in the folders among them, which the editor reports. */
  acknowledge(uris: readonly string[]): string[] {
    const reported = new Set(uris.map((uri) => uri.replace(/\/$/, "")));
    const affected = uris.every((uri) => this.files.has(uri))
      ? uris
      : [...this.files.keys()].filter((uri) => hasAncestorIn(reported, uri));
    return affected.filter((uri) => {
      const file = this.files.get(uri);
      // A folder is reported when anything in it changes, which need not be this file.
      return (file !== undefined && restamp(file)) || reported.has(uri);
    });
  }

  keepOnly(isNeeded: (uri: string) => boolean): void {
    for (const uri of this.files.keys()) if (!isNeeded(uri)) this.files.delete(uri);
  }

  private nextBatch(): [string, Stamped][] {
    const batch: [string, Stamped][] = [];
    while (batch.length < Math.min(FILES_PER_TICK, this.files.size)) {
      const next = this.cursor.next();
      if (next.done) this.cursor = this.files.entries();
      else batch.push(next.value);
    }
    return batch;
  }

  private check(files: Iterable<[string, Stamped]>): string[] {
    const changed: string[] = [];
    for (const [uri, file] of files) if (restamp(file)) changed.push(uri);
    return changed;
  }
}

function restamp(file: Stamped): boolean {
  const before = file.stamp;
  file.stamp = stampOf(file.path);
  if (file.stamp === before) return false;
  file.encoding = undefined;
  return true;
}

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "absent";
  } catch {
    return "unreadable";
  }
}

function hasAncestorIn(folders: ReadonlySet<string>, uri: string): boolean {
  for (let end = uri.length; end > 0; end = uri.lastIndexOf("/", end - 1)) {
    if (folders.has(uri.slice(0, end))) return true;
  }
  return false;
}
