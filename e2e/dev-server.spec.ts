import { join } from "node:path";
import { createServer } from "vite";
import { ROOT } from "../scripts/lib/run.js";
import { expect, openInstance, settled, solveAndDownload, stat, THREE_SENSORS, test } from "./helpers";

test("the dev server, on its first start, serves a page that solves on two threads", async ({ page }, info) => {
  const server = await createServer({
    configFile: join(ROOT, "vite.config.ts"),
    // An empty cache, as in a fresh clone: a dependency that Vite finds late would reload the page.
    cacheDir: info.outputPath("node_modules/.vite"),
    server: { port: 0, strictPort: false, watch: null },
    logLevel: "warn",
  });
  try {
    await server.listen();
    let loads = 0;
    page.on("domcontentloaded", () => (loads += 1));
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await settled(page);
    await page.getByLabel("Threads", { exact: true }).selectOption("2");
    await openInstance(page, THREE_SENSORS);
    expect(await solveAndDownload(page)).toMatchObject({ status: "optimal", value: 7 });
    await expect(stat(page, "Ran on")).toHaveText("2 threads");
    expect(loads).toBe(1);
  } finally {
    await page.close();
    await server.close();
  }
});
