// Offers the fixes that diagnostics carry, and the client's commands that lift a refusal.
import type { CodeAction, Command } from "vscode-languageserver";
import { rootCause, type Diagnostic } from "../../dhall/diagnostic";
import { isRemote, spanOf } from "../convert";
import type { Feature } from "../feature";
import { problemsOf, toProtocol } from "../problems";
import type { ClientCommands } from "../protocol";
import type { Session } from "../session";

export const quickFixes: Feature = {
  codeActions: {
    kinds: ["quickfix"],
    provide({ textDocument: { uri }, range, context }, session) {
      if (isRemote(uri)) return [];
      const { start, end } = spanOf(session.source(uri), range);
      const touched = ({ span }: Diagnostic) => span.start <= end && start <= span.end;
      const found = session.attempt(uri, () => problemsOf(uri, session).shown);
      if (found) return found.filter(touched).flatMap((one) => actionsFor(one, session));
      const diagnostics = context.diagnostics.filter(({ code }) => code === "limit-exceeded");
      if (diagnostics.length === 0 || !session.clientCommands) return [];
      return [{ title: OPEN_LIMITS.title, kind: "quickfix", diagnostics, command: OPEN_LIMITS }];
    },
  },
};

const OPEN_LIMITS = command("Adjust the limits", "tadka.openLimits");

function actionsFor(diagnostic: Diagnostic, session: Session): CodeAction[] {
  const { fixes = [], span } = diagnostic;
  const common = { kind: "quickfix", diagnostics: [toProtocol(diagnostic, session)] };
  const actions: CodeAction[] = fixes.map(({ title, edits }, index) => ({
    ...common,
    title,
    isPreferred: index === 0,
    edit: session.edit(span.source, edits),
  }));
  const command = session.clientCommands ? commandFor(rootCause(diagnostic), session) : undefined;
  return command ? [...actions, { ...common, title: command.title, command }] : actions;
}

function commandFor({ code, message }: Diagnostic, session: Session): Command | undefined {
  switch (code) {
    case "headers-blocked": {
      const host = /sends headers to (\S+),/.exec(message)?.[1];
      if (host === undefined) return undefined;
      return command(`Allow sending headers to ${host}…`, "tadka.allowHeaders", host);
    }
    case "import-blocked":
      return session.trusted ? undefined : command("Manage workspace trust", "tadka.manageTrust");
    case "download-failed":
      return command("Download remote imports again", "tadka.refreshRemote");
    case "limit-exceeded":
      return OPEN_LIMITS;
    default:
      return undefined;
  }
}

function command<Name extends keyof ClientCommands>(
  title: string,
  name: Name,
  ...given: ClientCommands[Name]
): Command {
  return { title, command: name, arguments: given };
}
