// Builds the extension as tadka.vsix.
import { createVSIX } from "@vscode/vsce";
import { statSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./programs.mjs";

const LARGEST_BYTES = 2_000_000;
const packagePath = join(root, "tadka.vsix");

run(process.execPath, ["scripts/build.mjs"]);
await createVSIX({
  cwd: root,
  packagePath,
  // The bundles hold all that they need.
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});

const { size } = statSync(packagePath);
if (size >= LARGEST_BYTES) {
  console.error(`tadka.vsix has ${size} bytes, and must stay under ${LARGEST_BYTES}.`);
  process.exitCode = 1;
}
