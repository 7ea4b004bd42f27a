// The parts in which two types differ, so that a message can leave out all in which they agree.
import { printSelector } from "../../format/tokens";
import { step } from "../../limits";
import type { Span } from "../../source";
import { equivalent } from "../equivalence";
import type { RecordType, Union, Value } from "../value";
import { clip, listLabels, plural, quoted } from "./display";
import type { Scene } from "./scene";

export interface Difference {
  readonly line: string;
  /** The label, where the type that was found was made, of the field that is wrong or too many. */
  readonly site: Span | undefined;
  /** For a field of the wrong type. */
  readonly types?: { readonly expected: Value; readonly found: Value; readonly origin?: Span };
}

const MOST_DIFFERENCES = 4;
const DEEPEST = 50;

/** Empty unless the two are records or unions, or lists or optionals of them. */
export function differences(expected: Value, found: Value, scene: Scene): Difference[] {
  const results: Difference[] = [];
  const compare = (left: Value, right: Value, path: readonly string[]): boolean => {
    const pair = comparableParts(left, right);
    if (!pair || path.length > DEEPEST) return false;
    const [wanted, given] = pair;
    const names = pair.map((type) => scene.names.pathOf(type));
    if (names.every(Boolean) && !sharesMostLabels(wanted, given)) return false;

    const noun = wanted.kind === "Union" ? "alternative" : "field";
    const where = path.length > 0 ? ` in ${showFields(path)}` : "";
    const missing = wanted.shape.labels.filter((label) => !given.shape.has(label));
    const extra = given.shape.labels.filter((label) => !wanted.shape.has(label));
    const list = (labels: string[]) =>
      `${plural(labels.length, noun)}${where}: ${listLabels(labels)}.`;
    if (missing.length > 0) results.push({ line: `Missing ${list(missing)}`, site: undefined });
    if (extra.length > 0) {
      const site = given.shape.sites[given.shape.indexOf(extra[0])];
      results.push({ line: `Unexpected ${list(extra)}`, site });
    }
    wanted.shape.labels.forEach((label, index) => {
      step();
      const at = given.shape.indexOf(label);
      if (at < 0 || results.length > MOST_DIFFERENCES) return;
      const [a, b] = [wanted.fields[index], given.fields[at]];
      if (a === b || (a && b && (equivalent(a, b) || compare(a, b, [...path, label])))) return;
      const [first, second] = [a, b].map((type) => (type ? scene.show(type) : "no value"));
      results.push({
        line: `At ${showFields([...path, label])}: expected ${first}, found ${second}.`,
        site: given.shape.sites[at],
        types: a && b && { expected: a, found: b, origin: wanted.shape.sites[index] },
      });
    });
    return true;
  };
  compare(expected, found, []);
  if (results.length <= MOST_DIFFERENCES) return results;
  return [...results.slice(0, MOST_DIFFERENCES), { line: "And more.", site: undefined }];
}

function showFields(path: readonly string[]): string {
  return quoted(clip(path.map(printSelector).join("."), 100));
}

function comparableParts(
  expected: Value,
  found: Value,
): [RecordType, RecordType] | [Union, Union] | undefined {
  if (expected.kind === "RecordType" && found.kind === "RecordType") return [expected, found];
  if (expected.kind === "Union" && found.kind === "Union") return [expected, found];
  if (expected.kind !== found.kind) return undefined;
  if (expected.kind === "Forall" && found.kind === "Forall") {
    if (expected.variable || found.variable) return undefined;
    const part = equivalent(expected.domain, found.domain) ? "codomain" : "domain";
    return comparableParts(expected[part], found[part]);
  }
  return "element" in expected && "element" in found
    ? comparableParts(expected.element, found.element)
    : undefined;
}

/** Otherwise they are two different things, and their names say it best. */
function sharesMostLabels(a: RecordType | Union, b: RecordType | Union): boolean {
  const shared = a.shape.labels.filter((label) => b.shape.has(label)).length;
  return 4 * shared > 3 * Math.max(a.fields.length, b.fields.length);
}
