// `auto` on problems of real size, natively and in Chromium's worker.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Bench } from "../bench.ts";
import { checked, type FieldCase, foundBy, gapOf, percent, shortfallOf, timeOrGap } from "../field.ts";
import type { Run } from "../measure.ts";
import { figure, megabytes, note, type Ratio, ratio, spread, table, time } from "../report.ts";
import { duel } from "./builds.ts";

const AUTO = { solver: "auto" };
const ONCE = { repeats: 1 };
const NEARLY = { alpha: 0.99, seconds: 5 };
export const TOWNS = { sitesAPoint: 1 / 50, seconds: 60 };

/** Group limits, a cascade and a cut. Each has its own time limit. */
export const OTHER_CASES = [
  {
    id: "germany-5000-groups",
    folder: "fieldFolder",
    file: "germany-5000.csv",
    flags: "--radius 30km --limit 40 --group-column region --group-limit 4",
    seconds: 20,
  },
  {
    id: "grqc-cascade",
    folder: "dataFolder",
    file: "CA-GrQc.txt",
    flags: "--objective cascade --limit 50",
    seconds: 5,
  },
  { id: "erdos-cut", folder: "dataFolder", file: "Erdos971.mtx", flags: "--objective cut --limit 50", seconds: 20 },
] as const;

const isProven = (run: Run | undefined) => run?.status === "optimal";
const exact = (amount: number | undefined) => (amount === undefined ? "–" : figure(amount, 10));
const largest = (amounts: (number | undefined)[]) =>
  amounts.length > 0 && amounts.every((amount) => amount !== undefined) ? Math.max(...amounts) : undefined;

/** The cases that the flags select, with a note if there are none. */
async function casesFor(bench: Bench, section: string): Promise<FieldCase[]> {
  const cases = await bench.fieldCases();
  if (cases.length === 0) note(`Skipped \`${section}\`: no case of --field is selected.`);
  return cases;
}

export async function field(bench: Bench) {
  const [cases, { peers }] = [await casesFor(bench, "field"), bench.settings];
  if (cases.length === 0) return;
  const runners = [checked(await bench.native(AUTO)), ...peers.values()];
  const columns = ["Case", "`auto`", "Set against the best known", "Peak MB", ...peers.keys()];
  const row = table("Time to a proven optimum, or the gap at the time limit; one thread", columns);
  const results: { ours?: Run; theirs: (Run | undefined)[]; shortfall?: number }[] = [];
  for (const instance of cases) {
    const [ours, ...theirs] = await bench.measure(runners, instance);
    const shortfall = shortfallOf(ours, instance.best);
    results.push({ ours, theirs, shortfall });
    const set = shortfall !== undefined && shortfall < 0 ? `better: ${exact(foundBy(ours))}` : percent(shortfall);
    row(`\`${instance.name}\``, timeOrGap(ours), set, megabytes(ours?.peakBytes), ...theirs.map(timeOrGap));
  }
  const open = results.filter(({ ours }) => !isProven(ours));
  const worst = [open.map(({ ours }) => gapOf(ours)), open.map(({ shortfall }) => shortfall)].map(largest).map(percent);
  const peak = megabytes(largest(results.map(({ ours }) => ours?.peakBytes)));
  const lines = [`Proven: ${results.length - open.length} of ${results.length}. The most memory: ${peak} MB.`];
  if (open.length > 0) lines.push(`Of the others, the widest gap is ${worst[0]}, and the worst set ${worst[1]} off.`);
  for (const [index, name] of [...peers.keys()].entries()) {
    const theirProofs = results.filter(({ theirs }) => isProven(theirs[index]));
    const ratios: (Ratio | undefined)[] = theirProofs.map(({ ours, theirs }) => ratio(theirs[index], ours));
    lines.push(`${name} proves ${ratios.length}${ratios.length > 0 ? `; its time ÷ ours: ${spread(ratios)}` : ""}.`);
  }
  note(lines.map((line) => `- ${line}`).join("\n"));
}

export async function fieldAlpha(bench: Bench) {
  const cases = await casesFor(bench, "field-alpha");
  if (cases.length === 0) return;
  const runner = checked(await bench.native({ ...AUTO, alpha: NEARLY.alpha }));
  const row = table(`α = ${NEARLY.alpha}, one thread`, ["Case", "Seconds", "Status", "Gap"]);
  let inTime = 0;
  for (const instance of cases) {
    const [run] = await bench.measure([runner], instance);
    if (run && ["optimal", "guaranteed"].includes(run.status) && run.seconds <= NEARLY.seconds) inTime++;
    row(`\`${instance.name}\``, time(run), run?.status ?? "–", percent(gapOf(run)));
  }
  note(`Proven within ${NEARLY.seconds} s: ${inTime} of ${cases.length}.`);
}

