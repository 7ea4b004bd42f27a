// Separators and closers in broken text: missing, doubled, wrong, or meant for an outer bracket.
import { separatorOf } from "../brackets";
import { Char } from "../characters";
import type { Cursor, Opening } from "../cursor";
import { insert, remove, replace, safe } from "../fixes";
import {
  atBoundary,
  endsBindingType,
  isAwaited,
  isCloser,
  isSurplusCloser,
  skipToBoundary,
  startsFieldValue,
} from "./boundaries";
import {
  closesTooEarly,
  isOffsideLet,
  isOutside,
  lineOf,
  linesUpFurtherOut,
  startsLine,
} from "./layout";
import { lacksOpener, lookAhead } from "./lookahead";
import { startsKey } from "./names";
import { reportTerminator, reportUnexpected } from "./unexpected";

/** Moves to the next entry, or past the closer, and gives whether there is an entry. */
export function recoverNextEntry(cursor: Cursor, opening: Opening): boolean {
  const entryEnd = cursor.end;
  let separated = false;
  let skipped = false;
  for (;;) {
    const punctuation = cursor.code === separatorOf(opening) || cursor.sees(opening.closer);
    if (punctuation && linesUpFurtherOut(cursor, opening, false))
      return leaveUnclosed(cursor, opening, cursor.end);
    if (cursor.sees(opening.closer)) {
      if (takeCloser(cursor, opening)) return false;
    } else if (atSeparator(cursor, opening)) {
      takeSeparator(cursor, opening, separated);
      separated = true;
    } else if (isCloser(cursor.code)) {
      if (cursor.trustsLayout && isAwaited(cursor) && !isSurplusCloser(cursor))
        return leaveUnclosed(cursor, opening, cursor.end);
      if (takeWrongCloser(cursor, opening)) return false;
    } else if (startsEntry(cursor, opening, separated)) {
      if (isOuterEntry(cursor, opening)) return leaveUnclosed(cursor, opening, entryEnd);
      if (!separated && !skipped && opening.entry !== undefined)
        reportMissingSeparator(cursor, opening);
      return true;
    } else if (isBeyond(cursor, opening)) {
      return leaveUnclosed(cursor, opening, cursor.end);
    } else {
      skipNonsense(cursor, opening);
      separated = false;
      skipped = true;
    }
  }
}

function takeCloser(cursor: Cursor, opening: Opening): boolean {
  const { position } = cursor;
  const early = closesTooEarly(cursor, opening);
  if (early) {
    const message = `This \`${opening.closer}\` is one too many: by their indentation, the lines below are still inside.`;
    const fix = remove(`Remove the \`${opening.closer}\``, position, position + 1);
    cursor.stumble("unmatched-bracket", position, position + 1, message, fix);
  }
  cursor.advance(1);
  return !early;
}

/** Gives whether it stands for the right closer, rather than being one too many. */
function takeWrongCloser(cursor: Cursor, { start, closer }: Opening): boolean {
  const { position, text } = cursor;
  const surplus = isSurplusCloser(cursor);
  if (surplus) reportUnexpected(cursor);
  else {
    const message = `Expected \`${closer}\` to close the \`${text[start]}\` on line ${lineOf(cursor, start) + 1}, but found \`${text[position]}\`.`;
    const fix = replace(`Replace with \`${closer}\``, position, position + 1, closer);
    cursor.stumble("unmatched-bracket", position, position + 1, message, fix);
  }
  cursor.advance(1);
  return !surplus;
}

function atSeparator(cursor: Cursor, opening: Opening): boolean {
  const separator = separatorOf(opening);
  if (cursor.code === separator || cursor.at(Char.Semicolon)) return true;
  if (separator !== Char.Bar || !cursor.at(Char.Comma)) return false;
  return !isAwaited(cursor) || cursor.matches(/(?:,\s*\w+\s*){1,50}>/y);
}

