// The language server through the real protocol: from the message sent to the answer received.
import assert from "node:assert/strict";
import { startServer } from "../lsp/client";
import { manyFiles } from "./growth";
import { newFolder, percentile, showRatio, showTime } from "./measure";

const SAMPLES = 200;
const EXAMPLE = "examples/aws-iam-authenticator-chart.dhall";

export async function* editor({ kubernetes }, { fullRun }) {
  const server = await startServer({ root: kubernetes });
  const row = (work, time) => ({
    work,
    ours: showTime(time),
    ...(fullRun && {
      theirs: `a full run, ${showTime(fullRun)}`,
      ratio: showRatio(fullRun / time),
      met: fullRun / time >= 20,
    }),
    target: "20×",
  });
  yield row(
    "Keystroke to diagnostics and preview, p95",
    await typing(server, EXAMPLE, EXAMPLE, "wintering-rodent"),
  );
  const ask = (method, needle, delta, check) =>
    p95(async () =>
      assert.ok(
        check(await server.request(`textDocument/${method}`, server.at(EXAMPLE, needle, delta))),
        method,
      ),
    );
  const afterDot = "kubernetes.".length;
  yield row(
    "Hover, p95",
    await ask("hover", "kubernetes.Container::", afterDot + 1, (hover) => hover.contents),
  );
  yield row(
    "Completion, p95",
    await ask(
      "completion",
      "kubernetes.Toleration",
      afterDot,
      (list) => (list.items ?? list).length > 100,
    ),
  );
  yield row(
    "Definition, p95",
    await ask("definition", "kubernetes.Toleration", afterDot + 1, (found) => [found].flat()[0]),
  );
  await server.stop();
}

export async function* sourcegraphEditor({ evaluation }) {
  const server = await startServer({ root: evaluation });
  const time = await typing(
    server,
    "large3/src/base/frontend/generate.dhall",
    "large3/pipeline.dhall",
    '"serve',
  );
  yield {
    work: "Keystroke in a component to Sourcegraph's whole preview, p95",
    ours: showTime(time),
    target: "200 ms",
    met: time < 200,
  };
  await server.stop();
}

/** The same edit beside a package of 100 files, and of 10,000. */
export async function* workspaceSize() {
  const times = [];
  for (const count of [100, 10_000]) {
    const app =
      'let parts = ./main.dhall\nin { name = "app", count = List/length { name : Text, port : Natural } parts }';
    const server = await startServer({
      root: newFolder({ ...manyFiles(count), "app.dhall": app }),
    });
    times.push(await typing(server, "app.dhall", "app.dhall", '"app'));
    await server.stop();
  }
  const [small, large] = times;
  yield {
    work: "Keystroke with 10,000 imported files, against 100, p95",
    ours: showTime(large),
    ratio: showRatio(large / small),
    target: "at most 3×",
    met: large <= 3 * Math.max(small, 2),
  };
}

/** Types after `needle`, and insists that each edit reaches the preview. */
async function typing(server, edited, previewed, needle) {
  const text = server.text(edited);
  for (const name of new Set([previewed, edited])) server.open(name);
  await server.preview(previewed);
  return p95(async (index) => {
    server.change(edited, text.replace(needle, `${needle}x${index}`));
    const [diagnostics, preview] = await Promise.all([
      server.diagnostics(edited),
      server.preview(previewed),
    ]);
    assert.ok(
      diagnostics.every(({ severity }) => severity > 1) &&
        !preview.stale &&
        preview.text.includes(`x${index}`),
    );
  });
}

async function p95(once) {
  const times = [];
  for (let index = 0; index < SAMPLES; index++) {
    const start = performance.now();
    await once(index);
    times.push(performance.now() - start);
  }
  return percentile(times, 95);
}
