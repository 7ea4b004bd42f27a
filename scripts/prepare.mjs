// Builds the package when npm installs it from a checkout or a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./programs.mjs";

// To prepare a git URL, npm runs `npm install` in a temporary clone. With `--global`, that
// installs no build tools, and leaves a link to the clone where the package is about to go.
if (!existsSync(join(root, "node_modules/esbuild"))) {
  run("npm", ["ci", "--global=false", `--prefix=${root}`, "--include=dev", "--ignore-scripts"]);
}
if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_global === "true") {
  const place = join(run("npm", ["root", "--global"]).trim(), "tadka");
  const isLink = lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && realpathSync(place) === realpathSync(root)) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
await import("./build.mjs");
