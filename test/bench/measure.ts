// Timing whole commands, and the rows that the benchmark reports.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const TADKA = [
  process.execPath,
  fileURLToPath(new URL("../../dist/tadka.js", import.meta.url)),
];

export const scratch = mkdtempSync(join(tmpdir(), "tadka-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function newFolder(files = {}) {
  const folder = mkdtempSync(join(scratch, "f"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Wall time in milliseconds, start-up included, and peak resident memory in MB from GNU time. */
export function run(command, cache = newFolder(), statuses = [0]) {
  const report = join(scratch, "memory");
  const env = { ...process.env, XDG_CACHE_HOME: cache, NODE_EXTRA_CA_CERTS: undefined };
  const start = performance.now();
  const result = spawnSync("time", ["-f", "%M", "-o", report, ...command], {
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const time = performance.now() - start;
  if (result.error)
    throw new Error(`The benchmark needs GNU time on the PATH: ${result.error.message}`);
  if (!statuses.includes(result.status))
    throw new Error(`${command.join(" ")} failed:\n${result.stderr.slice(0, 2000)}`);
  const kilobytes = Number(readFileSync(report, "utf8").trim().split("\n").at(-1));
  return { time, memory: kilobytes / 1024, output: result.stdout };
}

/** The median time and the highest peak memory. */
export function summarize(runs) {
  return {
    time: percentile(
      runs.map(({ time }) => time),
      50,
    ),
    memory: Math.max(...runs.map(({ memory }) => memory)),
  };
}

export function repeat(count, once) {
  return Array.from({ length: count }, (_, index) => once(index));
}

export function percentile(values, rank) {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1];
}

export function showTime(milliseconds) {
  if (milliseconds >= 1000) return `${Number((milliseconds / 1000).toPrecision(3))} s`;
  return `${milliseconds.toFixed(milliseconds < 20 ? 1 : 0)} ms`;
}

export function showCost({ time, memory }) {
  return `${showTime(time)}, ${memory.toFixed(0)} MB`;
}

export function showRatio(ratio) {
  return `${ratio.toFixed(ratio < 20 ? 1 : 0)}×`;
}
