// One run of a command: its input, its workspace and its output.
import * as fs from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { type Diagnostic, isError, rootCause } from "../dhall/diagnostic";
import type { Source } from "../dhall/source";
import { codeOf, describeFileError, pathToUri, readBounded, uriToPath } from "../host/files";
import { realPath, writeAtomically } from "../host/files";
import { NodeHost } from "../host/node-host";
import { defaultSettings, findConfig, type ProjectSettings } from "../output/project";
import { decodeText, type Encoding, EncodingError } from "../workspace/encoding";
import { messageOf } from "../workspace/failure";
import { redact } from "../workspace/location";
import type { Policy } from "../workspace/policy";
import { isFileUri, isInside } from "../workspace/uri";
import { Workspace, type WorkspaceOptions } from "../workspace/workspace";
import { Failure, UsageError } from "./command";
import { guarded } from "./guard";
import { Progress } from "./progress";
import { renderDiagnostic } from "./render";
import type { CommonFlags } from "./settings";
import { harmless, harmlessName, isTerminal, readStream, wantsColour, write } from "./terminal";
import { STDERR, STDIN, STDOUT } from "./terminal";
import type { Streams } from "./worker";

/** Standard input and pipes are buffers under this scheme, followed by the name to show. */
const STREAM = "stream:";
const STDIN_NAME = "(stdin)";

export interface Input {
  readonly source: Source;
  readonly encoding: Encoding;
  /** Undefined for standard input and for a pipe, which cannot be written back. */
  readonly path: string | undefined;
}

export interface SessionOptions extends Pick<
  WorkspaceOptions,
  "preferSource" | "anchor" | "standIn"
> {
  /** The path that `as Location` is relative to. By default, the working directory. */
  readonly directory?: string;
}

export class Session {
  /** Held back until the end, because a command that overflows the stack is started over. */
  private output: [descriptor: number, data: string | Uint8Array][] = [];
  private readonly workspaces = new Map<string, Workspace>();
  private readonly inputs = new Set<string>();
  private readonly progress = new Progress();
  private readonly reportedCodes = new Set<string>();

  constructor(
    private readonly flags: CommonFlags,
    private readonly streams: Streams,
  ) {
    const { sandbox } = flags;
    if (sandbox !== undefined && !(fs.existsSync(sandbox) && fs.statSync(sandbox).isDirectory())) {
      throw new UsageError(`The sandbox ${sandbox} is not a folder.`);
    }
  }

  print(data: string | Uint8Array): void {
    this.output.push([STDOUT, data]);
  }

  /** To the file if one is named, and otherwise to standard output. */
  deliver(data: string | Uint8Array, path: string | undefined): void {
    if (path === undefined || path === "-" || path === "/dev/stdout") return this.print(data);
    if (this.hasRead(path))
      throw new Failure(`${path} is a source of this output. It is unchanged.`);
    try {
      fs.mkdirSync(dirname(path), { recursive: true });
      writeAtomically(path, data);
    } catch (error) {
      throw new Failure(`Cannot write ${path}. ${describeFileError(error)}`);
    }
  }

  /** A line on standard error. */
  note(line: string): void {
    this.output.push([STDERR, `${harmless(line)}\n`]);
  }

  /** Returns whether none of them is an error. */
  report(diagnostics: readonly Diagnostic[]): boolean {
    if (diagnostics.length === 0) return true;
    const style = { name: (uri: string) => this.name(uri), colour: wantsColour(STDERR) };
    for (const diagnostic of diagnostics) {
      this.output.push([STDERR, `${renderDiagnostic(diagnostic, style)}\n`]);
      this.reportedCodes.add(rootCause(diagnostic).code);
    }
    return !diagnostics.some(isError);
  }

  /** The same one for the same options. */
  workspace({ directory, ...options }: SessionOptions = {}): Workspace {
    const key = JSON.stringify([directory, options.anchor, options.preferSource === true]);
    const workspace =
      this.workspaces.get(key) ??
      new Workspace(new NodeHost({ directory }), {
        ...options,
        policy: this.policy(),
        onFetch: (event) => this.progress.update(event),
        onWarning: (message) => this.note(`tadka: warning: ${message}`),
      });
    this.workspaces.set(key, workspace);
    return workspace;
  }

  /** Runs `work` within the limits, and again whenever a download that it needs arrives. */
  settled<Result>(workspace: Workspace, work: () => Result): Promise<Result> {
    return guarded(workspace, work);
  }

