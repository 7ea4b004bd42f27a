// The outcome of a rename.
import type { Edit } from "../../dhall/diagnostic";
import type { Source } from "../../dhall/source";

export type Changes = ReadonlyMap<Source, readonly Edit[]>;

export interface Refused {
  readonly refusal: string;
}

export interface Renamed {
  readonly changes: Changes;
  /** The edits are sound but change what is generated, so the user must agree to them. */
  readonly warning?: string;
}

export type Renaming = Renamed | Refused;
