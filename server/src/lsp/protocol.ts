// What the server and its clients say to each other beyond the standard protocol: names and types.
import type {
  Location,
  Position,
  Range,
  TextDocumentIdentifier,
} from "vscode-languageserver-types";

/** Sent as `initializationOptions`, and again under `tadka` in `workspace/didChangeConfiguration`. */
export interface Settings {
  /** Sizes are in MiB and `time` is in seconds. A missing limit has its default. */
  limits?: Partial<
    Record<"fileSize" | "nesting" | "importDepth" | "outputSize" | "memory" | "time", number>
  >;
  /** The hosts (`name` or `name:port`) that may get `using` headers. From user settings only. */
  allowHeadersTo?: string[];
  /** By default, values and no types. */
  inlayHints?: { values?: boolean; types?: boolean };
}

export interface InitializationOptions extends Settings {
  /** `false` in Restricted Mode, and `true` by default. */
  trusted?: boolean;
  /** The client runs `ClientCommands` and opens `REMOTE_SCHEME`, so the server may name them. */
  clientCommands?: boolean;
}

/** Remote files are named under this scheme. The rest of such a URI is the server's business. */
export const REMOTE_SCHEME = "tadka-remote";

/** From client to server, as `[parameters, result]`. `problem` is plain text, never Markdown. */
export interface Requests {
  "tadka/preview": [PreviewParams, Preview];
  /** What produced the value at `position` in the output. */
  "tadka/previewOrigin": [PreviewParams & { position: Position }, Location | null];
  /** The output produced from `source`, which may be in any file. */
  "tadka/previewRanges": [PreviewParams & { source: { uri: string; position: Position } }, Range[]];
  /** Searches the output of the workspace's configs for plain text, ignoring case. */
  "tadka/findInOutput": [{ query: string }, { matches: OutputMatch[]; truncated: boolean }];
  /** Evaluates `expression`, or else the text of `range`, in the scope at the start of `range`. */
  "tadka/evaluate": [InDocument & { range: Range; expression?: string }, ShownValue];
  /** The whole of the value that a hover at `position` cuts short. */
  "tadka/value": [InDocument & { position: Position }, ShownValue];
  /** The text of a `REMOTE_SCHEME` document. */
  "tadka/remoteSource": [{ uri: string }, string | null];
  /** Downloads remote imports and schemas again. */
  "tadka/refreshRemote": [Record<string, never>, null];
  /** Whether a file whose name does not end in `.dhall` is imported as Dhall. */
  "tadka/isImported": [{ uri: string }, boolean];
  /** Every `assert` of a file, open or not, in source order. */
  "tadka/asserts": [InDocument, Assert[]];
  /** Runs a build file as it is on disk. With `onlyIfImports`, only if it depends on that URI. */
  "tadka/build": [InDocument & { onlyIfImports?: string }, BuildResult];
  /** How a file is generated, or `null` when no build file has it as a target. */
  "tadka/generatedFile": [{ uri: string }, GeneratedFile | null];
  /** What produced the value at `position` of a generated file, whose present text is `text`. */
  "tadka/generatedOrigin": [{ uri: string; text: string; position: Position }, Location | null];
  /** A whole YAML or JSON document as a Dhall file. `type` is an expression, relative to `uri`. */
  "tadka/convert": [{ uri: string; text: string; type?: string }, Conversion];
  /** YAML or JSON as an expression to replace `range`, in the type that is expected there. */
  "tadka/paste": [InDocument & { range: Range; text: string }, Conversion];
  /** The analysis's heap after a collection, the files that it holds, and the checks so far. */
  "tadka/statistics": [
    Record<string, never>,
    Record<"heapBytes" | "filesLoaded" | "modulesChecked", number>,
  ];
}

export interface ClientNotifications {
  /** The user has left Restricted Mode. */
  "tadka/trustGranted": Record<string, never>;
}

/** Downloads also report through the standard `$/progress`. */
export interface ServerNotifications {
  "tadka/status": Status;
  /**
   * An answer may have changed (after an edit, a change on disk, a download, new settings or a
   * restart of the worker), so ask again for what is on show. Sent once for a burst of changes.
   */
  "tadka/changed": Record<string, never>;
}

/** The client's commands that hovers, fixes and lenses may name, with their arguments. */
export interface ClientCommands {
  /** Opens the result of `tadka/value`. */
  "tadka.openValue": [uri: string, position: Position];
  "tadka.openLocation": [location: Location];
  /** Asks the user, then adds the host to `allowHeadersTo` in their own settings. */
  "tadka.allowHeaders": [host: string];
  "tadka.manageTrust": [];
  "tadka.openLimits": [];
  "tadka.refreshRemote": [];
}

interface InDocument {
  textDocument: TextDocumentIdentifier;
}

export interface Status {
  /** `limited`: a limit stopped the last evaluation, or the worker keeps dying. */
  state: "working" | "ready" | "limited";
  /** What is being done, or which limit was met. */
  message?: string;
}

export type Format = "yaml" | "json" | "toml" | "text";

/** The output options that are on or off, spelt as in a header comment. */
export type Switch =
  | "documents"
  | "omit-empty"
  | "preserve-null"
  | "no-maps"
  | "quoted"
  | "source-order"
  | "compact"
  | "generated-comment"
  | "preserve-header"
  | "approximate-special-doubles";

export interface PreviewParams extends InDocument {
  format: Format;
  /** These win over the header and `tadka.json`, as flags do. */
  options?: Partial<Record<Switch, boolean>>;
  /** For a file that is a function: a Dhall expression for each parameter, in order. */
  arguments?: string[];
}

export interface Preview {
  /** While the file has errors, the last good text, or `""` when there has been none. */
  text: string;
  stale: boolean;
  /** Why the text is stale, or why there is none. */
  problem?: string;
  problemLocation?: Location;
  /** The switches in force, from all three sources. */
  switches?: Switch[];
  /** When the file is a function: all its parameters, with or without an argument. */
  parameters?: Parameter[];
  /** Where the output breaks its schema, as ranges of `text`. */
  violations?: { range: Range; message: string; origin?: Location }[];
  /** The URI of the file on disk that a build generates from this one, if any. */
  generatedFile?: string;
}

export interface Parameter {
  name: string;
  type: string;
  /** The alternatives of a union or a `Bool`. Each `argument` is fit for `arguments`. */
  alternatives?: { label: string; argument: string }[];
}

export interface OutputMatch {
  /** The config whose YAML holds the match. */
  uri: string;
  /** The line of output, without its indentation. */
  line: string;
  range: Range;
  origin: Location | null;
}

export type ShownValue =
  { text: string; language: "yaml" | "dhall"; type?: string } | { problem: string };

export interface Assert {
  /** Its binding's or field's name. Names may repeat. */
  name: string;
  range: Range;
  /** `errored`: another error keeps it from being decided. */
  state: "passed" | "failed" | "errored";
  message?: string;
  expected?: string;
  actual?: string;
}

export interface BuildResult {
  /** URIs. */
  written: string[];
  unchanged: number;
  /** When there are any, nothing was written. */
  problems: { message: string; location?: Location }[];
}

export interface GeneratedFile {
  buildFile: string;
  /** What a build would write now, from unsaved text too. Absent for bytes and while it fails. */
  text?: string;
  /** Whether the file on disk differs from what a build would write. */
  outOfDate: boolean;
}

/** `notes` say, for one, which reading of an ambiguous YAML value was taken. */
export type Conversion = { text: string; notes: string[] } | { problem: string };
