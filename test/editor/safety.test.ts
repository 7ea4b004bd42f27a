// Restricted Mode, remote imports and limits, against a server on loopback.
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { start } from "./start";

async function serve(text: string) {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    requests.push(request);
    response.end(remote.text);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const remote = { text, requests, host: `127.0.0.1:${(server.address() as AddressInfo).port}` };
  return remote;
}

test("Restricted Mode blocks the network, env: and outside files, until trust is granted", async () => {
  const { host, requests } = await serve('"far"');
  const blocked = [
    "{ variable = env:STAGE as Text",
    ", outside = ../outside.dhall",
    `, remote = http://${host}/value`,
  ];
  const code = await start({
    restricted: true,
    env: { STAGE: "staging" },
    files: {
      "app.dhall": `${blocked.join("\n")}\n, inside = ./inside.dhall\n}\n`,
      "inside.dhall": "[ [ 20 + 1 ] ]\n",
      "../outside.dhall": "42\n",
      ".vscode/settings.json": '{ "tadka.limits.nesting": 1 }',
    },
  });
  await code.statusItem("Restricted Mode").waitFor();
  await code.open("inside.dhall");
  await code.press("Control+K", "V");
  // The workspace's limit would refuse this file.
  await expect.poll(() => code.preview.text()).toBe("- - 21\n");

  const source = await code.open("app.dhall");
  await expect.poll(() => source.linesWith(".squiggly-error")).toEqual(blocked);
  await code.goTo("app.dhall", "env:STAGE", 5);
  await code.hover(/Restricted Mode|not trusted/);
  expect(requests).toEqual([]);

  code.write(".vscode/settings.json", "{}");
  await code.quickFix("rust");
  await code.page.getByRole("button", { name: /^Trust$/ }).click();
  await code.statusItem("Restricted Mode").waitFor({ state: "hidden" });
  await code.open("app.dhall");
  await expect
    .poll(() => code.preview.text())
    .toContain("outside: 42\nremote: far\nvariable: staging\n");
  await expect.poll(() => source.errors.count()).toBe(0);
});

test("headers go only to a host that the user allows, whatever the workspace says", async () => {
  const { host, requests } = await serve("{ private = True }");
  const code = await start({
    files: {
      "app.dhall": `http://${host}/value using (toMap { Authorization = "secret" })\n`,
      ".vscode/settings.json": JSON.stringify({ "tadka.allowHeadersTo": [host] }),
    },
  });
  const source = await code.open("app.dhall");
  await source.errors.first().waitFor();
  expect(requests.filter(({ headers }) => headers.authorization)).toEqual([]);

  await code.goTo("app.dhall", "http", 2);
  await code.quickFix(host);
  await code.page.getByRole("button", { name: "Allow", exact: true }).click();
  await expect.poll(() => requests.at(-1)?.headers.authorization).toBe("secret");
  await expect.poll(() => source.errors.count()).toBe(0);
});

test("a remote file opens from a definition, and is refreshed on request", async () => {
  const remote = await serve("{ version = 1 }");
  const code = await start({
    files: { "app.dhall": `{ uses = (http://${remote.host}/library).version }\n` },
  });
  await code.open("app.dhall");
  await code.press("Control+K", "V");
  await expect.poll(() => code.preview.text()).toBe("uses: 1\n");
  await code.command("Tadka: Pin Preview to Its File");

  await code.goTo("app.dhall", "version", 2);
  await code.press("F12");
  await expect.poll(() => code.active.root.getAttribute("data-uri")).toMatch(/^tadka-remote:/);
  await code.statusItem(/^\s*Dhall\s*$/).waitFor();
  await expect.poll(() => code.active.text()).toBe("{ version = 1 }");

  remote.text = "{ version = 2 }";
  await code.command("Tadka: Refresh Remote Imports");
  await expect.poll(() => code.preview.text()).toBe("uses: 2\n");
  await expect.poll(() => code.active.text()).toBe("{ version = 2 }");
});

test("a runaway evaluation is limited, the next edit is served, and a restart keeps the text", async () => {
  const text = "{ sum = Natural/fold 100000000000 Natural (\\(n : Natural) -> n + 1) 0 }\n";
  const code = await start({
    files: { "app.dhall": "{ sum = 0 }\n", "runaway.dhall": text },
    settings: { "tadka.limits.time": 3 },
  });
  await code.open("app.dhall");
  await code.press("Control+K", "V");
  await expect.poll(() => code.preview.text()).toBe("sum: 0\n");
  await code.show("runaway.dhall");
  await code.statusItem("Tadka: limited").waitFor();
  await expect.poll(() => code.preview.text()).toContain("limit");

  await code.replace("runaway.dhall", "100000000000", "7");
  await expect.poll(() => code.preview.text()).toBe("sum: 7\n");
  await code.statusItem("Tadka: ready").click();
  await code.pick("Restart");
  await code.goTo("runaway.dhall", "100000000000", 1);
  await code.page.keyboard.type("0");
  await expect.poll(() => code.preview.text()).toBe("sum: 70\n");
});
