// Diagnostics: pulled by the clients that can, and pushed to the rest.
import type * as Protocol from "vscode-languageserver";
import { limitDiagnostic } from "../../ide/diagnostics";
import { isFileUri } from "../../workspace/uri";
import { affectedBy, type Effect } from "../changes";
import { isRemote } from "../convert";
import type { Feature } from "../feature";
import { problemsOf, toProtocol, toProtocolList } from "../problems";
import type { Session } from "../session";

/** After this long, a silent download no longer holds back the file's other errors. */
const PATIENCE = 3000;

export const diagnostics: Feature = {
  capabilities: (session) =>
    pulls(session)
      ? { diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false } }
      : {},
  followsEdits: true,
  patience: PATIENCE,
  requests: {
    "textDocument/diagnostic": ({ textDocument: { uri } }, session) => {
      const report = reportOf(uri, session);
      session.state(publisher).share(uri, report);
      return { kind: "full", items: report.shown };
    },
  },
  whenLimited: {
    "textDocument/diagnostic": (problem, { textDocument: { uri } }, session) => ({
      kind: "full",
      items: limitedReport(problem, uri, session).shown,
    }),
  },
  changed: (session, effect) => session.state(publisher).changed(effect),
};

interface Report {
  readonly shown: Protocol.Diagnostic[];
  /** By the local file that they lie in. */
  readonly elsewhere: Map<string, Protocol.Diagnostic[]>;
}

const publisher = (session: Session) => new Publisher(session);

/** No client pulls for a closed file, so what lies in one is pushed to every client. */
class Publisher {
  /** For each open document, its diagnostics in other files. */
  private readonly shared = new Map<string, Report["elsewhere"]>();
  /** The files that have diagnostics on show through a push, each as the client spelt it. */
  private readonly pushed = new Map<string, { clientUri: string; json: string }>();

  constructor(private readonly session: Session) {}

  changed(effect: Effect): void {
    const { session } = this;
    const { documents } = session;
    for (const uri of this.shared.keys()) if (!documents.has(uri)) this.share(uri, undefined);
    for (const uri of this.pushed.keys())
      if (!documents.has(uri) || pulls(session)) this.settle(uri);
    if (pulls(session)) return;
    // Schemas and settings are not imports, so a change to any other file may reach everything.
    const isEdit = effect !== "everything" && effect.every((uri) => /\.dhall$/.test(uri));
    const isAffected = affectedBy(isEdit ? effect : "everything", session);
    for (const uri of session.openUris()) if (isAffected(uri)) this.schedule(uri);
  }

  share(uri: string, report: Report | undefined): void {
    const before = this.shared.get(uri) ?? new Map<string, Protocol.Diagnostic[]>();
    const after = this.session.documents.has(uri) ? report?.elsewhere : undefined;
    if (after?.size) this.shared.set(uri, after);
    else this.shared.delete(uri);
    for (const other of new Set([...before.keys(), ...(after?.keys() ?? [])])) {
      if (JSON.stringify(before.get(other)) === JSON.stringify(after?.get(other))) continue;
      if (!this.session.documents.has(other)) this.settle(other);
      else if (!pulls(this.session)) this.schedule(other);
      else if (this.session.capabilities.workspace?.diagnostics?.refreshSupport) {
        this.session.askToRefresh("workspace/diagnostic/refresh");
      }
    }
  }

  private schedule(uri: string): void {
    const { session } = this;
    session.background(`diagnostics of ${uri}`, {
      uri,
      patience: PATIENCE,
      compute: () => (session.documents.has(uri) ? reportOf(uri, session) : undefined),
      whenLimited: (problem) => limitedReport(problem, uri, session),
      deliver: (report) => {
        if (report === undefined || !session.documents.has(uri)) return;
        this.push(uri, report.shown);
        this.share(uri, report);
      },
    });
  }

  /** Brings up to date a file that has no pushed diagnostics of its own. */
  private settle(uri: string): void {
    const sources = this.session.documents.has(uri) ? [] : [...this.shared.values()];
    const all = sources.flatMap((elsewhere) => elsewhere.get(uri) ?? []);
    const byText = new Map(all.map((one) => [JSON.stringify([one.range, one.message]), one]));
    const diagnostics = [...byText.values()];
    if (this.pushed.get(uri)?.json !== JSON.stringify(diagnostics)) {
      if (diagnostics.length > 0 || this.pushed.has(uri)) this.push(uri, diagnostics);
    }
    if (diagnostics.length === 0) this.pushed.delete(uri);
  }

  private push(uri: string, diagnostics: Protocol.Diagnostic[]): void {
    const document = pulls(this.session) ? undefined : this.session.documents.get(uri);
    const clientUri = document?.uri ?? this.pushed.get(uri)?.clientUri ?? uri;
    this.pushed.set(uri, { clientUri, json: JSON.stringify(diagnostics) });
    const params = { uri: clientUri, version: document?.version, diagnostics };
    this.session.notify("textDocument/publishDiagnostics", params);
  }
}

function pulls({ capabilities }: Session): boolean {
  return capabilities.textDocument?.diagnostic !== undefined;
}

function reportOf(uri: string, session: Session): Report {
  // Nobody can mend a remote file from here. Its errors show on the import.
  if (isRemote(uri)) return { shown: [], elsewhere: new Map() };
  const problems = problemsOf(uri, session);
  const elsewhere: Report["elsewhere"] = new Map();
  for (const diagnostic of problems.elsewhere) {
    const there = diagnostic.span.source.uri;
    if (!isFileUri(there)) continue;
    if (!elsewhere.has(there)) elsewhere.set(there, []);
    elsewhere.get(there)?.push(toProtocol(diagnostic, session));
  }
  return { shown: toProtocolList(problems.shown, session), elsewhere };
}

function limitedReport(problem: string, uri: string, session: Session): Report {
  const source = { uri, text: session.documents.get(uri)?.text ?? "" };
  return { shown: [toProtocol(limitDiagnostic(source, problem), session)], elsewhere: new Map() };
}
