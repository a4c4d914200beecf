import {
  answerCard,
  button,
  downloaded,
  downloadResult,
  expect,
  generate,
  generateEndless,
  openInstance,
  openPage,
  sharedFile,
  solveAndDownload,
  stat,
  THREE_SENSORS,
  test,
  visitPage,
} from "./helpers";
import { withhold } from "./races";

test("the page opens solved and charted, with α 1 and the default solver", async ({ page }) => {
  await visitPage(page);
  await expect(answerCard(page).getByRole("heading")).toHaveText("Proven optimal");
  await expect(page.getByLabel("Guarantee α")).toHaveValue("1");
  await expect(page.getByLabel("Solver", { exact: true })).toHaveValue("auto");
  await expect(answerCard(page).locator(".chart-plot .chart-line")).toHaveCount(2);
  await expect(page.getByText(/^32 of 32 runs;/)).toBeVisible();
  expect(await downloadResult(page)).toMatchObject({ solver: "auto", status: "optimal", value: 571 });
});

test("an opened file is solved, shown and downloaded, and its budget can be changed", async ({ page }) => {
  await visitPage(page);
  await openInstance(page, { ...THREE_SENSORS, items: ["<b>north</b>", "east", "roof"] });
  await expect(button(page, "Download result")).toBeDisabled();
  expect(await solveAndDownload(page)).toMatchObject({ status: "optimal", items: [0, 2], value: 7, upperBound: 7 });
  await expect(answerCard(page)).toContainText("worth 7, and no set within the constraints is worth more");
  const rows = page.getByRole("region", { name: "Table of the chosen items" }).getByRole("row");
  await expect(rows).toHaveText([
    "ItemCostTargetsWeight servedIf lostWish",
    "roof 0.214−4KeepExclude",
    "<b>north</b> 0.123−3KeepExclude",
    "2 items0.37",
  ]);

  await page.getByLabel("Budget", { exact: true }).fill("0.2");
  expect(await solveAndDownload(page)).toMatchObject({ items: [2], value: 4 });
});

for (const [name, optimum] of [
  ["subway", 166.187],
  ["forum", 5140],
] as const) {
  test(`${name}.json, solved without waiting for the page, is proven to be worth ${optimum}`, async ({ page }) => {
    const path = sharedFile(`cases/${name}.json`);
    await page.goto("./");
    await page.getByLabel("Open file").setInputFiles(path);
    // A font that arrived in the middle of the click could move the button.
    await page.evaluate(async () => void (await document.fonts.ready));
    const result = await solveAndDownload(page);
    expect(result.status).toBe("optimal");
    expect(result.value).toBeCloseTo(optimum, 3);
  });
}

test("α and the switches reach the solver", async ({ page }) => {
  await openPage(page);
  const solver = page.getByLabel("Solver", { exact: true });
  await solver.selectOption("bnb-cr");
  const reduced = await solveAndDownload(page);
  await solver.selectOption("bnb");
  const plain = await solveAndDownload(page);
  expect(plain.nodes).toBeGreaterThan(reduced.nodes);

  await page.getByText("Switches and memory").click();
  await page.getByLabel("Candidate reduction").check();
  expect(await solveAndDownload(page)).toMatchObject({ solver: "bnb", nodes: reduced.nodes });

  await page.getByLabel("Guarantee α").fill("0.5");
  const rough = await solveAndDownload(page);
  expect(rough).toMatchObject({ status: "guaranteed", alpha: 0.5 });
  expect(rough.upperBound).toBeGreaterThanOrEqual(plain.value);
  await expect(answerCard(page).getByRole("heading")).toHaveText(/^Proven to reach [5-9]\d(\.\d)?% of the optimum$/);
});

test("a long run can be paused, resumed and stopped, or end at a limit, and keeps its answer", async ({ page }) => {
  await openPage(page);
  await generateEndless(page);
  // Depth-first, so that no memory limit ends it either.
  await page.getByLabel("Solver", { exact: true }).selectOption("bnb");
  await button(page, "Solve").click();
  await expect(stat(page, "Nodes")).toHaveText(/\d,\d{3}/);
  await expect(button(page, "Download result")).toBeDisabled();

  const turn = await withhold(page, "advance");
  await turn.made();
  await button(page, "Pause").click();
  await expect(answerCard(page).getByRole("heading")).toHaveText("Pausing…");
  await turn.release();
  await expect(answerCard(page).getByRole("heading")).toHaveText("Paused");
  const held = await stat(page, "Evaluations").innerText();
  await page.waitForTimeout(250);
  await expect(stat(page, "Evaluations")).toHaveText(held);
  await button(page, "Resume").click();
  await expect(stat(page, "Evaluations")).not.toHaveText(held);

  await button(page, "Pause").click();
  await button(page, "Stop").press("Enter");
  await expect(button(page, "Solve")).toBeFocused();
  const stopped = await downloadResult(page);
  expect(stopped.status).toBe("stopped");
  expect(stopped.value).toBeGreaterThan(0);
  expect(stopped.upperBound).toBeGreaterThan(stopped.value);

  await page.getByLabel("Time limit (s)").fill("0.1");
  expect((await solveAndDownload(page)).seconds).toBeGreaterThanOrEqual(0.1);
  await expect(answerCard(page).getByRole("heading")).toHaveText("Stopped at the time limit");

  await page.getByLabel("Time limit (s)").fill("");
  await generate(page, "hard-cov", { Items: 150 });
  await page.getByLabel("Solver", { exact: true }).selectOption("bfs-mod");
  await page.getByText("Switches and memory").click();
  await page.getByLabel("Memory limit (MiB)").fill("1");
  expect((await solveAndDownload(page)).status).toBe("stopped");
  await expect(answerCard(page).getByRole("heading")).toHaveText("Stopped at the memory limit");
});

