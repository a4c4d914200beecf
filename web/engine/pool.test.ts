import { expect, test, vi } from "vitest";
import { timedJobLimit, WorkerPool } from "./pool";

vi.hoisted(() => vi.stubGlobal("navigator", { hardwareConcurrency: 4 }));

test("timed jobs never share a core", () => {
  const limits = [1, 2, 4, 16].map((cores) => timedJobLimit(16, cores));
  expect(limits).toEqual([1, 2, 2, 8]);
  expect(timedJobLimit(3, 16)).toBe(3);
});

test("a pool gives each worker one job at a time, and skips the jobs that were cancelled", async () => {
  const pool = new WorkerPool();
  const cancel = new AbortController();
  const busy = new Set<object>();
  const sizes: number[] = [];
  const jobs = [0, 1, 2, 3, 4, 5].map((index) =>
    pool.run(async (worker) => {
      sizes.push(busy.add(worker).size);
      if (index === 3) cancel.abort();
      await new Promise((resolve) => setTimeout(resolve));
      busy.delete(worker);
      if (index === 0) throw new Error("a failed job frees its worker");
    }, cancel.signal),
  );
  const ends = (await Promise.allSettled(jobs)).map(({ status }) => status === "fulfilled");
  expect(ends).toEqual([false, true, true, true, false, false]);
  expect(sizes).toEqual([1, 2, 2, 2]);
});
