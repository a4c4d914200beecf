import type { Page } from "@playwright/test";
import { exported, importDialog, importFiles, previewed, textFile, UNRULY, useData } from "./data-helpers";
import {
  answerCard,
  button,
  downloadResult,
  expect,
  expectAccessible,
  expectFitsPhone,
  openPage,
  reload,
  settled,
  sharedFile,
  solveAndDownload,
  test,
} from "./helpers";
import { asRecipient, copiedLink } from "./link-helpers";

/** On the equator, where a tenth of a degree is 11.12 km. Within 12 km a town reaches its neighbours. */
const TOWNS = textFile(
  "towns.csv",
  `town,latitude,longitude,population,region,mayor
Ash,0,0,1000000,West,a
Birch,0,0.1,2000000,West,b
Cedar,0,0.2,1000000,West,c
Dale,0,0.6,2500000,East,d
Elm,0,0.7,500000,East,e
"${UNRULY.replaceAll('"', '""')}",0,0.8,1000000,East,f
Gorse,0,1.2,2000000,East,g
`,
);
const WITHIN_12_KM = { objective: "coverage", radius: 12, limit: 2 };

const sentence = (page: Page) => answerCard(page).locator(".solve-verdict > p");
const details = (page: Page) => page.getByRole("region", { name: "Details" });
const map = (page: Page) => page.locator("[data-picture=map]").getByRole("img");
const rowsOf = (page: Page, name: string) => details(page).getByRole("region", { name }).locator("tbody tr");
const show = (page: Page, name: string) => details(page).getByRole("radio", { name }).check();

async function solved(page: Page, text: string | RegExp) {
  await settled(page);
  const result = await solveAndDownload(page);
  await expect(sentence(page)).toHaveText(text);
  return result;
}

async function enter(page: Page, label: string, text: string) {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).press("Enter");
  await settled(page);
}

/** Clicks the town at this longitude. The row of towns fills the map's width, but for its margins. */
async function clickTown(page: Page, longitude: number) {
  const { width = 0, height = 0 } = (await map(page).boundingBox()) ?? {};
  await map(page).click({ position: { x: 20 + ((width - 40) * longitude) / 1.2, y: height / 2 } });
  await settled(page);
}

test.beforeEach(({ page }) => openPage(page));

