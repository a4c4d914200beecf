import { crc32 } from "node:zlib";
import type { Page } from "@playwright/test";
import { correct, exported, importDialog, importFiles, previewed, textFile, UNRULY, useData } from "./data-helpers";
import {
  button,
  downloaded,
  expect,
  expectAccessible,
  openInstance,
  openPage,
  settled,
  sharedFile,
  solveAndDownload,
  THREE_SENSORS,
  test,
} from "./helpers";

/** With two items, 007 and C cover everything, which weighs 1,243.5. */
const ROWS = [
  ["item", "target", "weight"],
  ["007", "café", "1234.5"],
  ["007", "school", "2"],
  ["B", "school", "2"],
  ["C", "park", "7"],
];
const table = (separator: string, end = "\n") => ROWS.map((row) => row.join(separator) + end).join("");
const BEST = { labels: ["007", "C"], value: 1243.5, status: "optimal" };

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** The same rows as an Excel workbook: a zip archive, here without compression. */
function workbook(): Buffer {
  const cell = (text: string) =>
    /^[1-9]/.test(text) ? `<c><v>${text}</v></c>` : `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = ROWS.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");
  const relation = (type: string, target: string) =>
    `<Relationships><Relationship Id="a" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`;
  const parts = {
    "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="Reach" sheetId="1" r:id="a"/></sheets></workbook>',
    "_rels/.rels": relation("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": relation("worksheet", "worksheets/sheet1.xml"),
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
  const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
  const longs = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  let [entries, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [path, xml] of Object.entries(parts)) {
    const [name, data] = [Buffer.from(path), Buffer.from(xml)];
    const facts = [words(20, 0, 0, 0, 33), longs(crc32(data), data.length, data.length), words(name.length, 0)];
    directory = Buffer.concat([
      directory,
      longs(0x02014b50),
      words(20),
      ...facts,
      words(0, 0, 0),
      longs(0, entries.length),
      name,
    ]);
    entries = Buffer.concat([entries, longs(0x04034b50), ...facts, name, data]);
  }
  return Buffer.concat([
    entries,
    directory,
    longs(0x06054b50),
    words(0, 0, 4, 4),
    longs(directory.length, entries.length),
    words(0),
  ]);
}

async function paste(page: Page, text: string): Promise<void> {
  await page.evaluate((content) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", content);
    document.activeElement?.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

async function drop(page: Page, files: Record<string, string>): Promise<void> {
  await page.evaluate((contents) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(contents)) dataTransfer.items.add(new File([text], name));
    document.activeElement?.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

test.beforeEach(({ page }) => openPage(page));

test("the preview shows what was understood, and takes corrections", async ({ page }) => {
  await page
    .getByLabel("Open file")
    .setInputFiles(textFile("reach.csv", `${table(",")}"${UNRULY.replaceAll('"', '""')}",park,7\n`));
  const dialog = await previewed(page);
  await expect(dialog.locator(".stats dd")).toContainText(["4", "3", "5"]);
  await expect(dialog.locator(".import-role")).toHaveText(["item", "target", "weight"]);
  await expect(dialog.getByRole("cell", { name: UNRULY })).toBeVisible();
  await expectAccessible(page);
  await correct(page, { "item-column": "target", "target-column": "item", "weight-column": "none" });
  await expect(dialog.locator(".stats dd")).toContainText(["3", "4", "5"]);
  await button(page, "Undo all corrections").click();
  await expect(dialog.locator(".stats dd")).toContainText(["4", "3", "5"]);
  // The click may come before the preview of what was typed.
  await dialog.getByLabel("How many?").fill("1");
  await useData(page);
  expect(await solveAndDownload(page)).toMatchObject({ labels: ["007"], value: 1236.5 });
});

test("a file as people save it gives what a clean one gives", async ({ page }) => {
  const european = `Reach in 2024\r\n\r\n${table(";", "\r\n").replace("1234.5", "1.234,5").replace("item", " Item ")}`;
  const saved = [
    table(","),
    Buffer.from(european, "latin1"),
    Buffer.from(`\ufeff${table("\t", "\r\n")}`, "utf16le"),
    workbook(),
  ];
  for (const content of saved) {
    await importFiles(page, textFile(content === saved[3] ? "reach.xlsx" : "reach.csv", content), { limit: 2 });
    expect(await solveAndDownload(page)).toMatchObject(BEST);
    expect(JSON.parse(await exported(page, "Instance as JSON")).targetLabels).toContain("café");
  }
});

