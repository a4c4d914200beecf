import {
  button,
  expect,
  expectAccessible,
  expectFitsPhone,
  inEveryView,
  openPage,
  reload,
  test,
  visitPage,
} from "./helpers";

/** Each must match one button at most, even where the match is by a part of the name. */
const FIXED_BUTTONS = ["Solve", "Stop", "Download result", "Sweep α", "Step back", "Copy link"];

test("every view is accessible, and keeps the fixed names for one control each", async ({ page }) => {
  await visitPage(page);
  await inEveryView(page, async () => {
    await expectAccessible(page);
    await expect(page.getByLabel("Open file")).toHaveCount(1);
    for (const name of FIXED_BUTTONS) expect(await page.getByRole("button", { name }).count(), name).toBeLessThan(2);
    expect(await button(page, "Step").count()).toBeLessThan(2);
  });
});

test.describe(() => {
  test.use({ viewport: { width: 375, height: 700 }, colorScheme: "dark" });

  test("every view fits a phone and is accessible in the dark", async ({ page }) => {
    await visitPage(page);
    await inEveryView(page, async () => {
      await expectAccessible(page);
      await expectFitsPhone(page);
    });
  });
});

test("the theme can be chosen and is kept, and an unknown address leads home", async ({ page }) => {
  await openPage(page, "nowhere");
  await button(page, "Use the dark theme").click();
  await reload(page);
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(17, 22, 21)");
  await page.getByRole("link", { name: "Go to the playground" }).click();
  await button(page, "Generate…").press("Enter");
  await expect(page.getByRole("dialog")).toBeVisible();
  await expectAccessible(page);
});
