// The preview: both jumps, following and pinning, formats, arguments and search.
import { expect, test } from "vitest";
import { examples, start } from "./start";

const LIBRARY = {
  "app.dhall": 'let library = ./library.dhall\n\nin  { name = "web", region = library.region }\n',
  "library.dhall": '{ owner = "platform"\n, region = "europe"\n}\n',
};

const HIGHLIGHTED = "editor.wordHighlightStrongBackground";
const CHANGED = "diffEditor.insertedLineBackground";

test("the cursor highlights its output, and Ctrl+click in the output leads to its source", async () => {
  const code = await start({ files: LIBRARY });
  await code.open("app.dhall");
  await code.page.getByRole("button", { name: "Preview Generated YAML" }).click();
  await expect.poll(() => code.preview.text()).toBe("name: web\nregion: europe\n");

  await code.goTo("app.dhall", '"web"', 2);
  await expect.poll(() => code.preview.linesColored(HIGHLIGHTED)).toEqual(["name: web"]);

  await code.preview.token("europe").click({ modifiers: ["Control"] });
  await expect
    .poll(() => code.cursor())
    .toEqual({ path: "library.dhall", line: ', region = "europe"' });
  expect(await code.preview.text()).toBe("name: web\nregion: europe\n");
});

test("it follows the editor until pinned, then shows edits of a library, after a reload too", async () => {
  const code = await start({ files: LIBRARY });
  await code.open("library.dhall");
  await code.command("Tadka: Preview Generated YAML");
  await expect.poll(() => code.preview.text()).toContain("owner: platform");
  await code.open("app.dhall");
  await expect.poll(() => code.preview.text()).toContain("name: web");
  // Following leaves the source's group active, so the next command is for the source.
  await code.goTo("app.dhall", '"web"');

  await code.command("Tadka: Pin Preview to Its File");
  await code.preview.lens("Pinned to app.dhall").waitFor();
  await code.open("library.dhall");
  await code.goTo("library.dhall", 'europe"', 6);
  await code.page.keyboard.type("2");
  await expect.poll(() => code.preview.text()).toBe("name: web\nregion: europe2\n");
  await expect.poll(() => code.preview.linesColored(CHANGED)).toEqual(["region: europe2"]);

  await code.save("library.dhall");
  await code.reload();
  await expect.poll(() => code.preview.text()).toBe("name: web\nregion: europe2\n");
  await code.preview.lens("Pinned to app.dhall").waitFor();
});

test("it keeps its scroll position through an edit, an error and the repair", async () => {
  const lines = Array.from({ length: 200 }, (_, index) => `"line-${index}-\${n}"`);
  const code = await start({
    files: { "app.dhall": `let n = "a"\n\nin  [ ${lines.join("\n    , ")} ]\n` },
  });
  await code.open("app.dhall");
  await code.goTo("app.dhall", 'a"', 1);
  await code.press("Control+K", "V");
  await expect.poll(() => code.preview.text()).toContain("line-0-a");
  await code.press("Control+2");
  await code.preview.root.and(code.active.root).waitFor();
  await code.press("Control+End");
  await expect.poll(() => code.preview.text()).toContain("line-199-a");
  const top = await code.preview.firstLineInView();

  await code.press("Control+1");
  await code.focused("app.dhall");
  await code.page.keyboard.type("\\");
  await code.statusItem("Preview is out of date").waitFor();
  await code.press("Backspace", "b");
  await expect.poll(() => code.preview.text()).toContain("line-199-ab");
  expect(await code.preview.firstLineInView()).toBe(top);
  await code.statusItem("Preview is out of date").waitFor({ state: "hidden" });
});

test("the format and options change, and the output is copied and saved", async () => {
  const code = await start({ files: { "app.dhall": "[ { a = 1 }, { a = 2 } ]\n" } });
  await code.open("app.dhall");
  await code.command("Tadka: Change Preview Options");
  await code.pick("documents");
  await code.page.getByRole("button", { name: "OK" }).click();
  await expect.poll(() => code.preview.text()).toContain("a: 1\n---\na: 2");

  await code.command("Tadka: Copy Generated Output");
  await expect
    .poll(() => code.page.evaluate(() => navigator.clipboard.readText()))
    .toContain("---\na: 2\n");
  await code.command("Tadka: Save Generated Output As");
  await code.acceptPath("app.yaml");
  await expect.poll(() => code.read("app.yaml")).toContain("---\na: 2\n");

  await code.command("Tadka: Change Preview Format");
  await code.pick("JSON");
  await expect.poll(() => code.preview.text()).toContain('"a": 2');
});

test("a type has an explanation, and a function takes an argument or two to compare", async () => {
  const code = await start({
    files: {
      "Stage.dhall": "< Staging | Production >\n",
      "app.dhall":
        "\\(stage : ./Stage.dhall) -> { replicas = merge { Staging = 1, Production = 5 } stage }\n",
    },
  });
  await code.open("Stage.dhall");
  await code.press("Control+K", "V");
  await expect.poll(() => code.preview.text()).toMatch(/^# No YAML.*\btype\b/s);

  await code.open("app.dhall");
  await expect.poll(() => code.preview.text()).toMatch(/^# No YAML.*\bfunction\b/s);
  await code.press("Control+K", "V");
  await code.pick("Production");
  await expect.poll(() => code.preview.text()).toBe("replicas: 5\n");

  await code.command("Tadka: Compare Two Arguments");
  await code.answer("left side", "");
  await code.pick("Staging");
  await code.answer("right side", "");
  await code.pick("Production");
  await expect.poll(() => code.diff()).toEqual(["replicas: 1\n", "replicas: 5\n"]);
});

test("a search of the output finds the line that builds a name", async () => {
  const code = await start({ copy: examples });
  await code.open("kubernetes/app.dhall");
  await code.command("Tadka: Find in Generated Output");
  await code.answer("Find in generated output", "bravo-daily");
  await code.pick("bravo-daily");
  await expect
    .poll(() => code.cursor())
    .toEqual({ path: "buckets/buckets.dhall", line: expect.stringContaining("${") });
});
