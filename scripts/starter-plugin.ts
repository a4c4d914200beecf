// The whole engine is too large to fetch before the first result. The starter is the same module less the exports
// that the first result does not need and all code that only they reach, so one set of bindings serves both.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";
import { ROOT } from "./lib/run.js";

const ID = "virtual:starter-engine";
const WHOLE = join(ROOT, "pkg/single/submax_bg.wasm");

/** The worker modules that call these are listed in web/engine/client.ts. */
const LEFT_OUT = /^(importer_(new|add|preview|take)|templates|problem_(toLp|resultCsv)|experiments|experiment_\w+)$/;

async function trim(whole: Uint8Array<ArrayBuffer>) {
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(whole);
  for (const { name } of WebAssembly.Module.exports(new WebAssembly.Module(whole))) {
    if (LEFT_OUT.test(name)) module.removeExport(name);
  }
  module.runPasses(["remove-unused-module-elements"]);
  const starter = module.emitBinary();
  module.dispose();
  return starter;
}

/** Gives the page `import url from "virtual:starter-engine"`. The dev server skips the trimming. */
export function starterEngine(): Plugin {
  return {
    name: "submax-starter-engine",
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    async load(id) {
      if (id !== `\0${ID}`) return undefined;
      if (this.environment.mode !== "build") return `export { default } from ${JSON.stringify(`${WHOLE}?url`)};`;
      const file = this.emitFile({ type: "asset", name: "starter.wasm", source: await trim(readFileSync(WHOLE)) });
      return `export default import.meta.ROLLUP_FILE_URL_${file};`;
    },
  };
}
