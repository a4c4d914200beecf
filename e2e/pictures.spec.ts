import type { Locator, Page } from "@playwright/test";
import { importFiles, textFile, textsOfSvg, UNRULY } from "./data-helpers";
import {
  button,
  downloaded,
  expect,
  expectAccessible,
  generate,
  openInstance,
  openPage,
  solveAndDownload,
  THREE_SENSORS,
  test,
} from "./helpers";

const picture = (page: Page, type: string) => page.locator(`[data-picture=${type}]`);
const drawing = (within: Locator) => within.getByRole("img");
const save = (page: Page, within: Locator, format: string) =>
  downloaded(page, within.getByRole("button", { name: `Save as ${format}` }));

/** How many separate marks the paths of a class hold. */
async function marks(within: Locator, name: string): Promise<number> {
  const paths = await drawing(within)
    .locator(`.${name}`)
    .evaluateAll((all) => all.map((path) => path.getAttribute("d")));
  return paths.join("").split("M").length - 1;
}

const PLACES = `name,x,y,weight\n"${UNRULY.replaceAll('"', '""')}",0,0,5\nwest,-1,0,1\neast,1,0,1\nfar,9,9,2\n`;

test.beforeEach(({ page }) => openPage(page));

test("a map shows the sites, what each serves and what is left out", async ({ page }) => {
  await importFiles(page, textFile("places.csv", PLACES), { objective: "coverage", radius: 1.5, limit: 1 });
  const map = picture(page, "map");
  await expect(map).toContainText("4 possible sites for 4 places");
  await solveAndDownload(page);
  await expect(map).toContainText("1 site serves 3 of 4 places");
  expect([await marks(map, "picture-served"), await marks(map, "picture-left-out")]).toEqual([3, 2]);
  await drawing(map).press("ArrowRight");
  await expect(map.locator(".chart-tip")).toHaveText(`${UNRULY}Chosen: serves 3 placesClick to exclude it`);
  await drawing(map).locator(".picture-left-out").hover({ force: true });
  await expect(map.locator(".chart-tip")).toContainText("farLeft out");
  await expectAccessible(page);

  expect(await textsOfSvg(page, await save(page, map, "SVG"))).toEqual(
    expect.arrayContaining([`${UNRULY.slice(0, 23)}…`, "Left out", "1 site serves 3 of 4 places"]),
  );
  const png = await save(page, map, "PNG");
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.readUInt32BE(16)).toBeGreaterThan(1000);

  const reach = async () => (await drawing(map).locator(".picture-reach").boundingBox())?.width ?? 0;
  const before = await reach();
  await button(page, "Zoom in").click();
  await expect.poll(async () => Math.round((await reach()) / before)).toBe(2);
  const left = async () => (await drawing(map).locator(".picture-reach").boundingBox())?.x ?? 0;
  const start = await left();
  await drawing(map).dragTo(drawing(map), { sourcePosition: { x: 50, y: 50 }, targetPosition: { x: 110, y: 50 } });
  await expect.poll(async () => Math.round((await left()) - start)).toBe(60);
});

test("points on both sides of the date line are drawn side by side", async ({ page }) => {
  const islands = "name,longitude,latitude\nwest,178,-17\nmiddle,179.9,-16\neast,-178,-17\n";
  await importFiles(page, textFile("islands.csv", islands), { limit: 1 });
  const labels = drawing(picture(page, "map")).getByText(/^(west|middle|east)$/);
  await expect(labels).toHaveText(["west", "middle", "east"]);
  const lefts = await labels.evaluateAll((all) => all.map((label) => label.getBoundingClientRect().left));
  expect(lefts).toEqual(lefts.toSorted((a, b) => a - b));
});

test("a small network is drawn, and can be seen as a matrix", async ({ page }) => {
  const edges = "from,to\nhub,a\nhub,b\nhub,c\nc,d\nd,e\n";
  await importFiles(page, textFile("ties.csv", edges), { objective: "dominating-set", limit: 1 });
  await solveAndDownload(page);
  const network = picture(page, "network");
  await expect(network).toContainText("1 chosen node covers 4 of 6 nodes");
  expect([await marks(network, "picture-links-used"), await marks(network, "picture-node-missed")]).toEqual([3, 2]);
  expect(await textsOfSvg(page, await save(page, network, "SVG"))).toContain("hub");
  await page.getByRole("radio", { name: "Matrix" }).check();
  await expect(picture(page, "matrix")).toContainText("1 item covers 4 of 6 targets");
});

test("of a large network, the chosen nodes and their neighbours are drawn", async ({ page }) => {
  const ring = Array.from({ length: 900 }, (_, node) => [node, (node + 1) % 900, node === 7 || node === 8 ? 5 : 1]);
  const constraints = [{ type: "cardinality", limit: 1 }];
  await openInstance(page, {
    format: "submax",
    version: 2,
    objective: { type: "cut", nodes: 900, edges: ring },
    constraints,
  });
  await expect(picture(page, "matrix")).toBeVisible();
  await solveAndDownload(page);
  const network = picture(page, "network");
  await expect(network).toContainText("1 chosen node cuts ties of 10");
  await expect(network).toContainText("Only the chosen nodes and 2 neighbours are drawn.");
  await expect(drawing(network).locator("text")).toHaveText(["8", "7", "9"]);
});

test("a matrix shows which item covers which target", async ({ page }) => {
  await openInstance(page, {
    ...THREE_SENSORS,
    items: ["north", "east", UNRULY],
    targetLabels: ["hall", "<b>", "attic"],
  });
  await solveAndDownload(page);
  const matrix = picture(page, "matrix");
  await expect(matrix).toContainText("2 items cover all 3 targets");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowDown"]) await drawing(matrix).press(key);
  await expect(matrix.locator(".chart-tip")).toHaveText("eastTarget <b>: 1 of 1Would reach it");
  expect(await textsOfSvg(page, await save(page, matrix, "SVG"))).toEqual(expect.arrayContaining([UNRULY, "<b>"]));
});

test("chosen sentences are highlighted in their text", async ({ page }) => {
  const sentences = ["Rivers carry <b>silt</b> to the delta.", "Farmers plant rice in the delta silt.", "Herons wait."];
  await importFiles(page, textFile("notes.txt", sentences.join(" ")), { kind: "text", budget: 9 });
  const { items } = await solveAndDownload(page);
  const text = picture(page, "text");
  expect(items.length).toBeGreaterThan(0);
  await expect(text.locator("mark")).toHaveText(items.map((item) => sentences[item]));
  await expect(text).toContainText(sentences.join(" "));
  expect(await textsOfSvg(page, await save(page, text, "SVG"))).toEqual(expect.arrayContaining(sentences));
  expect((await save(page, text, "PNG")).readUInt32BE(16)).toBeGreaterThan(1000);
  await page.getByLabel("Only the chosen sentences").check();
  await expect(text.getByRole("region").locator("p")).toHaveCount(items.length);
});

test("every other objective has a picture of its answer", async ({ page }) => {
  await page.getByLabel("Solver", { exact: true }).selectOption("greedy");
  const captions = {
    "easy-loc": /\d+ items serve all/,
    "easy-inf": /\d+ items reach [\d.]+ of/,
    social: /\d+ chosen nodes reach [\d.]+ of 200 nodes/,
    cut: /\d+ (items link to|chosen nodes cut)/,
    regression: /The fit from \d+ features/,
  };
  for (const [family, caption] of Object.entries(captions)) {
    await generate(page, family);
    await solveAndDownload(page);
    await expect(page.locator(".picture figcaption")).toContainText(caption);
  }
});
