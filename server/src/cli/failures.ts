// The message for whatever ends a command early. It is never a stack trace.
import { describeLimit, isStackOverflow, LimitExceeded, type Limits } from "../dhall/limits";
import { messageOf } from "../workspace/failure";
import { Failure, UsageError } from "./command";
import { adviceOnLimit } from "./settings";

export function describeFailure(error: unknown): string {
  const message = reasonFor(error);
  return message + adviceOnLimit(message);
}

function reasonFor(error: unknown): string {
  if ([Failure, UsageError, LimitExceeded].some((kind) => error instanceof kind)) {
    return messageOf(error);
  }
  const exceeded = error instanceof RangeError && TOO_LARGE.get(error.message);
  if (exceeded) return describeLimit(exceeded);
  if (isStackOverflow(error)) return "Evaluation nests more deeply than the stack limit allows.";
  return `This is a fault in Tadka, not in your file: ${messageOf(error)}`;
}

/** How V8 refuses what is larger than it can hold. */
const TOO_LARGE = new Map<string, keyof Limits>([
  ["Invalid string length", "outputSize"],
  ["Invalid array length", "memory"],
  ["Array buffer allocation failed", "memory"],
  ["Maximum BigInt size exceeded", "memory"],
  ["Map maximum size exceeded", "memory"],
]);
