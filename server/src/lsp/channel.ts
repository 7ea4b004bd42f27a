// What passes between the thread that holds the connection and the worker that analyses.
import type { MessagePort } from "node:worker_threads";
import type { InitializeParams } from "vscode-languageserver";
import { DEFAULT_LIMITS, MEBIBYTE, type Limits } from "../dhall/limits";
import type { Settings } from "./protocol";

/** All that a worker needs in order to take over from one that died. */
export interface WorkerSetup {
  readonly port: MessagePort;
  readonly signals: SharedArrayBuffer;
  readonly client: InitializeParams;
  readonly configuration: Configuration;
  /** The documents that killed earlier workers, each with what to tell the user. */
  readonly quarantine: ReadonlyMap<string, string>;
}

export interface Configuration {
  readonly settings: Settings;
  readonly trusted: boolean;
  readonly folders: readonly string[];
}

/** URIs are spelt as the client spells them. */
export type Change =
  | {
      readonly kind: "open" | "edit";
      readonly document: OpenDocument;
      /** For a new worker: the text before the last edit, which tells what URL is being typed. */
      readonly previous?: string;
    }
  | { readonly kind: "save"; readonly uri: string; readonly isDeliberate: boolean }
  | { readonly kind: "close"; readonly uri: string }
  | { readonly kind: "files"; readonly uris: readonly string[] }
  | { readonly kind: "configure"; readonly configuration: Configuration };

export interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
}

export interface Request {
  readonly kind: "request";
  readonly id: number;
  readonly method: string;
  readonly params: unknown;
}

export type ToWorker = Change | Request | { readonly kind: "cancel"; readonly id: number };

export type FromWorker =
  | { readonly kind: "result"; readonly id: number; readonly result: unknown }
  | { readonly kind: "error"; readonly id: number; readonly code: number; readonly message: string }
  | { readonly kind: "notify"; readonly method: string; readonly params: unknown }
  | { readonly kind: "ask"; readonly method: string }
  | { readonly kind: "download"; readonly message: string | undefined }
  | { readonly kind: "pardon"; readonly uri: string };

const [SENT, RECEIVED, PULSE, BUSY, SUBJECT_LENGTH, EDITS_APPLIED] = [0, 1, 2, 3, 4, 5];
const HEADER_BYTES = 6 * Int32Array.BYTES_PER_ELEMENT;
const SUBJECT_BYTES = 16 * 1024;

/** Shared memory, which both threads can read while the worker is deep in an evaluation. */
export class Signals {
  private readonly cells: Int32Array;
  private readonly subjectBytes: Buffer;

  constructor(readonly buffer = new SharedArrayBuffer(HEADER_BYTES + SUBJECT_BYTES)) {
    this.cells = new Int32Array(buffer, 0, HEADER_BYTES / Int32Array.BYTES_PER_ELEMENT);
    this.subjectBytes = Buffer.from(buffer, HEADER_BYTES);
  }

  countSent(): void {
    Atomics.add(this.cells, SENT, 1);
  }

  countReceived(): void {
    Atomics.add(this.cells, RECEIVED, 1);
  }

  get hasMail(): boolean {
    return Atomics.load(this.cells, SENT) !== Atomics.load(this.cells, RECEIVED);
  }

  countEdit(): void {
    Atomics.add(this.cells, EDITS_APPLIED, 1);
  }

  get editsApplied(): number {
    return Atomics.load(this.cells, EDITS_APPLIED);
  }

  beat(): void {
    Atomics.add(this.cells, PULSE, 1);
  }

  get pulse(): number {
    return Atomics.load(this.cells, PULSE);
  }

  get busy(): boolean {
    return Atomics.load(this.cells, BUSY) === 1;
  }

  set busy(busy: boolean) {
    Atomics.store(this.cells, BUSY, Number(busy));
    this.beat();
  }

  /** The document being worked on, which takes the blame if the worker dies. */
  get subject(): string | undefined {
    const length = Atomics.load(this.cells, SUBJECT_LENGTH);
    return length === 0 ? undefined : this.subjectBytes.toString("utf8", 0, length);
  }

  set subject(uri: string | undefined) {
    Atomics.store(this.cells, SUBJECT_LENGTH, this.subjectBytes.write(uri ?? ""));
  }
}

const EDITOR_SECONDS = 10;

/** Settings come from any editor, so whatever is not a positive number has its default. */
export function limitsOf(settings: Settings): Limits {
  const read = (name: keyof Limits, unit: number, fallback = DEFAULT_LIMITS[name]) => {
    const given = settings.limits?.[name];
    return typeof given === "number" && given > 0 ? given * unit : fallback;
  };
  return {
    fileSize: read("fileSize", MEBIBYTE),
    nesting: read("nesting", 1),
    importDepth: read("importDepth", 1),
    outputSize: read("outputSize", MEBIBYTE),
    memory: read("memory", MEBIBYTE),
    time: read("time", 1, EDITOR_SECONDS),
  };
}
