// The message for whatever ends a command early. It is never a stack trace.
import { isStackOverflow, LimitExceeded } from "../dhall/limits";
import { messageOf } from "../workspace/failure";
import { Failure, UsageError } from "./command";
import { adviceOnLimit } from "./settings";

export function describeFailure(error: unknown): string {
  if (error instanceof Failure || error instanceof UsageError) return error.message;
  const exceeded = error instanceof RangeError && TOO_LARGE.get(error.message);
  const { message } = exceeded ? new LimitExceeded(exceeded) : { message: messageOf(error) };
  if (exceeded || error instanceof LimitExceeded) return `${message}${adviceOnLimit(message)}`;
  if (isStackOverflow(error)) return "Evaluation nests more deeply than the stack limit allows.";
  return `This is a fault in Tadka, not in your file: ${message}`;
}

/** How V8 refuses what is larger than it can hold. */
const TOO_LARGE = new Map([
  ["Invalid string length", "outputSize"],
  ["Invalid array length", "memory"],
  ["Array buffer allocation failed", "memory"],
  ["Maximum BigInt size exceeded", "memory"],
  ["Map maximum size exceeded", "memory"],
] as const) as ReadonlyMap<string, "outputSize" | "memory">;
