import { expect, test } from "vitest";
import { levelsUpTo } from "./levels";

test("levels are round, and hold the present one and the end", () => {
  expect(levelsUpTo(0.65, 0.33, false)).toEqual([
    0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.33, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65,
  ]);
  expect(levelsUpTo(100, 500, true)).toEqual([10, 20, 30, 40, 50, 60, 70, 80, 90, 100]);
});

test("a number of items is whole", () => {
  expect(levelsUpTo(4, 2, true)).toEqual([1, 2, 3, 4]);
});

test("with nothing to spend there is one level", () => {
  expect(levelsUpTo(0, 0, false)).toEqual([0]);
});
