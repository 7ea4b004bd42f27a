// `npm run fuzz -- TARGET MINUTES [SEED]`. Stops at the first failure, and prints it shrunk.
import fc from "fast-check";
import * as targets from "./targets";

const [name, minutes = "10", seed = String(Date.now())] = process.argv.slice(2);
if (!Object.hasOwn(targets, name) || !(Number(minutes) > 0) || !/^\d+$/.test(seed)) {
  console.error(`Usage: npm run fuzz -- ${Object.keys(targets).join("|")} MINUTES [SEED]`);
  process.exit(2);
}

const deadline = Date.now() + Number(minutes) * 60_000;
let cases = 0;
// In batches, so that the seed of a failure repeats it in seconds.
for (let batch = Number(seed); Date.now() < deadline; batch++) {
  const run = fc.check(targets[name], { seed: batch, numRuns: 200 });
  cases += run.numRuns;
  if (run.failed) {
    console.error(run.errorInstance, `\nInput: ${fc.stringify(run.counterexample)}`);
    console.error(`Failed after ${cases} cases. To repeat it: npm run fuzz -- ${name} 1 ${batch}`);
    process.exit(1);
  }
}
console.log(`${name}: ${cases} cases in ${minutes} minutes from seed ${seed}, and no failure.`);