export async function fieldOther(bench: Bench) {
  const { peers, timeLimit } = bench.settings;
  const entries = OTHER_CASES.map((entry) => ({ ...entry, file: join(bench.settings[entry.folder], entry.file) }));
  const present = entries.filter(({ id, file }) => bench.selects(id) && existsSync(file));
  if (present.length === 0) return note("Skipped `field-other`: none of its cases is selected and present.");
  const runners = [await bench.native(AUTO), ...peers.values()];
  const row = table("Group limits, a cascade and a cut", ["Case", "Limit, s", "`auto`", "Value", ...peers.keys()]);
  for (const entry of present) {
    const limit = Math.min(entry.seconds, timeLimit);
    const [ours, ...theirs] = await bench.measure(runners, await bench.posed(entry), { timeLimit: limit });
    row(`\`${entry.id}\``, limit, timeOrGap(ours), exact(foundBy(ours)), ...theirs.map(timeOrGap));
  }
}

/** Every `stride`th row of --towns as a p-median, or nothing without that file. */
export async function townsCase(bench: Bench, stride = 1) {
  const { townsFile } = bench.settings;
  if (!townsFile) return undefined;
  const [header, ...all] = readFileSync(townsFile, "utf8").trim().split(/\r?\n/);
  const rows = all.filter((_, index) => index % stride === 0);
  const [file, sites] = [join(bench.scratch, `towns-${stride}.csv`), Math.ceil(rows.length * TOWNS.sitesAPoint)];
  writeFileSync(file, [header, ...rows].join("\n"));
  const instance = await bench.posed({ id: `towns-${rows.length}-${sites}`, file, flags: `--limit ${sites}` });
  return { ...instance, points: rows.length };
}

export async function fieldTowns(bench: Bench) {
  const instance = await townsCase(bench);
  if (!instance) return note("Skipped `field-towns`: it needs --towns FILE.");
  const choice = { ...AUTO, threads: 2, alpha: NEARLY.alpha };
  const runners = { Native: await bench.native(choice), Chromium: await bench.chromium("threads", choice) };
  const columns = ["Where", "Seconds", "Status", "Gap", "Total distance", "Peak MB"];
  const row = table(`\`${instance.name}\`, α = ${NEARLY.alpha}, two threads`, columns);
  for (const [name, runner] of Object.entries(runners)) {
    const [run] = await bench.measure([runner], instance, { ...ONCE, timeLimit: TOWNS.seconds });
    row(name, time(run), run?.status ?? "–", percent(gapOf(run)), exact(foundBy(run)), megabytes(run?.peakBytes));
  }
}

export async function fieldGrowth(bench: Bench) {
  const [small, large] = [await townsCase(bench, 10), await townsCase(bench)];
  if (!small || !large) return note("Skipped `field-growth`: it needs --towns FILE.");
  const runner = await bench.native({ ...AUTO, alpha: NEARLY.alpha });
  const columns = ["Case", "Status", "Seconds", "ms a step", "Peak MB"];
  const row = table(`Ten times the points and the sites, α = ${NEARLY.alpha}, one thread`, columns);
  const figures: number[][] = [];
  for (const instance of [small, large]) {
    const [run] = await bench.measure([runner], instance, { ...ONCE, timeLimit: 2 * TOWNS.seconds });
    const { status = "–", seconds = Number.NaN, evaluations = Number.NaN, peakBytes = Number.NaN } = run ?? {};
    // A step gives every site its gain once.
    const own = [seconds, (1000 * seconds) / (evaluations / instance.points), peakBytes / 1e6];
    figures.push(own);
    row(`\`${instance.name}\``, status, ...own.map((amount) => figure(amount)));
  }
  row("Growth", "", ...figures[1].map((amount, index) => `${figure(amount / figures[0][index])}×`));
}

const firstRuns = new Map<string, Run | undefined>();

/** The cases that one native thread proves, in no less than so many seconds. The others give no ratio of times. */
async function provenCases(bench: Bench, section: string, leastSeconds: number): Promise<FieldCase[]> {
  const [cases, runner] = [await casesFor(bench, section), await bench.native(AUTO)];
  for (const instance of cases.filter(({ name }) => !firstRuns.has(name))) {
    firstRuns.set(instance.name, await runner(instance, bench.settings.timeLimit));
  }
  return cases.filter(
    ({ name }) => isProven(firstRuns.get(name)) && (firstRuns.get(name)?.seconds ?? 0) >= leastSeconds,
  );
}

export async function fieldChromium(bench: Bench) {
  await duel(bench, {
    title: "Real size in Chromium against native, one thread",
    cases: await provenCases(bench, "field-chromium", 0),
    sides: [
      ["Chromium", checked(await bench.chromium("single", AUTO))],
      ["Native", await bench.native(AUTO)],
    ],
    extra: ["Chromium, first run", (run) => figure(run.times[0])],
  });
}

export async function fieldThreads(bench: Bench) {
  await duel(bench, {
    title: "Real size, native, searches over 2 s",
    cases: await provenCases(bench, "field-threads", 2),
    sides: [
      ["One thread", await bench.native(AUTO)],
      ["Two threads", checked(await bench.native({ ...AUTO, threads: 2 }))],
    ],
  });
}
