// Runs builds, and answers questions about the files that they generate.
import { isError, rootCause } from "../../dhall/diagnostic";
import { writeOutputs } from "../../host/outputs";
import { buildFilesAbove, buildProblems, originInFile, planOf, targetsOf } from "../../ide/build";
import { driftOf } from "../../output/build/drift";
import type { Target } from "../../output/build/plan";
import { messageOf } from "../../workspace/failure";
import { isFileUri } from "../../workspace/uri";
import type { Workspace } from "../../workspace/workspace";
import { affectedBy } from "../changes";
import type { Feature, ParamsOf } from "../feature";
import type { BuildResult, Format } from "../protocol";
import type { Session } from "../session";

export const build: Feature = {
  followsEdits: true,
  patience: Infinity,
  requests: {
    "tadka/build": runBuild,
    "tadka/generatedFile": (params, session) => {
      const found = findTarget(session.workspaceUri(params.uri), session);
      if (found === undefined) return null;
      // So that the client hears when the file changes on disk.
      session.keepLoaded(found.target.uri);
      session.keepLoaded(found.buildFile);
      const { buildFile, target } = found;
      const { contents } = target;
      return {
        buildFile: session.clientUri(buildFile),
        text: typeof contents === "string" ? contents : undefined,
        outOfDate: contents !== undefined && driftOf(session.host, target) !== "current",
      };
    },
    "tadka/generatedOrigin": ({ uri, text, position }, session) => {
      const found = findTarget(session.workspaceUri(uri), session);
      const origin = found && originInFile(found.target, text, position);
      return origin ? session.location(origin) : null;
    },
  },
  whenLimited: { "tadka/build": (message) => refused(message) },
};

/**
 * The file that a build makes of `uri`. A whole build is too much work for every keystroke, so
 * this tells what was last known, and looks again in the background when a build file has changed.
 */
export function generatedFileOf(uri: string, format: Format, session: Session): string | undefined {
  const { workspace } = session;
  const known = session.state(knownTargets);
  for (const buildFile of buildFilesAbove(workspace, uri, session.folders)) {
    const version = workspace.readResource(buildFile, uri);
    if (known.get(buildFile)?.version !== version) learnTargets(buildFile, version, session);
    const made = known.get(buildFile)?.targets.filter(({ source }) => source === uri) ?? [];
    const extension = format === "yaml" ? /\.ya?ml$/i : new RegExp(`\\.${format}$`, "i");
    const target = made.find(({ uri }) => extension.test(uri)) ?? made.at(0);
    if (target && buildFile !== uri) return target.uri;
  }
  return undefined;
}

interface KnownTargets {
  /** Stands for the text of the build file. */
  readonly version: object | undefined;
  readonly targets: readonly Pick<Target, "source" | "uri">[];
}

const knownTargets = () => new Map<string, KnownTargets>();

function learnTargets(buildFile: string, version: object, session: Session): void {
  const known = session.state(knownTargets);
  const before = known.get(buildFile)?.targets ?? [];
  session.background(`targets of ${buildFile}`, {
    uri: buildFile,
    compute: () => targetsOf(session.workspace, buildFile),
    whenLimited: () => [],
    deliver: (found) => {
      if (found === undefined) return;
      const targets = found.map(({ source, uri }) => ({ source, uri }));
      known.set(buildFile, { version, targets });
      if (JSON.stringify(targets) !== JSON.stringify(before)) session.notify("tadka/changed", {});
    },
  });
}

function findTarget(uri: string, session: Session) {
  for (const buildFile of buildFilesAbove(session.workspace, uri, session.folders)) {
    const targets = session.attempt(buildFile, () => targetsOf(session.workspace, buildFile));
    const target = targets?.find((candidate) => candidate.uri === uri);
    if (target) return { buildFile, target };
  }
  return undefined;
}

/** A build sees no unsaved text, so each has a workspace of its own, which outlasts interruptions. */
const workspaces = new WeakMap<object, Workspace>();

function runBuild(params: ParamsOf<"tadka/build">, session: Session): BuildResult {
  const { uri } = params.textDocument;
  if (!isFileUri(uri)) return refused("Save the build file first.");
  if (params.onlyIfImports !== undefined) {
    const isAskedFor = session.trusted && dependsOn(uri, params.onlyIfImports, session);
    if (!isAskedFor) return { written: [], unchanged: 0, problems: [] };
  }
  const workspace = workspaces.get(params) ?? session.createWorkspace();
  workspaces.set(params, workspace);
  const plan = planOf(workspace, uri);
  const errors = buildProblems(workspace, plan).filter(isError).map(rootCause);
  if (workspace.busy || plan.pending) {
    if (workspace.busy) session.awaitDownloads();
    return refused("A remote import has not been downloaded yet.");
  }
  if (errors.length > 0) {
    const problems = errors.map(({ message, span }) => ({
      message,
      location: session.location(span),
    }));
    return { written: [], unchanged: 0, problems };
  }
  const stale = plan.targets.filter((target) => driftOf(session.host, target) !== "current");
  try {
    writeOutputs(stale);
  } catch (error) {
    return refused(messageOf(error));
  }
  const written = stale.map((target) => target.uri);
  return { written, unchanged: plan.targets.length - stale.length, problems: [] };
}

function dependsOn(buildFile: string, clientUri: string, session: Session): boolean {
  const uri = session.workspaceUri(clientUri);
  const schemas = targetsOf(session.workspace, buildFile)?.map(
    ({ generated }) => generated?.schemaCheck?.schema,
  );
  if (uri.endsWith("/tadka.json") || schemas?.some((schema) => schema?.startsWith(uri)))
    return true;
  return affectedBy([uri], session)(buildFile);
}

function refused(message: string): BuildResult {
  return { written: [], unchanged: 0, problems: [{ message }] };
}
