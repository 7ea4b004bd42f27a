// The main job: values, definitions, errors and YAML while editing a Kubernetes config.
import { describe, expect, test } from "vitest";
import { hasShared, shared } from "../shared";
import { examples, start } from "./start";

const APP = "kubernetes/app.dhall";

const CONFIGS = [
  {
    name: "examples/",
    present: true,
    copy: examples,
    file: APP,
    release: "spring",
    fullName: "spring-shop",
    field: "k8s.Workload",
    library: "kubernetes/library/Workload.dhall",
  },
  {
    name: "dhall-kubernetes",
    present: hasShared,
    copy: shared("data/dhall-kubernetes"),
    file: "examples/aws-iam-authenticator-chart.dhall",
    release: "wintering-rodent",
    fullName: "wintering-rodent-aws-iam-authenticator",
    field: "kubernetes.Toleration",
    library: "1.25/schemas/io.k8s.api.core.v1.Toleration.dhall",
  },
];

describe.for(CONFIGS)("on $name", ({ present, copy, file, release, fullName, field, library }) => {
  test.skipIf(!present)(
    "hover shows a value, and definition crosses into the library",
    async () => {
      const code = await start({ copy });
      await code.open(file);
      await code.goTo(file, "let fullName", 5);
      expect(await (await code.hover(fullName)).innerText()).toContain(`"${fullName}"`);

      await code.goTo(file, field, field.length - 1);
      await code.press("F12");
      await expect.poll(async () => (await code.cursor()).path).toBe(library);
    },
  );

  test.skipIf(!present)("typing changes the preview and shows errors, with no save", async () => {
    const code = await start({ copy });
    const source = await code.open(file);
    const saved = code.read(file);
    await code.press("Control+K", "V");
    await expect.poll(() => code.preview.text()).toContain(fullName);
    await code.focused(file);

    await code.goTo(file, `"${release}"`, 1);
    await code.page.keyboard.type("mid");
    await expect.poll(() => code.preview.text()).toContain(`mid${fullName}`);

    expect(await source.errors.count()).toBe(0);
    await code.replace(file, "Some True", "Some 1");
    await expect
      .poll(() => source.linesWith(".squiggly-error"))
      .toEqual([expect.stringContaining("Some 1")]);
    await code.preview.lens("Out of date").waitFor();
    expect(await code.preview.text()).toContain(`mid${fullName}`);
    expect(code.read(file)).toBe(saved);
  });
});

test("a completion is accepted, and a quick fix applied", async () => {
  const text = [
    "let Service = { Type = { name : Text, replicas : Optional Natural }, default.replicas = None Natural }",
    'let title = "web"',
    "in  Service::{ name = titel }",
    "",
  ].join("\n");
  const code = await start({ files: { "app.dhall": text } });
  const source = await code.open("app.dhall");
  await source.errors.first().waitFor();

  await code.goTo("app.dhall", "titel", 2);
  await code.quickFix("title");
  await expect.poll(() => source.text()).toContain("name = title }");
  await expect.poll(() => source.errors.count()).toBe(0);

  await code.goTo("app.dhall", "titel", 5);
  await code.page.keyboard.type(", rep");
  await code.complete("replicas");
  await expect.poll(() => source.text()).toContain("replicas = Some");
});

test("a schema error shows on a value that comes from another file", async () => {
  const code = await start({
    files: {
      "app.dhall": '-- tadka: schema=./schema.json\n{ name = "web", port = (./ports.dhall).web }\n',
      "ports.dhall": "{ admin = 9000\n, web = 80800\n}\n",
      "schema.json": '{ "properties": { "port": { "maximum": 65535 } } }',
    },
  });
  await code.open("app.dhall");
  await code.press("Control+K", "V");
  await expect.poll(() => code.preview.text()).toContain("port: 80800");
  await expect.poll(() => code.preview.annotations()).toEqual([expect.stringContaining("65535")]);

  const ports = await code.open("ports.dhall");
  await expect.poll(() => ports.linesWith(".squiggly-error")).toEqual([", web = 80800"]);
  await code.goTo("ports.dhall", "80800", 1);
  await code.hover("65535");
  await code.replace("ports.dhall", "80800", "8080");
  await expect.poll(() => ports.errors.count()).toBe(0);
});

test("a selection and a typed expression are evaluated in the scope at the cursor", async () => {
  const code = await start({
    files: { "app.dhall": "let days = 30\n\nin  { seconds = days * 24 * 3600 }\n" },
  });
  const source = await code.open("app.dhall");
  await expect.poll(() => source.text()).toContain("2592000");

  await code.select("app.dhall", "days * 24");
  await code.command("Tadka: Evaluate Selection or Expression");
  await expect.poll(() => code.output.text()).toContain("> days * 24\n720");

  await code.goTo("app.dhall", "3600");
  await code.command("Tadka: Evaluate Selection or Expression");
  await code.answer("Evaluate in the scope", "days + 1");
  await code.press("Enter");
  await expect.poll(() => code.output.text()).toContain("> days + 1\n31");
});

test("a hover that is cut short opens its whole value", async () => {
  const items = Array.from({ length: 300 }, (_, index) => `"item-${index}"`);
  const code = await start({
    files: { "app.dhall": "let all = ./all\n\nin  all\n", all: `[ ${items.join(", ")} ]` },
  });
  await code.open("app.dhall");
  await code.goTo("app.dhall", "in  all", 5);
  await (await code.hover("item-0")).locator('a[data-href^="command:tadka.openValue"]').click();
  await code.focused("Value%201.yaml");
  await code.press("Control+End");
  await expect.poll(() => code.active.text()).toContain("- item-299");

  // Being imported makes it Dhall, though it has no extension.
  await code.open("all");
  await code.statusItem(/^\s*Dhall\s*$/).waitFor();
});

test("YAML is converted, from a file and from the clipboard", async () => {
  const code = await start({
    files: { "app.yaml": "name: web\nports: [80, 443]\n", "new.dhall": "" },
  });
  await code.open("app.yaml");
  await code.command("Tadka: Convert to Dhall");
  await code.focused("app.dhall");
  expect(code.read("app.dhall")).toContain('{ name = "web", ports = [ 80, 443 ] }');

  const blank = await code.open("new.dhall");
  await code.page.evaluate(() => navigator.clipboard.writeText("replicas: 3"));
  await code.command("Tadka: Paste YAML as Dhall");
  await expect.poll(() => blank.text()).toContain("{ replicas = 3 }");
});
