// Imports that are unfinished, misspelt, or written as old Dhall had them.
import type { Cursor } from "../cursor";
import { edit, insert, replace, rewrite, safe, wrap } from "../fixes";
import { HASH } from "../imports";
import type { Expression, ImportMode } from "../tree";
import { startsLine } from "./layout";

const PATH = '[^\\s"#(),<>?[\\\\\\]{}/]';
const UNFINISHED_PATH = new RegExp(
  `(?:\\.\\.?|~)(?:/${PATH}+|/"[^"/\\n]+"){0,100}/(?!${PATH}|[/\\\\]|"[^"/\\n]+")(?:"[^"\\s]*"?)?`,
  "y",
);
const ODD_PATH = new RegExp(`(?:\\.\\.?|~)?(?:/${PATH}*){1,100}(?<!/)`, "y");
const WINDOWS_PATH = /(?:\.\.?|~|[A-Za-z]:)\\[\w.\\/-]*/y;
const COMPLETED_PATH = new RegExp(`(?:\\.\\.?|~)(?:/${PATH}+){1,100}(?=::\\{)`, "y");
const UNFINISHED_VARIABLE = /env:(?=[ \t]*(?:[,)\]}\r\n]|$))/y;
const LOOSE_VARIABLE = /env:(?:\$\{?(\w+)\}?|(\d\w*|\w+(?:-\w+)+))/y;
const MODES = ["Text", "Bytes", "Location"] as const;

/** An import that the grammar would refuse or cut short. */
export function recoverImport(cursor: Cursor): Expression | undefined {
  const { position: start } = cursor;
  if (!cursor.matches(/[.~/]|env:|[A-Za-z]:\\/y)) return undefined;
  const end = reportPath(cursor) ?? reportVariable(cursor);
  if (end === undefined) return undefined;
  cursor.advanceTo(end);
  return cursor.invalid(start);
}

export function startsOddPath(cursor: Cursor): boolean {
  return cursor.matches(/(?:\.\.?|~)[/\\]/y);
}

export function reportEnvironmentName(cursor: Cursor): number {
  const end = cursor.matchEnd(/env:"(?:[^"\\\n]|\\.)*"?/iy);
  const message =
    'The name in `env:"…"` is printable ASCII without `=`, and needs its closing quote.';
  cursor.report("invalid-environment-name", cursor.position, end, message);
  return end;
}

export function reportHash(cursor: Cursor, digest: string): void {
  const found = /^[\da-f]*$/.test(digest) ? `has ${digest.length}` : "has other characters";
  const message = `A pin is \`sha256:\` and 64 hexadecimal digits, but this one ${found}.\n\`tadka freeze\` writes pins.`;
  cursor.report("invalid-hash", cursor.position, cursor.matchEnd(HASH), message);
}

/** Takes a pin that follows `as Text`, which starts after `modeStart`. */
export function recoverLateHash(cursor: Cursor, modeStart: number): boolean {
  const { position: start } = cursor;
  const end = cursor.matchEnd(HASH);
  if (end === start) return false;
  const pin = cursor.text.slice(start, end);
  const fix = rewrite(
    "Move the pin",
    edit(modeStart, modeStart, ` ${pin}`),
    edit(cursor.end, end, ""),
  );
  cursor.report("invalid-hash", start, end, "The pin goes before `as`.", fix);
  cursor.advanceTo(end);
  return true;
}

export function recoverImportMode(cursor: Cursor): ImportMode | undefined {
  const { word, position } = cursor;
  const message =
    "Expected `Text`, `Bytes` or `Location` after `as`. Without `as`, the file is read as Dhall.";
  if (word === "" || cursor.atKeyword || startsLine(cursor)) {
    cursor.stumble("invalid-import-mode", cursor.start, cursor.end, message);
    return undefined;
  }
  const end = position + word.length;
  const mode = MODES.find((name) => name.toLowerCase() === word.toLowerCase());
  const fix = replace(`Write \`${mode ?? "Text"}\``, position, end, mode ?? "Text");
  cursor.report("invalid-import-mode", position, end, message, mode ? safe(fix) : fix);
  cursor.advanceTo(end);
  return mode;
}

