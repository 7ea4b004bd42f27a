// Pictures in .cache/screenshots, for a person to judge. The README's is a copy of the dark one.
import { expect, test } from "vitest";
import { examples, start } from "./start";

const APP = "kubernetes/app.dhall";

test.for(["Dark", "Light"])("the preview in a %s theme", async (theme) => {
  const settings = {
    "workbench.colorTheme": `Default ${theme} Modern`,
    "editor.lightbulb.enabled": "off",
  };
  const code = await start({ copy: examples, settings });
  const source = await code.open(APP);
  await code.page.setViewportSize({ width: 1400, height: 720 });
  await code.press("Control+B", "Control+K", "V");
  await expect.poll(() => code.preview.text()).toContain("replicas: 3");

  await code.replace(APP, "3", "5");
  await expect
    .poll(() => code.preview.linesColored("diffEditor.insertedLineBackground"))
    .toEqual(["replicas: 5"]);
  await code.preview.token("Deployment").waitFor();
  await code.goTo(APP, "= fullName", 4);
  await expect
    .poll(() => code.preview.linesColored("editor.wordHighlightStrongBackground"))
    .toContain("name: spring-shop");
  await code.preview.lens("Following app.dhall").waitFor();
  await expect.poll(() => source.text()).toContain('"spring-shop-api"');
  await code.hover("spring-shop");
  await code.screenshot(`preview-${theme.toLowerCase()}`);

  await code.replace(APP, "Some True", "Some 1");
  await code.preview.lens("Out of date").waitFor();
  await code.hover("Expected");
  await code.screenshot(`error-${theme.toLowerCase()}`);
});
