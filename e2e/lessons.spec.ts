import type { Page } from "@playwright/test";
import {
  button,
  expect,
  expectAccessible,
  expectFitsPhone,
  expectFitsProjector,
  openInstance,
  openPage,
  reload,
  settled,
  solveAndDownload,
  THREE_SENSORS,
  test,
} from "./helpers";
import { asRecipient, copiedLink } from "./link-helpers";

/**
 * The answers that each lesson's moral rests on, with a figure from the explanation. The town's figures were checked
 * by brute force. The races have no fixed answer here, since theirs is a measured time.
 */
const LESSONS: Record<string, [answer: string | RegExp | undefined, explanation: string | RegExp][]> = {
  "diminishing-returns": [
    ["Fewer than 14", "E adds 7"],
    ["Yes", "find a better one"],
    ["No", "A, E and G, with 39 houses against greedy's 36"],
  ],
  "greedy-fails": [
    ["0.1", "10% of the optimum"],
    ["Yes", "worth 1 against greedy's 0.1"],
    ["About half", "that is 55%"],
  ],
  "upper-bounds": [
    [/^It is from 32 to/, "The optimum is in fact 35"],
    [/^No, nothing/, "35 is in hand"],
    ["In the first third", "It finds C, E and G"],
  ],
  alpha: [
    ["Over 90%", /or 9\d(\.\d)?% of the optimum/],
    ["Under a third", /It takes \d+ nodes/],
    [/^No, it has not/, /with a bound of \d/],
  ],
  "tighter-bounds": [
    ["The one with Λ", /Λ needs \d+ and u_mod \d+/],
    [undefined, /u_mod took [\d.]+ m?s/],
    [undefined, /u_mod took [\d.]+ m?s/],
  ],
  "search-order": [
    ["{A}", "f = g + h, here 39"],
    ["Best-first", /Best-first is at \d/],
    ["A dozen at most", /It holds \d+:/],
  ],
  levels: [
    ["Below 38", "9 + 7 + 9 + 6 = 31"],
    [/^No, whatever/, "until the bound is 28"],
    ["They do better", "give 28"],
  ],
  "placing-sites": [
    ["No", /down to \d+ km/],
    ["From 1% to 20%", /[\d.]+% more than/],
    ["About seven tenths", /It falls to \d+ km/],
  ],
};

const options = (page: Page) => page.getByRole("group", { name: /^Predict/ }).getByRole("button");
const result = (page: Page) => page.locator(".prediction-result");

test("each lesson asks before it shows, fits a phone, and leaves the open instance alone", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await openPage(page, "lessons");
  await openInstance(page, THREE_SENSORS);
  await expect(page.getByRole("heading", { level: 2 })).toHaveCount(8);
  await page.getByRole("link", { name: "Diminishing returns" }).click();
  for (const [id, pages] of Object.entries(LESSONS)) {
    await expect(page).toHaveURL(new RegExp(`#/lessons/${id}$`));
    for (const [index, [answer, explanation]] of pages.entries()) {
      await expect(page.getByRole("heading", { name: `${index + 1} of ${pages.length}` })).toBeVisible();
      await expect(page.locator(".prediction-result, .stepper, .picker, .levels, [data-verdict]")).toHaveCount(0);
      await options(page).first().click();
      await expect(result(page)).toContainText(explanation);
      if (answer) await expect(page.locator("[data-verdict=right]")).toHaveText(answer);
      await expect(page.getByRole("main")).not.toContainText(/undefined|NaN|Infinity/);
      await expectFitsPhone(page);
      if (index < pages.length - 1) await button(page, "Next page").click();
    }
    if (["upper-bounds", "alpha", "placing-sites"].includes(id)) await expectAccessible(page);
    await page.getByRole("navigation", { name: "Pages of the lesson" }).getByRole("link").click();
  }
  await expect(page.getByText("3 predictions made")).toHaveCount(8);
  await page.getByRole("link", { name: "Submax" }).click();
  expect(await solveAndDownload(page)).toMatchObject({ value: 7, items: [0, 2] });
});

