// Whole commands on public projects, beside the reference where it can run them.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { newFolder, repeat, run, showCost, showRatio, summarize, TADKA } from "./measure";

export function* kubernetes({ kubernetes: folder, peer, runs }, results) {
  const file = join(folder, "examples/deploymentSimple.dhall");
  const cold = compare(file, { peer, runs });
  yield row("dhall-kubernetes example, empty cache", cold, 6, 150);
  const warm = compare(file, { peer, runs: 3 * runs, full: true });
  results.fullRun = warm.theirs?.time;
  yield row("The same, full cache", warm, 1.3);
}

export function* sourcegraph({ evaluation, peer, runs }) {
  const file = join(evaluation, "large3/pipeline.dhall");
  yield row(
    "Sourcegraph's deployment, empty cache",
    compare(file, { peer, runs, peerRuns: 1 }),
    50,
    250,
  );
}

/** The reference is not run on this: it needs more than 24 GB. */
export function* large4({ evaluation, runs }) {
  const { ours } = compare(join(evaluation, "large4/generate-example.dhall"), { runs });
  yield {
    work: "`large4/generate-example.dhall`",
    ours: showCost(ours),
    target: "2 s, 250 MB",
    met: ours.time < 2000 && ours.memory < 250,
  };
}

export function* normalize({ evaluation, peer, runs }) {
  for (const name of readdirSync(join(evaluation, "normalize")).sort()) {
    yield row(
      `\`normalize/${name}\``,
      compare(join(evaluation, "normalize", name), { peer, runs }),
      1 / 3,
    );
  }
}

export function* format({ kubernetes: folder, runs }) {
  const ours = summarize(
    repeat(runs, () =>
      run([...TADKA, "format", "--check", join(folder, "1.25")], undefined, [0, 1]),
    ),
  );
  yield {
    work: "Format dhall-kubernetes 1.25",
    ours: showCost(ours),
    target: "3 s",
    met: ours.time < 3000,
  };
}

export function* bindings({ swagger, runs }) {
  const ours = summarize(
    repeat(runs, () => {
      const output = join(newFolder(), "bindings");
      const generating = run([...TADKA, "bindings", swagger, "--output", output]);
      const checking = run([...TADKA, "check", join(output, "package.dhall")]);
      return {
        time: generating.time + checking.time,
        memory: Math.max(generating.memory, checking.memory),
      };
    }),
  );
  yield {
    work: "Generate and check Kubernetes bindings",
    ours: showCost(ours),
    target: "5 s",
    met: ours.time < 5000,
  };
}

/** Runs the two in turn, each with a cache of its own, and insists on the same data. */
function compare(file, { peer = undefined, runs, peerRuns = runs, full = false }) {
  const runner = (command) => {
    const cache = full ? newFolder() : undefined;
    if (full) run(command, cache);
    return () => run(command, cache);
  };
  const [runOurs, runTheirs] = [
    runner([...TADKA, "json", file]),
    peer && runner([peer, "--file", file]),
  ];
  const ours = [];
  const theirs = [];
  for (let index = 0; index < runs; index++) {
    ours.push(runOurs());
    if (peer && index < peerRuns) theirs.push(runTheirs());
    if (peer)
      assert.deepEqual(
        JSON.parse(ours[index].output),
        JSON.parse(theirs[0].output),
        `${file} gives other data`,
      );
  }
  return { ours: summarize(ours), theirs: peer && summarize(theirs) };
}

function row(work, { ours, theirs }, speedUp, memory = Infinity) {
  const target = `${speedUp < 1 ? "⅓" : speedUp}×${memory < Infinity ? `, ${memory} MB` : ""}`;
  if (!theirs) return { work, ours: showCost(ours), target };
  const ratio = theirs.time / ours.time;
  return {
    work,
    ours: showCost(ours),
    theirs: showCost(theirs),
    ratio: showRatio(ratio),
    target,
    met: ratio >= speedUp && ours.memory < memory,
  };
}
