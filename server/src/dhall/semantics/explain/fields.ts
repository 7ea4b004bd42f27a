// Records whose fields are not the ones that are expected: too many, too few, twice, or with colons.
import type { Fix, Note } from "../../diagnostic";
import { printFieldLabel, printSelector } from "../../format/tokens";
import { step } from "../../limits";
import { type Span, textOf } from "../../source";
import type { FieldType } from "../../syntax/tree";
import type { Expectation } from "../check/facts";
import type { ProblemOf } from "../check/problem";
import type { Name } from "../term";
import { fieldOf, type RecordType, type Union, type Value } from "../value";
import { completion, recordOf, written } from "./code";
import { displayValue, listLabels, plural, quoted, showPath } from "./display";
import { adviseDotted } from "./dotted";
import type { Schema } from "./names";
import {
  type Advice,
  type Explanation,
  note,
  replacing,
  type Scene,
  syntaxOf,
  tokenBetween,
} from "./scene";
import { writtenLabels } from "./writer";

export function unexpectedField(
  { label, owner, expected, meant, missing }: ProblemOf<"unexpected-field">,
  scene: Scene,
): Explanation {
  const headline = `${subjectOf(owner, scene)} has no field ${showLabel(label.name)}.`;
  const related = [originOf(expected)];
  const guess = meant === undefined ? undefined : didYouMean(label, [meant], scene);
  if (guess) return { ...guess, lines: [headline, guess.line], related };
  const home = scene.isThorough ? findNested(owner, label.name) : undefined;
  return {
    lines: [
      headline,
      home
        ? `There is one inside ${quoted(home.map(printSelector).join("."))}.`
        : listMembers(owner),
      missing.length > 0 ? `Still missing: ${listLabels(missing)}.` : undefined,
    ],
    related,
    fixes: [missing.length === 0 && !home ? removeField(label, scene) : undefined],
  };
}

export function missingFields(
  { labels, owner, expected, site }: ProblemOf<"missing-fields">,
  scene: Scene,
): Explanation {
  const absent = new Set(labels);
  const missing = writtenLabels(owner).filter((label) => absent.has(label));
  const name = scene.names.pathOf(owner);
  const of = name ? ` of ${quoted(showPath(name))}` : "";
  const types = missing.map((label) => fieldOf(owner, label));
  const [only] = types;
  const listed =
    missing.length === 1 && only
      ? quoted(`${printFieldLabel(missing[0])} : ${displayValue(only, scene.names)}`)
      : listLabels(missing);
  const headline = `Missing ${plural(missing.length, "field")}${of}: ${listed}.`;
  const declared = owner.shape.sites[owner.shape.indexOf(missing[0])];
  const related = [originOf({ ...expected, origin: declared ?? expected.origin })];

  const isProjected = scene.parentOf()?.kind === "ProjectType";
  const schema = expected.defaults || isProjected ? undefined : scene.names.schemaOf(owner);
  const advice =
    schema && (adviseDotted(owner, scene) ?? adviseDefaults(schema, missing, owner, scene));
  const entries = scene.isThorough ? scene.writer.entries(owner, missing) : undefined;
  const title = `Add the missing ${plural(missing.length, "field")}`;
  const hasOptional = !expected.defaults && types.some((type) => type?.kind === "OptionalType");
  return {
    span: site,
    lines: [
      headline,
      advice?.line ??
        (hasOptional ? "An `Optional` field must be given too, if only as `None`." : undefined),
    ],
    related,
    fixes: [...(advice?.fixes ?? []), entries && scene.extend(title, scene.node, entries)],
  };
}

export function duplicateLabel({ label, first }: ProblemOf<"duplicate-label">): Explanation {
  return givenTwice(label.name, label.site, first);
}

export function givenTwice(
  name: string,
  span: Span | undefined,
  first: Span | undefined,
): Explanation {
  return {
    code: "duplicate-label",
    span,
    lines: [`${showLabel(name)} appears twice.`, "Remove or rename one of them."],
    related: [note(first, "It first appears here.")],
  };
}

export function colonInRecord(
  { records }: ProblemOf<"colon-in-record">,
  scene: Scene,
): Explanation {
  const fields = records
    .map(({ origin }) => syntaxOf(origin))
    .flatMap((node) => (node?.kind === "RecordType" ? node.fields : []));
  const fix = colonsToEquals(fields);
  const first = fix.edits.at(0);
  return {
    span: first && { source: scene.span.source, start: first.start, end: first.end },
    lines: [
      "A field gets its value with `=`, and `:` gives its type.",
      `Write ${quoted(`{ ${printFieldLabel(fields.at(0)?.label.name ?? "name")} = … }`)}.`,
    ],
    fixes: [fix],
  };
}

