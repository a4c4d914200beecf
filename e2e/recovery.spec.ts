import type { Page } from "@playwright/test";
import {
  button,
  expect,
  generateEndless,
  openInstance,
  openPage,
  settled,
  solveAndDownload,
  stat,
  THREE_SENSORS,
  test,
} from "./helpers";

const changed = (patch: object) => JSON.stringify({ ...THREE_SENSORS, ...patch });

const BAD_FILES: [text: string, message: RegExp][] = [
  [changed({}).slice(0, -9), /line 1,? column \d+/],
  [changed({ objective: { type: "facility", benefits: [[1, 2], [1], [3, 4]] } }), /objective\.benefits\[1\]/],
  [changed({}).replace("[2,1,4]", "[2,-1,4]"), /objective\.weights\[1\].*negative/],
  [changed({}).replace("[2,1,4]", "[2,1e999,4]"), /objective\.weights\[1\].*(range|finite)/],
  [changed({}).replace("[[0,1]", "[[0,7]"), /objective\.covers\[0\].*7/],
  [changed({ required: [1, 2] }), /required.*budget/],
  [changed({ version: 99 }), /version.*99/],
];

test("bad input gets a message that names the field, and the open instance stays", async ({ page }) => {
  await openPage(page);
  await openInstance(page, THREE_SENSORS);
  await solveAndDownload(page);
  for (const [text, message] of BAD_FILES) {
    await page.getByLabel("Open file").setInputFiles({ name: "bad.json", mimeType: "", buffer: Buffer.from(text) });
    await expect(page.getByRole("alert")).toHaveText(message);
    await expect(page.getByRole("alert")).toContainText("Could not open bad.json");
    await expect(button(page, "Download result")).toBeEnabled();
  }
  await page.getByLabel("Open file").evaluate((input: HTMLInputElement) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(Array(300).fill(new Blob([" ".repeat(1e6)])), "huge.json"));
    input.files = transfer.files;
    input.dispatchEvent(new Event("change"));
  });
  await expect(page.getByRole("alert").last()).toContainText("300,000,000 bytes");
  await button(page, "Dismiss").first().click();
  await button(page, "Dismiss").click();

  await button(page, "Generate…").click();
  await page.getByRole("dialog").getByLabel("Items").fill("4000000000");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("would need");
  await page.keyboard.press("Escape");
  await expect(button(page, "Generate…")).toBeFocused();

  await page.getByLabel("Budget", { exact: true }).fill("-1");
  expect(await solveAndDownload(page)).toMatchObject({ items: [0, 2], value: 7 });
  await expect(page.getByRole("alert")).toHaveText("Enter 0 or more.");
});

test("an instance can be dropped, pasted, or saved as UTF-16", async ({ page }) => {
  await openPage(page);
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "dropped.json"));
      return transfer;
    },
    changed({ name: "dropped" }),
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(page.getByRole("heading", { name: "dropped" })).toBeVisible();

  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    changed({ name: "pasted" }),
  );
  await expect(page.getByRole("heading", { name: "pasted" })).toBeVisible();

  const buffer = Buffer.from(`\ufeff${changed({ name: "Zürich" })}`, "utf16le");
  await page.getByLabel("Open file").setInputFiles({ name: "wide.txt", mimeType: "", buffer });
  await expect(page.getByRole("heading", { name: "Zürich" })).toBeVisible();
});

/** Makes every worker fail at its next slice as a Rust panic does, with a trap. */
async function trapWorkers(page: Page): Promise<void> {
  const trap = () => {
    performance.now = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(trap)));
}

test.describe(() => {
  test.use({ expectedErrors: /out of the blue/ });

  test("a worker that crashes, at work or at rest, restarts with its instance", async ({ page }) => {
    await openPage(page);
    await generateEndless(page);
    await page.getByLabel("Solver", { exact: true }).selectOption("bnb");
    await button(page, "Solve").click();
    await expect(stat(page, "Nodes")).toHaveText(/\d,\d{3}/);
    await trapWorkers(page);
    await expect(page.getByRole("alert")).toContainText("The engine crashed (unreachable) and was restarted");
    await page.getByLabel("Guarantee α").fill("0.1");
    expect((await solveAndDownload(page)).status).toBe("guaranteed");
    await expect(page.getByRole("alert")).toBeHidden();

    await openInstance(page, THREE_SENSORS);
    const fail = () =>
      void setTimeout(() => {
        throw new Error("out of the blue");
      });
    await Promise.all(page.workers().map((worker) => worker.evaluate(fail).catch(() => undefined)));
    await expect.poll(() => page.workers().length).toBe(0);
    await page.getByLabel("Guarantee α").fill("1");
    await page.getByLabel("Budget", { exact: true }).fill("0.2");
    expect(await solveAndDownload(page)).toMatchObject({ items: [2], value: 4 });
  });
});

// The engine's own memory is checked over 5,000 solves in web/engine/core.test.ts. SOLVES=5000 does as many here.
test("solving again and again leaves no listeners, nodes or objects behind", async ({ page }) => {
  const solves = Number(process.env.SOLVES ?? 150);
  test.setTimeout(test.info().timeout + solves * 100);
  await openPage(page);
  await openInstance(page, THREE_SENSORS);
  await page.getByLabel("Solver", { exact: true }).selectOption("bnb");
  const devtools = await page.context().newCDPSession(page);
  const afterSolving = async (count: number) => {
    await button(page, "Solve").evaluate(async (solve: HTMLButtonElement, times) => {
      for (let turn = 0; turn < times; turn++) {
        await new Promise((resolve) => {
          const observer = new MutationObserver(() => solve.disabled || resolve(observer.disconnect()));
          observer.observe(solve, { attributeFilter: ["disabled"] });
          solve.click();
        });
      }
    }, count);
    await settled(page);
    // The chart has as many ticks as the run's time happens to call for.
    const ticks = await page.evaluate(() => {
      const walker = document.createTreeWalker(document.querySelector(".solve-answer .chart-text") as Node);
      let count = 0;
      while (walker.nextNode()) count += 1;
      return count;
    });
    await devtools.send("HeapProfiler.collectGarbage");
    const { nodes, jsEventListeners } = await devtools.send("Memory.getDOMCounters");
    return { nodes: nodes - ticks, jsEventListeners, bytes: (await devtools.send("Runtime.getHeapUsage")).usedSize };
  };
  const before = await afterSolving(50);
  const after = await afterSolving(solves);
  expect(after.jsEventListeners).toBeLessThanOrEqual(before.jsEventListeners);
  expect(after.nodes).toBeLessThan(before.nodes + 60);
  // Compiled code grows for a while.
  expect(after.bytes).toBeLessThan(before.bytes + 1e6);
});
