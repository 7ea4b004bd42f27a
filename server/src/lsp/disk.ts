// Notices changes to the files that were read. Editors watch only their own folders, if they watch
// at all, and polling behaves the same for links, missing folders and network drives.
import { statSync, type Stats } from "node:fs";
import { realPath, uriToPath } from "../host/files";
import { NodeHost, type NodeHostOptions } from "../host/node-host";
import { decodeText, type Encoding } from "../workspace/encoding";
import { isFileUri } from "../workspace/uri";

/** A tick costs the same however many files there are. More files take longer to go round. */
const FILES_PER_TICK = 128;
const TICK_MILLISECONDS = 125;

interface Stamped {
  readonly path: string;
  stamp: string;
  /** The same under every name that links give the file. */
  inode: number | undefined;
  encoding?: Encoding;
}

export class WatchingHost extends NodeHost {
  private readonly files = new Map<string, Stamped>();
  private cursor = this.files.entries();

  constructor(
    options: NodeHostOptions,
    private readonly documents: ReadonlyMap<string, { text: string }>,
  ) {
    super(options);
  }

  /** A file that is open under another name, through a link, has that document's text. */
  override readFile(uri: string): Uint8Array | undefined {
    const file = this.track(uri);
    for (const [open, { text }] of this.documents) {
      if (isAlias(file, this.files.get(open))) return Buffer.from(text);
    }
    return super.readFile(uri);
  }

  /** The other names under which a file has been read. */
  aliasesOf(uri: string): string[] {
    const aliases: string[] = [];
    const file = isFileUri(uri) ? this.track(uri) : undefined;
    this.files.forEach((other, name) => isAlias(other, file) && aliases.push(name));
    return aliases;
  }

  /** How a file is saved, which the text that an editor sends does not show. */
  encodingOf(uri: string): Encoding {
    if (!isFileUri(uri)) return "utf-8";
    const file = this.track(uri);
    try {
      return (file.encoding ??= decodeText(super.readFile(uri) ?? new Uint8Array()).encoding);
    } catch {
      // The editor has read it somehow, and its text is what counts.
      return (file.encoding = "utf-8");
    }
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

  private track(uri: string): Stamped {
    let file = this.files.get(uri);
    if (file === undefined) {
      this.files.set(uri, (file = { path: uriToPath(uri), stamp: "", inode: undefined }));
      restamp(file);
    }
    return file;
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

/** Returns whether the file has changed. */
function restamp(file: Stamped): boolean {
  const stats = statOf(file.path);
  const stamp = stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "none";
  if (stamp === file.stamp) return false;
  Object.assign(file, { stamp, inode: stats?.ino, encoding: undefined });
  return true;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Inodes are reused, so they only spare most files the cost of following links. */
function isAlias(file: Stamped, other: Stamped | undefined): boolean {
  if (file === other || file.inode === undefined || file.inode !== other?.inode) return false;
  return realPath(file.path) === realPath(other.path);
}

function hasAncestorIn(folders: ReadonlySet<string>, uri: string): boolean {
  for (let end = uri.length; end > 0; end = uri.lastIndexOf("/", end - 1)) {
    if (folders.has(uri.slice(0, end))) return true;
  }
  return false;
}
