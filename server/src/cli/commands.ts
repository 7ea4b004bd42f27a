// Every command, in the order of the help. Each is loaded only when it is the one asked for.
import type { Command } from "./command";

export interface Listing {
  readonly name: string;
  readonly summary: string;
  load(): Promise<Command>;
}

// prettier-ignore
export const COMMANDS: readonly Listing[] = [
  { name: "yaml", summary: "Generate YAML", load: async () => (await import("./generate")).yaml },
  { name: "json", summary: "Generate JSON", load: async () => (await import("./generate")).json },
  { name: "toml", summary: "Generate TOML", load: async () => (await import("./generate")).toml },
  { name: "text", summary: "Write a Text value as it is", load: async () => (await import("./generate")).text },
  { name: "build", summary: "Write the files that build.dhall describes", load: async () => (await import("./build")).build },
  { name: "check", summary: "Report every problem that the editor would show", load: async () => (await import("./check")).check },
  { name: "format", summary: "Lay out Dhall files, keeping every comment", load: async () => (await import("./format")).format },
  { name: "lint", summary: "Remove unused bindings and modernise old spellings", load: async () => (await import("./lint")).lint },
  { name: "freeze", summary: "Pin imports to their hashes", load: async () => (await import("./freeze")).freeze },
  { name: "import", summary: "Convert YAML or JSON to Dhall", load: async () => (await import("./import")).importData },
  { name: "bindings", summary: "Generate Dhall types from a schema", load: async () => (await import("./bindings")).bindings },
  { name: "eval", summary: "Print the normal form", load: async () => (await import("./inspect")).evaluate },
  { name: "type", summary: "Print the type", load: async () => (await import("./inspect")).type },
  { name: "hash", summary: "Print the semantic hash", load: async () => (await import("./inspect")).hash },
  { name: "encode", summary: "Turn Dhall into CBOR", load: async () => (await import("./binary")).encode },
  { name: "decode", summary: "Turn CBOR into Dhall", load: async () => (await import("./binary")).decode },
  { name: "lsp", summary: "Run the language server", load: async () => (await import("./lsp")).lsp },
];
