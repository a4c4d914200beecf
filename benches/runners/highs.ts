// HiGHS as a peer: `highs.ts FILE SECONDS` solves the instance's LP file and prints a result.
import { readFileSync } from "node:fs";
import loadHighs from "highs";
import { engine } from "../engine.ts";
import { DOES_NOT_APPLY } from "./process.ts";

const [file, timeLimit] = process.argv.slice(2);
const problem = engine.Problem.parse(readFileSync(file, "utf8"));
if (!["coverage", "facility"].includes(problem.summary().objective)) process.exit(DOES_NOT_APPLY);

const highs = await loadHighs();
const model = highs.createModel({ format: "lp", data: problem.toLp() });
// Its default gap of 1e-4 would prove less than we do.
model.options.set({ output_flag: false, time_limit: Number(timeLimit), mip_rel_gap: 1e-9 });
const started = performance.now();
const { modelStatus } = model.run();
const seconds = (performance.now() - started) / 1000;

const { optimal, timeLimit: outOfTime } = highs.constants.modelStatus;
if (modelStatus !== optimal && modelStatus !== outOfTime) throw new Error(`HiGHS ended with status ${modelStatus}.`);
const status = modelStatus === optimal ? "optimal" : "stopped";
console.log(JSON.stringify({ status, value: model.getObjectiveValue(), seconds }));
