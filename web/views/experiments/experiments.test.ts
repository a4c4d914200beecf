import { expect, onTestFinished, test, vi } from "vitest";
import type { WorkerContext } from "../../engine/context";
import { wasm } from "../step/fixtures";
import calls from "./experiments.calls";

test("a run's time is that of warm code", () => {
  // A made-up clock, on which all is slow for the first 90 ms.
  let now = 0;
  vi.stubGlobal("performance", { now: () => (now += now < 90 ? 30 : 0.1) });
  onTestFinished(() => void vi.unstubAllGlobals());
  const { catalogue, measure } = calls({ wasm } as WorkerContext);
  const outcome = measure({ experiment: catalogue()[0].id, size: "quick", instances: 1 }, 0, 2 ** 28);
  expect(outcome.status).toBe("guaranteed");
  expect(outcome.seconds).toBeLessThan(0.02);
});
