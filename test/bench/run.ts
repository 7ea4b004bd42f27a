// The benchmark: `npm run bench -- --help`. It prints a Markdown table, and fails on a missed target.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { program } from "commander";
import { bindings, format, kubernetes, large4, normalize, sourcegraph } from "./commands";
import { editor, sourcegraphEditor, workspaceSize } from "./editor";
import { growth } from "./growth";

/** Each group's name, its rows, and the option that says where its input is. */
const GROUPS = [
  ["kubernetes", kubernetes, "kubernetes"],
  ["sourcegraph", sourcegraph, "evaluation"],
  ["large4", large4, "evaluation"],
  ["normalize", normalize, "evaluation"],
  ["editor", editor, "kubernetes"],
  ["sourcegraph-editor", sourcegraphEditor, "evaluation"],
  ["format", format, "kubernetes"],
  ["bindings", bindings, "swagger"],
  ["growth", growth],
  ["workspace-size", workspaceSize],
];

const path = (given) => resolve(given);
const options = program
  .name("npm run bench --")
  .option("--peer <file>", "the reference dhall-to-json", path)
  .option("--kubernetes <folder>", "a checkout of dhall-kubernetes", path)
  .option("--evaluation <folder>", "dhall/benchmark/evaluation of dhall-haskell", path)
  .option("--swagger <file>", "the OpenAPI document of Kubernetes", path)
  .option("--runs <count>", "runs of each command", Number, 5)
  .option("--only <group...>", GROUPS.map(([name]) => name).join(", "))
  .parse()
  .opts();

async function main() {
  const peer =
    options.peer && execFileSync(options.peer, ["--version"], { encoding: "utf8" }).trim();
  console.log(
    `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, reference ${peer ?? "not given"}\n`,
  );
  console.log(
    "| Work | Tadka | Reference | Ratio | Target | Met |\n| --- | --- | --- | --- | --- | --- |",
  );
  const results = {};
  const skipped = [];
  for (const [name, rows, input] of GROUPS) {
    if (options.only && !options.only.includes(name)) continue;
    if (input && !options[input]) {
      skipped.push(`Skipped ${name}, which needs --${input}.`);
      continue;
    }
    for await (const { work, ours, theirs = "", ratio = "", target, met } of rows(
      options,
      results,
    )) {
      console.log(
        `| ${[work, ours, theirs, ratio, target, met === undefined ? "not compared" : met ? "yes" : "NO"].join(" | ")} |`,
      );
      if (met === false) process.exitCode = 1;
    }
  }
  if (skipped.length > 0) console.log(`\n${skipped.join("\n")}`);
}

void main();
