// Bundles the extension, the language server, the command line and the library into dist/.
import { build } from "esbuild";
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = join(dirname(fileURLToPath(import.meta.url)), "..");

const ENTRIES = {
  extension: "client/extension.ts",
  server: "server/src/lsp/main.ts",
  "server-worker": "server/src/lsp/worker.ts",
  tadka: "server/src/cli/launch.ts",
  cli: "server/src/cli/main.ts",
  index: "server/src/index.ts",
};

/** Large packages get a file of their own, so that a run which needs none never parses them. */
const VENDORS = {
  ajv: /^ajv/,
  yaml: /^yaml$/,
  re2js: /^re2js$/,
  regexpp: /^@eslint-community\/regexpp$/,
};
const vendored = new Map(Object.keys(VENDORS).map((name) => [name, new Set()]));

const splitVendors = {
  name: "split-vendors",
  setup(bundler) {
    for (const [name, filter] of Object.entries(VENDORS)) {
      bundler.onResolve({ filter }, ({ path }) => {
        vendored.get(name).add(path);
        return { path, namespace: name };
      });
      bundler.onLoad({ filter, namespace: name }, ({ path }) => ({
        contents: `module.exports = require("./vendor-${name}.js")[${JSON.stringify(path)}]();`,
      }));
    }
    bundler.onResolve({ filter: /^\.\/vendor-/ }, ({ path }) => ({ path, external: true }));
  },
};

async function bundle(name, options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    outfile: `dist/${name}.js`,
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    external: ["vscode"],
    minifyWhitespace: process.argv.includes("--minify"),
    sourcemap: process.argv.includes("--sourcemap"),
    write: false,
    ...options,
  });
  // A running editor or test may load a bundle at any moment, so each appears whole.
  for (const { path, text } of outputFiles) {
    const contents = name === "cli" ? toAscii(text) : text;
    writeFileSync(`${path}.${process.pid}`, contents, { mode: name === "tadka" ? 0o755 : 0o644 });
    renameSync(`${path}.${process.pid}`, path);
  }
}

/** The launcher reads ASCII faster. esbuild escapes strings, but not regular expressions. */
function toAscii(code) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return code.replace(/[\u0080-\uffff]/g, escape);
}

async function bundleAll(jobs) {
  const results = await Promise.allSettled(jobs.map(([name, options]) => bundle(name, options)));
  if (results.some(({ status }) => status === "rejected")) process.exitCode = 1;
}

/** The library's signatures name no type from another file, so its entry alone gives its types. */
async function declareLibrary() {
  const [entry, target] = [join(root, ENTRIES.index), join(root, "dist/index.d.ts")];
  // Loading TypeScript takes longer than all the bundling.
  if (existsSync(target) && statSync(target).mtimeMs > statSync(entry).mtimeMs) return;
  const { default: typescript } = await import("typescript");
  const { outputText, diagnostics } = typescript.transpileDeclaration(
    readFileSync(entry, "utf8"),
    {},
  );
  for (const { messageText } of diagnostics) {
    console.error(
      `${ENTRIES.index}: ${typescript.flattenDiagnosticMessageText(messageText, "\n")}`,
    );
    process.exitCode = 1;
  }
  if (diagnostics.length === 0) writeFileSync(target, outputText);
}

mkdirSync(join(root, "dist"), { recursive: true });
await bundleAll(
  Object.entries(ENTRIES).map(([name, entry]) => [
    name,
    { entryPoints: [entry], plugins: [splitVendors] },
  ]),
);
await bundleAll(
  [...vendored].map(([name, paths]) => {
    const lines = [...paths].sort().map((path) => `exports["${path}"] = () => require("${path}");`);
    return [`vendor-${name}`, { stdin: { contents: lines.join("\n"), resolveDir: root } }];
  }),
);
await declareLibrary();
