// Why something could not be read or imported.
import type { Diagnostic, Fix } from "../dhall/diagnostic";

export interface Failure {
  readonly kind: "failed";
  /** It is not there, as opposed to there and wrong. Only then does `?` try the next operand. */
  readonly absent: boolean;
  readonly code: FailureCode;
  readonly message: string;
  readonly cause?: Diagnostic;
  readonly fixes?: readonly Fix[];
}

export type FailureCode =
  | "file-not-found"
  | "file-unreadable"
  | "bad-encoding"
  | "variable-unset"
  | "variable-not-code"
  | "missing-import"
  | "download-failed"
  | "import-blocked"
  | "headers-blocked"
  | "bad-headers"
  | "cors-denied"
  | "local-from-remote"
  | "import-cycle"
  | "import-failed"
  | "hash-mismatch"
  | "limit-exceeded";

/** A download has not finished. Whatever waits for it is invalidated when it does. */
export interface Pending {
  readonly kind: "pending";
}

export const PENDING: Pending = { kind: "pending" };

export function absent(code: FailureCode, message: string): Failure {
  return { kind: "failed", absent: true, code, message };
}

export function broken(code: FailureCode, message: string): Failure {
  return { kind: "failed", absent: false, code, message };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