test("a solver that does not apply is disabled with the reason, and another takes its place", async ({ page }) => {
  await openPage(page);
  const solver = page.getByLabel("Solver", { exact: true });
  await solver.selectOption("bfs-dom");
  const similarity = [
    [0, 2, 1],
    [2, 0, 4],
    [1, 4, 0],
  ];
  await openInstance(page, { ...THREE_SENSORS, objective: { type: "cut", similarity }, constraints: [] });
  const option = solver.locator("option[value=bfs-dom]");
  await expect(option).toBeDisabled();
  await expect(option).toHaveText(/does not apply, as .*monotone/);
  await expect(page.getByText(/bfs-dom does not apply here/)).toBeVisible();
  expect(await solveAndDownload(page)).toMatchObject({ solver: "auto", status: "optimal", value: 6 });
});

test("a result's notes and further bounds are shown", async ({ page }) => {
  await openPage(page);
  const objective = { type: "cascade", nodes: 3, edges: [[0, 1, 0.5]], samples: 20, seed: 1 };
  await openInstance(page, { ...THREE_SENSORS, objective });
  await page.getByLabel("Solver", { exact: true }).selectOption("modified-greedy");
  await expect(page.getByLabel("Guarantee α")).toBeDisabled();
  const { notes = [], bounds = [] } = await solveAndDownload(page);
  expect(notes.join()).toContain("sampled graphs");
  expect(bounds.length).toBeGreaterThan(0);
  for (const text of [...notes, ...bounds.map(({ name }) => name)]) await expect(answerCard(page)).toContainText(text);
});

test("a sweep marks its unfinished runs, and its charts can be read by key and saved", async ({ page }) => {
  await openPage(page);
  await generate(page, "hard-cov");
  for (const solver of ["auto", "bfs-dom", "bnb-le-cr"])
    await page.getByRole("checkbox", { name: solver, exact: true }).uncheck();
  await page.getByLabel("Seconds a run").fill("0.05");
  await button(page, "Sweep α").click();
  await expect(page.getByText(/^8 of 8 runs, [1-8] unfinished/)).toBeVisible();

  await page.getByText("The runs as a table").click();
  await expect(page.getByRole("region", { name: "Table of the runs" }).getByRole("row").last()).toContainText(
    "bfs-modunfinished1",
  );

  const chart = page.getByRole("figure").filter({ hasText: "Time against α" });
  await expect(chart.locator(".chart-plot .chart-dot")).toHaveCount(8);
  await chart.getByRole("img").press("ArrowRight");
  await page.keyboard.press("End");
  await expect(chart.locator(".chart-tip")).toHaveText(/^bfs-modα: 1Time: .*Unfinished/);

  const svg = String(await downloaded(page, chart.getByRole("button", { name: "Save as SVG" })));
  expect(svg).not.toMatch(/var\(|class=|currentcolor/i);
  const words = await page.evaluate(
    (text) => new DOMParser().parseFromString(text, "image/svg+xml").documentElement.textContent,
    svg,
  );
  expect(words).toMatch(/^Time against α.*log scale.*bfs-modHollow: unfinished$/);
  const png = await downloaded(page, chart.getByRole("button", { name: "Save as PNG" }));
  expect(png.toString("latin1", 1, 4)).toBe("PNG");

  await page.getByLabel("Seconds a run").fill("600");
  await button(page, "Sweep α").click();
  await button(page, "Stop").click();
  await expect(button(page, "Stop")).toBeDisabled();
});

test("a sweep times nothing until every solver has warmed up", async ({ page }) => {
  await openPage(page);
  const rehearsal = await withhold(page, "rehearse");
  await button(page, "Sweep α").click();
  await rehearsal.made();
  await page.waitForTimeout(500);
  await expect(page.getByText(/^0 of 32 runs;/)).toBeVisible();
  await rehearsal.release();
  await expect(page.getByText(/^32 of 32 runs;/)).toBeVisible();
});
