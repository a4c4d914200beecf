// The whole engine is too large to fetch before the first result. The starter is linked again without the exports that
// the first result does not need, so the linker drops all the code and data that only they reach.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ask, run } from "./run.js";

/** The worker modules that call these are listed in web/engine/client.ts. */
const LEFT_OUT =
  /^(__wbindgen_describe_)?(importer_(new|add|preview|take)|templates|problem_(toLp|resultCsv|writtenConstraints|namedCosts|rewrite|offers|levelBound)|search_takeTrace|experiments|experiment_\w+)(_[0-9a-f]+)?$/;
/** As rustc links for wasm32. */
const LINK_FLAGS = ["-z", "stack-size=1048576", "--stack-first", "--allow-undefined", "--no-entry", "--gc-sections"];

/**
 * Links the starter, and returns its path.
 * @param {string} folder where cargo left the engine as a module and as an archive
 */
export async function linkStarter(folder) {
  const whole = new WebAssembly.Module(readFileSync(join(folder, "submax.wasm")));
  const exports = WebAssembly.Module.exports(whole)
    .filter(({ name, kind }) => kind !== "memory" && !LEFT_OUT.test(name))
    .map(({ name }) => `--export=${name}`);
  const linker = join(ask(["rustc", "--print", "target-libdir"]) ?? "", "../bin/rust-lld");
  const [archive, starter] = [join(folder, "libsubmax.a"), join(folder, "starter.wasm")];
  await run([
    linker,
    "-flavor",
    "wasm",
    ...LINK_FLAGS,
    ...exports,
    "--strip-debug",
    "--whole-archive",
    archive,
    "-o",
    starter,
  ]);
  return starter;
}
