// Compares a target with the file on disk.
import type { Host } from "../../workspace/host";
import type { Target } from "./plan";

export type Drift = "current" | "missing" | "changed";

/** A file that cannot be read counts as changed. Writing it then fails, if it must, with a reason. */
export function driftOf(host: Host, target: Target): Drift {
  let present: Uint8Array | undefined;
  try {
    present = host.readFile(target.uri);
  } catch {
    return "changed";
  }
  if (present === undefined) return "missing";
  const wanted = bytesOf(target);
  const isSame =
    wanted.length === present.length && wanted.every((byte, at) => byte === present[at]);
  return isSame ? "current" : "changed";
}

export function bytesOf({ contents = "" }: Pick<Target, "contents">): Uint8Array {
  return typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
}
