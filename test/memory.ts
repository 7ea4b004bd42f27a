// A workspace on files, variables, caches and a network that all live in memory.
import { createHash } from "node:crypto";
import { joinUri } from "../server/src/workspace/uri";
import { Workspace } from "../server/src/workspace/workspace";

const ROOT = "file:///project";

function uri(name) {
  return /^[a-z]+:/.test(name) ? name : joinUri(ROOT, ...name.split("/"));
}

function toBytes(content) {
  return typeof content === "string" ? Buffer.from(content) : content;
}

function memoryStore() {
  const entries = new Map();
  return {
    entries,
    has: (key) => entries.has(key),
    read: (key) => entries.get(key),
    write: (key, chunks) =>
      void entries.set(key, Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk)))),
    describe: (key) => key,
  };
}

/**
 * Names are paths under the project's folder, `env:NAME`, or URLs. Contents are text or bytes.
 * `host.files` can be changed afterwards, and `host.requests` lists what was downloaded.
 */
export function memoryHost(contents = {}) {
  const files = new Map(Object.entries(contents).map(([name, content]) => [uri(name), content]));
  const requests = [];
  return {
    files,
    requests,
    directory: ROOT,
    home: "file:///home",
    headersFile: "file:///home/.config/dhall/headers.dhall",
    readFile: (file) => toBytes(files.get(file)),
    listDirectory(folder) {
      const prefix = folder.endsWith("/") ? folder : `${folder}/`;
      const inside = [...files.keys()].filter((file) => file.startsWith(prefix));
      const entries = inside.map((file) => file.slice(prefix.length).split("/"));
      const byName = new Map(
        entries.map(([name, ...rest]) => [decodeURIComponent(name), rest.length > 0]),
      );
      return [...byName].map(([name, isDirectory]) => ({ name, isDirectory, isLink: false }));
    },
    realUri: (file) => file,
    variable: (name) => files.get(`env:${name}`),
    variableNames: () =>
      [...files.keys()].filter((name) => name.startsWith("env:")).map((name) => name.slice(4)),
    async fetch(url, headers) {
      requests.push({ url, headers });
      return {
        status: files.has(url) ? 200 : 404,
        body: toBytes(files.get(url) ?? ""),
        allowOrigin: ["*"],
      };
    },
    sha256(chunks) {
      const hash = createHash("sha256");
      for (const chunk of chunks) hash.update(chunk);
      return hash.digest("hex");
    },
    semanticCache: memoryStore(),
    remoteSources: memoryStore(),
  };
}

export function memoryWorkspace(contents = {}, options = {}) {
  const host = memoryHost(contents);
  return { workspace: new Workspace(host, options), host, uri };
}
