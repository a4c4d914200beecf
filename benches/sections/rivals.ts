// Our solvers against other solvers, natively and on one thread.
import { type Bench, isTrivial } from "../bench.ts";
import { familiesNamed, generated } from "../cases.ts";
import type { Run } from "../measure.ts";
import { figure, note, type Ratio, ratio, spread, table, time, times } from "../report.ts";

/** A finished run beats any that was stopped. */
function fastest(runs: (Run | undefined)[]) {
  const rank = (run: Run) => Number(run.status === "stopped");
  return runs.filter((run) => run !== undefined).toSorted((a, b) => rank(a) - rank(b) || a.seconds - b.seconds)[0];
}

export async function peers(bench: Bench) {
  const { solvers, peers } = bench.settings;
  const [solver] = solvers;
  const runners = [await bench.native({ solver }), ...peers.values()];
  const row = table("Seconds to a proven optimum", ["Case", `\`${solver}\``, ...peers.keys(), "Fastest peer ÷ ours"]);
  const ratios: (Ratio | undefined)[] = [];
  for (const instance of bench.cases) {
    const [ours, ...theirs] = await bench.measure(runners, instance);
    const lead = isTrivial(instance) ? undefined : ratio(fastest(theirs), ours);
    ratios.push(lead);
    row(`\`${instance.name}\``, time(ours), ...theirs.map(time), times(lead));
  }
  note(`Fastest peer ÷ \`${solver}\`: ${spread(ratios)}.`);
}

export async function solvers(bench: Bench) {
  const { solvers } = bench.settings;
  const runners = await Promise.all(solvers.map((solver) => bench.native({ solver })));
  const row = table("Our solvers, seconds (nodes)", ["Case", ...solvers.map((solver) => `\`${solver}\``)]);
  for (const instance of bench.cases) {
    const runs = await bench.measure(runners, instance);
    row(`\`${instance.name}\``, ...runs.map((run) => (run ? `${time(run)} (${figure(run.nodes ?? 0, 12)})` : "–")));
  }
}

export async function authors(bench: Bench) {
  const { authors } = bench.settings;
  if (!authors) return note("Skipped `authors`: it needs --authors COMMAND.");
  const runners = [await bench.native({ solver: "bnb-le-cr" }), authors];
  const columns = ["Case", "Ours", "Theirs", "Theirs ÷ ours", "Our nodes", "Their nodes"];
  const row = table("`bnb-le-cr` against its authors' code, seconds", columns);
  const ratios: (Ratio | undefined)[] = [];
  for (const instance of bench.easyCases()) {
    const [ours, theirs] = await bench.measure(runners, instance);
    ratios.push(ratio(theirs, ours));
    const nodes = [ours, theirs].map((run) => (run?.nodes === undefined ? "–" : figure(run.nodes, 12)));
    row(`\`${instance.name}\``, time(ours), time(theirs), times(ratios.at(-1)), ...nodes);
  }
  note(`Theirs ÷ ours: ${spread(ratios)}.`);
}

/** `bnb-le-cr` is cut off once it has taken this many times as long as `auto`: some seeds take it minutes. */
const ENOUGH_OF_A_LEAD = 10;

export async function seeds(bench: Bench) {
  const [auto, rival] = [await bench.native({ solver: "auto" }), await bench.native({ solver: "bnb-le-cr" })];
  const families = familiesNamed(/^hard-/);
  const columns = families.flatMap(({ id }) => [`\`${id}\`: \`auto\``, "`bnb-le-cr`", "Ratio"]);
  const row = table("`auto` against `bnb-le-cr` on new seeds, seconds", ["Seed", ...columns]);
  const ratios = families.map((): (Ratio | undefined)[] => []);
  for (const seed of bench.settings.seeds) {
    const cells: string[] = [];
    for (const [index, { id }] of families.entries()) {
      const instance = generated(bench.scratch, { family: id, seed });
      const [ours] = await bench.measure([auto], instance);
      const timeLimit = Math.max(1, (ours?.seconds ?? 0) * ENOUGH_OF_A_LEAD);
      const optimum = ours?.status === "optimal" ? ours.value : undefined;
      const [theirs] = await bench.measure([rival], { ...instance, optimum }, { timeLimit });
      ratios[index].push(ratio(theirs, ours));
      cells.push(time(ours), time(theirs), times(ratios[index].at(-1)));
    }
    row(seed, ...cells);
  }
  note(families.map(({ id }, index) => `- \`${id}\`: ${spread(ratios[index])}.`).join("\n"));
}
