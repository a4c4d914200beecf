// HiGHS as a peer: `highs.ts FILE SECONDS` solves the instance's LP file and prints a result.
import { readFileSync } from "node:fs";
import loadHighs from "highs";
import { engine } from "../engine.ts";
import { DOES_NOT_APPLY } from "./process.ts";

/** This build of HiGHS has 32-bit memory, which a longer file would use up. */
const MOST_CHARACTERS = 64e6;

/** Nothing where the problem has no linear form, or too large a one. */
function lpOf(problem: engine.Problem): string | undefined {
  try {
    const text = problem.toLp();
    return text.length <= MOST_CHARACTERS ? text : undefined;
  } catch (error) {
    if (String(error).includes("an LP file")) return undefined;
    throw error;
  }
}

const [file, timeLimit] = process.argv.slice(2);
const problem = engine.Problem.parse(readFileSync(file, "utf8"));
const data = lpOf(problem) ?? process.exit(DOES_NOT_APPLY);

const highs = await loadHighs();
const model = highs.createModel({ format: "lp", data });
// Its default gap of 1e-4 would prove less than we do.
model.options.set({ output_flag: false, time_limit: Number(timeLimit), mip_rel_gap: 1e-9 });
const started = performance.now();
const { modelStatus } = model.run();
const seconds = (performance.now() - started) / 1000;

const { optimal, timeLimit: outOfTime } = highs.constants.modelStatus;
if (modelStatus !== optimal && modelStatus !== outOfTime) throw new Error(`HiGHS ended with status ${modelStatus}.`);
const status = modelStatus === optimal ? "optimal" : "stopped";
const unit = Number(/^\\ The \w+ is the objective times (\S+)\.$/m.exec(data)?.[1] ?? 1);
const [found, bound] = [unit * model.getObjectiveValue(), unit * Number(model.info.get("mip_dual_bound"))];

function figures() {
  const { planning, distanceOffset: offset } = problem.summary();
  if (planning?.cover !== undefined) return { cost: found, costLowerBound: bound };
  if (planning?.center) return { maxDistance: found, distanceLowerBound: bound };
  const distances = offset != null && {
    totalDistance: offset - found,
    distanceLowerBound: Math.max(0, offset - bound),
  };
  return { value: found, upperBound: bound, ...distances };
}
console.log(JSON.stringify({ status, ...figures(), seconds }));
