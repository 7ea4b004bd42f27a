// Records in broken text. All entries are read first, since the odd one out may be the first.
import { nextEntry } from "../brackets";
import { Char } from "../characters";
import type { Cursor, Opening } from "../cursor";
import { parseExpression } from "../expressions";
import { edit, remove, replace, rewrite, safe } from "../fixes";
import { parseLabel } from "../labels";
import { pun } from "../records";
import { reportMissingSpace } from "../tokens";
import type { Expression, FieldType, FieldValue, Label } from "../tree";
import { atBoundary } from "./boundaries";
import { expectEquals } from "./keywords";
import { startsLine } from "./layout";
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
const VALUE_NAMES = /^(?:true|false|null|None)$/i;

/** Reads on from after the `{`. */
export function recoverRecord(cursor: Cursor, opening: Opening): Expression {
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
  const { start } = opening;
  const unfinished = (entry: Entry) =>
    entry.path.some(({ missing }) => missing) || entry.value?.start === entry.signAt;
  const damaged = opening.damaged || entries.some(unfinished) ? { damaged: true } : {};
  if (emptySign === undefined && holdsTypes(cursor, entries, opening)) {
    const fields = entries.map((entry) => toFieldType(cursor, entry));
    return { kind: "RecordType", source, start, end, fields, ...damaged };
  }
  const last = opening.damaged ? entries.at(-1) : undefined;
  const fields = entries.map((entry) => toFieldValue(cursor, entry, entry === last));
  return { kind: "Record", source, start, end, fields, ...damaged };
}

function parseEntry(cursor: Cursor, opening: Opening): Entry {
  const quoted = takeQuotedName(cursor);
  const path = [quoted ?? parseLabel(cursor, "key")];
  while (cursor.accept(Char.Dot)) path.push(parseLabel(cursor, "key"));
  let signAt = cursor.position;
  let sign: Entry["sign"];
  let value: Expression | undefined;
  if (!cursor.sees(":=") && cursor.accept(Char.Colon)) {
    sign = ":";
    opening.typed = true;
    value = parseExpression(cursor);
    opening.typed = false;
    if (cursor.at(Char.Equals)) {
      value = recoverAnnotatedField(cursor, signAt, value);
      sign = "=";
    }
  } else if (path.length > 1 || !endsPun(cursor)) {
    const present = expectEquals(cursor, "and a value after the field's name");
    if (present) sign = "=";
    else signAt = cursor.end;
    value = present ? parseExpression(cursor) : cursor.invalid(cursor.end);
  }
  return { path, quoted: quoted !== undefined, sign, signAt, value, end: cursor.end };
}

function endsPun(cursor: Cursor): boolean {
  return !cursor.at(Char.Equals) && (atBoundary(cursor) || startsLine(cursor));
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
    "A field has a type or a value, not both. To state the type, write `name = value : Type`.";
  cursor.report("field-sign", colon, sign + 1, message, fix);
  return value;
}

function holdsTypes(cursor: Cursor, entries: readonly Entry[], opening: Opening): boolean {
  if (entries.length === 0) return !opening.damaged;
  const colons = entries.filter(({ sign }) => sign === ":");
  if (colons.length === 0) return false;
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
  else if (sign === "=") {
    const fix = replace(
      "Replace with `:`",
      signAt,
      signAt + 1,
      /\s/.test(cursor.text[signAt + 1]) ? ":" : ": ",
    );
    const message =
      "The other fields make this a record type, whose fields are written `name : Type`.";
    cursor.report("field-sign", signAt, signAt + 1, message, fix);
  } else if (!value) {
    cursor.report("missing-token", start, end, "Expected `:` and a type after the field's name.");
  } else if (path.length > 1 && sign) {
    const message = "A record type has no dotted fields. Nest the types: `{ a : { b : Text } }`.";
    cursor.report("invalid-name", start, path[path.length - 1].end, message);
  } else if (!isSpaced(cursor, entry)) reportMissingSpace(cursor, "after", signAt, signAt + 1);
  const usable = value && path.length === 1 && !(sign === "=" && looksLikeValue(value));
  const type = usable
    ? value
    : ({ kind: "Invalid", source, start: value?.start ?? end, end, parts: [] } as const);
  return { source, start, end, label, type };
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
  if (!value && !beingTyped && !entry.quoted && !label.missing) return pun(label);
  const absent = { kind: "Invalid", source, start: end, end, parts: [] } as const;
  return { source, start, end, path, value: value ?? absent, punned: false };
}
