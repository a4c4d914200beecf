import { createHash } from "node:crypto";
import type { Page } from "@playwright/test";
import frozen from "./fixtures/links-v1.json" with { type: "json" };
import frozenPlans from "./fixtures/links-v2.json" with { type: "json" };
import {
  button,
  downloaded,
  downloadResult,
  expect,
  generate,
  openInstance,
  openPage,
  reload,
  solveAndDownload,
  THREE_SENSORS,
  test,
  visitPage,
} from "./helpers";
import { asRecipient, copiedLink } from "./link-helpers";

const solver = (page: Page) => page.getByLabel("Solver", { exact: true });
const alpha = (page: Page) => page.getByLabel("Guarantee α");
const budget = (page: Page) => page.getByLabel("Budget", { exact: true });

test("a link carries a generated instance, its changed budget and the settings", async ({ page }) => {
  await openPage(page);
  await generate(page, "easy-inf", { Items: 20, Seed: 42 });
  await budget(page).fill("1.25");
  await solver(page).selectOption("bnb-le");
  await alpha(page).fill("0.85");
  const { seconds: _, ...result } = await solveAndDownload(page);
  const url = await copiedLink(page);
  expect(url.length).toBeLessThan(400);
  await asRecipient(page, url, async (other) => {
    await expect(budget(other)).toHaveValue("1.25");
    expect(await solveAndDownload(other)).toMatchObject(result);
  });
});

test("a link carries a small upload, and a large one is offered as a file", async ({ page }) => {
  await openPage(page);
  await openInstance(page, THREE_SENSORS);
  await asRecipient(page, await copiedLink(page), async (other) => {
    expect(await solveAndDownload(other)).toMatchObject({ value: 7, labels: ["north", "roof"] });
  });

  const incompressible = (label: string) => createHash("shake256", { outputLength: 6000 }).update(label).digest("hex");
  await openInstance(page, { ...THREE_SENSORS, items: THREE_SENSORS.items.map(incompressible) });
  await alpha(page).fill("0.75");
  await button(page, "Copy link").click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  const file = JSON.parse(String(await downloaded(page, button(page, "Download the instance file"))));
  await asRecipient(page, await page.getByRole("textbox", { name: "Link" }).inputValue(), async (other) => {
    await expect(other.getByText("Now open three-sensors.json")).toBeVisible();
    await openInstance(other, file);
    expect(await solveAndDownload(other)).toMatchObject({ value: 7, alpha: 0.75 });
  });
});

// Users hold links like these. Never regenerate them: a change that fails here breaks those links.
test("the links of version 1 still open", async ({ page }) => {
  await visitPage(page, `#/solve?${frozen.recipe}`);
  await expect(page.getByRole("heading", { name: "easy-loc, seed 7" })).toBeVisible();
  await expect(page.getByLabel("Seconds a run")).toHaveValue("5");
  await expect(page.getByLabel("Time limit (s)")).toHaveValue("30");
  expect(await solveAndDownload(page)).toMatchObject({ solver: "bnb-le", alpha: 0.9 });
  await alpha(page).fill("1");
  expect((await solveAndDownload(page)).value).toBeCloseTo(17.843, 6);

  await page.goto(`./#/solve?${frozen.upload}`);
  await expect(page.getByRole("heading", { name: "three sensors" })).toBeVisible();
  expect(await solveAndDownload(page)).toMatchObject({ solver: "bnb", value: 3 });

  await page.goto(`./#/solve?${frozen.separateFile}`);
  await expect(page.getByText("Now open city.json")).toBeVisible();
  await expect(alpha(page)).toHaveValue("0.8");
});

test("a link with an instance of version 2 still opens, with its question, wish and plan", async ({ page }) => {
  await visitPage(page, `#/solve?${frozenPlans.planning}`);
  expect(await solveAndDownload(page)).toMatchObject({ status: "optimal", cost: 3, costLowerBound: 3 });
  await expect(page.getByRole("region", { name: "Your wishes" })).toContainText("Birch");
  await expect(page.getByLabel("one name a line")).toHaveValue("Dale\nGorse");
});

test("a damaged, oversized or newer link gets a clear message, and the work stays", async ({ page }) => {
  await visitPage(page, `#/solve?${frozen.upload.slice(0, 90)}`);
  await expect(page.getByRole("alert")).toContainText("It is damaged, or was cut short");
  await openInstance(page, THREE_SENSORS);
  for (const [query, message] of [
    [`v=1&d=${"A".repeat(250_000)}`, "too large"],
    ["v=7&d=abc", "newer Submax"],
  ]) {
    await page.goto(`./#/solve?${query}`);
    await expect(page.getByRole("alert")).toContainText(message);
  }
  expect((await solveAndDownload(page)).value).toBe(7);
});

test("work survives a reload, with changes made after a link was opened, and each tab keeps its own", async ({
  page,
  context,
}) => {
  await visitPage(page, `#/solve?${frozen.upload}`);
  await budget(page).fill("0.5");
  await solver(page).selectOption("bnb-cr");
  const result = await solveAndDownload(page);

  const second = await context.newPage();
  await visitPage(second, `#/solve?${frozen.recipe}`);
  await alpha(page).fill("0.6");
  await alpha(page).blur();
  await reload(page);
  await expect(budget(page)).toHaveValue("0.5");
  await expect(alpha(page)).toHaveValue("0.6");
  await expect(solver(page)).toHaveValue("bnb-cr");
  expect(await downloadResult(page)).toEqual(result);
  await reload(second);
  await expect(second.getByRole("heading", { name: "easy-loc, seed 7" })).toBeVisible();
});

const BROKEN_STORAGE = {
  blocked: () => {
    for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied.", "SecurityError");
        },
      });
    }
  },
  full: () => {
    Storage.prototype.setItem = IDBObjectStore.prototype.put = () => {
      throw new DOMException("The quota is exceeded.", "QuotaExceededError");
    };
  },
};

for (const [state, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  test(`with storage ${state} the page works, and says that it cannot keep the work`, async ({ page }) => {
    await page.addInitScript(breakStorage);
    await visitPage(page);
    await openInstance(page, THREE_SENSORS);
    expect((await solveAndDownload(page)).value).toBe(7);
    await button(page, "Use the dark theme").click();
    await expect(page.getByText("this work will not survive a reload")).toBeVisible();
  });
}

test("saved work that is damaged gives way to the example", async ({ page }) => {
  await page.addInitScript(() => {
    sessionStorage.setItem(
      "submax.work.1",
      '{"sourceKey":"gone","fileName":"city.json","edit":{},"views":{},"settings":7}',
    );
  });
  await visitPage(page);
  await expect(page.getByRole("alert")).toContainText("The browser no longer holds city.json");
  expect((await downloadResult(page)).status).toBe("optimal");
});
