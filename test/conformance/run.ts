// Runs the acceptance tests of a dhall-lang checkout: `npm run conformance -- DIR`.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { SUITES } from "./suites";

async function main(given) {
  if (!given || !existsSync(join(given, "tests"))) {
    console.error("Usage: npm run conformance -- DIR, where DIR is a checkout of dhall-lang.");
    return 2;
  }
  const scratch = mkdtempSync(join(tmpdir(), "tadka-conformance-"));
  const checkout = join(scratch, "dhall-lang");
  symlinkSync(resolve(given), checkout, "junction");
  const total = { passed: 0, failed: 0, skipped: 0 };
  try {
    for (const [name, suite] of Object.entries(SUITES)) {
      const counts = await runSuite(checkout, name, suite);
      console.log(`${name.padEnd(30)} ${summary(counts)}`);
      for (const key of Object.keys(total)) total[key] += counts[key];
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  if (total.skipped > 0)
    console.log("The skipped cases import the Prelude, which this checkout does not have.");
  console.log(`conformance: ${summary(total)}`);
  return total.failed > 0 || total.passed === 0 ? 1 : 0;
}

async function runSuite(checkout, name, { files: [first, second], run }) {
  const folder = join(checkout, "tests", name);
  const hasPrelude = existsSync(join(checkout, "Prelude"));
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const entry of readdirSync(folder, { recursive: true }).sort()) {
    if (!entry.endsWith(first) || entry.endsWith("ENV.dhall")) continue;
    const a = join(folder, entry);
    if (
      !hasPrelude &&
      !name.startsWith("parser") &&
      readFileSync(a, "utf8").includes("../Prelude/")
    ) {
      counts.skipped++;
      continue;
    }
    try {
      await run(a, second && a.slice(0, -first.length) + second, checkout);
      counts.passed++;
    } catch (error) {
      counts.failed++;
      console.log(`FAILED ${relative(checkout, a)}\n${String(error.message).slice(0, 600)}\n`);
    }
  }
  return counts;
}

function summary({ passed, failed, skipped }) {
  return `${passed} passed, ${failed} failed, ${skipped} skipped`;
}

void main(process.argv[2]).then((code) => (process.exitCode = code));
