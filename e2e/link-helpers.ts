import type { Page } from "@playwright/test";
import { button, expect, settled } from "./helpers";
import { suspendDeadlines } from "./races";

export async function copiedLink(page: Page): Promise<string> {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  // The clipboard outlives a test.
  await page.evaluate(() => navigator.clipboard.writeText("nothing yet"));
  await button(page, "Copy link").click();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(clipboard).toContain("?v=1&d=");
  await expect(page.getByText("Link copied")).toBeVisible();
  return clipboard();
}

/** Opens a link as someone else would, with nothing stored. */
export async function asRecipient(page: Page, url: string, check: (other: Page) => Promise<void>): Promise<void> {
  const other = await page.context().browser()?.newPage({ serviceWorkers: "block" });
  if (!other) throw new Error("no browser");
  await other.addInitScript(suspendDeadlines);
  await other.goto(url);
  await settled(other);
  await check(other);
  await other.close();
}
