// Starts a real VS Code of its own for a test, on a temporary folder.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { startCodeServer } from "../../scripts/code-server.mjs";
import type { Installation } from "./install";
import { Workbench } from "./workbench";

export interface Setting {
  /** A folder to open a copy of. */
  copy?: string;
  /** By their paths from the opened folder. */
  files?: Record<string, string>;
  settings?: Record<string, unknown>;
  env?: Record<string, string>;
  restricted?: boolean;
  /** The manifest of one more extension to install. */
  otherExtension?: object;
}

const USER_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.editor.enablePreview": false,
  "workbench.tips.enabled": false,
  "workbench.hover.delay": 1_000_000,
  "chat.commandCenter.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "json.schemaDownload.enable": false,
  "remote.autoForwardPorts": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
};

const BROWSER_FLAGS = [
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** Each thing that is started is handed to `onStop`, whose callbacks must run last first. */
export async function launch(
  installation: Installation,
  setting: Setting,
  onStop: (stop: () => Promise<unknown> | void) => void,
) {
  const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "tadka-editor-")));
  onStop(() => fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 }));
  const folder = join(home, "configs");
  fs.mkdirSync(folder);
  if (setting.copy) copyWritable(setting.copy, folder);
  for (const [path, text] of Object.entries(setting.files ?? {})) write(join(folder, path), text);
  write(
    join(home, "data/User/settings.json"),
    JSON.stringify({ ...USER_SETTINGS, ...setting.settings }),
  );
  fs.cpSync(installation.extensions, join(home, "extensions"), { recursive: true });
  if (setting.otherExtension) {
    write(join(home, "extensions/other/package.json"), JSON.stringify(setting.otherExtension));
  }
  // Without this list of the old folder's extensions, VS Code looks at what is in the new one.
  fs.rmSync(join(home, "extensions/extensions.json"));

  const password = randomUUID();
  const { address, stop } = await startCodeServer(installation.entry, home, {
    password,
    flags: setting.restricted ? [] : ["--disable-workspace-trust"],
    env: {
      XDG_CACHE_HOME: join(home, "cache"),
      XDG_DATA_HOME: join(home, "share"),
      ...setting.env,
    },
  });
  onStop(stop);

  const browser = await chromium.launch({
    executablePath: installation.browser,
    args: BROWSER_FLAGS,
  });
  onStop(() => browser.close());
  const context = await browser.newContext({
    viewport: { width: 1400, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.setDefaultTimeout(60_000);
  await context.request.post(`${address}login`, { form: { password }, maxRedirects: 0 });
  const page = await context.newPage();
  await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
  const workbench = new Workbench(page, folder);
  await workbench.started();
  return workbench;
}

function write(path: string, text: string) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, text);
}

/** The original may be read-only, which a plain copy would be too. */
function copyWritable(from: string, to: string) {
  for (const path of fs.readdirSync(from, { recursive: true, encoding: "utf8" })) {
    if (!fs.statSync(join(from, path)).isFile()) continue;
    write(join(to, path), fs.readFileSync(join(from, path), "utf8"));
  }
}
