// What other browsers and other people's projects do differently, acted out in Chromium.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createServer } from "vite";
import { ROOT } from "../scripts/lib/run.js";
import { button, expect, openPage, solveAndDownload, stat, test } from "./helpers";

test("a browser that is too old is told so in words", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, "CompressionStream"));
  await page.goto("./");
  await expect(page.getByText("This browser lacks compression streams")).toContainText("Safari 16.4");
});

test("a link is copied where the clipboard may be written only within the click, as in WebKit", async ({ page }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.addInitScript(() => {
    const write = navigator.clipboard.write.bind(navigator.clipboard);
    const refuse = () => Promise.reject(new DOMException("", "NotAllowedError"));
    navigator.clipboard.writeText = refuse;
    navigator.clipboard.write = (items) => (globalThis.event?.type === "click" ? write(items) : refuse());
  });
  await openPage(page);
  await button(page, "Copy link").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("?v=1&d=");
});

test("threads start on a smaller memory where 2 GiB is refused, as on iOS", async ({ page, context }) => {
  const stingy = `WebAssembly.Memory = new Proxy(WebAssembly.Memory, { construct(Memory, [size]) {
    if (size.maximum > 8192) throw new RangeError("Out of memory");
    return new Memory(size);
  } });`;
  let patched = 0;
  await context.route("**/assets/worker-*.js", async (route) => {
    const response = await route.fetch();
    patched++;
    await route.fulfill({ response, body: stingy + (await response.text()) });
  });
  await openPage(page);
  await page.getByLabel("Threads", { exact: true }).selectOption("2");
  expect(await solveAndDownload(page)).toMatchObject({ status: "optimal", value: 571 });
  await expect(stat(page, "Ran on")).toHaveText("2 threads");
  expect(patched).toBeGreaterThan(0);
});

test("the site carries the notices of the code and fonts that it holds", async ({ page }) => {
  await openPage(page);
  const address = await page.getByRole("link", { name: "Licences" }).getAttribute("href");
  const text = await (await page.request.get(address ?? "")).text();
  for (const name of ["preact", "comlink", "d3-geo", "@fontsource/source-serif-4", "rstar", "rayon"]) {
    expect(text).toMatch(new RegExp(`^${name} \\d`, "m"));
  }
  expect(text).toContain("SIL OPEN FONT LICENSE");
});

test("the npm package runs the documented example under Vite's dev server, set up as documented", async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), "submax-user-"));
  const npm = (cwd: string, ...args: string[]) => execFileSync("npm", args, { cwd, encoding: "utf8" }).trim();
  const manual = readFileSync(join(ROOT, "docs/api.md"), "utf8");
  const [example, config] = [...manual.matchAll(/```js\n(.*?)```/gs)].map((block) => block[1]);
  const files = {
    "package.json": '{ "type": "module" }',
    "index.html": '<link rel="icon" href="data:,"><script type="module" src="./example.js"></script>',
    "example.js": example,
    "vite.config.js": config,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const tarball = npm(ROOT, "pack", "--ignore-scripts", "--silent", "--pack-destination", folder);
  npm(folder, "install", "--offline", `./${tarball}`);
  const server = await createServer({ root: folder, server: { port: 0, watch: null }, logLevel: "warn" });
  try {
    await server.listen();
    const printed = page.waitForEvent("console", (message) => message.type() === "log");
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    expect((await printed).text()).toBe("optimal 7 [0, 2]");
  } finally {
    await page.close();
    await server.close();
    rmSync(folder, { recursive: true });
  }
});
