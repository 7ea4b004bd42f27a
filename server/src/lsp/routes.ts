// Joins the features into one table of requests and one set of capabilities.
import type { CodeAction, CodeActionParams, ServerCapabilities } from "vscode-languageserver";
import type { Feature } from "./feature";
import type { Session } from "./session";

export interface Route {
  readonly feature: Pick<Feature, "patience" | "followsEdits">;
  handle(params: unknown, session: Session): unknown;
  whenLimited?(problem: string, params: unknown, session: Session): unknown;
}

export function routesOf(features: readonly Feature[]): Map<string, Route> {
  const routes = new Map<string, Route>();
  for (const feature of features) {
    const fallbacks = new Map(Object.entries(feature.whenLimited ?? {}));
    for (const [method, handle] of Object.entries(feature.requests ?? {})) {
      if (routes.has(method)) throw new Error(`Two features answer ${method}.`);
      routes.set(method, { feature, handle, whenLimited: fallbacks.get(method) });
    }
  }
  routes.set("initialize", {
    feature: {},
    handle: (_, session) => capabilitiesOf(features, session),
  });
  routes.set("textDocument/codeAction", {
    feature: { patience: 500 },
    handle: (params: CodeActionParams, session) => codeActions(features, params, session),
  });
  return routes;
}

function capabilitiesOf(features: readonly Feature[], session: Session): ServerCapabilities {
  const kinds = new Set(features.flatMap(({ codeActions }) => codeActions?.kinds ?? []));
  let all: ServerCapabilities = { codeActionProvider: { codeActionKinds: [...kinds] } };
  for (const { capabilities = {} } of features) {
    const own = typeof capabilities === "function" ? capabilities(session) : capabilities;
    all = { ...all, ...own, workspace: { ...all.workspace, ...own.workspace } };
  }
  return all;
}

function codeActions(
  features: readonly Feature[],
  params: CodeActionParams,
  session: Session,
): CodeAction[] {
  const { only } = params.context;
  const isWanted = (kind = "") => !only || only.some((wanted) => isWithin(kind, wanted));
  const mayBeWanted = (kind: string) => isWanted(kind) || only?.some((one) => isWithin(one, kind));
  return features.flatMap(({ codeActions }) => {
    if (!codeActions?.kinds.some(mayBeWanted)) return [];
    // One provider that meets a limit must not take the others' actions with it.
    const provide = () => codeActions.provide(params, session);
    const actions = session.attempt(params.textDocument.uri, provide) ?? [];
    return actions.filter(({ kind }) => isWanted(kind));
  });
}

function isWithin(kind: string, family: string): boolean {
  return kind === family || kind.startsWith(`${family}.`) || family === "";
}
