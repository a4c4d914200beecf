import { expect, test } from "vitest";
import type { Sample } from "../engine/core";
import { extended } from "./history";

test("a flat stretch keeps only its two ends", () => {
  const samples = [1, 2, 3, 4].map((seconds) => ({ seconds, value: 5, upperBound: 9 }));
  expect(extended([], samples).map(({ seconds }) => seconds)).toEqual([1, 4]);
});

test("a long run's history stays small, and keeps its first and latest samples", () => {
  let history: Sample[] = [];
  for (let turn = 1; turn <= 20_000; turn++) {
    history = extended(history, [{ seconds: turn / 50, value: turn, upperBound: null }]);
  }
  expect(history.length).toBeLessThanOrEqual(400);
  expect([history[0].value, history.at(-1)?.value]).toEqual([1, 20_000]);
});
