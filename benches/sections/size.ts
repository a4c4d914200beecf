// Memory, growth, and large or famous instances.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Bench } from "../bench.ts";
import { benchmarkFamilies, generated, sparseCoverage } from "../cases.ts";
import type { Run } from "../measure.ts";
import { figure, megabytes, note, table, time } from "../report.ts";

const ONCE = { repeats: 1 };
const exact = (value: number | null | undefined) => (typeof value === "number" ? figure(value, 8) : "–");
const answer = (run: Run | undefined) => [run?.status ?? "–", exact(run?.value), exact(run?.upperBound)];

export async function libraries(bench: Bench) {
  const files = [
    { name: "pmed40", file: "pmed40.txt", timeLimit: bench.settings.timeLimit },
    { name: "BMCP 585 × 600", file: "bmcp_585_600_0.05_2000.txt", timeLimit: 10 },
  ].map((it) => ({ ...it, file: join(bench.settings.dataFolder, it.file) }));
  if (!files.every(({ file }) => existsSync(file))) return note("Skipped `libraries`: --data lacks its files.");
  const runner = await bench.native({ solver: "auto" });
  const columns = ["File", "Seconds", "Status", "Value", "Upper bound", "Total distance", "Peak MB"];
  const row = table("Files from benchmark libraries, `auto`, one thread", columns);
  for (const instance of files) {
    const [run] = await bench.measure([runner], instance, { timeLimit: instance.timeLimit });
    row(instance.name, time(run), ...answer(run), exact(run?.totalDistance), megabytes(run?.peakBytes));
  }
}

export async function memory(bench: Bench) {
  const solver = "auto";
  const runners = [await bench.native({ solver }), await bench.native({ solver, threads: 2 })];
  runners.push(await bench.chromium("single", { solver }));
  const row = table("Peak memory of `auto`, MB", ["Case", "Native", "Native, two threads", "Wasm memory"]);
  for (const instance of bench.cases) {
    const runs = await bench.measure(runners, instance, ONCE);
    row(`\`${instance.name}\``, ...runs.map((run) => megabytes(run?.peakBytes)));
  }
}

export async function growth(bench: Bench) {
  const runner = await bench.native({ solver: "auto" });
  const columns = ["Family", "Targets", "µs a node", "Growth", "Peak MB", "Growth"];
  const row = table("`auto` with ten times the targets", columns);
  const pair = (small: number, large: number) => [`${figure(small)} → ${figure(large)}`, `${figure(large / small)}×`];
  for (const { id: family, targets: usual } of benchmarkFamilies()) {
    const sizes = [1, 10].map((factor) => factor * usual);
    const runs: Run[] = [];
    for (const targets of sizes) {
      const instance = generated(bench.scratch, { family, seed: bench.settings.seeds[0], targets });
      const [run] = await bench.measure([runner], instance, { timeLimit: Math.min(5, bench.settings.timeLimit) });
      if (run) runs.push(run);
    }
    const [smallTime, largeTime] = runs.map(({ seconds, nodes = 1 }) => (seconds * 1e6) / Math.max(1, nodes));
    const [smallPeak, largePeak] = runs.map(({ peakBytes = Number.NaN }) => peakBytes / 1e6);
    const targets = sizes.map((size) => figure(size)).join(" → ");
    row(`\`${family}\``, targets, ...pair(smallTime, largeTime), ...pair(smallPeak, largePeak));
  }
}

export async function sparse(bench: Bench) {
  const choice = { solver: "auto", alpha: 0.9 };
  const runners = [await bench.native(choice), await bench.chromium("single", choice)];
  const columns = ["Targets", "Weights", "Native, s", "Chromium, s", "Status", "Value", "Upper bound", "Peak MB"];
  const row = table("Sparse coverage: 100 of 100,000 items, 1,000,000 pairs, α = 0.9", columns);
  for (const targets of [2000, 10_000, 100_000]) {
    for (const isWeighted of [false, true]) {
      const [run, inBrowser] = await bench.measure(runners, sparseCoverage(bench.scratch, targets, isWeighted), ONCE);
      const weights = isWeighted ? "uniform" : "unit";
      row(figure(targets), weights, time(run), time(inBrowser), ...answer(run), megabytes(run?.peakBytes));
    }
  }
}