test("greedy can be beaten by hand, and a link and a reload keep the attempt", async ({ page }) => {
  await openPage(page, "lessons/diminishing-returns");
  await button(page, "Next page").click();
  await button(page, "No, each pick was the best possible").click();
  await expect(result(page)).toContainText("Not so.");
  const toggle = async (site: string) => {
    await settled(page);
    await button(page, site).click();
  };
  await toggle("F +15");
  await expect(button(page, "E +7")).toBeVisible();
  for (const site of ["F +15", "A +13", "E +14", "G +12"]) await toggle(site);
  const success = "You reach 39 houses. That beats greedy's 36!";
  await expect(page.getByText(success)).toBeVisible();
  await expect(page.getByRole("button", { name: /^B \+/ })).toBeDisabled();
  await expectAccessible(page);

  const link = await copiedLink(page);
  expect(link).toContain("#/lessons/diminishing-returns?");
  await asRecipient(page, link, (student) => expect(student.getByText(success)).toBeVisible());
  await reload(page);
  await expect(page.getByText(success)).toBeVisible();

  await button(page, "Start again").click();
  await expect(page.getByRole("heading", { name: "A second mast" })).toBeVisible();
  await expect(result(page)).toHaveCount(0);
});

test("every page of every lesson fits a projector, before and after its prediction", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openPage(page, "lessons/diminishing-returns");
  await button(page, "Present").click();
  for (const [id, pages] of Object.entries(LESSONS)) {
    for (const index of pages.keys()) {
      const name = `${id}, page ${index + 1}`;
      await expect(page.getByRole("heading", { name: `${index + 1} of ${pages.length}` })).toBeVisible();
      await expectFitsProjector(page, name);
      await page.locator(".prediction-options button").last().click();
      await expectFitsProjector(page, `${name}, answered`);
      if (await button(page, "Show it").isVisible()) {
        await page.keyboard.press("PageDown");
        await expect(button(page, "Back to the question")).toBeVisible();
        await expectFitsProjector(page, `${name}, shown`);
        await page.keyboard.press("PageUp");
      }
      if (index < pages.length - 1) await button(page, "Next page").click();
    }
    await page.getByRole("navigation", { name: "Pages of the lesson" }).getByRole("link").click();
  }
});

test("levels can be dragged to a proof, and a copy for students holds none of it", async ({ page }) => {
  await openPage(page, "lessons/levels");
  await button(page, "Next page").click();
  await options(page).last().click();
  await expect(page.getByText("No set is worth more than 38.")).toBeVisible();
  for (const [name, level] of Object.entries({ Ana: 5, Ben: 2, Cy: 3, Dee: 4 })) {
    await page.getByLabel(`${name}'s level`).fill(String(level));
  }
  await expect(page.getByText("No set is worth more than 28. That proves the optimum!")).toBeVisible();
  await expectAccessible(page);

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await button(page, "Copy for students").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/#\/lessons\/levels$/);
});

test("depots are placed on the map, and measured against the optimum", async ({ page }) => {
  await openPage(page, "lessons/placing-sites");
  await options(page).last().click();
  for (const left of [3, 2, 1, 0]) {
    await settled(page);
    for (const key of ["ArrowRight", "Enter"]) await page.locator(".picture-stage > svg").press(key);
    await expect(page.locator(".picker > p")).toContainText(left ? `Place ${left} more.` : /km\. That is \d+% above/);
  }
});

test("presentation mode lasts from lesson to lesson, and ends with the view", async ({ page }) => {
  await openPage(page, "lessons/greedy-fails");
  await button(page, "Present").click();
  for (const next of ["A one-line mend", "Fooled again"]) {
    await expect(options(page).first()).toBeVisible();
    await page.keyboard.press("PageDown");
    await expect(page.getByRole("heading", { name: next })).toBeVisible();
  }
  await page.getByRole("link", { name: "Next lesson" }).click();
  await expect(page.getByRole("heading", { name: "A knapsack that cheats" })).toBeVisible();
  await expect(button(page, "End presentation")).toBeVisible();
  await page.goto("./#/solve");
  await expect(button(page, "Copy link")).toBeVisible();
});
