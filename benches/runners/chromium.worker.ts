// The benchmark's side inside Chromium. The bundler points `#engine/single` at the variant under test.
import * as engine from "#engine/single";
import { Slicer } from "../../web/engine/slicer.ts";
import type { Run } from "../measure.ts";

export interface Job {
  json: string;
  settings: { solver: string; threads: number; alpha: number };
  timeLimit: number;
}

async function start(threads: number) {
  const { memory } = await engine.default();
  const { initThreadPool } = { ...engine } as { initThreadPool?: (threads: number) => Promise<void> };
  await initThreadPool?.(threads);
  return memory;
}

let started: Promise<WebAssembly.Memory> | undefined;

async function solve({ json, settings, timeLimit }: Job): Promise<Run | undefined> {
  started ??= start(settings.threads);
  const memory = await started;
  const problem = engine.Problem.parse(json);
  try {
    if (problem.refusal(settings)) return undefined;
    // Making the search is on the clock, as it is in the command line.
    const slicer = new Slicer();
    const search = slicer.run(() => new engine.Search(problem, settings));
    let isDone = false;
    while (!isDone && slicer.seconds < timeLimit) isDone = slicer.run((work) => search.advance(work)).done;
    const outcome = search.result(slicer.seconds);
    search.free();
    return { ...outcome, peakBytes: memory.buffer.byteLength };
  } finally {
    problem.free();
  }
}

self.onmessage = async ({ data }) => self.postMessage(await solve(data).catch(String));
