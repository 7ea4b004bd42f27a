// Whether a number of a schema may be negative, which decides between Natural and Integer.
import type { Parts } from "./variants";

/** The fields of Kubernetes that go below zero without saying so. */
const SIGNED_FIELD = /(\.priority|\.exitCode|\.PriorityClass\.properties\.value|\.int)$/;

/** Kubernetes states no bounds and nearly always means a count, so there it takes evidence. */
export function allowsNegative(variant: Parts, isKubernetes: boolean): boolean {
  const lowest = variant.flatMap((part) => {
    const listed = part.values?.filter((value) => typeof value === "number");
    const bounds = [part.number("minimum"), part.number("exclusiveMinimum")];
    return [...bounds, listed?.reduce((a, b) => Math.min(a, b), 0)].filter(
      (bound) => bound !== undefined,
    );
  });
  if (lowest.length > 0) return lowest.every((bound) => bound < 0);
  if (variant.some((part) => part.text("format")?.startsWith("uint"))) return false;
  if (!isKubernetes) return true;
  return variant.some(
    (part) =>
      (part.number("default") ?? 0) < 0 ||
      /(^|[\s("'`])-[1-9]/.test(part.description ?? "") ||
      SIGNED_FIELD.test(part.path.join(".")),
  );
}
