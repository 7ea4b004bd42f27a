import { defineConfig } from "vitest/config";

// Every wait is for a condition, so the limits only matter when something is wrong.
export default defineConfig({
  test: {
    include: ["test/editor/*.test.ts"],
    globalSetup: "test/editor/install.ts",
    fileParallelism: false,
    reporters: "verbose",
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
    // A browser on a loaded machine can drop a key press. A retry starts from a new VS Code.
    retry: process.env.CI ? 2 : 0,
    bail: process.env.CI ? 3 : 0,
  },
});
