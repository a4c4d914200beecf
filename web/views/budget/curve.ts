import { computed, signal } from "@preact/signals";
import type { Outcome } from "#engine/single";
import { pool, timedJobLimit } from "../../engine/pool";
import { solve } from "../../engine/solve";
import { withEdit } from "../../engine/spec";
import { perform } from "../../state/activity";
import { instance } from "../../state/instance";
import { messageOf } from "../../state/notices";
import { engineSettings, settings } from "../../state/settings";
import { levelsUpTo, type Varied } from "./levels";

export interface Curve {
  specKey: string;
  varied: Varied;
  levels: number;
  /** By rising level. */
  points: { level: number; outcome: Outcome }[];
  /** Levels without an answer, such as those that the required items exceed. */
  failures: { level: number; cause: string }[];
}

const latest = signal<Curve | undefined>(undefined);

/** The latest curve, if it is of the instance that is open. */
export const curve = computed(() => (latest.value?.specKey === instance.value?.spec.key ? latest.value : undefined));

/** Searches for the optimum at each level, with the default solver: the curve belongs to the problem, not to a method. */
export function traceCurve(varied: Varied, end: number, timeLimit: number): Promise<void> {
  return perform("budget", async ({ spec, summary }, signal) => {
    const levels = levelsUpTo(end, summary[varied], varied === "limit");
    const chosen = { alpha: 1, threads: 1, memoryLimit: engineSettings().memoryLimit };
    let state: Curve = { specKey: spec.key, varied, levels: levels.length, points: [], failures: [] };
    latest.value = state;
    pool.size = timedJobLimit(settings.peek().threads);
    const job = async (level: number) => {
      try {
        const edited = withEdit(spec, { [varied]: level });
        const outcome = await pool.run(
          (worker) => solve(worker, edited, chosen, { timeLimit, signal, summary }),
          signal,
        );
        state = { ...state, points: [...state.points, { level, outcome }].sort((a, b) => a.level - b.level) };
      } catch (error) {
        if (!signal.aborted) state = { ...state, failures: [...state.failures, { level, cause: messageOf(error) }] };
      }
      latest.value = state;
    };
    await Promise.all(levels.map(job));
  });
}
