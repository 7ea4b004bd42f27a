// The preview's requests. It remembers each preview's last good output, for while there are errors.
import type { Location } from "vscode-languageserver";
import { rangeOf, type Span } from "../../dhall/source";
import { ARGUMENT_URI } from "../../ide/arguments";
import { findInOutput } from "../../ide/find-in-output";
import { preview as computePreview, type Output, type Preview } from "../../ide/preview";
import { FORMATS, isOneOf, SWITCHES, type OutputOptions } from "../../output/options";
import { Refusal, type Feature } from "../feature";
import type { Preview as Answer, PreviewParams } from "../protocol";
import type { Session } from "../session";
import { generatedFileOf } from "./build";

export const preview: Feature = {
  followsEdits: true,
  patience: Infinity,
  requests: {
    "tadka/preview": (params, session) => answer(params, session),
  },
  whenLimited: {
    "tadka/preview": (problem, params, session) => {
      const text = session.state(memory).get(keyOf(params))?.source.text ?? "";
      return { text, stale: true, problem };
    },
  },
  released(session) {
    const outputs = session.state(memory);
    for (const [key, { uri }] of outputs) if (!session.isInUse(uri)) outputs.delete(key);
  },
};

export const previewLinks: Feature = {
  requests: {
    "tadka/previewOrigin": (params, session) => {
      let output = shownOutput(params, session);
      if (output?.lacksOrigin(params.position) && session.workspace.loadRemoteSources()) {
        output = shownOutput(params, session);
      }
      return locate(output?.originAt(params.position), session);
    },
    "tadka/previewRanges": (params, session) => {
      const output = shownOutput(params, session);
      const source = session.source(session.workspaceUri(params.source.uri));
      if (output === undefined) return [];
      const { position } = params.source;
      const places = output.placesFrom(source, position);
      if (places.length > 0) return places.map(rangeOf);
      const { tree } = session.workspace.module(source.uri);
      return output.placesFromName(tree, position).map(rangeOf);
    },
    "tadka/findInOutput": ({ query }, session) => {
      const attempt = session.attempt.bind(session);
      const found = findInOutput(session.workspace, session.files(), query, attempt);
      const matches = found.matches.map(({ uri, line, place, origin }) => ({
        uri: session.clientUri(uri),
        line,
        range: rangeOf(place),
        origin: locate(origin, session),
      }));
      return { matches, truncated: found.truncated };
    },
  },
  whenLimited: {
    "tadka/previewRanges": () => [],
    "tadka/findInOutput": () => ({ matches: [], truncated: true }),
  },
};

/** Each holds on to the modules that it was made from, so only the latest few are kept. */
const MOST_REMEMBERED = 16;

/** The latest shown last. */
const memory = () => new Map<string, Output>();

function answer(params: PreviewParams, session: Session): Answer {
  const { output, problem, options, parameters, lastGood } = update(params, session);
  const violations = output?.violations(session.workspace).map(({ place, diagnostic }) => ({
    range: rangeOf(place),
    message: diagnostic.message,
    origin: locate(diagnostic.span, session) ?? undefined,
  }));
  return {
    text: lastGood?.source.text ?? "",
    stale: output === undefined,
    problem: problem?.message,
    problemLocation: locate(problem?.span, session) ?? undefined,
    switches: options && SWITCHES.filter((name) => options[name]),
    parameters,
    violations: violations?.length ? violations : undefined,
    generatedFile: generatedFileOf(params.textDocument.uri, params.format, session),
  };
}

function shownOutput(params: PreviewParams, session: Session): Output | undefined {
  return update(params, session).lastGood;
}

function update(params: PreviewParams, session: Session): Preview & { lastGood?: Output } {
  const { textDocument, format = "yaml" } = params;
  if (!isOneOf(FORMATS, format)) throw new Refusal(`The format is one of ${FORMATS.join(", ")}.`);
  const request = { ...params, uri: textDocument.uri, format, options: switchesOf(params) };
  const result = computePreview(session.workspace, request);

  const outputs = session.state(memory);
  const key = keyOf(params);
  const lastGood = result.output ?? outputs.get(key);
  outputs.delete(key);
  if (lastGood) outputs.set(key, lastGood);
  for (const old of outputs.keys()) if (outputs.size > MOST_REMEMBERED) outputs.delete(old);
  return { ...result, lastGood };
}

function switchesOf({ options }: PreviewParams): OutputOptions {
  const given = SWITCHES.filter((name) => typeof options?.[name] === "boolean");
  return Object.fromEntries(given.map((name) => [name, options?.[name]]));
}

function keyOf(params: PreviewParams): string {
  const { textDocument, format = "yaml" } = params;
  return JSON.stringify([textDocument.uri, format, switchesOf(params), params.arguments ?? []]);
}

function locate(span: Span | undefined, session: Session): Location | null {
  return span && span.source.uri !== ARGUMENT_URI ? session.location(span) : null;
}
