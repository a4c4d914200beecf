import type { Page } from "@playwright/test";
import { exported, importFiles, previewed, textFile, UNRULY, useData } from "./data-helpers";
import {
  button,
  downloaded,
  downloadResult,
  expect,
  expectAccessible,
  openPage,
  reload,
  settled,
  solveAndDownload,
  stat,
  test,
} from "./helpers";

const ranking = (page: Page) => page.getByRole("region", { name: "Ranking", exact: true });
const lines = (csv: string | Buffer) => String(csv).trim().split("\r\n");

/** A NumPy file of single-precision rows. */
function npy(rows: number, width: number, number: (row: number, column: number) => number) {
  const header = `{'descr': '<f4', 'fortran_order': False, 'shape': (${rows}, ${width}), }`.padEnd(117);
  const numbers = Float32Array.from({ length: rows * width }, (_, at) => number(Math.floor(at / width), at % width));
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}\n`, "latin1");
  return textFile("embeddings.npy", Buffer.concat([start, Buffer.from(numbers.buffer)]));
}

test("the gallery's rows are drawn, ranked and charted", async ({ page }) => {
  await openPage(page, "gallery");
  await page
    .getByRole("article", { name: /penguins/ })
    .getByRole("button", { name: "Find the best" })
    .click();
  const result = await downloadResult(page);
  expect([result.status, result.totalDistance?.toFixed(3)]).toEqual(["optimal", "221.576"]);
  await settled(page);
  await expect(page.locator("[data-picture=rows] figcaption")).toContainText("9 chosen for 342 rows of 4 features");
  const counts = await ranking(page).locator("tbody td:nth-child(3)").allTextContents();
  expect([counts.length, counts.reduce((sum, count) => sum + Number(count), 0)]).toEqual([9, 342]);
  await expect(ranking(page).getByRole("img", { name: /against the number chosen/ })).toBeVisible();
  await expectAccessible(page);
});

test("a table's own columns come back with the chosen rows and the representatives", async ({ page }) => {
  const unruly = `"${UNRULY.replaceAll('"', '""')}"`;
  const table = `id,note,a,b\nlow,x,0,0\nmiddle,${unruly},3,4\nhigh,y,6,8\nfar,z,100,0\n`;
  await openPage(page);
  await importFiles(page, textFile("rows.csv", table), { kind: "features", limit: 2 });
  expect(await solveAndDownload(page)).toMatchObject({ status: "optimal", ranking: [1, 3], totalDistance: 10 });
  const chosen = lines(await downloaded(page, button(page, "Save the chosen rows")));
  expect(chosen[0]).toBe("rank,row,label,standsFor,totalDistance,note,a,b");
  expect(chosen[1]).toContain(`,"'${unruly.slice(1)},3,4`);
  expect(chosen[2]).toBe("2,3,far,1,10,z,100,0");
  const all = lines(await exported(page, "Representatives as CSV"));
  expect(all.slice(0, 2)).toEqual(["row,label,representativeRow,representative,distance,note", "0,low,1,middle,5,x"]);
  expect(all).toHaveLength(5);
});

test("a search on a NumPy array is stopped with its ranking and bound", async ({ page }) => {
  // Noise, on which no search proves a log-determinant.
  const noise = npy(600, 30, (row, column) => Math.sin((row * 30 + column + 1) ** 2));
  await openPage(page);
  await importFiles(page, noise, { objective: "log-det", limit: 20 });
  await button(page, "Solve").click();
  // Greedy has ended long before so many nodes.
  await expect(stat(page, "Nodes")).toHaveText(/^[\d,.]{2}/);
  await button(page, "Stop").click();
  const { status, value, upperBound, ranking: order } = await downloadResult(page);
  expect([status, order?.length]).toEqual(["stopped", 20]);
  expect(upperBound).toBeGreaterThan(value);
  await expect(ranking(page).locator("tbody tr")).toHaveCount(20);
});

test("over a million numbers open under a goal of their own, and survive a reload", async ({ page }) => {
  const ones = npy(1100, 1000, (row, column) => Number(column <= row - 100));
  await openPage(page);
  await page.getByLabel("Open file").setInputFiles(ones);
  const question = (await previewed(page)).getByRole("region", { name: "The question" });
  await expect(question.getByRole("radio")).toHaveCount(0);
  await question.getByLabel("Goal").selectOption("feature-based");
  await question.getByLabel("How many?").fill("1");
  await previewed(page);
  await useData(page);
  await reload(page);
  expect(await solveAndDownload(page)).toMatchObject({ status: "optimal", ranking: [1099], value: 1000 });
});
