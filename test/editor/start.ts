// Gives the running test a VS Code, and keeps a picture of it if the test fails.
import { join } from "node:path";
import { inject, onTestFinished } from "vitest";
import { root } from "../../scripts/programs.mjs";
import { launch, type Setting } from "./launch";

export const examples = join(root, "examples");

export async function start(setting: Setting) {
  const editor = await launch(inject("installation"), setting, (stop) =>
    onTestFinished(async () => void (await stop())),
  );
  onTestFinished(async ({ task }) => {
    if (task.result?.state !== "fail") return;
    await editor.screenshot(`failed-${task.name.replace(/\W+/g, "-")}`);
  });
  return editor;
}
