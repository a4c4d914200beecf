// Rows of features: greedy against apricot and submodlib, and how far `auto` closes the gap.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ask, ROOT, run } from "../../scripts/lib/run.js";
import type { Bench } from "../bench.ts";
import type { Run, Runner } from "../measure.ts";
import { figure, megabytes, note, ratio, table, time, times } from "../report.ts";
import { runProgram } from "../runners/process.ts";

const SCRIPT = join(ROOT, "benches/runners/selection.py");
const PEERS = ["apricot", "submodlib"];

/** Writes an array, or says why it cannot. */
async function array(bench: Bench, name: string, ...sizes: string[]) {
  const { python } = bench.settings;
  if (ask([python, "-c", "import apricot, mlxtend, submodlib; print(1)"]) === undefined) {
    return void note(`Skipped ${name}: it needs --python with apricot-select, submodlib-py and mlxtend.`);
  }
  const file = join(bench.scratch, `${name}.npy`);
  await run([python, SCRIPT, name, file, ...sizes]);
  return file;
}

function figures(run: Run | undefined) {
  const [found, bound] = [run?.totalDistance ?? run?.value, run?.distanceLowerBound ?? run?.upperBound];
  if (!run || found === undefined || bound === undefined || bound === null) return ["–", "–", "–", "–"];
  const gap = run.status === "optimal" ? "proven" : `${figure((100 * Math.abs(bound - found)) / found, 2)}%`;
  return [figure(found, 7), gap, figure(run.seconds), megabytes(run.peakBytes)];
}

const COLUMNS = ["Case", "Value or distance", "Gap", "Seconds", "MB"];

export async function features(bench: Bench) {
  const file = await array(bench, "mnist");
  if (!file) return;
  const [mnist, objectives] = [{ name: "mnist", file }, ["facility", "feature-based"]];
  const flags = (objective: string) => ["--objective", objective, "--limit", "100"];
  const greedy = table("Greedy on MNIST, seconds (value)", ["Objective", "`greedy`", ...PEERS, "Faster peer ÷ ours"]);
  for (const objective of objectives) {
    const peer = (name: string): Runner => {
      return async () => (await runProgram([bench.settings.python, SCRIPT, name, file, objective, "100"], 120))?.run;
    };
    const runners = [await bench.whole({ solver: "greedy", flags: flags(objective) }), ...PEERS.map(peer)];
    const [ours, ...theirs] = await bench.measure(runners, mnist);
    const faster = theirs.filter((run) => run !== undefined).toSorted((a, b) => a.seconds - b.seconds)[0];
    const cells = [ours, ...theirs].map((run) => `${time(run)} (${figure(run?.value ?? Number.NaN, 6)})`);
    greedy(`\`${objective}\``, ...cells, times(ratio(faster, ours)));
  }
  const row = table("`auto` on one thread", COLUMNS);
  for (const objective of objectives) {
    const runner = await bench.whole({ solver: "auto", alpha: 0.99, flags: flags(objective) });
    row(`MNIST, \`${objective}\`, α = 0.99`, ...figures(await runner(mnist, bench.settings.timeLimit)));
  }
  const digits = { name: "digits", file: join(bench.settings.fieldFolder, "digits.csv") };
  for (const limit of existsSync(digits.file) ? ["10", "50", "100"] : []) {
    const runner = await bench.whole({ solver: "auto", flags: ["--metric", "squared-euclidean", "--limit", limit] });
    row(`digits, ${limit}`, ...figures(await runner(digits, bench.settings.timeLimit)));
  }
}

export async function featuresLarge(bench: Bench) {
  const file = await array(bench, "embeddings", "50000");
  if (!file) return;
  const row = table("50,000 × 384 with 500 chosen, on two threads", COLUMNS);
  for (const solver of ["greedy", "auto"]) {
    const flags = ["--objective", "facility", "--limit", "500"];
    const runner = await bench.whole({ solver, threads: 2, alpha: 0.99, flags });
    row(`\`${solver}\`, \`facility\``, ...figures(await runner({ name: "embeddings", file }, 110)));
  }
}
