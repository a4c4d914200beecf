// Serves the page as soon as one engine is built, and builds the threaded one behind it. Arguments go to Vite.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildEngine, installThreadsIfBuilt } from "./lib/engine.js";
import { main, ROOT, say } from "./lib/run.js";
import { setUpRust } from "./lib/rust.js";
import { setUpNodePackages } from "./lib/setup.js";

await main(async () => {
  await setUpRust();
  await Promise.all([setUpNodePackages(), buildEngine(["single"])]);
  const hasThreads = installThreadsIfBuilt();
  await import(pathToFileURL(join(ROOT, "node_modules/vite/bin/vite.js")).href);
  if (hasThreads) return;
  await buildEngine(["threads"], { inBackground: true });
  say("The threaded engine is ready.");
});
