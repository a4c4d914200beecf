import type { Page } from "@playwright/test";
import {
  button,
  expect,
  expectAccessible,
  expectFitsPhone,
  expectFitsProjector,
  generate,
  goToView,
  openInstance,
  openPage,
  reload,
  settled,
  solveAndDownload,
  THREE_SENSORS,
  test,
  visitPage,
} from "./helpers";
import { asRecipient, copiedLink } from "./link-helpers";

/** Greedy takes wide and is left with 9; left and right give 10. */
const FIVE_SITES = {
  format: "submax",
  version: 1,
  name: "five sites",
  items: ["wide", "left", "right", "<b>edge</b>", "corner"],
  objective: {
    type: "coverage",
    weights: Array(10).fill(1),
    covers: [[1, 2, 3, 4, 5, 6, 7], [0, 1, 2, 3, 4], [5, 6, 7, 8, 9], [0, 1], [9]],
  },
  constraints: [{ type: "knapsack", costs: [2, 2, 2, 1.5, 1], budget: 4 }],
};

const sentence = (page: Page) => page.locator(".pane-sentence");
const scrubber = (page: Page) => page.getByRole("slider", { name: "Position in the search" });
const tree = (page: Page) => page.getByRole("application", { name: /^Search tree/ });
const figure = (page: Page, label: string) => page.locator(`.pane dt:text-is("${label}") + dd`);
const drawing = (page: Page) => tree(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

/** Waits until the canvas shows the present step, in the page's own font. */
async function painted(page: Page): Promise<void> {
  await settled(page);
  await page.evaluate(async () => {
    await document.fonts.ready;
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

async function choose(page: Page, solver: string): Promise<void> {
  const menu = page.getByLabel("Solver", { exact: true });
  await menu.selectOption(solver);
  await menu.blur();
  await expect(page.locator(`.pane[data-solver="${solver}"]`)).toBeVisible();
  await settled(page);
}

async function stepThrough(page: Page, solver: string, instance: object = FIVE_SITES): Promise<void> {
  await openPage(page, "step");
  await openInstance(page, instance);
  await choose(page, solver);
}

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("every solver steps to its end, with a lit line and a sentence at each step", async ({ page }) => {
  await stepThrough(page, "bnb");
  const options = page.getByLabel("Solver", { exact: true }).locator("option");
  const ids = await options.evaluateAll((all: HTMLOptionElement[]) => all.map(({ value }) => value));
  expect(ids.length).toBeGreaterThanOrEqual(17);
  for (const id of ids) {
    await choose(page, id);
    // Clicked inside the page, since there are several hundred steps in all.
    const steps = await button(page, "Step").evaluate(async (step: HTMLElement) => {
      const seen = [];
      for (let isLast = false; !isLast; await new Promise((resolve) => setTimeout(resolve))) {
        const lit = document.querySelectorAll(".pseudocode [aria-current]").length;
        seen.push({ lit, text: document.querySelector(".pane-sentence")?.textContent ?? "" });
        isLast = step.ariaDisabled === "true";
        step.click();
      }
      return seen;
    });
    expect(steps, id).toHaveLength(Number(await scrubber(page).getAttribute("max")) + 1);
    expect(
      steps.filter(({ lit, text }) => lit !== 1 || !/\d.*\.$/.test(text)),
      id,
    ).toEqual([]);
    expect(steps.at(-1)?.text, id).toMatch(/worth (10, is proven|[89], is proven to reach)/);
  }
});

test("Step back undoes Step, and the keyboard does all that the buttons do", async ({ page }) => {
  await stepThrough(page, "bnb");
  await expect(button(page, "Step back")).toBeDisabled();
  await button(page, "Step").click();
  // 7 for wide and 5 for left fill the budget.
  await expect(sentence(page)).toContainText("g + h = 0 + 12 = 12");
  await expect(
    page.getByRole("img", { name: "Items packed by gain per cost into a budget of 4 reach 12." }),
  ).toBeVisible();
  await button(page, "Step back").click();
  await expect(sentence(page)).toContainText("Start at the root");

  await page.keyboard.press("i");
  await expect(sentence(page)).toHaveText("{wide}, worth 7, is the first incumbent.");
  await expect(page.getByRole("table", { name: "Stack" }).getByRole("button")).toHaveText(["{wide}", "{ } · 4 to try"]);
  await expect(page.locator(".pane-picture")).toContainText("7 of 10 targets");
  await page.keyboard.press("p");
  await expect(sentence(page)).toContainText("Prune at");
  await page.keyboard.press("Shift+I");
  await expect(sentence(page)).toContainText("worth 10, beats 9");
  await page.keyboard.press("End");
  await expect(sentence(page)).toContainText("{left, right}, worth 10, is proven optimal");
  await expect(page.locator(".pane-picture")).toContainText("all 10 targets");
  await page.keyboard.press("Home");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(scrubber(page)).toHaveValue("1");

  await button(page, "Step back").blur();
  for (const key of ["]", "]", "]", " "]) await page.keyboard.press(key);
  await expect(page.getByLabel("Speed")).toHaveValue("100");
  await expect(button(page, "Step")).toBeDisabled();
  await expect(button(page, "Play")).toBeVisible();
  await scrubber(page).fill("2");
  await expect(sentence(page)).toContainText("try 5 candidates, wide first");
});

test("a chosen node tells its set, its figures and why it was pruned", async ({ page }) => {
  await stepThrough(page, "bnb");
  await page.keyboard.press("End");
  await tree(page).focus();
  for (const key of ["ArrowDown", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  // After right only edge still gains, by 2.
  const details = page.locator(".pane-chosen");
  await expect(details).toContainText("Prune at {right}: the bound 7 does not beat the incumbent's 10.");
  await expect(details.locator("dd")).toHaveText(["5", "2", "7"]);
  await page.keyboard.press("ArrowRight");
  await expect(details.locator("strong")).toHaveText("{<b>edge</b>}");

  await painted(page);
  const width = (await tree(page).boundingBox())?.width ?? 0;
  await tree(page).click({ position: { x: width / 2, y: 32 } });
  await expect(details).toContainText("It has 5 children.");
  await button(page, "Go to its creation").click();
  await expect(scrubber(page)).toHaveValue("0");
});

test("two solvers go in step, and a link and a reload keep the place", async ({ page }) => {
  await stepThrough(page, "bnb");
  await button(page, "Compare side by side").click();
  await page.getByLabel("Second solver").selectOption("bfs-dom");
  await expect(page.locator('.pane[data-solver="bfs-dom"]')).toBeVisible();
  await scrubber(page).fill("3");
  const sentences = [/^Add wide, which gains 7/, /^Pop \{ \}/];
  await expect(sentence(page)).toHaveText(sentences);
  await expect(page.getByRole("table", { name: "Heap" })).toBeVisible();
  await expectAccessible(page);

  const link = await copiedLink(page);
  expect(link).toContain("#/step?");
  await asRecipient(page, link, (student) => expect(sentence(student)).toHaveText(sentences));
  await reload(page);
  await expect(sentence(page)).toHaveText(sentences);

  await openInstance(page, THREE_SENSORS);
  await expect(scrubber(page)).toHaveValue("0");
});

test("Step on the opening page takes the first step, and the keyboard goes on from there", async ({ page }) => {
  await visitPage(page);
  await button(page, "Step").click();
  await expect(scrubber(page)).toHaveValue("1");
  await expect(button(page, "Step")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(scrubber(page)).toHaveValue("2");
  await button(page, "Step back").click();
  await expect(scrubber(page)).toHaveValue("1");

  await goToView(page, "Playground");
  await goToView(page, "Step through");
  await expect(scrubber(page)).toHaveValue("1");
});

test("the trace is of the search that Solve runs", async ({ page }) => {
  await openPage(page);
  await page.getByLabel("Solver", { exact: true }).selectOption("bfs-mod");
  const { nodes } = await solveAndDownload(page);
  await goToView(page, "Step through");
  await button(page, "Step").click();
  await page.keyboard.press("End");
  await expect(figure(page, "Nodes")).toHaveText(nodes.toLocaleString("en-US"));
});

test("a long search is capped and folded, says so, and can be zoomed and panned", async ({ page }) => {
  await openPage(page);
  await generate(page, "hard-cov", { Items: 80, Targets: 200 });
  await page.getByLabel("Solver", { exact: true }).selectOption("bnb");
  await goToView(page, "Step through");
  await expect(page.getByText(/capped at (100,000 steps|48 MiB)/)).toBeVisible();
  await page.keyboard.press("End");
  await expect(page.getByText(/^Showing (10,000|9,\d{3}) of \d\d,\d{3} nodes/)).toBeVisible();

  await tree(page).hover();
  await painted(page);
  const fitted = await drawing(page);
  await button(page, "Zoom the tree in").click();
  await expect(tree(page)).toHaveAttribute("data-zoomed");
  const zoomed = await drawing(page);
  await tree(page).dragTo(tree(page), { sourcePosition: { x: 50, y: 50 }, targetPosition: { x: 300, y: 50 } });
  await expect.poll(async () => new Set([fitted, zoomed, await drawing(page)]).size).toBe(3);
  await button(page, "Fit").click();
  await expect.poll(async () => (await drawing(page)) === fitted).toBe(true);
});

test("presentation mode has larger type and fewer controls, and ends on Escape", async ({ page }) => {
  await stepThrough(page, "bnb");
  const typeSize = () => sentence(page).evaluate((element) => Number.parseFloat(getComputedStyle(element).fontSize));
  const usual = await typeSize();
  await button(page, "Present").click();
  await expect(page.getByLabel("Solver", { exact: true })).toBeHidden();
  expect(await typeSize()).toBeGreaterThan(1.1 * usual);
  await page.keyboard.press("PageDown");
  await expect(scrubber(page)).toHaveValue("1");
  await page.keyboard.press("Escape");
  await expect(page.getByLabel("Solver", { exact: true })).toBeVisible();
});

test("without a problem of the user's own it opens on a small tree, whose comparisons fit a projector", async ({
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openPage(page, "step");
  await expect(page.getByLabel("Solver", { exact: true })).toHaveValue("bnb");
  await page.keyboard.press("End");
  await expect(figure(page, "Nodes")).toHaveText("19");
  const ready = page.getByLabel("Ready comparisons");
  for (const name of ["", ...(await ready.locator("option").allInnerTexts()).slice(1).reverse()]) {
    if (name) await ready.selectOption(name);
    await expect(sentence(page)).toHaveCount(name ? 2 : 1);
    await button(page, "Present").click();
    await scrubber(page).fill("9");
    await expect(button(page, "Next prune")).toBeInViewport();
    await expectFitsProjector(page, name);
    await page.keyboard.press("Escape");
  }
  await scrubber(page).fill((await scrubber(page).getAttribute("max")) ?? "");
  await expect(figure(page, "Nodes")).toHaveText(["19", "12"]);
  await asRecipient(page, await copiedLink(page), (other) => expect(figure(other, "Nodes")).toHaveText(["19", "12"]));
  await button(page, "Take the playground's problem instead.").click();
  await expect(page.getByLabel("Solver", { exact: true })).toHaveValue("auto");
});

test("each solver fits a projector, with its pseudocode and knapsack", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openPage(page, "step");
  for (const id of ["auto", "bnb-le-cr", "bfs-dom", "fs", "bnb-lambda"]) {
    await choose(page, id);
    await button(page, "Present").click();
    await page.keyboard.press("End");
    await expectFitsProjector(page, id);
    await page.keyboard.press("Escape");
  }
});

test("the tree's labels say which figure they are", async ({ page }) => {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      this.canvas.dataset.written += `|${text}|`;
      fillText.call(this, text, x, y);
    };
  });
  await stepThrough(page, "bfs-mod");
  await page.keyboard.press("End");
  await expect(tree(page)).toHaveAttribute("data-written", /\|best 10\|/);
  await expect(tree(page)).toHaveAttribute("data-written", /\|f 12\|/);
  await expect(tree(page)).not.toHaveAttribute("data-written", /\|[\d.]+\|/);
});

test("with reduced motion a new node is painted once, in its place", async ({ page }) => {
  await stepThrough(page, "bnb");
  await scrubber(page).fill("2");
  await painted(page);
  const paints = await tree(page).evaluate(async (canvas: HTMLCanvasElement) => {
    let count = 0;
    Object.assign(canvas.getContext("2d") ?? {}, { clearRect: () => count++ });
    document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    for (let frame = 0; frame < 6; frame++) await new Promise(requestAnimationFrame);
    return count;
  });
  expect(paints).toBe(1);
});

test("it fits a phone, in the dark", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await page.emulateMedia({ colorScheme: "dark" });
  await stepThrough(page, "bnb");
  await button(page, "Compare side by side").click();
  await expect(sentence(page)).toHaveCount(2);
  await button(page, "Next prune").click();
  await expectFitsPhone(page);
  const [upper, lower] = await Promise.all((await tree(page).all()).map((one) => one.boundingBox()));
  expect((lower?.y ?? 0) + (lower?.height ?? 0) - (upper?.y ?? 0)).toBeLessThan(600);
  await expectAccessible(page);
});
