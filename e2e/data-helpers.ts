import type { Locator, Page } from "@playwright/test";
import { button, downloaded, expect, settled } from "./helpers";

/** A label that is markup, an entity, a formula and two CSV cells, unless it stays text. */
export const UNRULY = '=1+1,<img src=x>&amp;"</text>';

export function textFile(name: string, content: string | Buffer) {
  return { name, mimeType: "text/plain", buffer: Buffer.from(content) };
}

export function importDialog(page: Page): Locator {
  return page.getByRole("dialog", { name: "Import data" });
}

/** Waits until the import dialog shows the preview of its latest files and corrections. */
export async function previewed(page: Page): Promise<Locator> {
  await expect(importDialog(page).locator("[aria-busy=false] > :is(.import-review, .callout)").first()).toBeVisible();
  return importDialog(page);
}

/** Sets the import dialog's fields, by the names of their options. */
export async function correct(page: Page, options: Record<string, string | number>): Promise<void> {
  for (const [key, value] of Object.entries(options)) {
    const dialog = await previewed(page);
    const control = dialog.locator(`[name="${key}"]`);
    if (!(await control.isVisible())) await dialog.locator(`details:has([name="${key}"]) > summary`).click();
    if (await control.evaluate((element) => element.matches("select"))) await control.selectOption(String(value));
    else await control.fill(String(value));
  }
  await previewed(page);
}

export async function useData(page: Page): Promise<void> {
  await button(page, "Use this data").click();
  await expect(importDialog(page)).toBeHidden();
  await settled(page);
}

export async function importFiles(
  page: Page,
  files: Parameters<Locator["setInputFiles"]>[0],
  options: Record<string, string | number> = {},
): Promise<void> {
  await page.getByLabel("Open file").setInputFiles(files);
  await correct(page, options);
  await useData(page);
}

/** The text of one of the Export dialog's files. */
export async function exported(page: Page, title: string): Promise<string> {
  await button(page, "Export…").click();
  const file = await downloaded(page, button(page, title));
  await page.keyboard.press("Escape");
  return String(file);
}

/** The texts in an SVG file, as the browser's XML parser reads them. It fails on one that is not well formed. */
export async function textsOfSvg(page: Page, file: Buffer): Promise<string[]> {
  const { faults, texts } = await page.evaluate((source) => {
    const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
    const all = (selector: string) => [...parsed.querySelectorAll(selector)].map((node) => node.textContent ?? "");
    return { faults: all("parsererror, img, script"), texts: all("text") };
  }, String(file));
  expect(faults).toEqual([]);
  return texts;
}
