// When a value fits none of a schema's alternatives, works out which one its author meant.
import type { Data } from "../../output/data";
import { failure, type Failure, type Mismatch } from "./failure";

type Attempt = readonly Failure[];

export function bestAlternative(data: Data, attempts: readonly Attempt[]): Attempt {
  const ofRightType = attempts.filter((attempt) => !attempt.some(isWrongType));
  const isScalar = data.kind !== "array" && data.kind !== "object";
  if (isScalar || ofRightType.length === 0) {
    const mismatches = attempts.flatMap((attempt) => attempt.find(isWrongType) ?? attempt[0]);
    return [merge(mismatches) ?? (ofRightType[0] ?? attempts[0])[0]];
  }
  const tag = tagOf(ofRightType);
  const tagged = ofRightType.filter((attempt) => !wrongValueAt(attempt, tag));
  if (tagged.length === 0) {
    return [merge(ofRightType.flatMap((attempt) => wrongValueAt(attempt, tag) ?? []))!];
  }
  const closest = leastBy(leastBy(tagged, shallowFaults), (attempt) => attempt.length);
  return missingAnyOne(data, closest) ?? sameFault(closest) ?? closest[0];
}

function isWrongType(fault: Failure): boolean {
  return fault.path.length === 0 && fault.kind === "mismatch" && fault.cause === "type";
}

/** The field whose fixed value tells the alternatives apart, such as `type` or `kind`. */
function tagOf(attempts: readonly Attempt[]): string | undefined {
  const tally = new Map<string, number>();
  for (const { path } of attempts.flat().filter(isWrongValue)) {
    tally.set(String(path[0]), (tally.get(String(path[0])) ?? 0) + 1);
  }
  const [tag, times = 0] = [...tally].sort((a, b) => b[1] - a[1])[0] ?? [];
  // A field that only one alternative restricts to a few values is an ordinary one.
  const fixed = attempts.some((attempt) => wrongValueAt(attempt, tag)?.values.length === 1);
  return attempts.length > 1 && (times > 1 || fixed) ? tag : undefined;
}

function isWrongValue(fault: Failure): fault is Failure & Mismatch {
  return fault.kind === "mismatch" && fault.values.length > 0 && fault.path.length === 1;
}

function wrongValueAt(attempt: Attempt, key: string | undefined): (Failure & Mismatch) | undefined {
  return attempt.filter(isWrongValue).find(({ path }) => path[0] === key);
}

/** Fields that an alternative does not know speak against it more than fields that it misses. */
function shallowFaults(attempt: Attempt): number {
  let weight = 0;
  for (const fault of attempt) {
    if (fault.path.length === 0) weight += 2;
    else if (fault.path.length === 1 && fault.entry) weight += 3;
  }
  return weight;
}

function leastBy(attempts: readonly Attempt[], measure: (attempt: Attempt) => number): Attempt[] {
  const measures = attempts.map(measure);
  const least = measures.reduce((a, b) => Math.min(a, b));
  return attempts.filter((_, index) => measures[index] === least);
}

/** Alternatives that each lack one field, and are otherwise alike. */
function missingAnyOne(data: Data, attempts: readonly Attempt[]): Attempt | undefined {
  const fields = new Set<string>();
  for (const attempt of attempts) {
    const missing = attempt.find(({ path }) => path.length === 0);
    if (missing?.kind !== "missing" || (missing.fields.length > 1 && !missing.anyOne))
      return undefined;
    for (const field of missing.fields) fields.add(field);
  }
  if (fields.size < 2) return undefined;
  const deeper = attempts[0].filter(({ path }) => path.length > 0);
  const [only] = deeper;
  // A lone field that no alternative knows was meant to be one of theirs.
  if (deeper.length === 1 && only.kind === "unknown" && only.path.length === 1) {
    return [{ ...only, known: [...new Set([...only.known, ...fields])] }];
  }
  return [failure(data, { kind: "missing", fields: [...fields], anyOne: true }), ...deeper];
}

/** Alternatives that all stumble over one inner value. */
function sameFault(attempts: readonly Attempt[]): Attempt | undefined {
  const [[first]] = attempts;
  if (!attempts.every((attempt) => attempt.length === 1 && attempt[0].data === first.data))
    return undefined;
  const merged = merge(attempts.flat());
  return merged && [merged];
}

/** One mismatch that offers all that the several would have accepted. */
function merge(faults: readonly Failure[]): Failure | undefined {
  const mismatches = faults.filter((fault) => fault.kind === "mismatch");
  if (mismatches.length < faults.length) return undefined;
  return {
    ...(mismatches.find(({ cause }) => cause !== "type") ?? mismatches[0]),
    expected: [...new Set(mismatches.flatMap(({ expected }) => expected))],
    values: [...new Set(mismatches.flatMap(({ values }) => values))],
  };
}
