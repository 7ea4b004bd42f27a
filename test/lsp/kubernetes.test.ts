import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { parseAllDocuments, visit } from "yaml";
import { hasShared, shared } from "../shared";
import { serve } from "./servers";

const root = shared("data", "dhall-kubernetes");
const COMMAND = fileURLToPath(new URL("../../dist/tadka.js", import.meta.url));
/** The other three need version 17 of the Prelude, which `DHALL_PRELUDE` may name. */
const EXAMPLES = ["deploymentSimple", "aws-iam-authenticator-chart"].concat(
  existsSync(process.env.DHALL_PRELUDE ?? "") ? ["deployment", "ingress", "service"] : [],
);

test.skipIf(!hasShared)("every scalar has an origin, with an empty and a full cache", async () => {
  const cache = mkdtempSync(join(tmpdir(), "tadka-cache-"));
  onTestFinished(() => rmSync(cache, { recursive: true }));
  const env = { XDG_CACHE_HOME: cache };
  const withEmptyCache = await originsOfScalars(await serve({ root, env }));
  for (const name of EXAMPLES) {
    const run = [COMMAND, "yaml", "--offline", join(root, "examples", `${name}.dhall`)];
    expect(spawnSync(process.execPath, run, { env: { ...process.env, ...env } }).status).toBe(0);
  }
  expect(readdirSync(join(cache, "dhall")).length).toBeGreaterThan(0);
  expect(await originsOfScalars(await serve({ root, env }))).toEqual(withEmptyCache);

  expect(withEmptyCache.length).toBeGreaterThan(100);
  expect(withEmptyCache.filter(({ origin }) => origin === null)).toEqual([]);
  const { origin } = withEmptyCache.find(({ value }) => value === "apps/v1");
  expect(origin.uri).toMatch(/defaults\/io\.k8s\.api\.apps\.v1\.Deployment\.dhall$/);
  expect(
    readFileSync(fileURLToPath(origin.uri), "utf8").split("\n")[origin.range.start.line],
  ).toContain('"apps/v1"');
});

async function originsOfScalars(server) {
  const found = [];
  for (const example of EXAMPLES) {
    const name = `examples/${example}.dhall`;
    server.open(name);
    const { text } = await server.preview(name);
    const output = TextDocument.create("", "yaml", 0, text);
    const scalars = [];
    for (const document of parseAllDocuments(text)) {
      visit(document, { Scalar: (_, scalar) => void scalars.push(scalar) });
    }
    for (const { value, range } of scalars) {
      const params = {
        ...server.document(name),
        format: "yaml",
        position: output.positionAt(range[0]),
      };
      found.push({ value, origin: await server.request("tadka/previewOrigin", params) });
    }
  }
  return found;
}
