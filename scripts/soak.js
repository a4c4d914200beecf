// Checks millions of seeded searches against brute force, over every objective, question and solver. It is too long for CI.
// An argument sets the seeds for each objective and kind of constraint.
import { Failure, main, run } from "./lib/run.js";

const DEFAULT_SEEDS = "200";

await main(async () => {
  const [seeds = DEFAULT_SEEDS] = process.argv.slice(2);
  if (!/^[1-9]\d*$/.test(seeds))
    throw new Failure(`The number of seeds must be a whole number from 1, not "${seeds}".`);
  let output = "";
  const onOutput = (/** @type {string} */ text) => {
    output += text;
    process.stdout.write(text);
  };
  // The test profile keeps overflow checks and debug assertions on.
  const tests = ["cargo", "test", "--test", "solvers", "--", "--show-output", "matrix::"];
  await run(tests, { env: { SUBMAX_SEEDS: seeds }, onOutput });
  const runs = [...output.matchAll(/^checked (\d+) runs$/gm)].reduce((sum, [, count]) => sum + Number(count), 0);
  if (runs === 0) throw new Failure("No test said how many runs it checked.");
  console.log(`soak: ${runs.toLocaleString("en-US")} runs agree with brute force`);
});
