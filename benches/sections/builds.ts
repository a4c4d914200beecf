// One solver against itself: in another build, or on more threads.
import { type Bench, isTrivial } from "../bench.ts";
import { familiesNamed, generated } from "../cases.ts";
import type { Case, Effort, Measurement, Runner } from "../measure.ts";
import { figure, note, type Ratio, ratio, spread, table, time, times } from "../report.ts";
import { buildCommand, native } from "../runners/native.ts";

type Side = [name: string, runner: Runner];

interface Duel {
  title: string;
  cases: Case[];
  /** The ratio is the first one's time over the second's. */
  sides: [Side, Side];
  effort?: Partial<Effort>;
  extra?: [column: string, cell: (first: Measurement) => string];
}

export async function duel(bench: Bench, { title, cases, sides, effort, extra }: Duel) {
  const names = sides.map(([name]) => name);
  const row = table(`${title}, seconds`, ["Case", ...names, "Ratio", ...(extra ? [extra[0]] : [])]);
  const ratios: (Ratio | undefined)[] = [];
  for (const instance of cases.filter((it) => !isTrivial(it))) {
    const [first, second] = await bench.measure([sides[0][1], sides[1][1]], instance, effort);
    ratios.push(ratio(first, second));
    const more = extra ? [first ? extra[1](first) : "–"] : [];
    row(`\`${instance.name}\``, time(first), time(second), times(ratios.at(-1)), ...more);
  }
  note(`${names.join(" ÷ ")}: ${spread(ratios)}.`);
}

export async function chromium(bench: Bench) {
  for (const solver of bench.settings.solvers) {
    await duel(bench, {
      title: `\`${solver}\` in Chromium against native, one thread`,
      cases: bench.casesFor(solver),
      sides: [
        ["Chromium", await bench.chromium("single", { solver })],
        ["Native", await bench.native({ solver })],
      ],
      extra: ["Chromium, first run", (run) => figure(run.times[0])],
    });
  }
}

export async function simd(bench: Bench) {
  for (const solver of bench.settings.solvers) {
    await duel(bench, {
      title: `\`${solver}\` in Chromium, scalar against SIMD`,
      cases: bench.casesFor(solver),
      sides: [
        ["Scalar", await bench.chromium("scalar", { solver })],
        ["SIMD", await bench.chromium("single", { solver })],
      ],
    });
  }
}

/** The cases end too soon to show what threads gain, so each hard family is given more items until a search is long. */
async function longSearches(bench: Bench, runner: Runner) {
  const found: Case[] = [];
  for (const { id: family, items: usual } of familiesNamed(/^hard-/)) {
    for (let items = usual; items <= 20 * usual; items = Math.round(1.2 * items)) {
      const instance = generated(bench.scratch, { family, seed: bench.settings.seeds[0], items });
      const run = await runner(instance, bench.settings.timeLimit);
      if (run && run.seconds < 2) continue;
      found.push({ ...instance, name: `${family}, ${items} items` });
      break;
    }
  }
  return found;
}

export async function threads(bench: Bench) {
  const [one, two] = [1, 2].map((threads) => ({ solver: "auto", threads }));
  const long = await longSearches(bench, await bench.native(one));
  const platforms = {
    native: [await bench.native(one), await bench.native(two)],
    "in Chromium": [await bench.chromium("single", one), await bench.chromium("threads", two)],
  };
  for (const [platform, runners] of Object.entries(platforms)) {
    const sides: Duel["sides"] = [
      ["One thread", runners[0]],
      ["Two threads", runners[1]],
    ];
    await duel(bench, {
      title: `\`auto\` ${platform}, searches over 2 s`,
      cases: long,
      sides,
      effort: { patience: 6 },
    });
    await duel(bench, { title: `\`auto\` ${platform}, the cases`, cases: bench.cases, sides });
  }
}

export async function trace(bench: Bench) {
  const without = await buildCommand({ traceCompiledOut: true });
  for (const solver of bench.settings.solvers) {
    await duel(bench, {
      title: `\`${solver}\` with tracing off against compiled out`,
      cases: bench.easyCases(),
      sides: [
        ["Off", await bench.native({ solver })],
        ["Compiled out", native(without, { solver })],
      ],
      // A difference of a per cent shows only over many runs.
      effort: { repeats: 8 * bench.settings.repeats, patience: 2 * bench.settings.patience },
    });
  }
}
