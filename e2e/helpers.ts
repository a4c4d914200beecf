import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { deflateSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { Outcome } from "#engine/single";
import { suspendDeadlines } from "./races";

export { expect };

/** A test that also fails on any uncaught or logged error, but those that `expectedErrors` matches. */
export const test = base.extend<{ expectedErrors: RegExp | undefined; errorGuard: undefined }>({
  expectedErrors: [undefined, { option: true }],
  context: async ({ context }, use) => {
    await context.addInitScript(suspendDeadlines);
    await use(context);
  },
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

/** A page with an instance open and stored, on which nothing runs, loads or is yet to be drawn. */
export const AT_REST =
  "body:not(:has([aria-busy=true], progress:not([value]))) main[data-state=idle][data-storing=false]";

/** After this nothing moves under a click, and a reload loses nothing. */
export async function settled(page: Page): Promise<void> {
  await expect(page.locator(AT_REST)).toBeAttached();
}

/** The fragment of a link to `view` with the opening example, which the page then neither solves nor sweeps. */
export function unsolved(view = "solve"): string {
  return `#/${view}?v=1&d=${deflateSync('{"instance":{"example":"masts"}}').toString("base64url")}`;
}

/** Goes to the page's address with this fragment. Without one, it is a first visit. */
export async function visitPage(page: Page, hash = ""): Promise<void> {
  await page.goto(`./${hash}`);
  await settled(page);
}

export function openPage(page: Page, view?: string): Promise<void> {
  return visitPage(page, unsolved(view));
}

export async function reload(page: Page): Promise<void> {
  await settled(page);
  await page.reload();
  await settled(page);
}

/** Follows the masthead's link to a view. */
export async function goToView(page: Page, title: string): Promise<void> {
  const link = page.getByRole("navigation", { name: "Views" }).getByRole("link", { name: title });
  await link.click();
  await expect(link).toHaveAttribute("aria-current", "page");
  await settled(page);
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
}

export async function inEveryView(page: Page, check?: () => Promise<void>): Promise<void> {
  const titles = await page.getByRole("navigation", { name: "Views" }).getByRole("link").allInnerTexts();
  expect(titles.length).toBeGreaterThan(0);
  for (const title of titles) {
    await test.step(title, async () => {
      await goToView(page, title);
      await check?.();
    });
  }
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
  await settled(page);
}

/** Opens an instance whose optimum no solver proves in the time of a test, however fast the machine. */
export function generateEndless(page: Page): Promise<void> {
  return generate(page, "hard-cov", { Items: 600, Density: 0.03, Budget: 20 });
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
  const result = await downloadResult(page);
  await settled(page);
  return result;
}

/** Fails on any serious or critical axe-core finding. */
export async function expectAccessible(page: Page): Promise<void> {
  await settled(page);
  // The legacy mode differs only for frames from other origins, and saves opening a second page.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await axe.analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join("\n")}`)).toEqual([]);
}

export async function expectFitsPhone(page: Page): Promise<void> {
  await settled(page);
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
}

/** Nothing needs scrolling to, and no part of a search spills out of its pane or is squeezed flat. */
export async function expectFitsProjector(page: Page, name: string): Promise<void> {
  await settled(page);
  const faults = () =>
    page.evaluate(() => {
      const all = (selector: string) => [...document.querySelectorAll(selector)];
      const spilling = all("html, .pane, .pane-part").filter(
        (part) => part.scrollHeight > part.clientHeight + 1 || part.scrollWidth > part.clientWidth + 1,
      );
      const flat = all(".tree-frame, .knapsack-frame").filter(({ clientHeight }) => clientHeight < 130);
      return [...spilling, ...flat].map(
        (part) => `${part.className || "page"}: ${part.scrollHeight} in ${part.clientHeight}`,
      );
    });
  await expect.poll(faults, name).toEqual([]);
}
