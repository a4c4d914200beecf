import { expect, test } from "vitest";
import { scaleFor } from "./scale";

const LOG = { label: "", log: true };

test("a log scale over many decades has ticks at powers of ten", () => {
  expect(scaleFor(LOG, [1, 80_000], [0, 100], 6).ticks).toEqual([1, 10, 100, 1000, 10_000, 100_000]);
});

test("a log scale puts zero at its low end", () => {
  expect(scaleFor(LOG, [0, 3, 40], [0, 100], 6).at(0)).toBe(0);
});

test.each([[[]], [[0]], [[5, 5]], [[1, 1 + 1e-13]], [[1e-9, 1e12]], [[-3, -3]]])(
  "the values %j get finite places and two or more ticks on either scale",
  (values: number[]) => {
    for (const axis of [LOG, { label: "" }]) {
      const { at, ticks } = scaleFor(axis, values, [0, 100], 5);
      expect(new Set(ticks).size).toBeGreaterThan(1);
      expect([...values, ...ticks].filter((value) => !(at(value) >= 0 && at(value) <= 100))).toEqual([]);
    }
  },
);