function takeSeparator(cursor: Cursor, opening: Opening, doubled: boolean): void {
  const { position, text } = cursor;
  const separator = separatorOf(opening);
  const found = text[position];
  if (separator === undefined) reportTerminator(cursor);
  else if (doubled) {
    const fix = safe(remove(`Remove the extra \`${found}\``, position, position + 1));
    cursor.report(
      "extra-separator",
      position,
      position + 1,
      `There is one \`${found}\` too many here.`,
      fix,
    );
  } else if (cursor.code !== separator) {
    const right = String.fromCharCode(separator);
    const written = separator === Char.Bar && !cursor.spaced ? " |" : right;
    const fix = safe(replace(`Replace with \`${right}\``, position, position + 1, written));
    const message = `The ${entriesOf(opening)} are separated by \`${right}\`, not \`${found}\`.`;
    cursor.report("wrong-separator", position, position + 1, message, fix);
  }
  if (startsLine(cursor)) opening.leader ??= position;
  cursor.advance(1);
}

function startsEntry(cursor: Cursor, opening: Opening, separated: boolean): boolean {
  if (opening.kind === "parentheses" || cursor.position === opening.entry) return false;
  if (isEmptyListType(cursor, opening)) return false;
  if (opening.entry !== undefined && endsBindingType(cursor)) return false;
  if (opening.kind !== "list")
    return startsKey(cursor) || (opening.kind === "record" && cursor.at(Char.Equals));
  if (!cursor.atWord("let")) return cursor.atWord("Some") || !atBoundary(cursor);
  return (separated || opening.entry === undefined) && !isOffsideLet(cursor);
}

function isBeyond(cursor: Cursor, opening: Opening): boolean {
  if (cursor.at(Char.End) || cursor.atWord("let")) return true;
  if (cursor.trustsLayout && isOutside(cursor, opening)) return true;
  if (isEmptyListType(cursor, opening)) return true;
  return cursor.at(Char.Equals) ? endsBindingType(cursor) : isAwaited(cursor);
}

/** The colon of `[ : List Text`. */
function isEmptyListType(cursor: Cursor, { kind, entry }: Opening): boolean {
  return kind === "list" && entry === undefined && cursor.at(Char.Colon);
}

function isOuterEntry(cursor: Cursor, opening: Opening): boolean {
  if (linesUpFurtherOut(cursor, opening, true)) return true;
  if (opening.kind !== "list" || cursor.openings.at(-2)?.kind !== "record") return false;
  return (
    startsFieldValue(cursor) &&
    lookAhead(cursor, cursor.position).closer !== "]" &&
    !lacksOpener(cursor, "}")
  );
}

function reportMissingSeparator(cursor: Cursor, opening: Opening): void {
  const { position, end, text } = cursor;
  const separator = opening.kind === "union" ? "|" : ",";
  const title = `Add \`${separator}\``;
  const leads = opening.leader !== undefined || !startsLine(cursor, opening.firstEntry);
  const fix =
    leads && startsLine(cursor) && text.startsWith("  ", position - 2)
      ? replace(title, position - 2, position - 1, separator)
      : insert(title, end, separator === "|" ? " |" : ",");
  const message = `Expected \`${separator}\` between the ${entriesOf(opening)}.`;
  cursor.stumble("missing-separator", position, position + (cursor.word.length || 1), message, fix);
}

function leaveUnclosed(cursor: Cursor, opening: Opening, at: number): false {
  const { start, closer } = opening;
  const message = `This \`${cursor.text[start]}\` is never closed with \`${closer}\`.`;
  const padded = cursor.codeAt(start + 1) <= Char.Space && closer !== ")";
  const fix = insert(`Add \`${closer}\``, at, padded || closer === ">" ? ` ${closer}` : closer);
  cursor.stumble("unclosed-bracket", start, start + 1, message, fix);
  opening.damaged = true;
  return false;
}

function skipNonsense(cursor: Cursor, opening: Opening): void {
  const wanted =
    opening.kind === "parentheses" ? "`)`" : opening.kind === "list" ? "an element" : "a name";
  // One wrong entry, as in `{ 1, 2, 3 }`, speaks for the rest.
  if (opening.damaged) cursor.spend(1);
  else reportUnexpected(cursor, wanted);
  opening.damaged = true;
  skipToBoundary(cursor);
  cursor.stumbledAt = cursor.position;
}

function entriesOf({ kind }: Opening): string {
  if (kind === "union") return "alternatives of a union";
  return kind === "list" ? "elements of a list" : "fields of a record";
}
