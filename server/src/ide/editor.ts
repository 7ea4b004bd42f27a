// What a feature that looks beyond one file may know of the editor around it.
import type { Workspace } from "../workspace/workspace";

export interface Editor {
  readonly workspace: Workspace;
  readonly folders: readonly string[];
  /** The latest edited first. */
  openUris(): string[];
  /** Every `.dhall` file in the folders, and every open document. */
  files(): string[];
  /** Work on one file of many. Undefined when that file meets a limit. */
  attempt<Result>(uri: string, work: () => Result): Result | undefined;
}
