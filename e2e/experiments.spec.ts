import type { Page } from "@playwright/test";
import {
  button,
  downloaded,
  expect,
  expectAccessible,
  expectFitsPhone,
  generate,
  goToView,
  openInstance,
  openPage,
  reload,
  settled,
  solveAndDownload,
  THREE_SENSORS,
  test,
} from "./helpers";

const status = (page: Page) => page.locator(".experiment-status");
const row = (page: Page, name: string) =>
  page.getByRole("row").filter({ has: page.getByRole("rowheader", { name, exact: true }) });

async function set(page: Page, fields: Record<string, number>): Promise<void> {
  for (const [label, value] of Object.entries(fields)) {
    await page.getByLabel(label, { exact: true }).fill(String(value));
    await page.keyboard.press("Enter");
  }
  await settled(page);
}

async function savedRuns(page: Page): Promise<string[]> {
  const csv = String(await downloaded(page, button(page, "Every run (CSV)")));
  return csv.trim().split("\r\n").slice(1);
}

test("an experiment fills in beside the published figures, and marks unfinished runs", async ({ page }) => {
  await openPage(page, "experiments");
  const hardest = row(page, "Nodes, APP").first().getByRole("cell").last();
  await expect(hardest).toHaveText("–paper: 9.67M");
  await set(page, { Instances: 1, "Seconds a run": 0.002 });
  await button(page, "Run experiment").click();
  await expect(status(page)).toContainText(/Finished: 63 of 63 runs, of which \d+ ended at a limit/);
  await expect(hardest.getByRole("img", { name: "with unfinished runs" })).toBeVisible();

  const runs = await savedRuns(page);
  const stopped = runs.filter((run) => run.includes(",stopped,")).length;
  expect(runs).toHaveLength(63);
  await expect(status(page)).toContainText(`of which ${stopped} ended`);
  expect(String(await downloaded(page, button(page, "Tables (CSV)")))).toMatch(/"Nodes, APP",α 1,\d+,1,true,9670000/);

  const chart = page.getByRole("figure").filter({ hasText: "Weighted coverage: time" });
  await chart.getByRole("img", { name: /Arrow keys/ }).press("ArrowRight");
  await expect(chart.locator(".chart-tip")).toContainText("α: 0.4");
  await page.setViewportSize({ width: 375, height: 700 });
  await expectFitsPhone(page);
  await expectAccessible(page);
});

test("Stop keeps the finished runs through a reload, and Resume goes on from them", async ({ page }) => {
  await openPage(page, "experiments/chen");
  await page.getByRole("radio", { name: "Full size" }).check();
  await expect(page.getByLabel("Seconds a run")).toHaveValue("3600");
  await page.getByRole("radio", { name: "Quick" }).check();
  await set(page, { Instances: 100, "Seconds a run": 3600 });
  const made = async () => Number(await page.getByRole("progressbar", { name: "Runs made" }).getAttribute("value"));
  const stopAfter = async (count: number) => {
    await expect.poll(made).toBeGreaterThan(count);
    await button(page, "Stop").click();
    await expect(status(page)).toContainText("Stopped");
    return savedRuns(page);
  };
  await button(page, "Run experiment").click();
  const first = await stopAfter(0);
  expect(first.join()).not.toContain("stopped");

  await reload(page);
  await expect(status(page)).toContainText(`Stopped: ${first.length} of 4,200 runs`);
  await button(page, "Resume").click();
  expect(await stopAfter(first.length)).toEqual(expect.arrayContaining(first));
});

test("bound tightness is for the open instance, and goes when another opens", async ({ page }) => {
  await openPage(page);
  await openInstance(page, THREE_SENSORS);
  await goToView(page, "Experiments");
  await page.getByRole("link", { name: /Bound tightness/ }).click();
  // Until the route has changed, the button is that of the first experiment.
  await expect(page.getByRole("region", { name: "Bound tightness" })).toBeVisible();
  await settled(page);
  await button(page, "Run experiment").click();
  await expect(row(page, "Optimum").getByRole("cell").first()).toHaveText("7");
  await expect(row(page, "u_mod").getByRole("cell")).toHaveText(["7", "1.000", "1.000"]);
  await expectAccessible(page);

  await openInstance(page, { ...THREE_SENSORS, name: "other sensors", excluded: [2] });
  await page.evaluate(() => (location.hash = "#/experiments/bounds"));
  await expect(page.getByRole("region", { name: "Bound tightness" })).toContainText("other sensors");
  await expect(row(page, "u_mod")).toHaveCount(0);
});

test("a setting out of range is named, and nothing runs", async ({ page }) => {
  await openPage(page, "experiments/tang");
  await set(page, { Instances: 5000 });
  await expect(page.getByRole("alert")).toContainText("instances: 5000 is out of range");
  await expect(button(page, "Run experiment")).toBeDisabled();
});

test("a cascade's samples are those of the native build", async ({ page }) => {
  await openPage(page);
  await generate(page, "social", { Seed: 1 });
  await page.getByLabel("Solver", { exact: true }).selectOption("modified-greedy");
  const result = await solveAndDownload(page);
  // From `submax generate social --seed 1` and `submax solve --solver modified-greedy`.
  expect(result.value).toBe(22.89);
  expect(result.notes?.join()).toContain("200 sampled graphs");
});
