import { afterEach, expect, test, vi } from "vitest";
import { Slicer, STEADY_WORK } from "./slicer";

afterEach(() => vi.restoreAllMocks());

/** The allowance that a slicer settles on, where a slice takes `duration(work)` ms on a made-up clock. */
function settledWork(duration: (work: number) => number): number {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const slicer = new Slicer();
  const slice = (work: number) => {
    now += duration(work);
    return work;
  };
  for (let turn = 0; turn < 100; turn++) slicer.run(slice);
  expect(slicer.seconds).toBeCloseTo(now / 1000);
  return slicer.run(slice);
}

test("slices settle at 20 ms on a fast machine and on a slow one", () => {
  expect([0.5e-6, 8e-6].map((msPerUnit) => settledWork((work) => work * msPerUnit))).toEqual([40e6, 2.5e6]);
});

test("a search whose every report is slow still gets work done", () => {
  expect(settledWork(() => 50)).toBe(STEADY_WORK);
});
