import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "./servers";

const built = (name) => fileURLToPath(new URL(`../../dist/${name}`, import.meta.url));

/** The real server, whose worker dies on reading `dies`, hangs on `hangs`, and can fail to start. */
async function serveFaulty() {
  const folder = mkdtempSync(join(tmpdir(), "tadka-faulty-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  copyFileSync(built("server.js"), join(folder, "server.js"));
  writeFileSync(
    join(folder, "server-worker.js"),
    `const fs = require("node:fs");
    fs.appendFileSync(__dirname + "/starts", ".");
    if (fs.existsSync(__dirname + "/broken")) throw new Error("broken");
    const { openSync } = fs;
    fs.openSync = (path, ...rest) => {
      if (path.endsWith("dies")) process.exit(1);
      if (path.endsWith("hangs")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      return openSync(path, ...rest);
    };
    require(${JSON.stringify(built("server-worker.js"))});`,
  );
  const server = await serve({ command: [join(folder, "server.js"), "--stdio"] });
  server.open("unsaved.dhall", '"only in a buffer"');
  return { server, folder, starts: () => readFileSync(join(folder, "starts"), "utf8").length };
}

test("a worker that dies is replaced once, with the buffers, and the culprit is named", async () => {
  const { server, starts } = await serveFaulty();
  server.open("a.dhall", "./dies");
  expect((await server.diagnostics("a.dhall"))[0].message).toContain("Analysis stopped");
  expect((await server.preview("a.dhall")).problem).toContain("Analysis stopped");
  server.change("unsaved.dhall", '"still in a buffer"');
  expect((await server.preview("unsaved.dhall")).text).toBe("still in a buffer\n");
  expect((await server.diagnostics("a.dhall")).length).toBe(1);
  await server.waitFor("tadka/status", ({ state }) => state === "limited");
  server.change("a.dhall", "1");
  expect(await server.diagnostics("a.dhall")).toEqual([]);
  expect(starts()).toBe(2);
});

test("a worker that stops polling is replaced, and an edit made meanwhile is served", async () => {
  const { server, starts } = await serveFaulty();
  server.open("a.dhall", "./hangs");
  const preview = server.preview("a.dhall");
  await new Promise((resume) => setTimeout(resume, 500));
  server.change("a.dhall", "1");
  expect((await server.preview("unsaved.dhall")).text).toBe("only in a buffer\n");
  expect((await preview).text).toBe("1\n");
  expect(starts()).toBeLessThanOrEqual(2);
});

test("a worker that cannot start is not retried for ever, but is at the next edit", async () => {
  const { server, folder, starts } = await serveFaulty();
  writeFileSync(join(folder, "broken"), "");
  server.open("a.dhall", "./dies");
  await expect(server.preview("a.dhall")).rejects.toThrow("stop");
  await server.waitFor("tadka/status", ({ message }) => message?.includes("keeps stopping"));
  await expect(server.preview("unsaved.dhall")).rejects.toThrow("keeps stopping");
  expect(starts()).toBe(5);
  rmSync(join(folder, "broken"));
  server.change("a.dhall", "1");
  expect((await server.preview("a.dhall")).text).toBe("1\n");
});
