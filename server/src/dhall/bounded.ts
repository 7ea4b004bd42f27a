// Gives up on costly work, for answers that are only worth having at once.
import { isStackOverflow, LimitExceeded, polling, STEPS_BETWEEN_POLLS } from "./limits";

/** Steps make the outcome repeatable. The clock is for the few that are slow, on huge numbers. */
const MOST_MILLISECONDS = 1000;

/** Undefined when the work takes more than about so many steps, or too much room. */
export function bounded<Result>(steps: number, work: () => Result): Result | undefined {
  const spent = new Error("The work is too costly.");
  const deadline = Date.now() + MOST_MILLISECONDS;
  let left = steps;
  const poll = () => {
    if ((left -= STEPS_BETWEEN_POLLS) < 0 || Date.now() > deadline) throw spent;
  };
  try {
    return polling(poll, work);
  } catch (error) {
    const isTooLarge = error instanceof LimitExceeded && error.limit !== "time";
    if (error === spent || isTooLarge || isStackOverflow(error)) return undefined;
    throw error;
  }
}
