// A worker has no `window`, and must still find the clock and the random numbers.
import { assert } from "./support.js";

const program = (module) => `
  import init, { freshSeed, Problem, Search } from "${module}";
  await init({ module_or_path: "${module}_bg.wasm" });
  const search = new Search(Problem.generate({ family: "hard-cov", seed: 1 }), { solver: "bnb" });
  search.advance(2e7);
  postMessage({ seconds: search.result().seconds, seeds: [freshSeed(), freshSeed(), freshSeed()] });`;

export const workers = {
  async "a worker has a clock and fresh seeds"(_, engineUrl) {
    const source = new Blob([program(engineUrl)], { type: "text/javascript" });
    const worker = new Worker(URL.createObjectURL(source), { type: "module" });
    const { seconds, seeds } = await new Promise((resolve, reject) => {
      worker.addEventListener("message", ({ data }) => "seconds" in data && resolve(data));
      worker.addEventListener("error", ({ message }) => reject(new Error(message)));
    }).finally(() => worker.terminate());
    assert(seconds > 0 && new Set(seeds).size > 1, `${seconds} s, and the seeds ${seeds}`);
  },
};