test("a planner goes from a spreadsheet to a report", async ({ page }) => {
  await page.getByLabel("Open file").setInputFiles(TOWNS);
  await (await previewed(page)).getByRole("radio", { name: "Reach the most people" }).check();
  await expect((await previewed(page)).getByLabel("Units", { exact: true })).toHaveValue("km");
  await importDialog(page).getByLabel("How many?").fill("2");
  await importDialog(page).getByLabel("Radius").fill("12");
  await useData(page);
  await solved(page, "2 sites reach 8 of 10 million people (80%). No 2 sites reach more.");
  await expect(rowsOf(page, "Table of the chosen sites")).toContainText([/4,000,000−4,000,000/, /4,000,000−4,000,000/]);

  await show(page, "Who is served");
  await expect(rowsOf(page, "Table of the regions")).toHaveText([/^East6,000,00066.7%/, /^West4,000,000100%/]);
  await expect(rowsOf(page, "Table of the towns").first()).toHaveText("DaleEast2,500,000Elm11.1 km");
  await button(page, "Town").click();
  await expect(rowsOf(page, "Table of the towns").nth(2)).toContainText(/^(Birch|Cedar)/);
  await page.getByLabel("Only those left out").check();
  await expect(rowsOf(page, "Table of the towns")).toHaveText(["GorseEast2,000,000Left out55.6 km"]);
  await expectAccessible(page);

  await show(page, "My plan");
  await page.getByLabel("one name a line").fill("Dale\nNowhere");
  await expect(details(page)).toContainText(/Nowhere/);
  await page.getByLabel("one name a line").fill("Dale");
  await button(page, "Show My plan").click();
  await settled(page);
  await clickTown(page, 1.2);
  await expect(page.getByLabel("one name a line")).toHaveValue("Dale\nGorse");
  await expect(details(page)).toContainText("Your plan is worse than the optimum by 3 million people.");

  await show(page, "Alternatives");
  await enter(page, "Plans to list", "2");
  await button(page, "Find alternatives").click();
  await expect(details(page)).toContainText("All 2 plans share 1 site");
  await expect(rowsOf(page, "Table of the alternatives").last()).toContainText("worse by 1 million people");

  expect(await exported(page, "Sites as CSV")).toMatch(/mayor[\s\S]*Birch/);
  expect(await exported(page, "Assignments as CSV")).toContain(`"'${UNRULY.replaceAll('"', '""')}"`);
  const { features } = JSON.parse(await exported(page, "Map as GeoJSON"));
  expect(features.at(-1)).toMatchObject({ geometry: { coordinates: [1.2, 0] }, properties: { mayor: "g" } });

  await clickTown(page, 0.8);
  const report = await exported(page, "Report as HTML");
  await page.goto("about:blank");
  await page.setContent(report);
  await expect(page.locator("h2")).toContainText(["Question", "Answer", "Guarantee", "Assumptions", "Chosen sites"]);
  await expect(page.locator("main")).toContainText("Which sites, at most 2, reach the most people within 12 km?");
  await expect(page.locator("main")).toContainText(`Required: ${UNRULY}.`);
  await expect(page.getByRole("rowheader", { name: UNRULY })).toBeVisible();
  await expect(page.locator("figure > svg")).toContainText("Birch");
  await expect(page.locator("img, script, link, [href]")).toHaveCount(0);
});

test("a click on the map is a wish, which has a price and is kept", async ({ page }) => {
  await importFiles(page, TOWNS, WITHIN_12_KM);
  await solveAndDownload(page);
  const wishes = page.getByRole("region", { name: "Your wishes" });
  await clickTown(page, 1.2);
  await expect(sentence(page)).toContainText(
    "6 of 10 million people (60%). No plan that keeps your wishes reaches more.",
  );
  await expect(wishes).toContainText("Your wishes cost 2 million people.");
  await clickTown(page, 1.2);
  await expect(wishes).toBeHidden();
  await clickTown(page, 0.1);
  expect((await downloadResult(page)).labels).not.toContain("Birch");
  await reload(page);
  await expect(wishes).toContainText("Your wishes cost 1 million people.");
  await asRecipient(page, await copiedLink(page), async (other) => {
    await solveAndDownload(other);
    await button(other, "What do they cost?").click();
    await expect(other.getByText("Your wishes cost 1 million people.")).toBeVisible();
  });
});

test("the Problem card changes the question, and the proof speaks of that question", async ({ page }) => {
  await importFiles(page, TOWNS, WITHIN_12_KM);
  await reload(page);
  const goal = page.getByLabel("Goal");
  await enter(page, "Radius (km)", "5");
  await solved(page, /^2 sites reach 4.5 of 10\smillion/);

  await goal.selectOption({ label: "Fewest sites" });
  await enter(page, "Share to reach (%)", "70");
  await solved(page, "4 sites reach 7.5 of 10 million people (75%). No fewer sites reach 70%.");
  await expect(answerCard(page).locator(".proof-ends")).toHaveText("Fewest sites found4Lower bound4");
  await expect(page.getByRole("figure", { name: "Number of sites against α" })).toBeVisible();
  await expect(button(page, "Chart the budgets")).toBeHidden();
  await asRecipient(page, await copiedLink(page), async (other) => {
    expect(await solveAndDownload(other)).toMatchObject({ cost: 4, costLowerBound: 4 });
  });

  await goal.selectOption({ label: "Smallest worst distance" });
  await expect(page.getByLabel("How many?")).toHaveValue("2");
  await enter(page, "How many?", "3");
  await solved(page, "With 3 sites the distance is 11.12 km at worst, and no plan is below that.");
  await expect(answerCard(page).getByRole("figure").last()).toContainText("Worst distance (km)");

  await goal.selectOption({ label: "Reach the most people" });
  await expect(page.getByLabel("Radius (km)")).toHaveValue("5");
  await page.getByText("Backup and capacity").click();
  await enter(page, "Capacity", "2000000");
  await solved(page, /^3 sites serve 6 of 10\smillion people/);
  await enter(page, "Capacity", "");
  await enter(page, "Wanted in reach", "2");
  expect(await solved(page, /^3 sites give 32.5% of/)).toMatchObject({ value: 3_250_000 });

  await button(page, "Columns…").click();
  await (await previewed(page)).locator("[name=weight-column]").selectOption("none");
  await useData(page);
  expect(await solveAndDownload(page)).toMatchObject({ value: 1.5 });
});

