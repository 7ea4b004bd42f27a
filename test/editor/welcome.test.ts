// What a newcomer meets first: the walkthrough, and a word about the older extension.
import { expect, test } from "vitest";
import { start } from "./start";

test("the walkthrough leads from a copy of the example to its preview and a build", async () => {
  const code = await start({ files: { "notes.txt": "" } });
  await code.open("notes.txt");
  await code.command("Welcome: Open Walkthrough");
  await code.pick("Get Started with Dhall");
  const step = async (title: string, button: string) => {
    await code.page.locator(".getting-started-step .step-title", { hasText: title }).click();
    await code.page.locator(".getting-started-step .monaco-button", { hasText: button }).click();
  };

  await step("Open an example", "Open the Example");
  await code.focused("buckets.dhall");
  await step("See the YAML", "Preview Generated YAML");
  await expect.poll(() => code.preview.text()).toContain("bravo-daily");
  expect(await code.editorOf("buckets.dhall").text()).toContain("days 30");
  await step("Write the files", "Build Generated Files");
  await code.notification("Built: 0 files written").waitFor();
});

test("the older language server is pointed out", async () => {
  const code = await start({
    files: { "app.dhall": "1\n" },
    otherExtension: {
      publisher: "dhall",
      name: "vscode-dhall-lsp-server",
      version: "0.0.1",
      engines: { vscode: "^1.0.0" },
    },
  });
  await code.show("app.dhall");
  await code.notification("diagnostics will be doubled").waitFor();
});
