import type { Page } from "@playwright/test";
import { exported, textFile, UNRULY } from "./data-helpers";
import {
  button,
  expect,
  expectAccessible,
  openInstance,
  openPage,
  settled,
  solveAndDownload,
  THREE_SENSORS,
  test,
} from "./helpers";

async function edit(page: Page) {
  await button(page, "Edit…").click();
  await expect(page.getByLabel("Search items")).toBeVisible();
  return page.getByRole("dialog");
}

async function apply(page: Page): Promise<void> {
  await button(page, "Apply").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await settled(page);
}

test.beforeEach(({ page }) => openPage(page));

test("items are required, excluded and given costs by name", async ({ page }) => {
  await openInstance(page, { ...THREE_SENSORS, items: ["north", "Éast", UNRULY] });
  let dialog = await edit(page);
  await expectAccessible(page);
  await dialog.getByLabel("Search items").fill("eAs");
  await expect(dialog.getByRole("rowheader")).toHaveText(["Éast"]);
  await dialog.getByLabel("Standing of Éast").selectOption("Required");
  await apply(page);
  expect(await solveAndDownload(page)).toMatchObject({ items: [0, 1], value: 3 });

  dialog = await edit(page);
  await dialog.getByLabel("Standing of north").selectOption("Excluded");
  await dialog.getByLabel(`Cost of ${UNRULY}`).fill("0.1");
  await dialog.getByRole("radio", { name: "Excluded 1" }).check();
  await expect(dialog.getByRole("rowheader")).toHaveText(["north"]);
  await apply(page);
  expect(await solveAndDownload(page)).toMatchObject({ items: [1, 2], value: 5 });
});

test("two columns pasted from a spreadsheet give costs by name", async ({ page }) => {
  await openInstance(page, THREE_SENSORS);
  const dialog = await edit(page);
  await dialog.getByText("Costs from a spreadsheet").click();
  await dialog.getByLabel("Names and costs").fill("ROOF\t0.25\ncellar\t9\neast\t0.05\n");
  await button(page, "Use as cost").click();
  await expect(dialog.getByRole("status")).toHaveText("2 costs set. Left out, as no item has the name: cellar.");
  await apply(page);
  expect(await solveAndDownload(page)).toMatchObject({ items: [1, 2], value: 5 });
});

test("constraints of every type are added, changed and removed", async ({ page }) => {
  await openInstance(page, THREE_SENSORS);
  let dialog = await edit(page);
  await button(page, "Remove budget").click();
  await button(page, "Add group limits").click();
  await dialog.getByLabel("Group of east").selectOption("2");
  await dialog.getByLabel("Most from group 1").fill("1");
  await button(page, "Add item limit").click();
  await dialog.getByLabel("Most items").fill("2.5");
  await dialog.getByLabel("Most items").press("Enter");
  await button(page, "Apply").click();
  await expect(dialog.getByLabel("Most items")).toBeFocused();
  await dialog.getByLabel("Most items").fill("2");
  await apply(page);
  expect(await solveAndDownload(page)).toMatchObject({ items: [1, 2], value: 5 });

  dialog = await edit(page);
  await button(page, "Add budget").click();
  await button(page, "Add budget").click();
  await dialog.getByRole("group", { name: "Budget 2" }).getByLabel("Most to spend").fill("2.5");
  await dialog.getByLabel("Cost 2 of roof").fill("3");
  await button(page, "Remove item limit").click();
  await apply(page);
  expect(JSON.parse(await exported(page, "Instance as JSON")).constraints).toEqual([
    { type: "partition", groups: [0, 1, 0], limits: [1, 3] },
    { type: "knapsack", costs: [1, 1, 1], budget: 3 },
    { type: "knapsack", costs: [1, 1, 3], budget: 2.5 },
  ]);
  expect((await solveAndDownload(page)).value).toBe(3);
});

test("a refused change names its cause, and neither the draft nor the instance is lost", async ({ page }) => {
  await openInstance(page, THREE_SENSORS);
  const dialog = await edit(page);
  await dialog.getByLabel("Cost of roof").fill("-1");
  await button(page, "Apply").click();
  await expect(dialog.getByRole("alert")).toContainText("the cost of roof: -1 is negative");
  await dialog.getByLabel("Cost of roof").fill("0.25");
  await button(page, "Require").click();
  await button(page, "Apply").click();
  await expect(dialog.getByRole("alert")).toContainText("the required items are over budget");
  await expect(dialog.getByLabel("Cost of roof")).toHaveValue("0.25");
  await button(page, "Cancel").and(dialog.getByRole("button")).click();
  expect((await solveAndDownload(page)).value).toBe(7);
});

test("costs that were not touched keep every digit", async ({ page }) => {
  const long = "0.10000000000000000000001";
  await page
    .getByLabel("Open file")
    .setInputFiles(textFile("long.json", JSON.stringify(THREE_SENSORS).replace("0.1,", `${long},`)));
  await expect(page.getByRole("heading", { name: "three sensors" })).toBeVisible();
  await settled(page);
  const dialog = await edit(page);
  await dialog.getByLabel("Cost of east").fill("0.15");
  await apply(page);
  expect(await exported(page, "Instance as JSON")).toContain(`"costs":[${long},0.15,0.2]`);
  // Rounded to 0.1, north would fit beside roof and give 7.
  expect((await solveAndDownload(page)).value).toBe(4);
});

test("100,000 items are searched, paged and changed together", async ({ page }) => {
  const items = Array.from({ length: 100_000 }, (_, item) => `site ${item}`);
  const objective = { type: "coverage", weights: [1], covers: items.map(() => [0]) };
  const constraints = [{ type: "knapsack", costs: items.map(() => 0.7), budget: 5 }];
  await openInstance(page, { ...THREE_SENSORS, items, objective, constraints });
  const dialog = await edit(page);
  await button(page, "Next items").click();
  await expect(dialog.getByText("51–100 of 100,000")).toBeVisible();
  await dialog.getByLabel("Search items").fill('site 9999; "site 7"');
  await expect(dialog.getByRole("rowheader")).toHaveCount(12);
  await dialog.getByLabel("New cost for all listed").fill("2.25");
  await button(page, "Set cost").click();
  await button(page, "Exclude").click();
  await apply(page);
  const saved = JSON.parse(await exported(page, "Instance as JSON"));
  const changed = [7, 9999, ...Array.from({ length: 10 }, (_, digit) => 99_990 + digit)];
  expect(saved.excluded).toEqual(changed);
  expect(
    saved.constraints[0].costs.flatMap((cost: number, item: number) => (cost === 0.7 ? [] : [[item, cost]])),
  ).toEqual(changed.map((item) => [item, 2.25]));
});
