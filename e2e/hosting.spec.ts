// The built site as a plain static host serves it: under a sub-path, with no special headers.
import { cpSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { writeServiceWorker } from "../scripts/hosting-plugin";
import { listFiles } from "../scripts/lib/files.js";
import { SITE_HEADERS } from "../scripts/lib/headers.js";
import { ROOT } from "../scripts/lib/run.js";
import { serve } from "../scripts/lib/static-host.js";
import {
  test as base,
  button,
  expect,
  generate,
  generateEndless,
  inEveryView,
  openInstance,
  reload,
  settled,
  solveAndDownload,
  stat,
  THREE_SENSORS,
  unsolved,
} from "./helpers";

const DIST = join(ROOT, "dist");
const BASE = "/~lecturer/course/submax/";
const FIRST_VISIT = "";
const OFFLINE = "It now works offline too.";
const UPDATE = "A new version of Submax is ready";

type Site = Awaited<ReturnType<typeof serve>> & { folder: string };

const test = base.extend<{ site: Site }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  site: async ({}, use, info) => {
    const folder = info.outputPath("site");
    cpSync(DIST, `${folder}-first`, { recursive: true });
    symlinkSync(`${folder}-first`, folder);
    const host = await serve(folder, { base: BASE });
    await use({ ...host, folder });
    host.close();
  },
});
test.use({ serviceWorkers: "allow" });

/** Opens the site, and gives a count of the times that its page has been loaded. */
async function visit(page: Page, site: Site, hash = unsolved()) {
  let loads = 0;
  page.on("request", (request) => {
    if (request.isNavigationRequest()) loads += 1;
  });
  await page.goto(site.url + hash, { waitUntil: "commit" });
  await settled(page);
  return () => loads;
}

async function solveOnTwoThreads(page: Page) {
  await page.getByLabel("Threads", { exact: true }).selectOption("2");
  await generate(page, "hard-cov", { Items: 60 });
  expect((await solveAndDownload(page)).status).toBe("optimal");
  await expect(stat(page, "Ran on")).toHaveText("2 threads");
}

const cacheCount = (page: Page) => page.evaluate(async () => (await caches.keys()).length);

/**
 * Replaces the site with a release in which every script has another name, as a new build's would. A browser looks
 * for updates when it likes, so the release is made elsewhere, with any `damage`, and published in one step.
 */
async function publishNextRelease({ folder }: Site, damage?: (release: string) => void) {
  const next = `${folder}-next`;
  cpSync(DIST, next, { recursive: true });
  const renamed = (text: string) => text.replace(/(-[\w-]{8})\.js\b/g, "$1-next.js");
  for (const file of listFiles(next).filter((name) => /\.(js|html)$/.test(name))) {
    const text = renamed(readFileSync(join(next, file), "utf8"));
    rmSync(join(next, file));
    writeFileSync(join(next, renamed(file)), text);
  }
  await writeServiceWorker(next);
  damage?.(next);
  symlinkSync(next, `${folder}-link`);
  renameSync(`${folder}-link`, folder);
}

test("under 700 kB is sent before the first result", async ({ page, site }, info) => {
  // The page asks for the rest of the site only after its first result: hold that request back, and count.
  await page.addInitScript(() => {
    ServiceWorker.prototype.postMessage = () => {
      const hasResult = [...document.querySelectorAll("button")].some(
        (it) => it.textContent === "Download result" && !it.disabled,
      );
      document.body.dataset.askedForRest = hasResult ? "after the result" : "too early";
    };
  });
  await visit(page, site, FIRST_VISIT);
  await expect(page.locator("body")).toHaveAttribute("data-asked-for-rest", "after the result");
  const bytes = site.log.reduce((sum, { bytes }) => sum + bytes, 0);
  console.log(`${info.title}: ${Math.round(bytes / 1000)} kB, with gzip`);
  expect(site.log.filter(({ path }) => path.endsWith(".wasm"))).toHaveLength(1);
  expect(bytes).toBeLessThan(700_000);
});

test("one reload brings threads, and then the whole site works offline", async ({ page, context, site }) => {
  const requested: string[] = [];
  context.on("request", (request) => requested.push(request.url()));
  const loads = await visit(page, site, FIRST_VISIT);
  await expect(page.getByText(OFFLINE)).toBeVisible();
  expect(loads()).toBe(2);
  expect(site.log.filter(({ status }) => status !== 200)).toEqual([]);
  const sent = site.log.map(({ path }) => path.slice(BASE.length));
  expect(listFiles(site.folder).filter((file) => !sent.includes(file))).toEqual(["_headers"]);

  site.close();
  await settled(page);
  await page.goto("about:blank");
  await page.goto(`${site.url}index.html?from=syllabus`);
  await settled(page);
  await solveOnTwoThreads(page);
  await inEveryView(page);
  expect(loads()).toBe(3);
  expect(requested.filter((url) => !url.startsWith(site.url) && !/^(blob|data):/.test(url))).toEqual([]);
});

