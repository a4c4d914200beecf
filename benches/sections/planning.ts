// The planner's questions, beside each peer on the textbook model.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Bench } from "../bench.ts";
import { town } from "../cases.ts";
import { foundBy, timeOrGap } from "../field.ts";
import { figure, megabytes, note, ratio, table, times } from "../report.ts";

const TOWNS = { folder: "fieldFolder", file: "germany-15000.csv" } as const;
const WITHIN = "--radius 30km";

export const PLANNING_CASES = [
  { id: "cover-90", ...TOWNS, flags: `${WITHIN} --cover 90%` },
  { id: "cover-all", ...TOWNS, flags: `${WITHIN} --cover all` },
  { id: "p-center", ...TOWNS, flags: "--objective p-center --limit 20" },
  { id: "times-2", ...TOWNS, flags: `${WITHIN} --limit 20 --times 2` },
  { id: "capacity-1m", ...TOWNS, flags: `${WITHIN} --limit 20 --capacity 1000000`, alpha: 0.99 },
  { id: "capacity-2m", ...TOWNS, flags: `${WITHIN} --limit 20 --capacity 2000000`, alpha: 0.99 },
  { id: "scp41-all", folder: "dataFolder", file: "scp41.txt", flags: "--cover all" },
  { id: "scp41-90", folder: "dataFolder", file: "scp41.txt", flags: "--cover 90%" },
] as const;

export async function planning(bench: Bench) {
  const { peers } = bench.settings;
  const entries = PLANNING_CASES.map((entry) => ({ ...entry, file: join(bench.settings[entry.folder], entry.file) }));
  const present = entries.filter(({ id, file }) => bench.selects(id) && existsSync(file));
  if (present.length === 0) return note("Skipped `planning`: none of its cases is selected and present.");
  const theirs = [...peers.keys()].flatMap((name) => [name, `${name} ÷ ours`]);
  const row = table("The planner's questions: seconds to a proof, or the gap; one thread", [
    "Case",
    "Answer",
    "`auto`",
    ...theirs,
  ]);
  for (const entry of present) {
    const alpha = "alpha" in entry ? entry.alpha : 1;
    const runners = [await bench.native({ solver: "auto", alpha }), ...peers.values()];
    const [ours, ...others] = await bench.measure(runners, await bench.posed(entry));
    // A peer proves the optimum, so its time says nothing of a lower α.
    const cells = others.flatMap((run) => [timeOrGap(run), alpha === 1 ? times(ratio(run, ours)) : "–"]);
    const name = `\`${entry.id}\`${alpha === 1 ? "" : `, α = ${alpha}`}`;
    row(name, figure(foundBy(ours) ?? Number.NaN, 9), timeOrGap(ours), ...cells);
  }
}

export async function roads(bench: Bench) {
  const homes = town(bench.scratch);
  const columns = ["Question", "Ready, s", "MB", "Whole run at α = 0.99", "MB"];
  const row = table("100,800 streets and 5,000 homes, with 20 sites; one thread", columns);
  for (const question of ["--radius 2km", "--objective p-median"]) {
    const flags = ["--roads", homes.roads, "--limit", "20", ...question.split(" ")];
    const runner = await bench.whole({ solver: "auto", alpha: 0.99, flags });
    const [ready, solved] = [await runner(homes, 0), await runner(homes, bench.settings.timeLimit)];
    const [before, after] = [ready, solved].map((run) => megabytes(run?.peakBytes));
    row(`\`${question}\``, figure(ready?.seconds ?? Number.NaN), before, timeOrGap(solved), after);
  }
}
