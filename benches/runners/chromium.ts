// The wasm engine in a worker of a real Chromium, advanced in slices as the page advances it.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Browser, chromium } from "@playwright/test";
import { build } from "vite";
import { CHROMIUM_FLAGS, findChromium } from "../../scripts/lib/browsers.js";
import { buildEngine, buildVariant } from "../../scripts/lib/engine.js";
import { ISOLATION_HEADERS, SITE_HEADERS } from "../../scripts/lib/headers.js";
import { ROOT } from "../../scripts/lib/run.js";
import { setUpChromium } from "../../scripts/lib/setup.js";
import { serve } from "../../scripts/lib/static-host.js";
import type { Case, Run, Runner } from "../measure.ts";
import type { Job } from "./chromium.worker.ts";
import type { Choice } from "./native.ts";

export type Variant = "single" | "scalar" | "threads";

export async function launchChromium() {
  await setUpChromium();
  return chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
}

/** Builds the page into a folder and serves it. */
export async function hostSite(folder: string) {
  await buildEngine();
  await build({ configFile: join(ROOT, "vite.config.ts"), logLevel: "error", build: { outDir: folder } });
  return serve(folder, { headers: SITE_HEADERS });
}

/** Bundles the worker with one variant of the engine, as the site's build does. */
async function bundle(variant: Variant, scratch: string) {
  const [source, site] = [join(scratch, `${variant}-source`), join(scratch, variant)];
  mkdirSync(source);
  cpSync(await buildVariant(variant), join(source, "engine"), { recursive: true });
  const worker = JSON.stringify(join(ROOT, "benches/runners/chromium.worker.ts"));
  writeFileSync(
    join(source, "start.js"),
    `import Solver from ${worker.replace(/"$/, '?worker"')}; self.solver = new Solver();`,
  );
  writeFileSync(join(source, "index.html"), '<!doctype html><script type="module" src="./start.js"></script>');
  await build({
    configFile: false,
    logLevel: "error",
    root: source,
    base: "./",
    resolve: { alias: { "#engine/single": join(source, "engine/submax.js") } },
    worker: { format: "es" },
    build: { outDir: site, emptyOutDir: true },
  });
}

/** Makes runners. Each starts a case in a new page, so its first run includes the compiler's warm-up. */
export async function openLab(browser: Browser, scratch: string) {
  const host = await serve(scratch, { headers: ISOLATION_HEADERS });
  const bundles = new Map<Variant, Promise<void>>();

  async function open(variant: Variant, instance: Case) {
    const page = await browser.newPage();
    await page.goto(`${host.url}${variant}/`);
    return { page, instance, json: await readFile(instance.file, "utf8") };
  }

  async function runner(variant: Variant, { solver, threads = 1, alpha = 1 }: Choice): Promise<Runner> {
    if (!bundles.has(variant)) bundles.set(variant, bundle(variant, scratch));
    await bundles.get(variant);
    let tab: Awaited<ReturnType<typeof open>> | undefined;
    return async (instance, timeLimit) => {
      if (tab?.instance !== instance) {
        await tab?.page.close();
        tab = await open(variant, instance);
      }
      const job: Job = { json: tab.json, settings: { solver, threads, alpha }, timeLimit };
      const reply = await tab.page.evaluate((sent) => {
        const { solver: worker } = self as unknown as { solver: Worker };
        worker.postMessage(sent);
        return new Promise<Run | string | undefined>((done) => {
          worker.onmessage = ({ data }) => done(data);
          worker.onerror = ({ message }) => done(message ?? "the worker did not start");
        });
      }, job);
      if (typeof reply === "string") throw new Error(`In Chromium, on ${instance.name}: ${reply}`);
      return reply;
    };
  }

  return { runner, close: host.close };
}
