import type { Locator, Page } from "@playwright/test";
import { exported, importFiles } from "./data-helpers";
import {
  answerCard,
  button,
  downloaded,
  downloadResult,
  expect,
  expectAccessible,
  openInstance,
  openPage,
  reload,
  settled,
  sharedFile,
  solveAndDownload,
  stat,
  test,
} from "./helpers";
import { asRecipient, copiedLink } from "./link-helpers";

const median = (objective: object, limit: number, rest = {}) => ({
  format: "submax",
  version: 2,
  objective: { type: "facility", metric: "great-circle", ...objective },
  constraints: [{ type: "cardinality", limit }],
  ...rest,
});

/** A degree apart on the equator, which is 111.195 km. The best two are the ends, and greedy takes the middle first. */
const TOWNS = median({ demand: [0, 1, 2, 3, 4].map((east) => [east, 0]), weights: [3, 1, 1, 1, 3] }, 2, {
  items: ["west", "ford", "middle", "mill", "east"],
});

/** An even scatter over ten degrees by ten. */
const scatter = (count: number) =>
  Array.from({ length: count }, (_, n) => [0.754878, 0.56984].map((step) => Math.round(1e4 * ((n * step) % 1)) / 1e3));

const card = (page: Page, title: string) => page.getByRole("region", { name: title, exact: true });
const map = (page: Page) => page.locator("[data-picture=map]");

/** A digest of what is painted, and how many colours it has. */
function painted(canvas: Locator) {
  return canvas.evaluate((element: HTMLCanvasElement) => {
    const image = element.getContext("2d")?.getImageData(0, 0, element.width, element.height);
    const solid = [...new Uint32Array(image?.data.buffer ?? new ArrayBuffer())].filter((pixel) => pixel >>> 24 === 255);
    return { digest: solid.reduce((digest, pixel) => (digest * 31 + pixel) % 1e9, 0), colors: new Set(solid).size };
  });
}

test.beforeEach(({ page }) => openPage(page));

test("a problem in distances is stated, charted and swept in distance, never by its value", async ({ page }) => {
  await openInstance(page, TOWNS);
  const best = await solveAndDownload(page);
  expect(best).toMatchObject({ status: "optimal", items: [0, 4], distanceLowerBound: best.totalDistance });
  await expect(answerCard(page)).toContainText("the distance is 49.42 km on average, and no plan is below that.");
  await expect(stat(page, "Total distance")).toHaveText("444,780 m");
  await expect(page.getByRole("figure", { name: "The gap over time" })).toContainText("Mean distance (km)");
  await expect(card(page, "Table of the chosen sites").getByRole("row")).toHaveText([
    /If lost/,
    /^west 35\+173 km/,
    /^east 24\+173 km/,
    "2 sites9",
  ]);

  await button(page, "Sweep α").click();
  await settled(page);
  await expect(page.getByRole("figure", { name: "Distance against α" })).toContainText("Mean distance (km)");
  await page.getByText("The runs as a table").click();
  await expect(page.getByRole("row", { name: /^auto optimal 1 / })).toContainText("49.4249.42");
  await button(page, "Chart the budgets").click();
  await settled(page);
  await page.getByText("The points as a table").click();
  await expect(page.getByRole("row", { name: "2 49.42 49.42 2 yes" })).toBeVisible();
  await expect(page.locator("main")).not.toContainText(Math.round(best.value).toLocaleString("en-US"));
  await expectAccessible(page);

  await page.getByLabel("Solver", { exact: true }).selectOption("greedy");
  await solveAndDownload(page);
  await expect(answerCard(page)).toContainText("98.8 km on average. The least may be any amount lower.");
});

test("points stay points in a file, a link and saved work", async ({ page }) => {
  await openInstance(page, TOWNS);
  await solveAndDownload(page);
  expect(JSON.parse(await exported(page, "Instance as JSON"))).toEqual(TOWNS);
  expect(await exported(page, "Result as CSV")).toContain("totalDistance,distanceLowerBound");
  await reload(page);
  await expect(answerCard(page)).toContainText("49.42 km on average");
  await expect(card(page, "Table of the chosen sites")).toContainText("west");
  await asRecipient(page, await copiedLink(page), async (other) => {
    expect(JSON.parse(await exported(other, "Instance as JSON"))).toEqual(TOWNS);
  });
});

