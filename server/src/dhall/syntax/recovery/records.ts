// Records in broken text. All entries are read first, since the odd one out may be the first.
import { nextEntry } from "../brackets";
import { Char } from "../characters";
import type { Cursor, Opening } from "../cursor";
import { parseExpression } from "../expressions";
import { edit, insert, remove, replace, rewrite, safe } from "../fixes";
import { startsImport } from "../imports";
import { parseLabel } from "../labels";
import { pun } from "../records";
import { reportMissingSpace } from "../tokens";
import type { Expression, FieldType, FieldValue, Label } from "../tree";
import { atBoundary, endsBindingType } from "./boundaries";
import { acceptEquals, skipDoubledColon, skipOptionalMark } from "./keywords";
import { columnOf, startsLine } from "./layout";
import { reportQuotedName, takeQuotedName } from "./names";

interface Entry {
  readonly path: readonly Label[];
  /** The key is in the quotes of text, which has not been reported yet. */
  readonly quoted: boolean;
  readonly sign: ":" | "=" | undefined;
  readonly signAt: number;
  readonly value: Expression | undefined;
  readonly end: number;
}

const VALUE_KINDS = new Set(["Natural", "Integer", "Double", "Text", "List", "EmptyList", "Record", "Some", "Completion", "ToMap"]); // prettier-ignore
const UPDATE = /[A-Za-z_][\w./-]*[ \t]+with[ \t]+[\w`?]/y;
const VALUE_NAMES = /^(?:true|false|null|None)$/i;

/** Reads on from after the `{`. */
export function recoverRecord(cursor: Cursor, opening: Opening): Expression {
  if (cursor.matches(UPDATE)) return recoverUpdate(cursor, opening);
  const entries: Entry[] = [];
  let emptySign: number | undefined;
  while (nextEntry(cursor, opening)) {
    if (opening.entry === opening.firstEntry && cursor.matches(/=\s*(?:[,}]|--|\{-|$)/y)) {
      emptySign = cursor.position;
      cursor.advance(1);
    } else entries.push(parseEntry(cursor, opening));
  }
  if (emptySign !== undefined && entries.length > 0) {
    const fix = safe(remove("Remove the `=`", emptySign, emptySign + 1));
    cursor.report(
      "unexpected-token",
      emptySign,
      emptySign + 1,
      "A lone `=` belongs only in the empty record, `{=}`.",
      fix,
    );
  }
  const { source, end } = cursor;
  // Without its `{`, a record may have taken nothing at all.
  const start = Math.min(opening.start, end);
  const unfinished = (entry: Entry) =>
    entry.path.some(({ missing }) => missing) ||
    (!entry.sign && (entry.path.length > 1 || !!entry.value));
  const damaged = opening.damaged || entries.some(unfinished) ? { damaged: true } : {};
  if (emptySign === undefined && holdsTypes(cursor, entries, opening)) {
    const fields = entries.map((entry) => toFieldType(cursor, entry));
    return { kind: "RecordType", source, start, end, fields, ...damaged };
  }
  const last = opening.damaged ? entries.at(-1) : undefined;
  const fields = entries.map((entry) => toFieldValue(cursor, entry, entry === last));
  return { kind: "Record", source, start, end, fields, ...damaged };
}

/** `{ record with a = 1 }`, as in OCaml and F#. */
function recoverUpdate(cursor: Cursor, opening: Opening): Expression {
  const { start } = opening;
  const update = parseExpression(cursor);
  const { position } = cursor;
  const fix = rewrite(
    "Use parentheses",
    edit(start, start + 1, "("),
    edit(position, position + 1, ")"),
  );
  const message = "An update has no braces around it: `record with a = 1 with b = 2`.";
  cursor.report(
    "foreign-syntax",
    start,
    start + 1,
    message,
    ...(cursor.at(Char.CloseBrace) ? [fix] : []),
  );
  opening.entry = update.start;
  while (nextEntry(cursor, opening)) parseEntry(cursor, opening);
  return cursor.invalid(start, [update]);
}

function parseEntry(cursor: Cursor, opening: Opening): Entry {
  const quoted = takeQuotedName(cursor);
  const path = [quoted ?? parseLabel(cursor, "key")];
  while (!startsImport(cursor) && cursor.accept(Char.Dot)) path.push(parseLabel(cursor, "key"));
  skipDoubledColon(cursor);
  if (cursor.matches(/\?\s*:/y)) skipOptionalMark(cursor);
  const signAt = cursor.position;
  let sign: Entry["sign"];
  let value: Expression | undefined;
  if (!cursor.sees(":=") && cursor.accept(Char.Colon)) {
    sign = ":";
    opening.typed = true;
    value = parseExpression(cursor);
    opening.typed = false;
    if (cursor.at(Char.Equals) && !endsBindingType(cursor)) {
      value = recoverAnnotatedField(cursor, signAt, value);
      sign = "=";
    }
  } else if (acceptEquals(cursor)) {
    sign = "=";
    value = parseExpression(cursor);
  } else if (!endsEntry(cursor, path[0])) value = parseExpression(cursor);
  return { path, quoted: quoted !== undefined, sign, signAt, value, end: cursor.end };
}

function endsEntry(cursor: Cursor, label: Label): boolean {
  if (atBoundary(cursor)) return true;
  return startsLine(cursor) && columnOf(cursor, cursor.position) <= columnOf(cursor, label.start);
}

function reportAbsentSign(cursor: Cursor, { path, value }: Entry, wanted: ":" | "="): void {
  const { start, end, missing } = path[path.length - 1];
  // A key that is still being typed, or nonsense after it, has been reported.
  if (missing || value?.kind === "Invalid") return;
  const message = `Expected \`${wanted}\` and a ${wanted === ":" ? "type" : "value"} after the field's name.`;
  const fixes = value
    ? [insert(`Add \`${wanted}\``, end, ` ${wanted}${value.start === end ? " " : ""}`)]
    : [];
  cursor.report("missing-token", start, end, message, ...fixes);
}

/** `name : Type = value`, as a `let` would have it. */
function recoverAnnotatedField(cursor: Cursor, colon: number, type: Expression): Expression {
  const sign = cursor.position;
  cursor.advance(1);
  const value = parseExpression(cursor);
  const annotation = ` : ${cursor.text.slice(type.start, type.end)}`;
  const fix = rewrite(
    "Move the type after the value",
    edit(colon, sign, ""),
    edit(value.end, value.end, annotation),
  );
  const message =
    "A field has a type or a value, not both. To state the type, write `name = value : Type`.\n" +
    "Defaults go in a record of their own: `{ Type = { … }, default = { … } }`.";
  cursor.report("field-sign", colon, sign + 1, message, fix);
  return value;
}

function holdsTypes(cursor: Cursor, entries: readonly Entry[], opening: Opening): boolean {
  if (entries.length === 0) return !opening.damaged;
  const colons = entries.filter(({ sign }) => sign === ":");
  if (colons.length === 0)
    return entries.every(
      ({ sign, value }) => !sign && value?.kind === "Builtin" && !looksLikeValue(value),
    );
  // With nothing wrong in its own syntax, `{ a : 1 }` is left to the type checker.
  const wellFormed = (entry: Entry) =>
    !entry.quoted && entry.path.length === 1 && isSpaced(cursor, entry);
  if (colons.length === entries.length && colons.every(wellFormed)) return true;
  if (colons.some(({ value }) => value && looksLikeValue(value))) return false;
  const equals = entries.filter(({ sign }) => sign === "=").length;
  return colons.length === equals ? entries[0].sign === ":" : colons.length > equals;
}

function looksLikeValue(node: Expression): boolean {
  if (node.kind === "Variable" || node.kind === "Builtin") return VALUE_NAMES.test(node.name);
  return VALUE_KINDS.has(node.kind);
}

function isSpaced(cursor: Cursor, { signAt, value }: Entry): boolean {
  return value?.start !== signAt + 1 || value.end === value.start || cursor.text[signAt] !== ":";
}

function toFieldType(cursor: Cursor, entry: Entry): FieldType {
  const { path, sign, signAt, value, end } = entry;
  const [label] = path;
  const { source, start } = label;
  if (entry.quoted) reportQuotedName(cursor, label);
  else if (sign === "=") reportEqualsAmongTypes(cursor, signAt);
  else if (!sign) reportAbsentSign(cursor, entry, ":");
  else if (path.length > 1) {
    const message = "A record type has no dotted fields. Nest the types: `{ a : { b : Text } }`.";
    cursor.report("invalid-name", start, path[path.length - 1].end, message);
  } else if (!isSpaced(cursor, entry)) reportMissingSpace(cursor, "after", signAt, signAt + 1);
  const usable = value && path.length === 1 && !(sign === "=" && looksLikeValue(value));
  const type = usable
    ? value
    : ({ kind: "Invalid", source, start: value?.start ?? end, end, parts: [] } as const);
  return { source, start, end, label, type };
}

function reportEqualsAmongTypes(cursor: Cursor, sign: number): void {
  // Any other sign, as in `name : Type = value` or `name => Type`, has an error already.
  if (!cursor.matches(/=(?![=>])/y, sign)) return;
  const end = sign + 1;
  const fix = replace("Replace with `:`", sign, end, cursor.matches(/\s/y, end) ? ":" : ": ");
  const message =
    "The other fields make this a record type, whose fields are written `name : Type`.";
  cursor.report("field-sign", sign, end, message, fix);
}

/** The last name before a missing `}` is still being typed, so it is not taken for a variable. */
function toFieldValue(cursor: Cursor, entry: Entry, beingTyped: boolean): FieldValue {
  const { path, sign, signAt, value, end } = entry;
  const [label] = path;
  const { source, start } = label;
  const before = /\s/.test(cursor.text[signAt - 1]) ? "" : " ";
  const equals = edit(signAt, signAt + 1, `${before}=${isSpaced(cursor, entry) ? "" : " "}`);
  if (entry.quoted) reportQuotedName(cursor, label, sign === ":" ? equals : undefined);
  else if (sign === ":") {
    const message = "A field is given its value with `=`, as in `{ port = 80 }`. `:` gives a type.";
    cursor.report(
      "field-sign",
      signAt,
      signAt + 1,
      message,
      safe(rewrite("Replace with `=`", equals)),
    );
  }
  const bare = !value && path.length === 1;
  if (bare && !beingTyped && !entry.quoted && !label.missing) return pun(label);
  if (!bare && !sign && !entry.quoted) reportAbsentSign(cursor, entry, "=");
  // For a name alone, the stand-in starts where a pun's variable would.
  const at = bare ? start : end;
  const absent = { kind: "Invalid", source, start: at, end: at, parts: [] } as const;
  return { source, start, end, path, value: value ?? absent, punned: false };
}
