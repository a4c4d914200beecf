import type { Sample } from "../engine/core";
import { FIGURES } from "../engine/figures";

const MOST_SAMPLES = 400;

const sameBounds = (a: Sample | undefined, b: Sample) => a && FIGURES.every((name) => a[name] === b[name]);

/**
 * Adds samples to a run's history, which stays small however long the run is: a flat stretch keeps
 * its two ends, and a full history drops samples that lie close together on a log scale of time.
 */
export function extended(history: readonly Sample[], samples: readonly Sample[]): Sample[] {
  const all = [...history];
  for (const sample of samples) {
    if (sameBounds(all.at(-1), sample) && sameBounds(all.at(-2), sample)) all.pop();
    all.push(sample);
  }
  return all.length > MOST_SAMPLES ? thinned(all) : all;
}

function thinned(samples: Sample[]): Sample[] {
  const first = samples.find(({ seconds }) => seconds > 0)?.seconds ?? 1;
  const ratio = ((samples.at(-1)?.seconds ?? first) / first) ** (2 / MOST_SAMPLES);
  let kept = -1;
  return samples.filter(({ seconds }, index) => {
    if (seconds <= kept * ratio && index < samples.length - 1) return false;
    kept = seconds;
    return true;
  });
}
