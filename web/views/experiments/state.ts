import { signal } from "@preact/signals";
import type { ExperimentInfo, ExperimentOptions, ExperimentReport } from "#engine/single";
import { EngineWorker } from "../../engine/client";
import { eitherSignal } from "../../engine/deadline";
import { pool, timedJobLimit } from "../../engine/pool";
import type { InstanceSpec } from "../../engine/spec";
import { perform } from "../../state/activity";
import type { OpenInstance } from "../../state/instance";
import { messageOf, notify } from "../../state/notices";
import { settings } from "../../state/settings";
import type calls from "./experiments.calls";
import type { Recorded } from "./experiments.calls";
import { keep, kept } from "./stored";

/** Plans and reports have a worker to themselves, so that they never wait for a large open instance. */
export const api = new EngineWorker().calls<typeof calls>("experiments");

const REFRESH_MS = 400;
/** Reporting may take this share of the time, so that it does not slow the runs that it reports. */
const REPORTING_SHARE = 0.03;

export interface Results {
  options: ExperimentOptions;
  recorded: Recorded;
  report: ExperimentReport;
  /** The instance that they are on, if the experiment takes the open one. */
  specKey?: string;
}

/** The latest results of each experiment, by its id. */
export const results = signal<Record<string, Results>>({});
/** The experiment under way, and the runs that its workers are making. */
export const running = signal<{ id: string; workers: number; runs: string[] } | undefined>(undefined);

function show(latest: Results): void {
  results.value = { ...results.peek(), [latest.options.experiment]: latest };
}

const planInWords = (report: ExperimentReport, runs: string[]) => [report.setup, ...runs].join("\n");

/** Brings back the runs made before a reload. Damaged ones are passed over. */
export async function restore(id: string): Promise<void> {
  const stored = results.peek()[id] ? undefined : await kept(id);
  if (!stored) return;
  const { options, recorded, plan } = stored;
  try {
    const [report, { runs }] = await Promise.all([api.report(options, recorded), api.plan(options)]);
    if (plan === planInWords(report, runs) && !results.peek()[id]) show({ options, recorded, report });
  } catch {}
}

async function makeRuns(options: ExperimentOptions, earlier: Recorded, stopped: AbortSignal, spec?: InstanceSpec) {
  const { runs, batches } = await api.plan(options);
  const recorded = [...earlier];
  const made = new Set(recorded.map(([run]) => run));
  const underWay = new Set<number>();
  const failure = new AbortController();
  const signal = eitherSignal(stopped, failure.signal);
  pool.size = timedJobLimit(settings.peek().threads);
  const workers = Math.min(pool.size, batches.length);
  const memoryLimit = Math.floor((settings.peek().memoryMegabytes * 2 ** 20) / workers);

  let reported = -1;
  const refresh = async () => {
    running.value = { id: options.experiment, workers, runs: [...underWay].map((run) => runs[run] ?? "") };
    if (reported === recorded.length) return;
    const soFar = [...recorded];
    reported = soFar.length;
    const report = await api.report(options, soFar);
    show({ options, recorded: soFar, report, specKey: spec?.key });
    if (!spec && soFar.length > 0) void keep({ options, recorded: soFar, plan: planInWords(report, runs) });
  };

  const makeBatch = async (worker: EngineWorker, batch: number[]) => {
    const end = () => worker.close();
    signal.addEventListener("abort", end);
    worker.hold(spec);
    try {
      for (const run of batch.filter((run) => !made.has(run))) {
        signal.throwIfAborted();
        underWay.add(run);
        const outcome = await worker.calls<typeof calls>("experiments").measure(options, run, memoryLimit, spec?.key);
        recorded.push([run, outcome]);
        underWay.delete(run);
      }
      await worker.shrink();
    } finally {
      signal.removeEventListener("abort", end);
    }
  };
  const queue = batches.values();
  const work = async () => {
    try {
      for (const batch of queue) await pool.run((worker) => makeBatch(worker, batch), signal);
    } catch (error) {
      if (!signal.aborted) failure.abort(error);
    }
  };

  await refresh();
  const ended = Promise.all(Array.from({ length: workers }, work)).then(() => true);
  for (let pause = REFRESH_MS / 4, isOver = false; !isOver; ) {
    isOver = await Promise.race([ended, new Promise<boolean>((resolve) => setTimeout(resolve, pause, false))]);
    const before = performance.now();
    await refresh().catch((error) => failure.abort(error));
    pause = Math.max(REFRESH_MS, (performance.now() - before) / REPORTING_SHARE);
  }
  failure.signal.throwIfAborted();
}

/** Makes the runs that `earlier` lacks, each on one thread with a core to itself. */
export function startExperiment(info: ExperimentInfo, options: ExperimentOptions, earlier: Recorded = []) {
  const work = async ({ spec }: OpenInstance, stopped: AbortSignal) => {
    try {
      await makeRuns(options, earlier, stopped, info.needsProblem ? spec : undefined);
    } catch (error) {
      notify({ tone: "error", title: "The experiment could not go on", detail: messageOf(error) });
    } finally {
      running.value = undefined;
    }
  };
  return perform("experiment", work);
}
