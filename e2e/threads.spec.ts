import type { Page } from "@playwright/test";
import {
  button,
  downloadResult,
  expect,
  generate,
  generateEndless,
  openPage,
  solveAndDownload,
  stat,
  test,
  visitPage,
} from "./helpers";

const threads = (page: Page) => page.getByLabel("Threads", { exact: true });

/** Opens the page with two threads chosen, and gives the example's optimum as one thread proved it. */
async function openWithTwoThreads(page: Page): Promise<number> {
  await visitPage(page);
  await threads(page).selectOption("2");
  return (await downloadResult(page)).value;
}

async function expectOneThread(page: Page, optimum: number, reason: string): Promise<void> {
  expect(await solveAndDownload(page)).toMatchObject({ status: "optimal", value: expect.closeTo(optimum, 9) });
  await expect(stat(page, "Ran on")).toHaveText("1 thread");
  await expect(page.getByText("A search uses one thread, because")).toContainText(reason);
}

test("two threads prove what one does, and can be stopped", async ({ page }) => {
  await openPage(page);
  await threads(page).selectOption("2");
  await generate(page, "hard-cov", { Items: 90 });
  const shared = await solveAndDownload(page);
  await expect(stat(page, "Ran on")).toHaveText("2 threads");
  await threads(page).selectOption("1");
  const alone = await solveAndDownload(page);
  await expect(stat(page, "Ran on")).toHaveText("1 thread");
  expect(shared).toMatchObject({ status: "optimal", value: expect.closeTo(alone.value, 9) });

  await threads(page).selectOption("2");
  await generateEndless(page);
  await button(page, "Solve").click();
  await expect(stat(page, "Nodes")).toHaveText(/\d{3}/);
  await button(page, "Stop").click();
  const stopped = await downloadResult(page);
  expect(stopped.status).toBe("stopped");
  expect(stopped.upperBound).toBeGreaterThan(stopped.value);
});

test("the page itself starts a pool's threads, and ends them with their worker", async ({ page }) => {
  await openPage(page);
  const started = await page.evaluateHandle(() => {
    const living = new Set<Worker>();
    globalThis.Worker = class extends Worker {
      constructor(...script: ConstructorParameters<typeof Worker>) {
        super(...script);
        living.add(this);
      }
      override terminate() {
        living.delete(this);
        super.terminate();
      }
    };
    return living;
  });
  const living = () => started.evaluate(({ size }) => size);
  await threads(page).selectOption("2");
  await solveAndDownload(page);
  expect(await living()).toBe(3);
  await started.evaluate(([, thread]) => thread.dispatchEvent(new ErrorEvent("error", { message: "lost" })));
  expect(await living()).toBe(0);
  await solveAndDownload(page);
  await expect(stat(page, "Ran on")).toHaveText("2 threads");
});

test("without cross-origin isolation a search uses one thread, and the page says why", async ({ page, baseURL }) => {
  await page.route(baseURL ?? "", async (route) => {
    await route.fulfill({ contentType: "text/html", body: await (await route.fetch()).text() });
  });
  await expectOneThread(page, await openWithTwoThreads(page), "not cross-origin isolated");
});

test.describe(() => {
  test.use({ expectedErrors: /Failed to load resource|ERR_FAILED/ });

  // By then the single-thread engine is compiled, so the only wasm left to fetch is the threaded one.
  test("a pool that fails to start falls back to one thread, and can be tried again", async ({ page, context }) => {
    const optimum = await openWithTwoThreads(page);
    await context.route("**/*.wasm", (route) => route.abort());
    await expectOneThread(page, optimum, "the thread pool did not start");
    await context.unroute("**/*.wasm");
    await button(page, "Try again").click();
    await solveAndDownload(page);
    await expect(stat(page, "Ran on")).toHaveText("2 threads");
  });

  test("a pool that hangs is given up at its deadline", async ({ page, context }) => {
    await page.clock.install();
    const optimum = await openWithTwoThreads(page);
    await context.route("**/*.wasm", () => page.clock.fastForward(5_000));
    await expectOneThread(page, optimum, "no answer in 5 s");
  });
});
