// `npm start`: opens examples/ in VS Code with the extension loaded, on the desktop or in a browser.
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  editorHome,
  installCodeServer,
  installExtension,
  startCodeServer,
} from "./code-server.mjs";
import { findProgram, root, run } from "./programs.mjs";

const examples = join(root, "examples");
const example = join(examples, "kubernetes/app.dhall");

try {
  if (!startOnDesktop()) await startInBrowser();
} catch (error) {
  console.error(`No editor could be started. ${error.message}\n`);
  console.error(
    "This is the YAML that its preview would show for examples/kubernetes/app.dhall:\n",
  );
  process.stdout.write(run(process.execPath, ["dist/tadka.js", "yaml", example]));
}

function startOnDesktop() {
  const code = findProgram("code", "code-insiders", "codium");
  const hasScreen =
    process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  // In a remote window's terminal, `code` only relays to that window and cannot load an extension.
  if (!code || !hasScreen || code.includes("remote-cli")) return false;
  try {
    run(process.execPath, ["scripts/build.mjs"]);
    run(code, ["--new-window", `--extensionDevelopmentPath=${root}`, examples, example]);
  } catch (error) {
    console.error(`${error.message}\nTrying VS Code in the browser instead.`);
    return false;
  }
  console.log("Opened examples/ in VS Code. Press Ctrl+K V there for the preview.");
  return true;
}

async function startInBrowser() {
  const entry = installCodeServer();
  const profile = join(editorHome(), "profile");
  run(process.execPath, ["scripts/package.mjs"]);
  installExtension(entry, profile, join(root, "tadka.vsix"));
  writeFirstSettings(join(profile, "data/User/settings.json"));

  const password = randomBytes(12).toString("base64url");
  const port = Number(process.env.PORT ?? 0);
  const flags = ["--ignore-last-opened", examples];
  const { address, exited } = await startCodeServer(entry, profile, { password, port, flags });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit());
  console.log(`VS Code is running at ${address}`);
  console.log(`Password: ${password}`);
  console.log(
    "Open kubernetes/app.dhall and press Ctrl+K V for the preview. Ctrl+C stops VS Code.",
  );
  await exited;
}

/** In a browser VS Code saves by itself, which would write every experiment into the examples. */
function writeFirstSettings(path) {
  if (existsSync(path)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(
    path,
    JSON.stringify({ "files.autoSave": "off", "workbench.startupEditor": "none" }),
  );
}
