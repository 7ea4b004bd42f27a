// Converts places between the protocol and VS Code, and finds and shows them.
import { posix } from "node:path";
import {
  FileSystemError,
  languages,
  Location,
  type Position,
  Range,
  type TextDocument,
  type TextEditor,
  Uri,
  window,
  workspace,
} from "vscode";
import type * as protocol from "vscode-languageserver-types";
import { DHALL_DOCUMENTS } from "./server";

export function toRange({ start, end }: protocol.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function toLocation({ uri, range }: protocol.Location): Location {
  return new Location(Uri.parse(uri), toRange(range));
}

export function fromPosition({ line, character }: Position): protocol.Position {
  return { line, character };
}

export function fromRange({ start, end }: Range): protocol.Range {
  return { start: fromPosition(start), end: fromPosition(end) };
}

export function identify(uri: Uri): protocol.TextDocumentIdentifier {
  return { uri: uri.toString() };
}

export function fileName(uri: Uri): string {
  return posix.basename(uri.path);
}

/** The file's name without its extension. */
export function stem(uri: Uri): string {
  return posix.parse(uri.path).name;
}

export function isDhall(document: TextDocument): boolean {
  return languages.match(DHALL_DOCUMENTS, document) > 0;
}

/** The active Dhall editor, or the one in view when the focus is in a preview or the walkthrough. */
export function dhallEditor(): TextEditor | undefined {
  const editors = [window.activeTextEditor, ...window.visibleTextEditors];
  return editors.find((editor) => editor && isDhall(editor.document));
}

export function requireDhallEditor(): TextEditor {
  const editor = dhallEditor();
  if (!editor) throw new Error("Open a Dhall file first.");
  return editor;
}

/** Shows it in the column where Dhall is edited, so that it does not cover the preview. */
export async function showLocation(location: protocol.Location): Promise<void> {
  const { uri, range } = toLocation(location);
  await window.showTextDocument(uri, { selection: range, viewColumn: dhallEditor()?.viewColumn });
}

export async function exists(uri: Uri): Promise<boolean> {
  try {
    await workspace.fs.stat(uri);
    return true;
  } catch (error) {
    if (error instanceof FileSystemError) return false;
    throw error;
  }
}
