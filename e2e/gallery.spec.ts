import { inflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import {
  button,
  downloadResult,
  expect,
  expectAccessible,
  goToView,
  openPage,
  solveAndDownload,
  test,
  visitPage,
} from "./helpers";
import { asRecipient, copiedLink } from "./link-helpers";

/** Links name an example by id, so these must hold in every release. */
const OPTIMA: [title: string, picture: string, figure: "value" | "totalDistance", best: number][] = [
  ["Hubs for daily nonstop flights", "map", "value", 227],
  ["Listening for earthquakes", "map", "value", 699],
  ["The next ten rescue stations", "map", "value", 1982],
  ["Depots for every county", "map", "totalDistance", 1_283_186.37],
  ["Bases for three thousand airfields", "map", "totalDistance", 694_389.945],
  ["A rumour crosses state lines", "network", "value", 17.475],
  ["Sectors that track the jobs report", "fit", "value", 0.931112],
  ["An essay in sixty words", "text", "value", 75],
];

async function run(page: Page, title: string, action = "Find the best") {
  await goToView(page, "Gallery");
  await page.getByRole("article", { name: title }).getByRole("button", { name: action }).click();
  return downloadResult(page);
}

test("the gallery credits each example, and fetches no data until one is opened", async ({ page }) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await visitPage(page, "#/gallery");
  await expect(page.locator(".gallery-credit")).toHaveText(new Array(13).fill(/\w+ \w+/));
  await expectAccessible(page);
  const data = () =>
    fetched.flatMap((url) => /\/(flights|earthquakes|counties|states|countries)-/.exec(url)?.[1] ?? []);
  expect(data()).toEqual([]);
  await run(page, OPTIMA[0][0]);
  await expect(page.locator(".picture-land")).toBeAttached();
  expect(data()).toEqual(["flights", "states"]);
  expect(await (await page.request.get("./data-licences.txt")).text()).toContain("Michael Bostock");
});

test("each example is proven at its known optimum, and drawn", async ({ page }) => {
  await openPage(page, "gallery");
  for (const [title, picture, figure, best] of OPTIMA) {
    const result = await run(page, title);
    expect(result.status, title).toBe("optimal");
    expect((result[figure] ?? 0) / best, title).toBeCloseTo(1, 6);
    await expect(page.locator(`[data-picture=${picture}][aria-busy=false]`)).toBeVisible();
  }
});

test("greedy methods are plainly beaten", async ({ page }) => {
  await openPage(page, "gallery");
  const traps = [
    ["Phone masts for a valley", "modified-greedy", 537, 571],
    ["Three adverts", "greedy", 216, 300],
    ["The bargain blocks the prize", "cost-greedy", 0.1, 1],
    ["The best item blocks two good ones", "modified-greedy", 1.1, 2],
  ] as const;
  for (const [title, solver, greedy, best] of traps) {
    expect(await run(page, title, `Try ${solver}`)).toMatchObject({ solver, value: greedy });
    expect(await run(page, title)).toMatchObject({ status: "optimal", value: best });
  }
});

test("a link carries an example by its id, with the edits", async ({ page }) => {
  // Between sets of one value, two threads may each find another first.
  const solveOnOneThread = async (on: Page) => {
    await on.getByLabel("Threads", { exact: true }).selectOption("1");
    return solveAndDownload(on);
  };
  await openPage(page, "gallery");
  await run(page, "Listening for earthquakes");
  await button(page, "Edit…").click();
  await page.getByRole("dialog").getByLabel("Most items").fill("2");
  await button(page, "Apply").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  const { items, value } = await solveOnOneThread(page);
  const link = await copiedLink(page);
  const carried = JSON.parse(String(inflateSync(Buffer.from(link.split("&d=")[1], "base64url"))));
  expect(carried.instance).toEqual({ example: "earthquakes" });

  expect(items).toHaveLength(2);
  await asRecipient(page, link, async (other) => expect(await solveOnOneThread(other)).toMatchObject({ items, value }));
});
