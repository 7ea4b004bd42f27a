// Tells the client when what it shows may be out of date.
import { affectedBy, type Effect } from "../changes";
import type { Feature } from "../feature";
import type { Session } from "../session";

export const refresh: Feature = {
  changed(session, effect) {
    session.notify("tadka/changed", {});
    if (!reachesOtherDocuments(effect, session)) return;
    const { diagnostics, inlayHint, semanticTokens } = session.capabilities.workspace ?? {};
    if (diagnostics?.refreshSupport) session.askToRefresh("workspace/diagnostic/refresh");
    if (inlayHint?.refreshSupport) session.askToRefresh("workspace/inlayHint/refresh");
    if (semanticTokens?.refreshSupport) session.askToRefresh("workspace/semanticTokens/refresh");
  },
};

/** A client asks again by itself about the one document that is being edited. */
function reachesOtherDocuments(effect: Effect, session: Session): boolean {
  const [edited, ...others] = session.openUris();
  if (effect === "everything" || effect.some((uri) => uri !== edited)) return true;
  return others.some(affectedBy(effect, session));
}
