// Small projects for the tests of editor features. `‸` is the cursor, and `«…»` marks a span.
import { expect } from "vitest";
import { memoryWorkspace } from "../memory";

const ROOT = "file:///project";

/**
 * Takes the text of `main.dhall`, or texts by name. The file with the cursor is open, and so are
 * those in `options.open`. The other options are the workspace's.
 */
export function fixture(files, { open = [], ...options } = {}) {
  const marked = typeof files === "string" ? { "main.dhall": files } : files;
  const parsed = Object.entries(marked).map(([name, text]) => ({ name, ...withoutMarks(text) }));
  const texts = Object.fromEntries(parsed.map(({ name, text }) => [name, text]));
  const {
    workspace,
    host,
    uri: uriOf,
  } = memoryWorkspace(texts, { preferSource: true, ...options });
  const current = parsed.find(({ cursor }) => cursor !== undefined) ?? parsed[0];
  const uri = uriOf(current.name);
  const openUris = [uri, ...open.map(uriOf)];
  for (const name of [current.name, ...open]) {
    if (uriOf(name).startsWith("file:")) workspace.setBuffer(uriOf(name), texts[name]);
  }

  const nameOf = (file) => decodeURIComponent(file.replace(`${ROOT}/`, ""));
  const describe = ({ source, start, end }) => {
    const text = texts[nameOf(source.uri)];
    const [before, after] = [text.slice(0, start).split("\n"), text.slice(end).split("\n")];
    const line = `${before.at(-1)}«${text.slice(start, end)}»${after[0]}`;
    return `${nameOf(source.uri)}:${before.length}: ${line.trim()}`;
  };
  const inProject = () => [...host.files.keys()].filter((file) => file.startsWith(`${ROOT}/`));
  return {
    workspace,
    host,
    texts,
    uri,
    uriOf,
    nameOf,
    offset: current.cursor,
    editor: {
      workspace,
      folders: [ROOT],
      openUris: () => openUris,
      files: () => [...new Set([...openUris, ...inProject().filter((f) => f.endsWith(".dhall"))])],
      attempt: (_, work) => work(),
    },
    get analysis() {
      return workspace.analyze(uri);
    },
    marks: parsed.flatMap(({ name, spans }) =>
      spans.map((span) => ({ source: { uri: uriOf(name) }, ...span })),
    ),
    /** A span as `file:line: text «marked» text`. */
    describe,
  };
}

/** Expects `find` to give exactly the marked spans, in any order. */
export function check(files, find, options = {}) {
  const project = fixture(files, options);
  const found = [find(project) ?? []].flat();
  expect(found.map(project.describe).sort()).toEqual(project.marks.map(project.describe).sort());
}

function withoutMarks(marked) {
  const spans = [];
  const starts = [];
  let cursor;
  let text = "";
  for (const character of marked) {
    if (character === "‸") cursor = text.length;
    else if (character === "«") starts.push(text.length);
    else if (character === "»") spans.push({ start: starts.pop(), end: text.length });
    else text += character;
  }
  return { text, cursor, spans };
}
