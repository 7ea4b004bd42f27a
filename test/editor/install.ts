// Installs VS Code, and the packaged extension into a folder that each test copies.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { installCodeServer, installExtension } from "../../scripts/code-server.mjs";
import { findProgram, root } from "../../scripts/programs.mjs";

export interface Installation {
  entry: string;
  extensions: string;
  browser: string;
}

declare module "vitest" {
  interface ProvidedContext {
    installation: Installation;
  }
}

export default function install(project: TestProject) {
  const browser =
    process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
  if (!browser)
    throw new Error("The editor test needs Chromium: on the PATH, or named by CHROMIUM.");
  const entry = installCodeServer();
  const profile = mkdtempSync(join(tmpdir(), "tadka-profile-"));
  installExtension(entry, profile, join(root, "tadka.vsix"));
  project.provide("installation", { entry, browser, extensions: join(profile, "extensions") });
  return () => rmSync(profile, { recursive: true, force: true });
}
