// Installs VS Code for the browser (code-server) into the user's cache folder, and starts it.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { findProgram, run } from "./programs.mjs";

/** Each release of code-server runs on one major version of Node. */
const RELEASES = { 20: "4.100.3", 22: "4.117.0", 24: "4.139.1" };

/** Returns the script that starts code-server, after installing it if this is its first use. */
export function installCodeServer() {
  const release = RELEASES[parseInt(process.versions.node)];
  if (!release) {
    const supported = Object.keys(RELEASES).join(", ");
    throw new Error(`code-server runs on Node ${supported}, and this is Node ${process.version}.`);
  }
  if (process.platform === "win32") throw new Error("code-server does not run on Windows.");

  const folder = join(editorHome(), `code-server-${release}`);
  const codeServer = join(folder, "node_modules/code-server");
  const marker = join(folder, ".installed");
  if (!existsSync(marker)) {
    console.error(`Installing code-server ${release} into ${folder}. This takes a few minutes.`);
    install(folder, release, join(codeServer, "lib/vscode"));
    writeFileSync(marker, "");
  }
  linkRipgrep(join(codeServer, "lib/vscode/node_modules/@vscode/ripgrep/bin"));
  return join(codeServer, "out/node/entry.js");
}

/** Where code-server lives, and the profile that `npm start` keeps between runs. */
export function editorHome() {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  return process.env.TADKA_EDITOR_HOME || join(cache, "tadka-editor");
}

/** A profile is a folder for settings, state and extensions. */
export function installExtension(entry, profile, vsix) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [entry, ...profileArguments(profile), "--install-extension", vsix, "--force"],
    { env: environment(), encoding: "utf8" },
  );
  if (status !== 0) throw new Error(`code-server could not install ${vsix}:\n${stdout}${stderr}`);
}

/** Starts code-server on loopback. `port` 0 takes any free one. */
export function startCodeServer(entry, profile, { password, port = 0, flags = [], env = {} }) {
  const child = spawn(
    process.execPath,
    [
      entry,
      ...profileArguments(profile),
      ...["--bind-addr", `127.0.0.1:${port}`, "--auth", "password"],
      ...["--disable-telemetry", "--disable-update-check", "--disable-getting-started-override"],
      ...flags,
    ],
    {
      env: { ...environment(), ...env, PASSWORD: password },
      stdio: ["ignore", "pipe", "pipe"],
      // A group of its own, so that stopping it also stops the extension hosts that it starts.
      detached: true,
    },
  );
  const exited = new Promise((resolve) => child.once("exit", resolve));
  const stop = () => {
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
    return exited;
  };
  process.once("exit", stop);
  void exited.then(() => process.off("exit", stop));

  return new Promise((resolve, reject) => {
    let log = "";
    const read = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const address = /HTTP server listening on (http:\S+)/.exec(log)?.[1];
      if (address) resolve({ address, stop, exited });
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    void exited.then(() => reject(new Error(`code-server stopped:\n${log}`)));
  });
}

/** code-server's install script downloads binaries, so its native parts are compiled instead. */
function install(folder, release, vscode) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
  const npm = (cwd, ...words) =>
    run("npm", ["--no-audit", "--no-fund", "--loglevel=error", ...words], {
      cwd,
      env: { ...process.env, npm_config_build_from_source: "true" },
    });
  npm(folder, "install", "--ignore-scripts", `code-server@${release}`);
  npm(folder, "rebuild", "argon2");
  npm(vscode, "install", "--ignore-scripts", "--omit=dev");
  npm(vscode, "rebuild", "@vscode/spdlog", "@parcel/watcher", "native-watchdog");
  // The terminal. Rebuilding it in the same way would also run a script that fails on Node 20.
  npm(vscode, "explore", "node-pty", "--", "node-gyp", "rebuild");
  npm(join(vscode, "extensions"), "install", "--ignore-scripts", "--omit=dev");
  symlinkSync("node_modules", join(vscode, "node_modules.asar"));
}

function linkRipgrep(folder) {
  const link = join(folder, "rg");
  if (existsSync(link)) return;
  const ripgrep = findProgram("rg");
  if (!ripgrep) {
    console.error("ripgrep (rg) is not on the PATH, so the editor's Search will find nothing.");
    return;
  }
  mkdirSync(folder, { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(ripgrep, link);
}

function profileArguments(profile) {
  return [
    ...["--config", join(profile, "config.yaml")],
    ...["--user-data-dir", join(profile, "data")],
    ...["--extensions-dir", join(profile, "extensions")],
  ];
}

function environment() {
  // Each of these would override the address or password, or hand the job to another editor.
  const overriding = /^(VSCODE_|CODE_SERVER_|PORT$|HASHED_PASSWORD$)/;
  const kept = Object.entries(process.env).filter(([name]) => !overriding.test(name));
  return { ...Object.fromEntries(kept), EXTENSIONS_GALLERY: "{}" };
}