test("cells are pasted from a spreadsheet, and a table of costs after them", async ({ page }) => {
  await paste(page, table("\t", "\r\n"));
  await previewed(page);
  await paste(page, "item\tcost\r\n007\t5\r\nB\t1\r\nC\t1\r\n");
  await expect(importDialog(page).getByRole("table")).toHaveCount(2);
  await correct(page, { budget: 2 });
  await useData(page);
  expect(await solveAndDownload(page)).toMatchObject({ labels: ["B", "C"], value: 9 });

  await button(page, "Import data…").click();
  await page.getByLabel("Or paste cells").fill(table("\t"));
  await settled(page);
  await button(page, "Read what is pasted").click();
  await correct(page, { limit: 2 });
  await useData(page);
  expect(await solveAndDownload(page)).toMatchObject(BEST);
});

test("files are dropped on the page or on the dialog, and removed again", async ({ page }) => {
  await drop(page, { "demand.csv": "name,x,y\na,0,0\nb,1,0\nc,8,0\n" });
  const dialog = await previewed(page);
  await drop(page, { "sites.csv": "name,x,y\nnear,0.5,0\nfar,8,1\n" });
  await expect(dialog.locator(".stats dd")).toContainText(["2", "3"]);
  await button(page, "Remove sites.csv").click();
  await expect(dialog.locator(".stats dd")).toContainText(["3", "3"]);
  await dialog
    .getByLabel("Add sites, roads or costs")
    .setInputFiles(textFile("sites.csv", "name,x,y\nonly,0.5,0\nother,30,0\n"));
  await correct(page, { objective: "coverage", radius: 1, limit: 1 });
  await useData(page);
  expect(await solveAndDownload(page)).toMatchObject({ labels: ["only"], value: 2 });
});

test("a bad row is named by line and column, and left out only on request", async ({ page }) => {
  await openInstance(page, THREE_SENSORS);
  await page.getByLabel("Open file").setInputFiles(textFile("reach.csv", `${table(",")}D,pond,lots\n`));
  const dialog = await previewed(page);
  await expect(dialog.getByRole("alert")).toContainText(/line 6.*weight.*lots/);
  await button(page, "Use this data").click();
  await expect(dialog.getByText("Not ready")).toBeVisible();
  await correct(page, { "bad-rows": "skip" });
  await expect(dialog.locator(".callout-warning").last()).toContainText(/1 row left out.*line 6/);
  await dialog.getByRole("button", { name: "Cancel" }).click();
  expect((await solveAndDownload(page)).value).toBe(7);

  await importFiles(page, textFile("reach.csv", `${table(",")}D,pond,lots\n`), { "bad-rows": "skip" });
  await solveAndDownload(page);
  await expect(page.getByText("1 of the 5 rows of reach.csv are left out")).toBeVisible();
});

test("a column with no certain role is asked about in plain words", async ({ page }) => {
  const impacts = "Scenario,Sensor,Impact\nleak,A,9\nleak,B,2\nfire,A,8\nfire,B,3\n";
  await page.getByLabel("Open file").setInputFiles(textFile("impact.csv", impacts));
  const question = (await previewed(page)).getByRole("group", { name: /^Is "Impact" a distance to keep small/ });
  await expectAccessible(page);
  await question.getByRole("button", { name: "A distance to keep small" }).click();
  await correct(page, { limit: 1 });
  await useData(page);
  expect(await solveAndDownload(page)).toMatchObject({ labels: ["B"], totalDistance: 5 });
});

test("the preview follows typing, and a half-typed value takes nothing away", async ({ page }) => {
  await drop(page, { "places.csv": "name,lat,lon\na,47.30,8.5\nb,47.31,8.5\nc,47.50,8.5\n" });
  await correct(page, { objective: "coverage", limit: 2 });
  const dialog = await previewed(page);
  const radius = dialog.getByLabel("Radius");
  await radius.clear();
  await expect(await previewed(page)).toContainText("only a suggestion");
  await radius.pressSequentially("2 k");
  await expect(dialog.getByRole("alert")).toContainText('"2 k" is not a number');
  await expect(dialog.getByLabel("How many?")).toHaveValue("2");
  await radius.press("m");
  await expect(dialog.getByRole("status").first()).toContainText("within 2 km");
  await radius.fill("90 km");
  await expect(dialog.locator(".callout-warning")).toContainText("one site reaches everything");
  await expect(radius).toBeFocused();
});

test("JSON that is no instance file goes to the importer", async ({ page }) => {
  const files = {
    "sets.json": '{"a": ["x", "y"], "b": ["y"]}',
    "table.json": '{"code": "Ok", "durations": [[1, 2], [3, 4]]}',
  };
  for (const [name, text] of Object.entries(files)) {
    await page.getByLabel("Open file").setInputFiles(textFile(name, text));
    await expect((await previewed(page)).locator(".stats dd")).toContainText(["2", "2"]);
    await page.keyboard.press("Escape");
  }
});

test("a header that claims four billion rows is refused with the size that it would need", async ({ page }) => {
  const header = "%%MatrixMarket matrix coordinate pattern symmetric\n4000000000 4000000000 1\n2 1\n";
  await page.getByLabel("Open file").setInputFiles(textFile("huge.mtx", header));
  await expect(importDialog(page).getByRole("alert")).toContainText(/4,000,000,000 items would need about [\d,]+ MB/);
});

