// Read-only documents whose text is computed. Being files, they reopen after a window reload.
import {
  Disposable,
  EventEmitter,
  type FileChangeEvent,
  FileChangeType,
  type FileStat,
  FileSystemError,
  type FileSystemProvider,
  FileType,
  MarkdownString,
  type Uri,
  workspace,
} from "vscode";

export class ReadOnlyFiles implements FileSystemProvider {
  private readonly changes = new EventEmitter<FileChangeEvent[]>();
  private readonly registration: Disposable;
  private modified = Date.now();

  readonly onDidChangeFile = this.changes.event;

  /** `reason` is shown to someone who types into one of the documents. */
  constructor(
    private readonly scheme: string,
    reason: string,
    private readonly read: (uri: Uri) => Promise<string | undefined>,
  ) {
    this.registration = workspace.registerFileSystemProvider(scheme, this, {
      isCaseSensitive: true,
      isReadonly: new MarkdownString(reason),
    });
  }

  /** Has VS Code read these documents again: by default, all that are open. */
  reload(uris = workspace.textDocuments.map(({ uri }) => uri)): void {
    const ours = uris.filter(({ scheme }) => scheme === this.scheme);
    if (ours.length === 0) return;
    // VS Code skips a file whose time and size are unchanged.
    this.modified = Math.max(Date.now(), this.modified + 1);
    this.changes.fire(ours.map((uri) => ({ type: FileChangeType.Changed, uri })));
  }

  async stat(uri: Uri): Promise<FileStat> {
    const mtime = this.modified;
    if (uri.path === "/") return { type: FileType.Directory, ctime: 0, mtime, size: 0 };
    return { type: FileType.File, ctime: 0, mtime, size: (await this.readFile(uri)).length };
  }

  async readFile(uri: Uri): Promise<Uint8Array> {
    const text = await this.read(uri);
    if (text === undefined) throw FileSystemError.FileNotFound(uri);
    return Buffer.from(text);
  }

  readDirectory = (): [] => [];
  watch = (): Disposable => Disposable.from();
  createDirectory = refuse;
  writeFile = refuse;
  delete = refuse;
  rename = refuse;

  dispose(): void {
    this.registration.dispose();
  }
}

function refuse(uri: Uri): never {
  throw FileSystemError.NoPermissions(uri);
}
