// Stop and Cancel, at moments when a worker is deep in one long call. The tests keep that call back.
import type { Page } from "@playwright/test";
import { exported, previewed, textFile } from "./data-helpers";
import {
  answerCard,
  button,
  downloadResult,
  expect,
  generate,
  generateEndless,
  openInstance,
  openPage,
  settled,
  solveAndDownload,
  THREE_SENSORS,
  test,
} from "./helpers";
import { withhold } from "./races";

const problemName = (page: Page) =>
  page.getByRole("region", { name: "Problem", exact: true }).getByRole("heading", { level: 3 });

test.beforeEach(({ page }) => openPage(page));

test("Stop does not wait for an instance that is being opened", async ({ page }) => {
  const reading = await withhold(page, "examine");
  await page.getByLabel("Open file").setInputFiles(textFile("sensors.json", JSON.stringify(THREE_SENSORS)));
  await reading.made();
  await button(page, "Solve").click();
  await button(page, "Stop").click();
  await expect(button(page, "Solve")).toBeEnabled();
  await reading.release();
  await settled(page);
  await expect(problemName(page)).toHaveText("three sensors");
  await expect(answerCard(page).getByRole("heading")).toHaveText("Ready");
});

test("Stop does not wait for a search's worker to read a large instance, and a small one still gets its answer", async ({
  page,
}) => {
  const stopWhileReading = async (start: string) => {
    const reading = await withhold(page, "begin");
    await button(page, start).click();
    await reading.made();
    await button(page, "Stop").click();
    return reading;
  };
  await page.getByLabel("Solver", { exact: true }).selectOption("bnb");
  await generateEndless(page);
  await (await stopWhileReading("Solve")).release();
  expect((await downloadResult(page)).status).toBe("stopped");

  await generate(page, "hard-cov", { Items: 500, Targets: 2000, Density: 0.7 });
  for (const start of ["Solve", "Sweep α", "Chart the budgets"]) {
    await stopWhileReading(start);
    await settled(page);
  }
  await expect(answerCard(page)).toContainText("The search had not begun");
  await expect(button(page, "Download result")).toBeDisabled();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.getByLabel("Solver", { exact: true }).selectOption("greedy");
  const tidying = await withhold(page, "heapBytes");
  await button(page, "Solve").click();
  // A stopped run ends with this call too, perhaps to a worker that has not read the instance.
  expect(await tidying.made()).toBe(false);
  await tidying.release();
  expect((await downloadResult(page)).value).toBeGreaterThan(0);
});

test("Cancel in a dialog's last moment leaves the instance and its answer", async ({ page }) => {
  await openInstance(page, THREE_SENSORS);
  const result = await solveAndDownload(page);
  const cancelAfter = async (confirm: string) => {
    const reading = await withhold(page, "examine");
    await button(page, confirm).click();
    await reading.made();
    await page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
    await settled(page);
    await reading.release();
    // The worker answers in order, so it has now answered the call that was kept back.
    expect(JSON.parse(await exported(page, "Instance as JSON"))).toMatchObject(THREE_SENSORS);
    await expect(problemName(page)).toHaveText("three sensors");
    expect(await downloadResult(page)).toEqual(result);
  };

  await page.getByLabel("Open file").setInputFiles(textFile("reach.csv", "item,target\na,x\nb,y\n"));
  await previewed(page);
  await cancelAfter("Use this data");

  await button(page, "Generate…").click();
  await cancelAfter("Generate");

  await button(page, "Edit…").click();
  await page.getByLabel("Standing of roof").selectOption("Excluded");
  await cancelAfter("Apply");
});