  /** Loads ajv only when there is a `tadka.json`. */
  async project(uri: string, workspace = this.workspace()): Promise<ProjectSettings> {
    if (findConfig(workspace, uri) === undefined) return defaultSettings(workspace, uri);
    return (await import("../output/config")).projectSettings(workspace, uri);
  }

  /** From the working directory, unless that is a long way round. */
  name(uri: string): string {
    if (uri.startsWith(STREAM)) return harmlessName(uri.slice(STREAM.length));
    if (!isFileUri(uri)) return harmlessName(redact(uri));
    const path = uriToPath(uri);
    const near = relative(process.cwd(), path);
    const isFar = isAbsolute(near) || near.startsWith(`..${sep}..${sep}..${sep}`);
    return harmlessName(isFar ? path : near || ".");
  }

  /** Undefined and `-` stand for standard input. */
  async read(path: string | undefined): Promise<Input> {
    const { uri, bytes } = this.readBytes(path);
    try {
      const { text, encoding } = decodeText(bytes);
      return await Promise.resolve({
        source: { uri, text },
        encoding,
        path: isFileUri(uri) ? path : undefined,
      });
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error;
      throw new Failure(`Cannot read ${this.name(uri)}. ${error.message}`);
    }
  }

  readBytes(path: string | undefined): { uri: string; bytes: Uint8Array } {
    const isStdin = path === undefined || path === "-" || path === "/dev/stdin";
    const name = isStdin ? STDIN_NAME : path;
    if (!isStdin) this.confine(path);
    try {
      if (!isStdin && !fs.statSync(path).isFIFO()) {
        this.inputs.add(pathToUri(path));
        return { uri: pathToUri(path), bytes: readBounded(path) ?? new Uint8Array() };
      }
      if (isStdin && !this.streams.has(name) && isTerminal(STDIN)) {
        write(STDERR, "Reading standard input. End it with Ctrl+D, or name a file.\n");
      }
      const bytes = this.streams.get(name) ?? readStream(isStdin ? STDIN : fs.openSync(path, "r"));
      this.streams.set(name, bytes);
      return { uri: STREAM + name, bytes };
    } catch (error) {
      const why = codeOf(error) ? describeFileError(error) : messageOf(error);
      throw new Failure(`Cannot read ${name}. ${why}`);
    }
  }

  /** The URI under which the workspace knows the file. */
  async open(workspace: Workspace, path: string | undefined): Promise<string> {
    const { source } = await this.read(path);
    if (!isFileUri(source.uri)) workspace.setBuffer(source.uri, source.text);
    return source.uri;
  }

  /** The workspace holds imports to the sandbox. This does so for a file that a command starts from. */
  confine(path: string): void {
    const { sandbox } = this.flags;
    if (sandbox === undefined) return;
    const real = (place: string) => pathToUri(realPath(resolve(place)));
    if (isInside(real(sandbox), real(path))) return;
    throw new Failure(`Cannot read ${path}. It is outside the sandbox, ${sandbox}.`);
  }

  discardOutput(): void {
    this.output = [];
    this.reportedCodes.clear();
  }

  /** Only a command that stays running needs to call this. */
  async flush(): Promise<void> {
    if (this.flags.explain && this.reportedCodes.size > 0) {
      const { explanationOf } = await import("./explain");
      for (const code of this.reportedCodes) this.note(explanationOf(code));
    }
    const { output } = this;
    this.discardOutput();
    this.progress.clear();
    for (const [descriptor, data] of output) write(descriptor, data);
  }

  async close(): Promise<void> {
    for (const workspace of this.workspaces.values()) workspace.dispose();
    await this.flush();
  }

  private hasRead(path: string): boolean {
    if (!fs.existsSync(path) || !fs.statSync(path).isFile()) return false;
    const real = realPath(resolve(path));
    const uris = [...this.workspaces.values()].flatMap((workspace) => workspace.uris());
    return [...uris, ...this.inputs]
      .filter(isFileUri)
      .some((uri) => realPath(uriToPath(uri)) === real);
  }

  private policy(): Partial<Policy> {
    const { offline, sandbox } = this.flags;
    if (sandbox === undefined) return { network: !offline };
    return { network: false, environment: false, roots: [pathToUri(sandbox)] };
  }
}