test("existing sites count, roads are followed, and a town that is cut off is named", async ({ page }) => {
  const line = (...longitudes: number[]) => ({
    type: "Feature",
    geometry: { type: "LineString", coordinates: longitudes.map((east) => [east, 0]) },
  });
  const roads = JSON.stringify({ type: "FeatureCollection", features: [line(0, 0.8), line(1.1, 1.3)] });
  const files = [TOWNS, textFile("existing.csv", "name\nBirch\n"), textFile("roads.geojson", roads)];
  await importFiles(page, files, { ...WITHIN_12_KM, limit: 1, existing: "existing.csv" });
  expect(await solved(page, /^With the existing ones, 1 new site reaches 8 of 10/)).toMatchObject({ labels: ["Elm"] });
  await expect(answerCard(page)).toContainText("alone: 4 million people (40%). The new ones add 4 million people.");
  await expect(answerCard(page)).toContainText(/does not reach 1 point: .?Gorse/);
});

test("a country's answer is in view at once, on a laptop and on a phone, with no label on a marker", async ({
  page,
}) => {
  await importFiles(page, sharedFile("field/germany-5000.csv"), { objective: "coverage", radius: 30, limit: 20 });
  await solved(page, "20 sites reach 50.4 of 79.5 million people (63.4%). No 20 sites reach more.");
  const covered = () =>
    map(page).evaluate((svg: SVGSVGElement) => {
      const outlines = [...svg.querySelectorAll(".picture-site")].map((path) => path.getAttribute("d")).join("");
      const markers = [...outlines.matchAll(/M([\d.]+) ([\d.]+)m-([\d.]+)/g)].map((match) =>
        match.slice(1).map(Number),
      );
      const labels = [...svg.querySelectorAll<SVGTextElement>(".picture-label-chosen")];
      const isOnMarker = ({ x, y, width, height }: DOMRect) =>
        markers.some(
          ([left, top, radius]) =>
            Math.hypot(Math.max(x - left, 0, left - x - width), Math.max(y - top, 0, top - y - height)) < radius,
        );
      return {
        markers: markers.length,
        named: labels.length > 14,
        on: labels.filter((label) => isOnMarker(label.getBBox())).map((label) => label.textContent),
      };
    });
  await page.evaluate(() => scrollTo(0, 0));
  for (const part of [sentence(page), map(page), button(page, "Solve"), page.getByLabel("Guarantee α")]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  expect(await covered()).toEqual({ markers: 20, named: true, on: [] });

  await page.setViewportSize({ width: 375, height: 700 });
  await expectFitsPhone(page);
  for (const part of [sentence(page), button(page, "Solve")]) await expect(part).toBeInViewport({ ratio: 1 });
  const parts = [button(page, "Solve"), sentence(page), map(page), page.getByLabel("Goal")];
  const tops = await Promise.all(parts.map(async (part) => (await part.boundingBox())?.y ?? 0));
  expect(tops).toEqual(tops.toSorted((a, b) => a - b));
  await expect.poll(covered).toMatchObject({ markers: 20, on: [] });
});
