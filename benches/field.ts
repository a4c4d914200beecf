// The problems of real size: data files with the flags that pose them, and what is known of their answers.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Case, Run, Runner } from "./measure.ts";
import { figure, time } from "./report.ts";

/** An entry of a folder's cases.json. `best` is the total distance where the problem has one, and else the value. */
export interface FieldEntry {
  id: string;
  file: string;
  flags: string;
  best?: number;
  proven?: boolean;
}

export type FieldCase = Case & Pick<FieldEntry, "best" | "proven">;

/** Best known distances are given to ten digits, and results may be off by 1e-9. */
const SLACK = 2e-9;

export function fieldEntries(folder: string): FieldEntry[] {
  const list = join(folder, "cases.json");
  const entries: FieldEntry[] = existsSync(list) ? JSON.parse(readFileSync(list, "utf8")) : [];
  return entries.map((entry) => ({ ...entry, file: join(folder, entry.file) }));
}

/** As an instance file, which every runner and peer takes. */
export function posed(command: string, scratch: string, { id, file, flags, best, proven }: FieldEntry): FieldCase {
  const instance = join(scratch, `${id}.json`);
  const options = { maxBuffer: 2 ** 29, stdio: "pipe" } as const;
  writeFileSync(instance, execFileSync(command, ["convert", file, ...flags.split(" ")], options));
  return { name: id, file: instance, best, proven };
}

/** A run's set and bound in the problem's own terms. `sign` is 1 where more is better. */
function standing(run: Run) {
  const found = run.cost ?? run.maxDistance ?? run.totalDistance;
  return found === undefined
    ? { found: run.value, bound: run.upperBound ?? undefined, sign: 1 }
    : { found, bound: run.costLowerBound ?? run.distanceLowerBound, sign: -1 };
}

export const foundBy = (run: Run | undefined) => run && standing(run).found;

/** How far the bound is from the set, as a share of the set's figure. */
export function gapOf(run: Run | undefined): number | undefined {
  if (!run) return undefined;
  if (run.status === "optimal") return 0;
  const { found, bound } = standing(run);
  return found && bound !== undefined ? Math.abs(bound - found) / found : undefined;
}

export const percent = (share: number | undefined) => (share === undefined ? "–" : `${figure(100 * share, 2)}%`);

/** The time to a proof, or else the gap that was left. */
export function timeOrGap(run: Run | undefined): string {
  if (run?.status === "optimal" || run?.status === "guaranteed") return `**${time(run)} s**`;
  return gapOf(run) === undefined ? time(run) : percent(gapOf(run));
}

/** How much worse than the best known the set is, as a share of that. It is negative for a better one. */
export function shortfallOf(run: Run | undefined, best: number | undefined): number | undefined {
  if (!run || best === undefined) return undefined;
  const { found, sign } = standing(run);
  const share = found === undefined ? undefined : (sign * (best - found)) / best;
  return share !== undefined && Math.abs(share) <= SLACK ? 0 : share;
}

/** Ends the benchmark at a bound that a known set refutes, or at a set that beats a proven optimum. */
export function checked(runner: Runner): Runner {
  return async (instance: FieldCase, timeLimit) => {
    const [run, { name, best, proven }] = [await runner(instance, timeLimit), instance];
    if (!run || best === undefined) return run;
    const { found, bound = run.status === "optimal" ? found : undefined, sign } = standing(run);
    if (bound !== undefined && sign * (best - bound) > SLACK * best) {
      throw new Error(`On ${name} a solver claims the bound ${bound}, but a set of ${best} is known.`);
    }
    if (proven && (shortfallOf(run, best) ?? 0) < 0) {
      throw new Error(`On ${name} a solver claims a set of ${found}, but the optimum is ${best}.`);
    }
    return run;
  };
}