test("a result that was saved without a bound in distance is told in distance", async ({ page }) => {
  await openInstance(page, TOWNS);
  await solveAndDownload(page);
  await reload(page);
  await page.addInitScript(() => {
    const key = "submax.work.1";
    const without = (name: string, value: unknown) => (name === "distanceLowerBound" ? undefined : value);
    sessionStorage.setItem(key, JSON.stringify(JSON.parse(sessionStorage.getItem(key) ?? ""), without));
  });
  await reload(page);
  await expect(answerCard(page)).toContainText("49.42 km on average, and no plan is below that.");
});

test("many points are all drawn, and can be moved, read and saved, during a search too", async ({ page }) => {
  await openInstance(page, median({ sites: scatter(400), demand: scatter(20_000).slice(400) }, 30));
  const canvas = map(page).locator("canvas");
  await expect(map(page)).toContainText("400 possible sites for 19,600 places");
  await expect.poll(async () => (await painted(canvas)).colors).toBeGreaterThan(0);
  const before = await painted(canvas);

  await page.getByLabel("Solver", { exact: true }).selectOption("bnb");
  await button(page, "Solve").click();
  await expect(stat(page, "Nodes")).toHaveText(/\d{2}/);
  await button(page, "Zoom in").click();
  await expect.poll(async () => (await painted(canvas)).digest).not.toBe(before.digest);
  await button(page, "Stop").click();
  const { status, items, totalDistance = 0, distanceLowerBound } = await downloadResult(page);
  expect(status).toBe("stopped");
  expect(distanceLowerBound).toBeLessThan(totalDistance ?? 0);
  await expect(map(page)).toContainText(`${items.length} sites serve all 19,600 places`);
  await expect.poll(async () => (await painted(canvas)).colors).toBeGreaterThan(5);

  const drawing = map(page).getByRole("img");
  await expect(async () => {
    await drawing.hover({ position: { x: 100 + 200 * Math.random(), y: 200 } });
    await expect(map(page).locator(".chart-tip")).toContainText(/Served by \d+, [\d,.]+ k?m away/, { timeout: 500 });
  }).toPass();
  const saved = String(await downloaded(page, map(page).getByRole("button", { name: "Save as SVG" })));
  expect(saved).toMatch(/<image [^>]*href="data:image\/png/);
});

test("a search or an LP file that would be too large is refused, and the answer stays", async ({ page }) => {
  await openInstance(page, median({ sites: scatter(400), demand: scatter(13_000) }, 1));
  await page.getByLabel("Solver", { exact: true }).selectOption("greedy");
  const answer = await solveAndDownload(page);
  await page.locator("summary", { hasText: /memory/i }).click();
  await page.getByLabel("Memory limit (MiB)").fill("1");
  await button(page, "Solve").click();
  await expect(page.getByRole("alert")).toContainText(/needs at least \d+ MiB.*raise the limit/);
  expect(await downloadResult(page)).toEqual(answer);
  await button(page, "Export…").click();
  await button(page, "Model as LP").click();
  await expect(page.getByRole("dialog")).toContainText("use fewer sites");
});

test("a hundred sites among the towns of the United States are proven optimal on two threads", async ({ page }) => {
  await importFiles(page, sharedFile("field/usa-1000.csv"), { objective: "p-median", limit: 100 });
  await page.getByLabel("Threads", { exact: true }).selectOption("2");
  const { status, totalDistance } = await solveAndDownload(page);
  expect(status).toBe("optimal");
  expect((totalDistance ?? 0) / 11_344_277_560).toBeCloseTo(1, 8);
  await expect(stat(page, "Ran on")).toHaveText("2 threads");
  await expect(answerCard(page)).toContainText(/With 100 sites the distance is [\d.]+ km on average, and no plan/);
  await expect(map(page)).toContainText("100 sites serve all");
});
