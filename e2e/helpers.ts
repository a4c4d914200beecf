import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { Outcome } from "#engine/single";

export { expect };

/** A test that also fails on any uncaught or logged error, but those that `expectedErrors` matches. */
export const test = base.extend<{ expectedErrors: RegExp | undefined; errorGuard: undefined }>({
  expectedErrors: [undefined, { option: true }],
  errorGuard: [
    async ({ context, expectedErrors }, use) => {
      const errors: string[] = [];
      context.on("weberror", (error) => errors.push(error.error().message));
      context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      await use(undefined);
      expect(errors.filter((error) => !expectedErrors?.test(error))).toEqual([]);
    },
    { auto: true },
  ],
});

/** The instance of the file format's documentation. Its optimum is 7, with north and roof. */
export const THREE_SENSORS = {
  format: "submax",
  version: 1,
  name: "three sensors",
  items: ["north", "east", "roof"],
  objective: { type: "coverage", weights: [2, 1, 4], covers: [[0, 1], [1], [2]] },
  constraints: [{ type: "knapsack", costs: [0.1, 0.2, 0.2], budget: 0.3 }],
};

/** The path of a file beside the checkout, in ../shared. Skips the test where it is absent. */
export function sharedFile(path: string): string {
  const full = resolve(import.meta.dirname, "../../shared", path);
  test.skip(!existsSync(full), `../shared/${path} is absent`);
  return full;
}

export function button(page: Page, name: string): Locator {
  return page.getByRole("button", { name, exact: true });
}

/** The card with the run's controls, verdict and figures. */
export function answerCard(page: Page): Locator {
  return page.getByRole("region", { name: "Answer", exact: true });
}

/** One of the run's figures, by its label. */
export function stat(page: Page, label: string): Locator {
  return answerCard(page).locator(`dt:text-is("${label}") + dd`);
}

/** Waits until an instance is open and nothing is loading or running. */
export async function settled(page: Page): Promise<void> {
  await expect(page.locator("main[data-state=idle]")).toBeAttached();
}

export async function openPage(page: Page, hash = ""): Promise<void> {
  await page.goto(`./${hash}`);
  await settled(page);
}

/** Gives "Open file" a path, or an object as a JSON file. */
export async function openInstance(page: Page, instance: string | object): Promise<void> {
  const buffer = Buffer.from(JSON.stringify(instance));
  const file =
    typeof instance === "string" ? instance : { name: "instance.json", mimeType: "application/json", buffer };
  await page.getByLabel("Open file").setInputFiles(file);
  await settled(page);
}

/** Opens a generated instance through the dialog. `fields` are by label, as in `{ Items: 30 }`. */
export async function generate(page: Page, family: string, fields: Record<string, number> = {}): Promise<void> {
  await button(page, "Generate…").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Family").selectOption(family);
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(String(value));
  await button(page, "Generate").click();
  await expect(dialog).toBeHidden();
}

/** Clicks `trigger` and gives the file that it downloads. */
export async function downloaded(page: Page, trigger: Locator): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  return readFileSync(await download.path());
}

export async function downloadResult(page: Page): Promise<Outcome> {
  return JSON.parse(String(await downloaded(page, button(page, "Download result"))));
}

export async function solveAndDownload(page: Page): Promise<Outcome> {
  await button(page, "Solve").click();
  return downloadResult(page);
}

/** Fails on any serious or critical axe-core finding. */
export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join("\n")}`)).toEqual([]);
}

/** Keeps back the page's next call to a worker, as a slow machine would, and gives a function that lets it go. */
export async function withholdNextCall(page: Page): Promise<() => Promise<void>> {
  const release = await page.evaluateHandle(
    () =>
      new Promise<() => void>((withheld) => {
        const send = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (...message: unknown[]) {
          Worker.prototype.postMessage = send;
          withheld(() => Reflect.apply(send, this, message));
        };
      }),
  );
  return () => release.evaluate((send) => send());
}
