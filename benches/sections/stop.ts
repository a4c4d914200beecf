// How soon the built page answers Stop, and how long its main thread is ever held up during a search.
import type { Page } from "@playwright/test";
import type { Bench } from "../bench.ts";
import { generated } from "../cases.ts";
import { figure, table } from "../report.ts";

const SEARCHES = [
  { solver: "auto", threads: 1 },
  { solver: "auto", threads: 2 },
  { solver: "bnb-le-cr", threads: 1 },
  { solver: "bfs-dom", threads: 1 },
];

/** Inside the page: solves for a while, then times Stop until the result can be downloaded. */
const TRIAL = `async (searchMs) => {
  const button = (name) => [...document.querySelectorAll("button")].find((it) => it.textContent === name);
  const pause = (ms) => new Promise((done) => setTimeout(done, ms));
  button("Solve").click();
  let stall = 0;
  for (const end = performance.now() + searchMs; performance.now() < end; ) {
    const before = performance.now();
    await pause(5);
    stall = Math.max(stall, performance.now() - before - 5);
  }
  if (button("Stop").disabled) throw new Error("the search ended before it could be stopped");
  const pressed = performance.now();
  button("Stop").click();
  while (button("Download result").disabled) await pause(0);
  return { latency: performance.now() - pressed, stall };
}`;

const trial = (page: Page, searchMs: number) =>
  page.evaluate<{ latency: number; stall: number }>(`(${TRIAL})(${searchMs})`);

export async function stop(bench: Bench) {
  const page = await (await bench.browser()).newPage({ serviceWorkers: "block" });
  const idle = () => page.locator("main[data-state=idle]").waitFor();
  try {
    await page.goto(await bench.site());
    await idle();
    const endless = generated(bench.scratch, { family: "hard-cov", seed: 1, items: 600, density: 0.03, budget: 20 });
    await page.getByLabel("Open file").setInputFiles(endless.file);
    await idle();
    const columns = ["Solver", "Threads", "Stop, median", "Stop, slowest", "Longest stall of the page"];
    const row = table("Stop in the built page, ms", columns);
    for (const { solver, threads } of SEARCHES) {
      await page.getByLabel("Solver", { exact: true }).selectOption(solver);
      await page.getByLabel("Threads", { exact: true }).selectOption(String(threads));
      const trials = [];
      // Uneven waits, so that Stop falls at different points of a slice.
      for (let index = 0; index < 2 * bench.settings.repeats; index++) trials.push(await trial(page, 600 + 37 * index));
      const latencies = trials.map(({ latency }) => latency).toSorted((a, b) => a - b);
      const stall = Math.max(...trials.map((it) => it.stall));
      const figures = [latencies[latencies.length >> 1], Math.max(...latencies), stall];
      row(`\`${solver}\``, threads, ...figures.map((ms) => figure(ms, 2)));
    }
  } finally {
    await page.close();
  }
}
