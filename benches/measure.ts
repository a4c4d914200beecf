// What a measurement is, and how rivals are timed against each other.

/** One instance file. */
export interface Case {
  name: string;
  file: string;
  /** The known optimum, which every proof is checked against. */
  optimum?: number;
}

/** The part of a result that every runner gives. Ours give the rest too. */
export interface Run {
  status: "optimal" | "guaranteed" | "stopped" | "heuristic";
  seconds: number;
  value?: number;
  upperBound?: number | null;
  nodes?: number;
  evaluations?: number;
  totalDistance?: number;
  maxDistance?: number;
  distanceLowerBound?: number;
  cost?: number;
  costLowerBound?: number;
  peakBytes?: number;
}

/** Solves a case within a time limit; nothing where it does not apply. */
export type Runner = (instance: Case, timeLimit: number) => Promise<Run | undefined>;

/** The run of median time, with all the times in the order they were taken. */
export interface Measurement extends Run {
  times: number[];
}

export interface Effort {
  timeLimit: number;
  /** The most runs of one runner on one case. */
  repeats: number;
  /** A runner is not run again once its runs have taken this many seconds. */
  patience: number;
}

/** Known optima have four decimals, and some peers compute in single precision. */
const agrees = (value: number, optimum: number) => Math.abs(value - optimum) <= 1e-4 + 1e-5 * Math.abs(optimum);

/** Plans of the least cost, or of the smallest worst distance, may differ in value. */
const answerOf = (run: Run) => run.cost ?? run.maxDistance ?? run.value;

function checkAgainst(optimum: number | undefined, run: Run, name: string) {
  const isInDistanceOnly = run.value === undefined && run.totalDistance !== undefined;
  if (
    optimum === undefined ||
    isInDistanceOnly ||
    run.status !== "optimal" ||
    agrees(answerOf(run) ?? Number.NaN, optimum)
  )
    return;
  throw new Error(`On ${name} a solver claims the optimum ${answerOf(run)}, but it is ${optimum}.`);
}

function summarise(runs: Run[]): Measurement | undefined {
  const median = runs.toSorted((a, b) => a.seconds - b.seconds)[Math.floor((runs.length - 1) / 2)];
  return median && { ...median, times: runs.map((run) => run.seconds) };
}

/** Runs the runners in turn, round after round, so that a slow spell of the machine falls on all alike. */
export async function measure(runners: Runner[], instance: Case, { timeLimit, repeats, patience }: Effort) {
  const records = runners.map((runner) => ({ runner, runs: [] as Run[], isOver: false }));
  let optimum = instance.optimum;
  for (let round = 0; round < repeats; round++) {
    for (const record of records.filter(({ isOver }) => !isOver)) {
      const run = await record.runner(instance, timeLimit);
      if (run) {
        checkAgainst(optimum, run, instance.name);
        if (run.status === "optimal") optimum ??= answerOf(run);
        record.runs.push(run);
      }
      const spent = record.runs.reduce((sum, { seconds }) => sum + seconds, 0);
      record.isOver = !run || run.status === "stopped" || spent >= patience;
    }
  }
  return records.map(({ runs }) => summarise(runs));
}