export function colonsToEquals(fields: readonly FieldType[]): Fix {
  const edits = fields.flatMap(({ label, type }) => {
    const { source, start } = tokenBetween(label, label.end, type.start);
    const text = start === label.end ? " =" : "=";
    return source.text[start] === ":" ? [{ start, end: start + 1, text }] : [];
  });
  return { title: "Change `:` to `=`", edits };
}

/** For a label that is being given a value. A pun keeps its variable. */
export function didYouMean(label: Name, names: readonly string[], scene: Scene): Advice {
  const { site } = label;
  const isPunned = site && scene.fieldAt(site)?.field.punned;
  const rename = (name: string) => {
    const text = printFieldLabel(name) + (site && isPunned ? ` = ${textOf(site)}` : "");
    const isHere = site?.source === scene.span.source;
    return site && isHere ? replacing(site, text, `Change to ${showLabel(name)}`) : undefined;
  };
  return { line: `Did you mean ${names.map(showLabel).join(" or ")}?`, fixes: names.map(rename) };
}

export function removeField({ name, site }: Name, scene: Scene): Fix | undefined {
  const place = site && scene.fieldAt(site);
  if (!place || place.record.damaged || place.field.path[0] !== site) return undefined;
  const { record, field } = place;
  const title = `Remove ${showLabel(name)}`;
  const index = record.fields.indexOf(field);
  const [before, after] = [record.fields[index - 1], record.fields.at(index + 1)];
  if (after) return replacing({ ...field, end: after.start }, "", title);
  return before
    ? replacing({ ...field, start: before.end }, "", title)
    : replacing(record, "{=}", title);
}

/** The link to where an expectation comes from. */
export function originOf({ origin, reason }: Expectation): Note | undefined {
  const name = origin && !syntaxOf(origin) && "name" in origin ? String(origin.name) : undefined;
  if (reason === "handler") return note(origin, "This sets the type of the handlers' results.");
  if (name !== undefined)
    return note(origin, `${quoted(printFieldLabel(name))} gets its type here.`);
  return note(origin, "The expected type comes from here.");
}

const MOST_LISTED = 12;

/** A few of very many would tell nothing, and completion shows them all. */
export function listMembers(owner: RecordType | Union): string | undefined {
  if (owner.fields.length > MOST_LISTED) return undefined;
  const noun = owner.kind === "Union" ? "alternative" : "field";
  const labels = writtenLabels(owner);
  if (labels.length === 0) return `It has no ${noun}s.`;
  return `Its ${labels.length === 1 ? `only ${noun} is` : `${noun}s are`} ${listLabels(labels, MOST_LISTED)}.`;
}

export function showLabel(name: string): string {
  return quoted(printFieldLabel(name));
}

function subjectOf(owner: RecordType, scene: Scene): string {
  const path = scene.names.pathOf(owner);
  return path ? quoted(showPath(path)) : "The expected type";
}

/** A plain record, where a schema in scope has defaults for what it lacks. */
function adviseDefaults(
  { path, defaults }: Schema,
  missing: readonly string[],
  owner: RecordType,
  scene: Scene,
): Advice | undefined {
  const required = missing.filter((label) => !defaults.shape.has(label));
  if (required.length === missing.length) return undefined;
  const { node } = scene;
  const name = showPath(path);
  const preview = quoted(`${name}::{ … }`);
  const line = `Write ${preview}, which fills in ${required.length > 0 ? "those that have defaults" : "the defaults"}.`;
  const title = `Change to ${preview}`;
  const entries = scene.writer.entries(owner, required);
  if (!entries) return { line };
  const fix = node && scene.rewrite(title, node, completion(name, written(node)));
  if (entries.length === 0 || node?.kind !== "Record") return { line, fixes: [fix] };
  if (node.fields.length === 0)
    return { line, fixes: [scene.rewrite(title, node, completion(name, recordOf(entries)))] };
  const added = scene.extend(title, node, entries)?.edits;
  const prefix = { start: node.start, end: node.start, text: `${name}::` };
  return { line, fixes: [added && { title, edits: [prefix, ...added] }] };
}

const MOST_SEARCHED = 2000;

/** The nearest record inside a type that has a field: YAML's commonest mistake is the wrong depth. */
function findNested(owner: RecordType, name: string): string[] | undefined {
  const queue = [{ path: [] as string[], type: owner }];
  const seen = new Set<Value>([owner]);
  for (const { path, type } of queue) {
    if (type.shape.has(name)) return path;
    for (let index = 0; index < type.fields.length && queue.length < MOST_SEARCHED; index++) {
      step();
      let inner = type.fields[index];
      while (inner.kind === "OptionalType" || inner.kind === "ListType") inner = inner.element;
      if (inner.kind !== "RecordType" || seen.has(inner)) continue;
      seen.add(inner);
      queue.push({ path: [...path, type.shape.labels[index]], type: inner });
    }
  }
  return undefined;
}
