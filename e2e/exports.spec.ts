import loadHighs from "highs";
import { exported, textsOfSvg, UNRULY } from "./data-helpers";
import {
  button,
  downloaded,
  expect,
  expectAccessible,
  generate,
  openInstance,
  openPage,
  settled,
  solveAndDownload,
  THREE_SENSORS,
  test,
} from "./helpers";

test.beforeEach(({ page }) => openPage(page));

test("the instance, the result and the LP model are exported, with labels as text", async ({ page }) => {
  const instance = { ...THREE_SENSORS, items: ["north", "east", UNRULY] };
  await openInstance(page, instance);
  await button(page, "Export…").click();
  await expect(button(page, "Result as CSV")).toBeDisabled();
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  const result = await solveAndDownload(page);
  expect(JSON.parse(await exported(page, "Result as JSON"))).toEqual(result);
  expect(JSON.parse(await exported(page, "Instance as JSON"))).toMatchObject({ ...instance });
  const csv = await exported(page, "Result as CSV");
  expect(csv).toContain("north");
  expect(csv).toContain(`"'${UNRULY.replaceAll('"', '""')}"`);
  expect(csv).not.toContain("east");
  const highs = await loadHighs();
  expect(highs.solve(await exported(page, "Model as LP"))).toMatchObject({ Status: "Optimal", ObjectiveValue: 7 });
});

test("an objective without an LP model says so", async ({ page }) => {
  await generate(page, "easy-inf");
  await button(page, "Export…").click();
  await expect(button(page, "Model as LP")).toBeDisabled();
  await expect(page.getByText("Only coverage, facility location and cuts")).toBeVisible();
});

test("the budget chart has the optimum of each budget, and is saved", async ({ page }) => {
  await openInstance(page, { ...THREE_SENSORS, required: [0] });
  const card = page.getByRole("region", { name: "What more would buy" });
  await button(page, "Chart the budgets").click();
  await expect(card.getByRole("status")).toHaveText("9 of 9 points proven best.");
  await expect(card.getByText("No answer at 0.05")).toBeVisible();
  await card.getByText("The points as a table").click();
  await expect(card.getByRole("rowheader")).toHaveText([
    "0.1",
    "0.15",
    "0.2",
    "0.25",
    "0.3",
    "0.35",
    "0.4",
    "0.45",
    "0.5",
  ]);
  await expect(card.locator("tbody td:nth-of-type(1)")).toHaveText(["3", "3", "3", "3", "7", "7", "7", "7", "7"]);
  const texts = await textsOfSvg(page, await downloaded(page, card.getByRole("button", { name: "Save as SVG" })));
  expect(texts).toContain("Best value against budget");

  await card.getByRole("radio", { name: "Number of items" }).check();
  await button(page, "Chart the budgets").click();
  await expect(card.locator("tbody td:nth-of-type(1)")).toHaveText(["3", "7", "7"]);
});

test("points that were cut short are marked, and shown with their bound", async ({ page }) => {
  await generate(page, "hard-inf", { Budget: 40 });
  const card = page.getByRole("region", { name: "What more would buy" });
  await card.getByLabel("Seconds a point").fill("0.01");
  await button(page, "Chart the budgets").click();
  await settled(page);
  await expect(card.getByRole("status")).toContainText("Hollow ones were cut short");
  await expect(card.locator(".chart-plot .chart-unfinished").first()).toBeAttached();
  await expect(card.getByText("Bound, where not proven")).toBeVisible();
});
