// Sets up what is missing, then runs every check. Arguments name the checks to run; the default is all.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Failure, main, ROOT, run, say } from "./lib/run.js";
import { WASM } from "./lib/rust.js";
import { setUpEngineTools, setUpNodePackages, setUpTestTools } from "./lib/setup.js";

const DENY_WARNINGS = ["--", "-D", "warnings"];
/** The ignored tests are those that read ../shared. */
const WITH_SHARED = existsSync(join(ROOT, "../shared")) ? ["--", "--include-ignored"] : [];

/** @typedef {Record<string, string[]>} Lane checks that run one after another, by name */

/**
 * The lanes of a stage run side by side. The browser tests get the machine to themselves.
 * @type {Lane[][]}
 */
const STAGES = [
  [
    {
      rustfmt: ["cargo", "fmt", "--check"],
      clippy: ["cargo", "clippy", "--locked", "--all-targets", ...DENY_WARNINGS],
      "clippy-wasm": ["cargo", "clippy", "--all-targets", "--target", WASM, ...DENY_WARNINGS],
      cargo: ["cargo", "test", "--no-fail-fast", ...WITH_SHARED],
      wasm: ["wasm-pack", "test", "--headless", "--chrome"],
    },
    {
      biome: ["biome", "check", "--error-on-warnings"],
      engine: ["node", "scripts/engine.js"],
      tsc: ["tsc"],
      unit: ["vitest", "run"],
    },
  ],
  [{ e2e: ["playwright", "test"] }],
];
const NEED_ENGINE = ["tsc", "unit", "e2e"];

/** @param {string[]} names */
function choose(names) {
  const all = STAGES.flat().flatMap(Object.keys);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown) throw new Failure(`There is no check "${unknown}". Choose from: ${all.join(", ")}.`);
  if (names.length === 0) return all;
  return names.some((name) => NEED_ENGINE.includes(name)) ? [...names, "engine"] : names;
}

/**
 * @param {string} name
 * @param {string[]} command
 * @param {boolean} isAlone beside others, its output is held back until it ends, so that it reads in one piece
 */
async function check(name, command, isAlone) {
  say(`${name}: ${command.join(" ")}`);
  const started = Date.now();
  let held = "";
  const onOutput = (/** @type {string} */ text) => {
    if (isAlone) process.stdout.write(text);
    else held += text;
  };
  const passed = await run(command, { onOutput }).then(
    () => true,
    (error) => {
      held += `${error.message}\n`;
      return false;
    },
  );
  const verdict = `${passed ? "ok    " : "FAILED"} ${name} (${Math.round((Date.now() - started) / 1000)} s)`;
  console.log(`${held}${verdict}\n`);
  return { passed, verdict };
}

await main(async () => {
  const chosen = choose(process.argv.slice(2));
  await setUpNodePackages();
  await setUpEngineTools();
  await setUpTestTools();

  /** @type {{ passed: boolean, verdict: string }[]} */
  const results = [];
  for (const lanes of STAGES) {
    const runs = lanes.map(async (lane) => {
      for (const [name, command] of Object.entries(lane)) {
        if (chosen.includes(name)) results.push(await check(name, command, lanes.length === 1));
      }
    });
    await Promise.all(runs);
  }

  const failed = results.filter(({ passed }) => !passed).length;
  console.log(results.map(({ verdict }) => verdict).join("\n"));
  console.log(`checks: ${results.length - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
});