test("a link's fragment survives the reload", async ({ page, site }) => {
  await visit(page, site, "#/nowhere");
  await expect(page.getByRole("heading", { name: "There is no such view" })).toBeVisible();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
});

test("an update reloads nothing unasked, leaves an open tab its files, and keeps the work", async ({ page, site }) => {
  const loads = await visit(page, site);
  await expect(page.getByText(OFFLINE)).toBeVisible();
  await publishNextRelease(site);
  // A look that comes during one of the browser's own is answered with what that one saw, which may be the old release.
  const isOfferedOnReturn = async () => {
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    return page.getByText(UPDATE).isVisible();
  };
  await expect.poll(isOfferedOnReturn).toBe(true);
  // These load chunks of the old release, which the host no longer has.
  await solveOnTwoThreads(page);

  await generateEndless(page);
  await button(page, "Solve").click();
  await button(page, "Reload now").click();
  await expect(page.getByText("A reload would end the search")).toBeVisible();
  await button(page, "Stop").click();
  await openInstance(page, THREE_SENSORS);
  expect([loads(), await cacheCount(page)]).toEqual([2, 2]);

  site.close();
  await button(page, "Reload now").click();
  await expect(page.locator("script[src$='-next.js']")).toBeAttached();
  await settled(page);
  expect(await solveAndDownload(page)).toMatchObject({ value: 7, items: [0, 2] });
  await expect.poll(() => cacheCount(page)).toBe(1);
});

test("an update that cannot be fetched whole does not replace the release that works", async ({ page, site }) => {
  await visit(page, site);
  await expect(page.getByText(OFFLINE)).toBeVisible();
  await publishNextRelease(site, (release) =>
    rmSync(join(release, listFiles(release).find((file) => file.endsWith("-next.js")) ?? "none")),
  );
  const fate = () =>
    page.evaluate(async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      const worker = registration.installing;
      if (worker) await new Promise((done) => worker.addEventListener("statechange", done));
      return worker?.state;
    });
  await expect.poll(fate).toBe("redundant");
  site.close();
  await reload(page);
  expect((await solveAndDownload(page)).status).toBe("optimal");
});

test("a worker that brings no isolation causes no loop", async ({ page, site }) => {
  const idleWorker = "addEventListener('activate', (event) => event.waitUntil(clients.claim()));";
  writeFileSync(join(site.folder, "sw.js"), idleWorker);
  const loads = await visit(page, site);
  await page.getByLabel("Threads", { exact: true }).selectOption("2");
  await expect(page.getByText("not cross-origin isolated")).toBeVisible();
  expect(loads()).toBe(2);
});

test("with the cache full, the site still gets its threads, and does not claim to work offline", async ({
  page,
  site,
}) => {
  const worker = join(site.folder, "sw.js");
  const full = "Cache.prototype.put = () => Promise.reject(new DOMException('full', 'QuotaExceededError'));";
  writeFileSync(worker, full + readFileSync(worker, "utf8"));
  await visit(page, site);
  await solveOnTwoThreads(page);
  await expect(page.getByText(OFFLINE)).toBeHidden();
});

test.describe("without service workers", () => {
  test.use({ serviceWorkers: "block", expectedErrors: /Content Security Policy/ });

  test("the site solves with no reload, and its policy refuses other origins and inline scripts", async ({
    page,
    site,
  }) => {
    const loads = await visit(page, site);
    expect((await solveAndDownload(page)).status).toBe("optimal");
    expect(loads()).toBe(1);

    const other = await serve(site.folder);
    const outcome = await page.evaluate(async (url) => {
      document.head.append(Object.assign(document.createElement("script"), { text: "self.ranInline = true" }));
      const fetched = await fetch(url, { mode: "no-cors" }).then(Boolean, () => false);
      return { fetched, ranInline: "ranInline" in self };
    }, other.url);
    other.close();
    expect({ ...outcome, log: other.log }).toEqual({ fetched: false, ranInline: false, log: [] });
  });
});

test("a host that reads the headers file needs no reload", async ({ page, site }) => {
  const [pattern, ...lines] = readFileSync(join(site.folder, "_headers"), "utf8").trim().split("\n");
  const headers = Object.fromEntries(lines.map((line) => line.trim().split(/: (.*)/, 2)));
  expect([pattern, headers]).toEqual(["/*", SITE_HEADERS]);
  const host = await serve(site.folder, { headers });
  const loads = await visit(page, { ...site, ...host });
  await expect(page.getByText(OFFLINE)).toBeVisible();
  host.close();
  expect([loads(), await page.evaluate(() => crossOriginIsolated)]).toEqual([1, true]);
});
