// Sets up what is missing and builds the engine into pkg/: all that the page and the npm package need.
// Arguments name the variants to build; the default is `single threads starter`.
import { buildEngine, VARIANTS } from "./lib/engine.js";
import { Failure, main } from "./lib/run.js";
import { setUpRust } from "./lib/rust.js";
import { setUpNodePackages } from "./lib/setup.js";

await main(async () => {
  const names = process.argv.slice(2);
  const unknown = names.find((name) => !(name in VARIANTS));
  if (unknown) throw new Failure(`There is no engine "${unknown}". Choose from: ${Object.keys(VARIANTS).join(", ")}.`);
  await setUpRust();
  await Promise.all([setUpNodePackages(), buildEngine(names.length > 0 ? names : undefined)]);
});
