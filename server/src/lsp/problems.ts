// Works out which diagnostics show in a document, and puts them in the protocol's form.
import type * as Protocol from "vscode-languageserver";
import { rootCause, type Diagnostic, type Note, distinct } from "../dhall/diagnostic";
import { rangeOf, type Span } from "../dhall/source";
import { diagnose, firstLineOfCode, namesSchema } from "../ide/diagnostics";
import { isFileUri, relativeImport } from "../workspace/uri";
import { affectedBy } from "./changes";
import type { Session } from "./session";

/** An editor shows no more than this, and a longer list would slow every keystroke. */
const MOST_SHOWN = 1000;
const SEVERITIES = { error: 1, warning: 2, information: 3, hint: 4 } as const;
const UNNECESSARY = 1;

export interface Problems {
  readonly shown: Diagnostic[];
  /** The document's own diagnostics that are to be shown in other files too. */
  readonly elsewhere: Diagnostic[];
}

export function problemsOf(uri: string, session: Session): Problems {
  const { workspace, host } = session;
  const encoding = session.documents.has(uri) ? host.encodingOf(uri) : undefined;
  const { diagnostics } = diagnose(workspace, uri, encoding);
  const isHere = ({ span }: Diagnostic) => span.source.uri === uri;
  const elsewhere = diagnostics.filter((diagnostic) => !isHere(diagnostic));
  const fromImporters = importersWithSchemas(uri, session).flatMap((importer) => {
    const found = session.attempt(importer, () => diagnose(workspace, importer).diagnostics) ?? [];
    return found.filter((one) => isHere(one) && showsWhereItLies(one));
  });
  const pointers = elsewhere.map((diagnostic) => pointerTo(diagnostic, uri, session));
  const shown = [diagnostics.filter(isHere), pointers, fromImporters, heldBack(uri, session)];
  return { shown: distinct(shown.flat()), elsewhere: elsewhere.filter(showsWhereItLies) };
}

export function toProtocol(diagnostic: Diagnostic, session: Session): Protocol.Diagnostic {
  const { code, severity, span, unnecessary } = diagnostic;
  const notes = notesOf(diagnostic);
  return {
    range: rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: "tadka",
    message: diagnostic.message + (needsTrust(diagnostic, session) ? `\n${RESTRICTED}` : ""),
    tags: unnecessary ? [UNNECESSARY] : undefined,
    relatedInformation: notes.length
      ? notes.map(({ span, message }) => ({ location: session.location(span), message }))
      : undefined,
  };
}

export function toProtocolList(
  all: readonly Diagnostic[],
  session: Session,
): Protocol.Diagnostic[] {
  const worstFirst = (a: Diagnostic, b: Diagnostic) =>
    SEVERITIES[a.severity] - SEVERITIES[b.severity];
  const kept = all.length > MOST_SHOWN ? [...all].sort(worstFirst).slice(0, MOST_SHOWN) : all;
  return kept.map((diagnostic) => toProtocol(diagnostic, session));
}

function needsTrust(diagnostic: Diagnostic, session: Session): boolean {
  return !session.trusted && rootCause(diagnostic).code === "import-blocked";
}

const RESTRICTED = "The workspace is in Restricted Mode. Trust it to allow this.";

/** The real place of an error in an import comes first. */
function notesOf(diagnostic: Diagnostic): Note[] {
  const { related = [] } = diagnostic;
  if (diagnostic.cause === undefined) return [...related];
  const root = rootCause(diagnostic);
  return [{ span: root.span, message: root.message.split("\n", 1)[0] }, ...related];
}

/** These are faults of the file that they lie in, which that file alone would never reveal. */
function showsWhereItLies({ code }: Diagnostic): boolean {
  return code.startsWith("schema-") || code === "invalid-config";
}

function importersWithSchemas(uri: string, session: Session): string[] {
  const { workspace } = session;
  return session
    .openUris()
    .sort()
    .filter((other) => other !== uri && namesSchema(workspace, session.source(other)))
    .filter((other) => session.attempt(other, () => imports(other, uri, session)));
}

function imports(importer: string, uri: string, session: Session): boolean {
  session.workspace.module(importer);
  return affectedBy([uri], session)(importer);
}

/** So that a file with a fault elsewhere does not look clean. */
function pointerTo(cause: Diagnostic, uri: string, session: Session): Diagnostic {
  const there = cause.span.source.uri;
  const name = isFileUri(uri) && isFileUri(there) ? relativeImport(uri, there) : "an import";
  const span: Span =
    cause.related?.find((note) => note.span.source.uri === uri)?.span ??
    firstLineOfCode(session.source(uri));
  const { code, severity, message } = cause;
  return { code, severity, message: `In ${name}: ${message}`, span, cause };
}

function heldBack(uri: string, session: Session): Diagnostic[] {
  const { pending, source } = session.workspace.module(uri);
  const message = "This URL may be unfinished. It is downloaded when you save or type elsewhere.";
  return (pending ? session.drafts.unfinished(uri) : []).map(({ start, end }) => ({
    code: "url-being-typed",
    severity: "information",
    message,
    span: { source, start, end },
  }));
}