/** Each of the reports on a URL gives its end. */
export function reportHost(cursor: Cursor): number {
  const end = cursor.matchEnd(/[^\s"(),{}]*/y);
  const message =
    "This URL needs a valid host, such as `example.com`, and a port of digits if it has one.";
  // Only the scheme is marked, since what follows it may hold a password.
  cursor.report("invalid-url", cursor.position, cursor.matchEnd(/\w+:\/\//y), message);
  return end;
}

export function reportPercent(cursor: Cursor, offset: number): void {
  const message = "In a URL, two hexadecimal digits follow `%`. For the sign itself, write `%25`.";
  cursor.report(
    "invalid-url",
    offset,
    offset + 1,
    message,
    insert("Write `%25`", offset + 1, "25"),
  );
}

export function reportQuotedUrlPath(cursor: Cursor, start: number): number {
  const end = cursor.matchEnd(/(?:"[^"\n]*"|[\w.~!$&'*+;=:@%/?-]){1,2000}|"/y, start);
  const written = cursor.text.slice(start, end);
  const encoded = written.replace(/"([^"]*)"/g, (_, segment: string) => percentEncode(segment));
  const message = "Quotes in a URL's path are old Dhall. Percent-encode instead: a space is `%20`.";
  const fixes = encoded.includes('"')
    ? []
    : [safe(replace("Percent-encode the path", start, end, encoded))];
  cursor.report("old-url-path", start, end, message, ...fixes);
  return end;
}

function percentEncode(segment: string): string {
  return segment.replace(/[^\w.~-]+/g, (run) =>
    Array.from(
      new TextEncoder().encode(run),
      (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`,
    ).join(""),
  );
}

function reportPath(cursor: Cursor): number | undefined {
  const { position: start, text } = cursor;
  let end = cursor.matchEnd(WINDOWS_PATH);
  if (end > start) {
    const path = text.slice(start, end).replaceAll("\\", "/");
    const fixes = /^[.~].*[^/]$/.test(path) ? [safe(replace("Use `/`", start, end, path))] : [];
    const message =
      "A path has `/` between its parts on every system, and starts with `./`, `../`, `~/` or `/`.";
    cursor.report("invalid-path", start, end, message, ...fixes);
  } else if ((end = cursor.matchEnd(UNFINISHED_PATH)) > start) {
    cursor.report(
      "invalid-path",
      start,
      end,
      "This path is unfinished: it must end in the name of a file.",
    );
  } else if ((end = cursor.matchEnd(COMPLETED_PATH)) > start) {
    const message =
      "An import needs parentheses before `::`, which would otherwise be part of its path.";
    cursor.report(
      "missing-parentheses",
      start,
      end,
      message,
      safe(wrap("Add parentheses", start, end, "(", ")")),
    );
    end += "::".length;
    cursor.stumbledAt = end;
  } else {
    end = cursor.matchEnd(ODD_PATH);
    const path = text.slice(start, end);
    if (!/[\p{L}\p{N}\p{S}](?<![ -~⫽∧⩓≡→])/u.test(path)) return undefined;
    const quoted = path.replace(/[^/]+/g, (part) => (/[^!-~]/.test(part) ? `"${part}"` : part));
    const message =
      'A part of a path that is not plain ASCII goes in quotes, as in `./"café.dhall"`.';
    cursor.report(
      "invalid-path",
      start,
      end,
      message,
      safe(replace("Add quotes", start, end, quoted)),
    );
  }
  return end;
}

function reportVariable(cursor: Cursor): number | undefined {
  const { position: start } = cursor;
  const found = cursor.match(LOOSE_VARIABLE) ?? cursor.match(UNFINISHED_VARIABLE);
  if (!found) return undefined;
  const end = start + found[0].length;
  const name = found[1] ?? (found[2] && `"${found[2]}"`);
  const fixes = name ? [replace(`Write \`env:${name}\``, start, end, `env:${name}`)] : [];
  const message =
    'Expected the name of a variable, as in `env:HOME`, or `env:"my-name"` for an unusual one.';
  cursor.report("invalid-environment-name", start, end, message, ...fixes);
  return end;
}