test("every template can be saved, and loads as it is", async ({ page }) => {
  await button(page, "Import data…").click();
  const dialog = importDialog(page);
  const tries = dialog.getByRole("button", { name: "Try it" });
  await expect(tries.nth(6)).toBeAttached();
  await expectAccessible(page);
  expect(String(await downloaded(page, dialog.getByRole("button", { name: /^Save / }).first()))).toMatch(/,.*\n.*,/);
  for (let index = 0, count = await tries.count(); index < count; index++) {
    await tries.nth(index).click();
    await previewed(page);
    await expect(dialog.locator(".stats")).toBeVisible();
    const removals = dialog.getByRole("button", { name: /^Remove / });
    while ((await removals.count()) > 0) {
      await removals.first().click();
      await settled(page);
    }
  }
});

test("a long table shows its progress, and all of it arrives", async ({ page }) => {
  const rows = Array.from({ length: 200_000 }, (_, row) => `s${row % 500},t${Math.floor(row / 20)}\n`);
  await page.evaluate(() => {
    const seen = new Set<number>();
    const note = () => {
      const bar = document.querySelector<HTMLProgressElement>("dialog progress[value]");
      if (bar && seen.add(bar.value).size > 1) document.body.dataset.progressed = "yes";
    };
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, attributeFilter: ["value"] });
  });
  await page.getByLabel("Open file").setInputFiles(textFile("long.csv", `item,target\n${rows.join("")}`));
  await expect((await previewed(page)).locator(".stats dd")).toContainText(["500", "10,000", "200,000"]);
  await expect(page.locator("body")).toHaveAttribute("data-progressed", "yes");
  await useData(page);
  await expect(page.locator(".picture figcaption")).toContainText("500 items and 10,000 targets");
});

const SF = {
  "item-column": "name",
  "target-column": "DestinationName",
  "distance-column": "distance",
  "weight-column": "demand",
};
type Case = [file: string, options: Record<string, string | number>, figure: "value" | "totalDistance", right: number];

const PUBLIC_FILES: Record<string, Case[]> = {
  tables: [
    ["sf-distances.csv", { ...SF, objective: "coverage", radius: 5000, limit: 4 }, "value", 875247],
    ["sf-distances.csv", { ...SF, objective: "p-median", limit: 4 }, "totalDistance", 2848268129.71],
    ["forum-user-topic-messages.txt", { kind: "pairs", objective: "coverage", limit: 3 }, "value", 22615],
    ["forum-one-line-per-message.txt", { kind: "pairs", objective: "coverage", limit: 3 }, "value", 199],
  ],
  matrices: [
    ["matrix-facility.csv", { objective: "facility", limit: 3 }, "value", 17.342],
    ["matrix-coverage.csv", { objective: "coverage", limit: 3 }, "value", 7.292],
    ["matrix-influence.csv", { objective: "influence", limit: 3 }, "value", 6.7723],
  ],
  "networks and benchmarks": [
    ["CA-GrQc.txt", { objective: "dominating-set", limit: 10 }, "value", 446],
    ["Erdos971.mtx", { objective: "dominating-set", limit: 10 }, "value", 191],
    ["pmed1.txt", {}, "totalDistance", 5819],
  ],
};

for (const [kind, cases] of Object.entries(PUBLIC_FILES)) {
  test(`public ${kind} give their known answers`, async ({ page }) => {
    for (const [file, options, figure, right] of cases) {
      await importFiles(page, sharedFile(`data/${file}`), options);
      const result = await solveAndDownload(page);
      expect(result.status, file).toBe("optimal");
      expect(result[figure], file).toBeCloseTo(right, right > 1e6 ? 1 : 3);
    }
  });
}

test("the other public files are understood without a correction", async ({ page }) => {
  const sizes: [string[], string[]][] = [
    [
      ["sf-demand.csv", "sf-sites.csv"],
      ["16", "205"],
    ],
    [["subway-stations.csv"], ["473", "473"]],
    [["subway-stations.geojson"], ["473", "473"]],
    [["scp41.txt"], ["1,000", "200"]],
    [["bmcp_585_600_0.05_2000.txt"], ["585", "600"]],
    [["pmed40.txt"], ["900", "900"]],
  ];
  for (const [files, figures] of sizes) {
    await page.getByLabel("Open file").setInputFiles(files.map((file) => sharedFile(`data/${file}`)));
    await expect((await previewed(page)).locator(".stats dd")).toContainText(figures);
    await page.keyboard.press("Escape");
  }
  await importFiles(page, sharedFile("data/four-freedoms.txt"));
  await expect(page.getByRole("region", { name: "The text" })).toContainText("freedom from fear");
});
