import { expect, test } from "vitest";
import { checked, gapOf, shortfallOf } from "./field.ts";
import { measure, type Run, type Runner } from "./measure.ts";
import { geometricMean, ratio, time, times } from "./report.ts";
import { peer } from "./runners/peer.ts";

const proof = (seconds: number, value = 7): Run => ({ status: "optimal", seconds, value });
const cut: Run = { status: "stopped", seconds: 20 };
const CASE = { name: "sensors", file: "a file.json", optimum: 7 };
const EFFORT = { timeLimit: 20, repeats: 5, patience: 100 };

const replaying =
  (...runs: Run[]): Runner =>
  async () =>
    runs.shift();

test("a time that was cut short gives only a bound, in a ratio and in a mean", () => {
  expect([time(cut), times(ratio(cut, proof(2))), times(ratio(proof(2), cut))]).toEqual(["> 20", "> 10×", "< 0.1×"]);
  expect(ratio(cut, cut)).toBeUndefined();
  expect(times(geometricMean([ratio(proof(2), proof(1)), ratio(proof(8), proof(1)), undefined]))).toBe("4×");
  expect(times(geometricMean([ratio(cut, proof(2)), ratio(proof(40), proof(1))]))).toBe("> 20×");
  expect(geometricMean([ratio(cut, proof(2)), ratio(proof(2), cut)])).toBeUndefined();
});

test("a measurement is the median run, and a runner that was stopped is not run again", async () => {
  const runners = [
    replaying(...[9, 1, 3, 2, 8].map((seconds) => proof(seconds))),
    replaying(cut, proof(1)),
    replaying(),
  ];
  expect(await measure(runners, CASE, EFFORT)).toEqual([
    { ...proof(3), times: [9, 1, 3, 2, 8] },
    { ...cut, times: [20] },
    undefined,
  ]);
});

test("a wrong optimum ends the benchmark, also where only a rival knows the right one", async () => {
  await expect(measure([replaying(proof(1, 6))], CASE, EFFORT)).rejects.toThrow("claims the optimum 6");
  const rivals = [replaying(proof(1, 7)), replaying(proof(1, 6))];
  await expect(measure(rivals, { ...CASE, optimum: undefined }, EFFORT)).rejects.toThrow("but it is 7");
});

test("a run of real size is judged in its own terms, and against what is known", async () => {
  const inDistance = { ...cut, value: 9800, upperBound: 9810, totalDistance: 200, distanceLowerBound: 190 };
  const inValue = { ...cut, value: 200, upperBound: 210 };
  expect([gapOf(inDistance), gapOf(inValue), gapOf(cut)]).toEqual([0.05, 0.05, undefined]);
  expect([shortfallOf(inDistance, 160), shortfallOf(inValue, 160)]).toEqual([0.25, -0.25]);
  const run = (result: Run, best: number, proven = false) => {
    const instance = { ...CASE, best, proven };
    return checked(replaying(result))(instance, 20);
  };
  expect(await run(inDistance, 195, true)).toBe(inDistance);
  await expect(run(inDistance, 189)).rejects.toThrow("claims the bound 190");
  await expect(run(inValue, 211)).rejects.toThrow("claims the bound 210");
  await expect(run(inDistance, 201, true)).rejects.toThrow("but the optimum is 201");
});

test("a peer is given the file and the limit, and may decline or fail", async () => {
  const echoing = peer(`printf '{"status": "optimal", "file": "%s", "seconds": %s}'`);
  expect(await echoing(CASE, 20)).toEqual({ status: "optimal", file: "a file.json", seconds: 20 });
  expect(await peer("sh -c 'exit 3'")(CASE, 20)).toBeUndefined();
  await expect(peer("true")(CASE, 20)).rejects.toThrow("gave no result");
});
